import { beginWait, callerTask, currentTask, refuse, suppress, type Wait } from "@selvedge/core/lowlevel"
import { cancelMany } from "../cancel/cancel.ts"
import { cellOf } from "../state/handle.ts"
import { callHook } from "../run/hook.ts"
import { currentStarter, startsCancelled, yieldSlot } from "../run/starter.ts"
import { describeError, ExecutionException } from "../errors.ts"
import { FutureTask } from "../futures/future-task.ts"

type Start<T> = (task: FutureTask<T>) => void

/** Cancels all in one wave, so that a slot freed by one is never given to another. */
function cancelRest(tasks: readonly FutureTask<unknown>[]): void {
  // Overrides can only be called one by one. The last come first, since those are the ones that wait for a slot.
  if (tasks.some((task) => task.cancel !== FutureTask.prototype.cancel)) {
    for (const task of tasks.toReversed()) if (!task.isDone()) callHook("cancel()", () => task.cancel(true))
  }
  cancelMany(tasks.map(cellOf), true, "The call that started it is over")
}

/** Starts tasks until `enough`, and then waits as `arm` arranges. However the wait ends, the rest are cancelled. */
function invoke<T, R>(
  name: string,
  tasks: readonly FutureTask<T>[],
  start: Start<T>,
  enough: (task: FutureTask<T>) => boolean,
  arm: (wait: Wait<R>) => void,
): Promise<R> {
  const caller = callerTask()
  try {
    for (const task of tasks) {
      if (startsCancelled(currentStarter())) break
      start(task)
      if (enough(task)) break
    }
  } catch (error) {
    cancelRest(tasks)
    throw error
  }
  if (caller.cancellation !== undefined || startsCancelled(currentStarter())) cancelRest(tasks)
  if (caller.cancellation !== undefined) return refuse(caller)
  const wait = beginWait<R>(caller, { kind: "future", text: name }, undefined)
  arm(wait)
  const cancel = (): void => cancelRest(tasks)
  // The library's own handler must not hide a failure that the caller never awaits.
  const result: Promise<R> = wait.promise.catch((error: unknown) => {
    cancel()
    if (caller.cancellation !== undefined || caller.ended) result.catch(cancel)
    throw error
  })
  if (wait.open) yieldSlot(caller)
  return result
}

/** Resolves the tasks once all are done, or once `millis` have passed and the rest are cancelled. */
export function invokeAll<T>(
  tasks: FutureTask<T>[],
  start: Start<T>,
  millis: number,
): Promise<FutureTask<T>[]> {
  const { host } = currentTask().environment
  const deadline = host.now() + millis
  // A function runs up to its first wait as it is started, so the time can be up before all have been.
  const startInTime: Start<T> = (task) => (host.now() < deadline ? start(task) : cancelRest(tasks))
  return invoke<T, FutureTask<T>[]>(
    "invokeAll(tasks)",
    tasks,
    millis === Infinity ? start : startInTime,
    () => millis !== Infinity && tasks.at(-1)!.isCancelled(),
    (wait) => {
      wait.after(millis, () => cancelRest(tasks))
      let left = tasks.length
      if (left === 0) wait.resolve(tasks)
      for (const task of tasks) cellOf(task).whenDone(() => --left === 0 && wait.resolve(tasks))
    },
  )
}

/** Resolves the first value. If there is none, it throws the last failure with the others suppressed. */
export function invokeAny<T>(tasks: FutureTask<T>[], start: Start<T>, millis: number): Promise<T> {
  const { host } = currentTask().environment
  const succeeded = (task: FutureTask<T>): boolean => task.state() === "SUCCESS"
  return invoke<T, T>("invokeAny(tasks)", tasks, start, succeeded, (wait) => {
    wait.timeOutAfter(millis)
    const errors: unknown[] = []
    for (const task of tasks) {
      cellOf(task).whenDone(({ state, result, unobserved }) => {
        if (!wait.open) return
        unobserved?.markObserved()
        if (state === "SUCCESS") return wait.resolve(result as T) && cancelRest(tasks)
        if (errors.push(result) < tasks.length) return
        const error = new ExecutionException(describeError(result), { cause: result })
        for (const earlier of errors) if (earlier !== result) suppress(host, error, earlier)
        wait.reject(error)
      })
    }
  })
}
