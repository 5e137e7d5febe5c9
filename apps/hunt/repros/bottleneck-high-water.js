// stop({ dropWaitingJobs: false }) queues a job of its own, which a full queue drops until minTime has passed.
import assert from "node:assert/strict"
import { setTimeout as sleep } from "node:timers/promises"
import Bottleneck from "bottleneck"

const limiter = new Bottleneck({ maxConcurrent: 1, highWater: 1, minTime: 5000 })
limiter.schedule(() => sleep(5000))
await new Promise((resolve) => limiter.once("executing", resolve))
limiter.schedule(async () => {})

await assert.doesNotReject(
  limiter.stop({ dropWaitingJobs: false }),
  "stop() rejects while jobs are still running",
)
