import fastq from "fastq"
import type { Hunt } from "../hunt.ts"
import { queueSettles } from "../invariants/queue.ts"

export const hunts: readonly Hunt[] = [
  {
    invariant: "every call settles after abort",
    scenario: queueSettles(() => {
      const queue = fastq.promise((job: () => Promise<void>) => job(), 1)
      return {
        add: (job) => queue.push(job),
        idle: () => queue.drained(),
        disruptions: { abort: () => queue.abort() },
      }
    }),
    finding: { kind: "deadlock", report: /task "idle"/, repro: "fastq-abort" },
  },
]
