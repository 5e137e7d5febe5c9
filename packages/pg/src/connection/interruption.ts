import type { Host } from "@selvedge/core/lowlevel"
import type { CancelRequest } from "./cancel-request.ts"
import type { Statement } from "../statements/statement.ts"

/** How long a statement may take to stop, or a rollback to end, before its connection is closed. */
export const PATIENCE_MILLIS = 5000
const FIRST_RETRY_MILLIS = 10
const MAX_RETRY_MILLIS = 500

/** What an interruption needs of its session. */
export interface Interrupted {
  requestCancel(onClose: (error: unknown) => void): CancelRequest
  /** The statement has ended, and no cancel request can land any more. */
  stopped(): void
  /** `cause` is why the last cancel request failed, if it did. */
  outOfPatience(cause: unknown): void
}

/** The stopping of one statement. The server ignores a request that overtakes its statement, so it asks again. */
export class Interruption {
  /** The connection is ready again. */
  ended = false
  readonly #session: Interrupted
  readonly #statement: Statement
  readonly #host: Host
  readonly #stopPatience: () => void
  #stopRetry: (() => void) | undefined
  #request: CancelRequest | undefined
  #retryMillis = FIRST_RETRY_MILLIS
  #failure: unknown
  #disposed = false

  constructor(session: Interrupted, statement: Statement) {
    this.#session = session
    this.#statement = statement
    this.#host = statement.task.environment.host
    this.#stopPatience = this.#host.setTimer(PATIENCE_MILLIS, () => session.outOfPatience(this.#failure))
  }

  start(): void {
    if (this.#statement.treatment === "ordinary") this.#ask()
  }

  statementEnded(): void {
    this.ended = true
    if (!this.#request?.sent) this.#session.stopped()
  }

  dispose(): void {
    this.#disposed = true
    this.#stopPatience()
    this.#stopRetry?.()
    this.#request?.abort()
  }

  #ask(): void {
    if (this.#statement.answered) return
    const enough = this.#statement.endInBand()
    // Reading what was held back may have brought the statement's end.
    if (this.#disposed) return
    if (enough) return this.#asked(undefined)
    try {
      this.#request = this.#session.requestCancel((error) => this.#asked(error))
    } catch (error) {
      this.#asked(error)
    }
  }

  #asked(failure: unknown): void {
    this.#request = undefined
    this.#failure = failure
    if (this.ended) return this.#session.stopped()
    this.#stopRetry = this.#host.setTimer(this.#retryMillis, () => this.#ask())
    this.#retryMillis = Math.min(2 * this.#retryMillis, MAX_RETRY_MILLIS)
  }
}
