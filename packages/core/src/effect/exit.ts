import * as Cause from "effect/Cause"
import * as Exit from "effect/Exit"
import { warn } from "../kernel/host.ts"
import type { TaskNode } from "../kernel/interfaces.ts"
import { wasRefused } from "../kernel/refuse.ts"
import { CancelledError } from "../util/errors.ts"

/** The error in a reason that is no interrupt. */
export function errorIn(reason: Cause.Fail<unknown> | Cause.Die): unknown {
  return Cause.isFailReason(reason) ? reason.error : reason.defect
}

/** Ends the body of `task` as its Effect work has exited. Each error is raised, and its reasons are remembered. */
export function endBodyWith(task: TaskNode, exit: Exit.Exit<unknown, unknown>): void {
  if (Exit.isSuccess(exit)) return task.returned(exit.value)
  const { cancellation } = task
  const byError = new Map<unknown, Cause.Reason<unknown>[]>()
  for (const reason of exit.cause.reasons) {
    if (Cause.isInterruptReason(reason)) continue
    const error = errorIn(reason)
    byError.set(error, [...(byError.get(error) ?? []), reason])
  }
  if (cancellation === undefined) {
    // The work was interrupted by something other than the task's cancel, which is part of how it failed.
    if (byError.size === 0) byError.set(new CancelledError("The task's Effect was interrupted"), [])
    const [first] = byError.values()
    first!.push(...exit.cause.reasons.filter(Cause.isInterruptReason))
  } else if (byError.has(cancellation.error) && wasRefused(task)) warnOfRefusedFinalizer(task)
  const errors = [...byError.keys()]
  for (const [error, reasons] of byError) task.rememberReasons(error, reasons)
  const last = errors.length === 0 ? cancellation!.error : errors.pop()
  for (const error of errors) task.raise(error)
  task.threw(last)
}

/** The finalizer awaited something foreign before it first called the library, so it could not be sheltered. */
function warnOfRefusedFinalizer(task: TaskNode): void {
  const message = `An Effect finalizer or uninterruptible region in task "${task.name}" did not finish, because its async function waited in the cancelled task. Write toEffect(fn) in place of Effect.promise(fn)`
  warn(task.environment.host, "SELVEDGE_FINALIZER_CANCELLED", message)
}
