// What an executor is given may be a stage's command, a FutureTask or any runnable. Each becomes one job.
import { bodyOf } from "../arguments.ts"
import { warnOf } from "../state/warnings.ts"
import { dropJobs } from "../cancel/cancel.ts"
import { Cell } from "../state/cell.ts"
import { jobBeingHandedOver, JobCommand } from "../run/dispatch.ts"
import { cellOf } from "../state/handle.ts"
import type { Job } from "../state/job.ts"
import { settle } from "../state/publish.ts"
import { adopt, currentStarter, startsCancelled } from "../run/starter.ts"
import { type Conclusion, Supply } from "../run/supply.ts"
import { isCancellation } from "../errors.ts"
import { FutureTask, jobOfTask } from "./future-task.ts"
import type { Runnable } from "../types.ts"

/** What a task decorator was given, by what it returned. */
export const undecorated: WeakMap<object, Runnable> = new WeakMap()

/** Nobody holds the future of a plain runnable, so its failure is reported at once. */
const reportFailure: Conclusion = (cell, failed, result) => {
  settle(cell, failed ? "FAILED" : "SUCCESS", result)
  cell.unobserved?.markObserved()
  if (!failed || isCancellation(result)) return
  warnOf("SELVEDGE_UNOBSERVED_FAILURE", "A runnable given to execute(...) failed", result)
}

/** The job that a runnable has already, if it is a command or a task that has been handed in. */
export function jobBehind(runnable: Runnable): Job | undefined {
  const original = undecorated.get(runnable) ?? runnable
  if (original instanceof JobCommand) return JobCommand.jobOf(original)
  return original instanceof FutureTask ? cellOf(original).job : undefined
}

/** Whether a runnable has no future behind it, which would show what became of it. */
export function isPlain(runnable: Runnable): boolean {
  const original = undecorated.get(runnable) ?? runnable
  return !(original instanceof FutureTask || original instanceof JobCommand)
}

/** Whether a runnable would be cancelled from birth, or was before, and so needs no place. */
export function isSpent(runnable: Runnable): boolean {
  const original = undecorated.get(runnable) ?? runnable
  return (
    jobBehind(original)?.ended ??
    ((original instanceof FutureTask && original.isDone()) || startsCancelled(currentStarter()))
  )
}

/** The job that runs a runnable. There is none if it has nothing left to do. */
export function jobFor(runnable: Runnable): Job | undefined {
  if (runnable instanceof FutureTask && runnable.run === FutureTask.prototype.run) return jobOfTask(runnable)
  const original = undecorated.get(runnable) ?? runnable
  if (!(original instanceof FutureTask || original instanceof JobCommand)) {
    return carrier(runnable, jobBeingHandedOver())
  }
  const own = original instanceof FutureTask ? jobOfTask(original) : JobCommand.jobOf(original)
  if (own === undefined || own.ended) return undefined
  return runnable instanceof JobCommand ? own : wrapperOf(own, runnable)
}

/** A job for the user's code around `own`. The scope waits for `own`, so this one needs no owner. */
function wrapperOf(own: Job, runnable: Runnable): Job {
  own.enqueue()
  const job = carrier(runnable, own, own.environment.root)!
  const cell = job.cell!
  own.afterEnd(() => job.phase !== "running" && void settle(cell, "SUCCESS", undefined))
  return job
}

/** A job for a plain runnable. If it is dropped, so is the job that it was to run. */
function carrier(runnable: Runnable, carried: Job | undefined, starter = currentStarter()): Job | undefined {
  const cell = new Cell()
  cell.kind = "runnable"
  const job = new Supply(bodyOf("execute(command)", "command", runnable), reportFailure, cell, starter)
  if (carried !== undefined) {
    cell.watch(({ state }) => state === "CANCELLED" && dropJobs([carried], "Its executor dropped it"))
  }
  return adopt(cell, starter) ? job : undefined
}
