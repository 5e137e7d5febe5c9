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

/** By future: the futures of the further suppliers that `completeAsync` gave it, until each has terminated. */
const rivals = new WeakMap<Cell, Set<Cell>>()

/** Makes `whenTerminated(cell)` wait for the function of `rival` too. */
export function addRival(cell: Cell, rival: Cell): void {
  const open = rivals.get(cell) ?? new Set()
  rivals.set(cell, open.add(rival))
  afterTermination(rival, () => open.delete(rival))
}

const rivalsOf = (cell: Cell): Cell[] => [...(rivals.get(cell) ?? [])]

/** Whether the running code is part of the job's function, and so would wait for itself if it waited for the job. */
export function isInsideJob(job: Cell["job"]): boolean {
  return job?.phase === "running" && isInside(job.current())
}

/** Resolves when the future is done and its function has ended, or at once for that function itself. */
export function whenTerminated(cell: Cell): Promise<void> {
  if (isInsideJob(cell.job) || rivalsOf(cell).some(({ job }) => isInsideJob(job)))
    return NativePromise.resolve()
  const { backing } = cell
  if (backing !== undefined) return backing instanceof Cell ? whenTerminated(backing) : whenEnded(backing)
  return new NativePromise((resolve) =>
    afterTermination(cell, () => {
      const left = rivalsOf(cell).map(
        (rival) => new NativePromise<void>((end) => afterTermination(rival, end)),
      )
      resolve(left.length === 0 ? undefined : NativePromise.all(left).then(noop))
    }),
  )
}

/** Calls back when the future is done and its function has ended. */
export function afterTermination(cell: Cell, callback: () => void): void {
  cell.whenDone(({ job }) => (job === undefined ? callback() : job.afterEnd(callback)))
}
