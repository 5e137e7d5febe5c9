import { NativePromise } from "../util/native-promise.ts"
import { noop } from "../util/noop.ts"
import type { TaskView } from "./interfaces.ts"
import { assertProtocol } from "./protocol.ts"

/** After this many, a cancelled task's rejections wait for a macrotask, so that a retry loop cannot spin. */
const PROMPT_REFUSALS = 8

const refusals = new WeakMap<TaskView, number>()

/** Counts one more wait that `task` has tried since its cancel, and returns the count. */
export function countRefusal(task: TaskView): number {
  const count = (refusals.get(task) ?? 0) + 1
  refusals.set(task, count)
  return count
}

/** Whether `task` has tried to wait since its cancel. */
export function wasRefused(task: TaskView): boolean {
  return refusals.has(task)
}

/** What every wait returns in place of waiting, when `task` is already cancelled. */
export function refuse(task: TaskView): Promise<never> {
  assertProtocol?.(task.cancellation !== undefined, "only a cancelled task is refused")
  const { error } = task.cancellation!
  const promise =
    countRefusal(task) <= PROMPT_REFUSALS
      ? NativePromise.reject(error)
      : new NativePromise<never>((_, reject) => task.environment.host.nextTurn(() => reject(error)))
  promise.catch(noop)
  return promise
}
