import pLimit from "p-limit"
import type { Hunt } from "../hunt.ts"
import { queueSettles } from "../invariants/queue.ts"

export const hunts: readonly Hunt[] = [
  {
    invariant: "the limit is kept, and every call settles, through clearQueue with rejectOnClear",
    scenario: queueSettles(() => {
      const limit = pLimit({ concurrency: 1, rejectOnClear: true })
      return { add: (job) => limit(job), disruptions: { clear: () => limit.clearQueue() } }
    }),
    options: { faults: 1 },
  },
]
