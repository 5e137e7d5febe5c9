import {
  type AsyncContext,
  type Attachment,
  type Cancellation,
  currentFrame,
  type Frame,
  type TaskNode,
} from "@selvedge/core/lowlevel"
import type { Wire } from "../driver.ts"
import { textOf, type Treatment, treatmentOf } from "./sql.ts"

const QUERY_CANCELED = "57014"
/** All that marks the error of pg's `query_timeout`. */
const READ_TIMEOUT = "Query read timeout"
const MAX_TEXT_SHOWN = 100

/** Why a connection that cannot be trusted is closed. It begins with pg's own words, which callers match. */
export function outOfStep(cause: unknown): Error {
  return new Error("Connection terminated, since a statement on it did not end cleanly", { cause })
}

/** What a statement needs of its session. */
export interface Runner {
  readonly wire: Wire
  readonly lost: Error | undefined
  readonly quiet: boolean
  readonly inTransaction: boolean
  readonly abortedByStop: Error | undefined
  /** pg's own `query`. */
  submit(config: unknown, values: unknown, callback: unknown): void
  stop(statement: Statement, reason: Error): void
  close(reason: Error): void
}

/** One call of `query`, from the call until the connection is free again. It follows the task that made it. */
export abstract class Statement implements Attachment {
  /** The caller, unless a subclass has handed the statement on. */
  task: TaskNode
  /** What the caller ran in, which its later code still does once the task has ended. */
  readonly frame: Frame | undefined = currentFrame()
  readonly text: unknown
  /** The caller's, if the statement has to wait its turn. */
  context: AsyncContext | undefined
  /** Why it is being stopped. The caller gets this in place of the server's "canceling statement". */
  stoppedBy: Error | undefined
  /** The first error that it met. */
  error: Error | undefined
  /** The server has reported its end, so a cancel request could only hit something else. */
  answered = false
  /** The connection cannot be trusted after it. */
  spoilsConnection = false
  protected readonly runner: Runner
  /** It has pg's `rows` option. */
  readonly #paged: boolean
  #treatment: Treatment | undefined
  #holdsTask = false

  constructor(runner: Runner, task: TaskNode, config: unknown) {
    this.runner = runner
    this.task = task
    this.text = textOf(config)
    this.#paged = typeof config === "object" && Boolean((config as { rows?: unknown }).rows)
  }

  /** Read only after a cancel, so that other statements are never parsed. */
  get treatment(): Treatment {
    return (this.#treatment ??= treatmentOf(this.text))
  }

  /** Whether it waits for its caller to read or write, and so may never end by itself. */
  get needsCaller(): boolean {
    return false
  }

  /** Hands it to pg. */
  abstract send(): void

  /** Reports an error to the caller, unless the caller has a result already. */
  abstract fail(error: Error): void

  /** Tries to end it over its own connection, and says whether that is enough. */
  endInBand(): boolean {
    return false
  }

  /** A cleanup of its task has sent a statement that must wait for this one. */
  delaysCleanup(): void {}

  /** Starts to answer to the task. */
  follow(): void {
    const { task } = this
    if (task.parent !== undefined && !task.ended) task.attach(this)
    this.closing()
  }

  /** The connection is done with it. */
  finish(): void {
    this.task.detach(this)
    if (this.#holdsTask) this.task.release()
  }

  /** A cancelled task does not end before its statement has, even if nothing awaits it. */
  cancelled({ error }: Cancellation): void {
    if (this.#holdsTask) return
    this.#holdsTask = !this.task.ended
    if (this.#holdsTask) this.task.hold()
    this.runner.stop(this, error)
  }

  closing(): void {
    if (this.task.cancellation !== undefined) this.cancelled(this.task.cancellation)
  }

  waitingFor(): string {
    const text = typeof this.text === "string" ? this.text : "a statement"
    return `PostgreSQL: ${text.trim().slice(0, MAX_TEXT_SHOWN).replace(/\s+/g, " ")}`
  }

  /** Takes note of an error from pg, and returns the one that the caller should see. */
  protected met(error: Error): Error {
    // pg stops waiting, but leaves the statement running.
    if (error.message === READ_TIMEOUT) this.runner.stop(this, error)
    else this.answered = true
    // The server now waits for a Sync, which pg never sends for a paged statement.
    if (this.#paged && "severity" in error) queueMicrotask(() => this.runner.close(outOfStep(error)))
    return (this.error ??= (this.reportsStop((error as { code?: unknown }).code) && this.stoppedBy) || error)
  }

  /** Whether an error with this SQLSTATE is the server's answer to being stopped. */
  protected reportsStop(code: unknown): boolean {
    return code === QUERY_CANCELED
  }
}
