import Bottleneck from "bottleneck"
import type { Hunt } from "../hunt.ts"
import { check } from "../invariants/check.ts"
import { queueSettles } from "../invariants/queue.ts"

export const hunts: readonly Hunt[] = [
  {
    invariant: "stop settles while a job is being retried",
    scenario: queueSettles(() => {
      const limiter = new Bottleneck({ maxConcurrent: 1 })
      limiter.on("failed", () => 10)
      return { add: (job) => limiter.schedule(job), disruptions: { stop: () => limiter.stop() } }
    }),
    options: { faults: 2 },
    finding: { kind: "deadlock", report: /task "stop"/, repro: "bottleneck-retry" },
  },
  {
    invariant: "stop waits for the queued jobs when the queue is at highWater",
    scenario: queueSettles(() => {
      const limiter = new Bottleneck({ maxConcurrent: 1, highWater: 2, minTime: 10 })
      const stop = (): Promise<void> =>
        limiter
          .stop({ dropWaitingJobs: false })
          .catch((error: Error) => check(false, `stop rejects: ${error.message}`))
      return { add: (job) => limiter.schedule(job), disruptions: { stop } }
    }),
    finding: {
      kind: "failure",
      report: /stop rejects: This job has been dropped/,
      repro: "bottleneck-high-water",
    },
  },
]
