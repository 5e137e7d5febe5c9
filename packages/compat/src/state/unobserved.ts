import { currentTask, type Host, warn } from "@selvedge/core/lowlevel"
import { beforeExit } from "@selvedge/core/util"
import { unwrapped } from "../errors.ts"
import type { Owner } from "../run/owner.ts"

/** A failure that nothing has observed yet. It holds no future, so that those can be collected. */
export class Unobserved {
  readonly #host: Host
  readonly #owner: Owner | undefined
  readonly #error: unknown
  /** Undefined once it has been observed or reported. */
  #stopWatching: (() => void) | undefined = beforeExit(() => this.report())

  constructor(error: unknown, owner: Owner | undefined) {
    this.#error = error
    this.#owner = owner
    this.#host = (owner?.task ?? currentTask()).environment.host
    if (owner !== undefined) (owner.unobserved ??= new Set()).add(this)
  }

  /** Says whether it was still outstanding. */
  withdraw(): boolean {
    if (this.#stopWatching === undefined) return false
    this.#stopWatching()
    this.#stopWatching = undefined
    this.#owner?.unobserved?.delete(this)
    collected.unregister(this)
    return true
  }

  report(): void {
    if (!this.withdraw()) return
    const message = "A future failed, and nothing observed it"
    warn(this.#host, "SELVEDGE_UNOBSERVED_FAILURE", message, unwrapped(this.#error))
  }
}

const collected = new FinalizationRegistry<Unobserved>((failure) => failure.report())

/**
 * Warns of a failure unless it is silenced before its scope has ended, before every future that holds it has
 * been collected, and before the process runs out of work.
 */
export class Alarm {
  #failure: Unobserved | undefined

  constructor(error: unknown, owner: Owner | undefined) {
    this.#failure = new Unobserved(error, owner)
    collected.register(this, this.#failure, this.#failure)
  }

  markObserved(): void {
    this.#failure?.withdraw()
    this.#failure = undefined
  }
}
