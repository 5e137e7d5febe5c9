// stop() waits for a "done" event. A job whose retry is dropped because of the stop never sends one.
import Bottleneck from "bottleneck"
import { mustSettle } from "./support/must-settle.js"

const limiter = new Bottleneck()
limiter.on("failed", (_error, { retryCount }) => (retryCount < 3 ? 10 : undefined))
limiter.schedule(() => Promise.reject(new Error("the service is down"))).catch(() => {})
await new Promise((resolve) => limiter.once("executing", resolve))

await mustSettle(limiter.stop(), "stop()")
