// How an executor calls the user's overrides and handlers, any of which may be async.
import { type AsyncContext, currentTask } from "@selvedge/core/lowlevel"
import { noop } from "@selvedge/core/util"
import { CancelledError } from "selvedge"
import { cancelMany, dropJobs } from "../cancel/cancel.ts"
import { Cell } from "../state/cell.ts"
import { warnOfHook } from "../run/hook.ts"
import { settle } from "../state/publish.ts"
import { dropValue, Supply } from "../run/supply.ts"
import { wrapped } from "../errors.ts"
import { FutureTask, jobOfTask } from "../futures/future-task.ts"
import { isPending } from "../futures/override.ts"
import type { Runnable } from "../types.ts"
import { jobBehind } from "../futures/runnables.ts"

/** An error, boxed because any value may be thrown. */
export type Failure = { readonly error: unknown } | undefined

/** Warns of a hook's failure, unless the hook was only interrupted. */
export function reportHook(name: string, failure: Failure): void {
  if (failure !== undefined && !(failure.error instanceof CancelledError)) warnOfHook(name, failure.error)
}

/**
 * Runs an override as a task of its own under the root, since it works for the pool and for no scope. `done` is
 * called once: before this returns if the hook is not async. Returns the function that interrupts the hook.
 */
export function runHook(
  name: string,
  hook: () => unknown,
  done: (failure: Failure) => void,
  context?: AsyncContext,
): () => void {
  let state: "starting" | "waiting" | "done" = "starting"
  let early: [Failure] | undefined
  const finish = (failure: Failure): void => {
    if (state === "starting") early ??= [failure]
    if (state !== "waiting") return
    state = "done"
    done(failure)
  }
  const failed = (error: unknown): void => finish({ error })
  const body = (): unknown => {
    try {
      const result = hook()
      return isPending(result) ? result.then(() => finish(undefined), failed) : finish(undefined)
    } catch (error) {
      return failed(error)
    }
  }
  const { environment } = currentTask()
  const cell = new Cell()
  const job = new Supply(body, dropValue, cell, environment.root, environment, context)
  job.label = name
  // A hook that is interrupted before it begins never reports by itself.
  job.afterEnd(() => finish(undefined))
  job.start()
  state = "waiting"
  if (early === undefined) return () => cancelMany([cell], true, "Its job was stopped")
  finish(early[0])
  return noop
}

/** Lets a job's scope end if whoever was given the job has neither placed it nor started it. */
export function releaseIfDropped(command: Runnable): void {
  const job = jobBehind(command)
  if (job?.reservation === undefined) job?.dequeue()
}

/**
 * Follows an async handler that was given `command`. The caller's task waits for the handler. `execute` has
 * returned by the time it rejects, so its error goes to the job's future.
 */
export function followHandler(name: string, command: Runnable, handling: PromiseLike<unknown>): void {
  const task = currentTask()
  const held = !task.ended
  const release = (): void => {
    releaseIfDropped(command)
    if (held) task.release()
  }
  if (held) task.hold()
  handling.then(release, (error: unknown) => {
    const isTask = command instanceof FutureTask
    const job = isTask ? jobOfTask(command) : jobBehind(command)
    if (job?.cell === undefined || job.reservation !== undefined || job.phase === "running")
      reportHook(name, { error })
    else if (error instanceof CancelledError) dropJobs([job], "The code that handed it in was cancelled")
    else settle(job.cell, "FAILED", isTask ? error : wrapped(error))
    release()
  })
}
