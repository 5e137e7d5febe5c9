// With requests in the pool's queue, close() waits for the queue to drain. destroy() empties it without saying so.
import { createServer } from "node:http"
import { Pool } from "undici"
import { listen } from "../src/servers/listen.ts"
import { mustSettle } from "./support/must-settle.js"

const port = await listen(createServer((_request, response) => response.end("ok")))
const pool = new Pool(`http://127.0.0.1:${port}`, { connections: 1 })
const requests = Promise.allSettled([1, 2, 3].map(() => pool.request({ path: "/", method: "GET" })))

const closing = pool.close()
await Promise.all([pool.destroy(), requests])

await mustSettle(closing, "close()")
