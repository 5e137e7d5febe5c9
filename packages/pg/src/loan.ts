import { type Attachment, currentTask, type TaskNode, warn } from "@selvedge/core/lowlevel"
import type * as pg from "pg"
import { sessionOf } from "./client.ts"
import { PATIENCE_MILLIS } from "./connection/interruption.ts"
import type { Session } from "./connection/session.ts"
import { PlainStatement } from "./statements/plain.ts"

type Discard = Error | boolean | undefined

/** One borrowing of a client. It takes over `client.release`, and gives the client back only when it is clean. */
export class Loan {
  readonly session: Session
  readonly client: pg.PoolClient
  /** pg's own `release`, until it has been called. */
  #giveBack: ((discard?: Discard) => void) | undefined
  #released = false
  #onReturned: (() => void)[] | undefined

  constructor(client: pg.PoolClient) {
    const session = (this.session = sessionOf(client))
    this.client = client
    session.cutShort = false
    this.#giveBack = client.release.bind(client)
    client.release = (discard) => this.release(discard)
    // The place in the pool is freed at once, since some callers never release after an error: Drizzle after BEGIN.
    session.onLost = () => this.#return(session.lost)
    if (session.lost !== undefined) session.onLost()
  }

  /** `task` does not end before a rollback or a stop that this begins. */
  release(discard?: Discard, task: TaskNode = currentTask()): void {
    if (this.#released)
      throw new Error("Release called on client which has already been released to the pool.")
    this.#released = true
    const { session } = this
    if (session.lost !== undefined) return this.#return(session.lost)
    session.released = true
    if (session.quiet && (discard || !session.inTransaction)) return this.#return(discard)

    // What was sent and not awaited runs on, as in pg, unless it needs its caller or its connection is to go.
    const reason = new Error("The client was released while this statement was still open.")
    const { statements } = session
    if (discard && statements.every((each) => each.answered && !each.stoppedBy)) return this.#return(discard)
    for (const each of statements)
      if (discard || each.needsCaller || each.answered) session.stop(each, reason)
    if (statements.every((each) => each.stoppedBy !== undefined)) this.#hold(task)
    // Closing the connection is the only way to stop waiting for a commit.
    if (discard && statements[0]?.treatment === "commit") return this.#return(discard)
    session.whenQuiet(() =>
      discard || !session.inTransaction ? this.#return(discard) : this.#rollBack(task.environment.root),
    )
  }

  /** Calls back once the pool has the client again, or has dropped it. */
  whenReturned(callback: () => void): void {
    if (this.#giveBack === undefined) callback()
    else (this.#onReturned ??= []).push(callback)
  }

  /**
   * Takes the client back if a cancel throws the borrower past its `release`, as it does in Kysely's
   * `onCreateConnection`. The connection is closed, since its set-up may be half done and late code may still hold it.
   */
  reclaimAfter(borrower: TaskNode): void {
    if (borrower.parent === undefined || borrower.ended) return
    const { session } = this
    const { host } = borrower.environment
    const reclaim = (): void => {
      if (this.#released || !session.cutShort) return
      const message =
        `A client from pool.connect() had not been released ${PATIENCE_MILLIS} ms after its task was cancelled, so ` +
        "its connection was closed. Release it in a finally or a cleanup."
      warn(host, "SELVEDGE_PG_CLIENT_LEAKED", message)
      session.close(new Error("Connection terminated, since its task was cancelled and did not release it"))
    }
    const watcher: Attachment = {
      ended: () => {
        if (borrower.cancellation === undefined || this.#released || !session.cutShort) return
        this.whenReturned(host.setTimer(PATIENCE_MILLIS, reclaim))
      },
    }
    borrower.attach(watcher)
    this.whenReturned(() => borrower.detach(watcher))
  }

  /** So the locks are free by the time that the task ends. What it waits for is bounded by the patience. */
  #hold(task: TaskNode): void {
    if (task.parent === undefined || task.ended) return
    task.hold()
    this.whenReturned(() => task.release())
  }

  #rollBack(root: TaskNode): void {
    const { session } = this
    const rollback = new PlainStatement(session, root, "ROLLBACK", undefined, (error) =>
      this.#return(error ?? session.inTransaction),
    )
    session.run(rollback)
    // A rollback is never interrupted, so this only sets a limit to the wait.
    session.stop(rollback, new Error("The server did not answer a ROLLBACK."))
  }

  #return(discard: Discard): void {
    const giveBack = this.#giveBack
    if (giveBack === undefined) return
    this.#giveBack = this.session.onLost = undefined
    try {
      giveBack(discard || undefined)
    } finally {
      if (this.#onReturned !== undefined) for (const callback of this.#onReturned) callback()
    }
  }
}
