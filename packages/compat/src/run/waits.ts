import { callerTask, isInside, refuse, whenEnded } from "@selvedge/core/lowlevel"
import { NativePromise, noop } from "@selvedge/core/util"
import { isCancellation } from "../errors.ts"
import { Cell } from "../state/cell.ts"
import { addWaiter, type View } from "../state/waiters.ts"
import { yieldSlot } from "./starter.ts"

/** Waits for the result as the current task. A `TimeoutError` after `millis` leaves the future alone. */
export function waitFor(cell: Cell, view: View, millis = Infinity): Promise<unknown> {
  const task = callerTask()
  if (task.cancellation !== undefined) return refuse(task)
  if (cell.state === "SUCCESS") return NativePromise.resolve(cell.result)
  if (cell.done) {
    cell.unobserved?.markObserved()
    const failure = NativePromise.reject(view.errorOf(cell))
    if (isCancellation(cell.result)) failure.catch(noop)
    return failure
  }
  const wait = addWaiter(cell, task, view)
  wait.timeOutAfter(millis)
  yieldSlot(task)
  return wait.promise
}

/** Resolves when the future is done and its function has ended, or at once for that function itself. */
export function whenTerminated(cell: Cell): Promise<void> {
  if (cell.job?.phase === "running" && isInside(cell.job.current())) return NativePromise.resolve()
  const { backing } = cell
  if (backing !== undefined) return backing instanceof Cell ? whenTerminated(backing) : whenEnded(backing)
  return new NativePromise((resolve) => afterTermination(cell, resolve))
}

/** Calls back when the future is done and its function has ended. */
export function afterTermination(cell: Cell, callback: () => void): void {
  cell.whenDone(({ job }) => (job === undefined ? callback() : job.afterEnd(callback)))
}
