import { currentTask, isInside, refuse, WaitQueue, type WaitReason, whenEnded } from "@selvedge/core/lowlevel"
import { noop } from "@selvedge/core/util"
import { isCancellation } from "../errors.ts"
import { Cell } from "../state/cell.ts"
import { yieldSlot } from "./starter.ts"

/** One way to read a result. `get`, `join` and `await` each wrap a failure differently. */
export interface View {
  readonly name: string
  errorOf(cell: Cell): unknown
}

const READING: WaitReason<View> = { kind: "future", text: (view) => `a future (${view.name})` }

/** Waits for the result as the current task. A `TimeoutError` after `millis` leaves the future alone. */
export function waitFor(cell: Cell, view: View, millis = Infinity): Promise<unknown> {
  const task = currentTask()
  if (task.cancellation !== undefined) return refuse(task)
  if (cell.state === "SUCCESS") return Promise.resolve(cell.result)
  if (cell.done) {
    cell.unobserved?.markObserved()
    const failure = Promise.reject(view.errorOf(cell))
    if (isCancellation(cell.result)) failure.catch(noop)
    return failure
  }
  const wait = (cell.waiters ??= new WaitQueue()).join(task, READING, view)
  wait.timeOutAfter(millis)
  yieldSlot(task)
  return wait.promise
}

/** Answers everyone who waits for a future that is done. */
export function serveWaiters(cell: Cell): void {
  const waiters = cell.waiters!
  cell.waiters = undefined
  for (let wait = waiters.first; wait !== undefined; wait = waiters.first) {
    if (cell.state === "SUCCESS") wait.resolve(cell.result)
    else if (isCancellation(cell.result)) wait.rejectQuietly(wait.payload.errorOf(cell))
    else if (wait.reject(wait.payload.errorOf(cell))) cell.unobserved?.markObserved()
  }
}

/** Resolves when the future is done and its function has ended, or at once for that function itself. */
export function whenTerminated(cell: Cell): Promise<void> {
  if (cell.job?.phase === "running" && isInside(cell.job.current())) return Promise.resolve()
  const { backing } = cell
  if (backing !== undefined) return backing instanceof Cell ? whenTerminated(backing) : whenEnded(backing)
  return new Promise((resolve) => afterTermination(cell, resolve))
}

/** Calls back when the future is done and its function has ended. */
export function afterTermination(cell: Cell, callback: () => void): void {
  cell.whenDone(({ job }) => (job === undefined ? callback() : job.afterEnd(callback)))
}
