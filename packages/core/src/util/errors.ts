/**
 * What the library's waits throw in a cancelled task. `cause` is the reason for the cancel, if one was given.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { CancelledError, sleep, spawn } from "selvedge"
 *
 * let seen: unknown
 * await spawn(() => sleep("1 hour").catch((error) => (seen = error))).cancel("the user left")
 * assert.ok(seen instanceof CancelledError && seen.cause === "the user left")
 * ```
 */
export class CancelledError extends Error {
  static {
    this.prototype.name = "CancelledError"
  }

  constructor(message = "The task was cancelled", options?: ErrorOptions) {
    super(message, options)
  }
}

/**
 * A deadline passed. This is a failure, not a cancellation, and it does not prove that the work had no effect.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { scope, sleep, TimeoutError } from "selvedge"
 *
 * await assert.rejects(scope(() => sleep("1 hour"), { timeout: 5 }), TimeoutError)
 * ```
 */
export class TimeoutError extends Error {
  static {
    this.prototype.name = "TimeoutError"
  }

  constructor(message = "The deadline passed", options?: ErrorOptions) {
    super(message, options)
  }
}

/**
 * Work or a cleanup was added to a scope that has ended.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { scope, ScopeClosedError } from "selvedge"
 *
 * const ended = await scope((s) => s)
 * assert.throws(() => ended.spawn(() => {}), ScopeClosedError)
 * ```
 */
export class ScopeClosedError extends Error {
  static {
    this.prototype.name = "ScopeClosedError"
  }
}

/**
 * A send on a closed channel, or a receive on one that is closed and empty.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { Channel, ChannelClosedError } from "selvedge"
 *
 * const jobs = new Channel<string>()
 * jobs.close()
 * await assert.rejects(jobs.receive(), ChannelClosedError)
 * ```
 */
export class ChannelClosedError extends Error {
  static {
    this.prototype.name = "ChannelClosedError"
  }
}
