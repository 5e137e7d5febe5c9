// The tasks that wait for each future. Only this module writes that.
import { type TaskNode, type Wait, WaitQueue, type WaitReason } from "@selvedge/core/lowlevel"
import { isCancellation } from "../errors.ts"
import type { Cell, Writable } from "./cell.ts"

/** One way to read a result. `get`, `join` and `await` each wrap a failure differently. */
export interface View {
  readonly name: string
  errorOf(cell: Cell): unknown
}

/** The waits for one future, to be read. */
export type Waiters = Pick<WaitQueue<unknown, View>, "first" | "wanted">

const READING: WaitReason<View> = { kind: "future", text: (view) => `a future (${view.name})` }

const write = (cell: Cell): Writable<"waiters"> => cell

/** Begins a wait of `task`, which is not cancelled, for a future that is pending. */
export function addWaiter(cell: Cell, task: TaskNode, view: View): Wait<unknown, View> {
  const waiters = (write(cell).waiters ??= new WaitQueue<unknown, View>()) as WaitQueue<unknown, View>
  return waiters.join(task, READING, view)
}

/** Answers everyone who waits for a future that is done. */
export function serveWaiters(cell: Cell): void {
  const waiters = cell.waiters!
  write(cell).waiters = undefined
  for (let wait = waiters.first; wait !== undefined; wait = waiters.first) {
    if (cell.state === "SUCCESS") wait.resolve(cell.result)
    else if (isCancellation(cell.result)) wait.rejectQuietly(wait.payload.errorOf(cell))
    else if (wait.reject(wait.payload.errorOf(cell))) cell.unobserved?.markObserved()
  }
}
