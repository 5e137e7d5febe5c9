import { noop } from "@selvedge/core/util"
import { dropJobs } from "../cancel/cancel.ts"
import { dispatch } from "../run/dispatch.ts"
import { settle } from "../state/publish.ts"
import { wrapped } from "../errors.ts"
import type { Executor, Runnable, RunnableExecutor } from "../types.ts"
import { jobFor } from "./runnables.ts"

/** Holds each job for `millis` and then hands it to `executor`. The job counts as queued meanwhile. */
export function delayedExecutor(millis: number, executor: Executor): RunnableExecutor {
  return {
    execute(command: Runnable): void {
      const job = jobFor(command)
      if (job === undefined || job.phase === "running") return
      const handOver = (): void => {
        job.endReservation()
        try {
          dispatch(job, executor)
        } catch (error) {
          if (job.ended || settle(job.cell!, "FAILED", wrapped(error))) return
          dropJobs([job], "Its executor refused it")
        }
      }
      job.enqueue()
      job.reservation = {
        leave: millis === Infinity ? noop : job.environment.host.setTimer(millis, handOver),
      }
    },
  }
}
