// The tasks that wait for each future. Only this module writes that.
import { beginWait, type TaskNode, type Wait, WaitQueue, type WaitReason } from "@selvedge/core/lowlevel"
import { isCancellation } from "../errors.ts"
import type { Cell, Writable, WritableExtras } from "./cell.ts"

/** One way to read a result. `get`, `join` and `await` each wrap a failure differently. */
export interface View {
  readonly name: string
  errorOf(cell: Cell): unknown
}

/** One task's wait for a future. */
export type FutureWait = Wait<unknown, View>

/** Waits in order of arrival, to be read. */
export type Waits = Pick<WaitQueue<unknown, View>, "first" | "wanted">

const READING: WaitReason<View> = { kind: "future", text: (view) => `a future (${view.name})` }

const write = (cell: Cell): Writable<"firstWait"> => cell
const writeExtras = (cell: Cell): WritableExtras<"laterWaits"> => cell.ownExtras()

/** Begins a wait of `task`, which is not cancelled, for a future that is pending. Most have one, and no queue. */
export function addWaiter(cell: Cell, task: TaskNode, view: View): FutureWait {
  if (!hasWaiters(cell)) return (write(cell).firstWait = beginWait(task, READING, view))
  const queue = (writeExtras(cell).laterWaits ??= new WaitQueue<unknown, View>()) as WaitQueue<unknown, View>
  return queue.join(task, READING, view)
}

/** Whether any wait for it has yet to end. */
export function hasWaiters({ firstWait, laterWaits }: Cell): boolean {
  return firstWait?.task !== undefined || laterWaits?.first !== undefined
}

/** Whether anyone who is not cancelled waits for it. */
export function isWanted({ firstWait, laterWaits }: Cell): boolean {
  return firstWait?.open === true || laterWaits?.wanted === true
}

/** How many waits for it have yet to end. */
export function countWaiters({ firstWait, laterWaits }: Cell): number {
  let count = firstWait?.task === undefined ? 0 : 1
  for (let wait = laterWaits?.first; wait !== undefined; wait = wait.nextInQueue) count++
  return count
}

/** Answers everyone who waits for a future that is done, oldest first. */
export function serveWaiters(cell: Cell): void {
  const { firstWait, laterWaits } = cell
  write(cell).firstWait = undefined
  if (firstWait?.task !== undefined) serve(firstWait, cell)
  while (laterWaits?.first !== undefined) serve(laterWaits.first, cell)
}

function serve(wait: FutureWait, cell: Cell): void {
  if (cell.state === "SUCCESS") wait.resolve(cell.result)
  else if (isCancellation(cell.result)) wait.rejectQuietly(wait.payload.errorOf(cell))
  else if (wait.reject(wait.payload.errorOf(cell))) cell.unobserved?.markObserved()
}
