import PQueue from "p-queue"
import type { Hunt } from "../hunt.ts"
import { queueSettles } from "../invariants/queue.ts"

export const hunts: readonly Hunt[] = [
  {
    invariant: "a rate-limited queue keeps its limit, and every call settles, through pause and clear",
    scenario: queueSettles(() => {
      const queue = new PQueue({ concurrency: 1, intervalCap: 2, interval: 100 })
      return {
        add: (job) => queue.add(job),
        idle: () => queue.onIdle(),
        disruptions: {
          clear: () => queue.clear(),
          async pause() {
            queue.pause()
            await queue.onPendingZero()
            queue.start()
          },
        },
      }
    }),
    options: { faults: 1 },
  },
]
