import { bulkhead } from "cockatiel"
import type { Hunt } from "../hunt.ts"
import { queueSettles } from "../invariants/queue.ts"

export const hunts: readonly Hunt[] = [
  {
    invariant: "a bulkhead keeps its limit, and every call settles, through an abort",
    scenario: queueSettles(() => {
      const policy = bulkhead(1, 2)
      const controller = new AbortController()
      return {
        add: (job) => policy.execute(job, controller.signal),
        disruptions: { abort: () => controller.abort() },
      }
    }),
    options: { faults: 1 },
  },
]
