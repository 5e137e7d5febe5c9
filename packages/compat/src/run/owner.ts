import { type Attachment, Cancellation, type TaskNode, warn } from "@selvedge/core/lowlevel"
import type { Unobserved } from "../state/unobserved.ts"
import { cancelMany, exceptionFor } from "../cancel/cancel.ts"
import type { Cell } from "../state/cell.ts"
import { afterPublishing, isPublishing } from "../state/publish.ts"

const owners = new WeakMap<TaskNode, Owner>()

function isPeriodicWork(cell: Cell): boolean {
  for (let at: Cell | undefined = cell; at !== undefined; at = at.startedBy)
    if (at.kind === "periodic") return true
  return false
}

/** The pending futures of one task. A root has none, since it never ends and cannot be cancelled. */
export class Owner implements Attachment {
  readonly task: TaskNode
  unobserved: Set<Unobserved> | undefined
  #newest: Cell | undefined

  private constructor(task: TaskNode) {
    this.task = task
    owners.set(task, this)
    task.attach(this)
  }

  static of(task: TaskNode): Owner {
    return owners.get(task) ?? new Owner(task)
  }

  add(cell: Cell): void {
    cell.owner = this
    cell.previousOwned = this.#newest
    if (this.#newest !== undefined) this.#newest.nextOwned = cell
    this.#newest = cell
  }

  remove(cell: Cell): void {
    const { previousOwned: previous, nextOwned: next } = cell
    if (previous !== undefined) previous.nextOwned = next
    if (next === undefined) this.#newest = previous
    else next.previousOwned = previous
    cell.owner = cell.previousOwned = cell.nextOwned = undefined
  }

  cancelled(cancellation: Cancellation): void {
    if (this.#newest !== undefined) cancelMany(this.#pending(), true, exceptionFor(cancellation))
  }

  idle(): void {
    if (!isPublishing()) return
    this.task.hold()
    afterPublishing(() => this.task.release())
  }

  closing(): void {
    // Cancelling one future may run an action that starts another.
    while (this.#newest !== undefined) {
      const { task } = this
      const left = this.#pending()
      const count = left.filter((cell) => cell.kind !== "periodic").length
      if (count > 0 && task.failure === undefined && task.cancellation === undefined) {
        warn(
          task.environment.host,
          "SELVEDGE_FUTURE_LEFT",
          `The scope "${task.name}" ended with ${count} pending ${count === 1 ? "future" : "futures"}, now cancelled. Await or cancel each, or start it inside detached(...)`,
        )
      }
      cancelMany(left, true, `The scope "${task.name}" ended before this future did`)
    }
  }

  ended(): void {
    owners.delete(this.task)
    const { unobserved } = this
    if (unobserved === undefined || unobserved.size === 0) return
    // The scope's caller gets one turn to look at the futures that it handed back.
    this.task.environment.host.nextTurn(() => unobserved.forEach((failure) => failure.report()))
  }

  waitingFor(): string | undefined {
    const queued = this.#pending().filter((cell) => cell.job?.phase === "queued").length
    return queued === 0 || this.task.phase === "body" ? undefined : `${queued} queued on an executor`
  }

  /** Whether all that the task still waits for was started by periodic jobs, which might keep it busy for ever. */
  get heldOnlyByPeriodicJobs(): boolean {
    if (this.task.phase === "body") return false
    for (let child = this.task.firstChild; child !== undefined; child = child.nextSibling) {
      if (child.membership === "joined" && child.standIn === undefined) return false
    }
    return this.#pending().every(
      (cell) => (cell.job?.phase ?? "waiting") === "waiting" || isPeriodicWork(cell),
    )
  }

  #pending(): Cell[] {
    const cells: Cell[] = []
    for (let cell = this.#newest; cell !== undefined; cell = cell.previousOwned) cells.push(cell)
    return cells
  }
}
