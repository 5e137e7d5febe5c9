import { currentTask, type Host, warn } from "@selvedge/core/lowlevel"
import { beforeExit } from "@selvedge/core/util"
import { isCancellation, unwrapped } from "../errors.ts"
import type { Owner } from "./ownership.ts"

/** The warning that is due for one failure. It holds no future, so that those can be collected. */
class PendingWarning {
  readonly #host: Host
  readonly #owner: Owner | undefined
  readonly #error: unknown
  /** Undefined once it has been withdrawn or reported. */
  #stopWatching: (() => void) | undefined = beforeExit(() => this.report())

  constructor(error: unknown, owner: Owner | undefined) {
    this.#error = error
    this.#owner = owner
    this.#host = (owner?.task ?? currentTask()).environment.host
    if (owner !== undefined) (owner.unreported ??= new Set()).add(this)
  }

  /** Says whether it was still due. */
  withdraw(): boolean {
    if (this.#stopWatching === undefined) return false
    this.#stopWatching()
    this.#stopWatching = undefined
    this.#owner?.unreported?.delete(this)
    collected.unregister(this)
    return true
  }

  report(): void {
    if (!this.withdraw()) return
    const message = "A future failed, and nothing observed it"
    warn(this.#host, "SELVEDGE_UNOBSERVED_FAILURE", message, unwrapped(this.#error))
  }
}

const collected = new FinalizationRegistry<PendingWarning>((warning) => warning.report())

/**
 * Warns of a failure unless it is observed before its scope has ended, before every future that holds it has
 * been collected, and before the process runs out of work.
 */
export class UnobservedFailure {
  #warning: PendingWarning | undefined

  private constructor(error: unknown, owner: Owner | undefined) {
    this.#warning = new PendingWarning(error, owner)
    collected.register(this, this.#warning, this.#warning)
  }

  /** Starts to track a new failure. News of a cancel is none. */
  static of(error: unknown, owner: Owner | undefined): UnobservedFailure | undefined {
    return isCancellation(error) ? undefined : new UnobservedFailure(error, owner)
  }

  markObserved(): void {
    this.#warning?.withdraw()
    this.#warning = undefined
  }
}
