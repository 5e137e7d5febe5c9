// How a scope's life governs the futures that it owns.
import { type Attachment, type Cancellation, type TaskNode, warn } from "@selvedge/core/lowlevel"
import { cancelMany, exceptionFor } from "../cancel/cancel.ts"
import { Owner } from "../state/ownership.ts"
import { afterPublishing, isPublishing } from "../state/publish.ts"

const owners = new WeakMap<TaskNode, Owner>()

/** The owner of the futures that are started in `task`, which is not a root. */
export function ownerOf(task: TaskNode): Owner {
  return owners.get(task) ?? new AttachedOwner(task)
}

class AttachedOwner extends Owner implements Attachment {
  constructor(task: TaskNode) {
    super(task)
    owners.set(task, this)
    task.attach(this)
  }

  cancelled(cancellation: Cancellation): void {
    if (!this.isEmpty) cancelMany(this.pending(), true, exceptionFor(cancellation))
  }

  idle(): void {
    if (!isPublishing()) return
    this.task.hold()
    afterPublishing(() => this.task.release())
  }

  closing(): void {
    // Cancelling one future may run an action that starts another.
    while (!this.isEmpty) {
      const { task } = this
      const left = this.pending()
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
    const { unreported } = this
    if (unreported === undefined || unreported.size === 0) return
    // The scope's caller gets one turn to look at the futures that it handed back.
    this.task.environment.host.nextTurn(() => unreported.forEach((failure) => failure.report()))
  }

  waitingFor(): string | undefined {
    const queued = this.pending().filter((cell) => cell.job?.phase === "queued").length
    return queued === 0 || this.task.phase === "body" ? undefined : `${queued} queued on an executor`
  }
}
