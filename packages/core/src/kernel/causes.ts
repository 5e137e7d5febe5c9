// How an Effect `Cause` passes through tasks whole, though async code throws only its first error.
import * as Cause from "effect/Cause"
import * as Exit from "effect/Exit"
import type { Outcome } from "../util/types.ts"

/** The parts of a `Cause`, each with its kind and its spans. */
export type Reasons = readonly Cause.Reason<unknown>[]

/** Only outcomes that are more than one plain error, or than a cancel by nobody in particular, have an entry. */
const reasonsByOutcome = new WeakMap<Outcome, Reasons>()

/** Records what lies behind a new outcome, and returns that outcome. */
export function withReasons(outcome: Outcome, reasons: Reasons | undefined): Outcome {
  if (reasons !== undefined) reasonsByOutcome.set(outcome, reasons)
  return outcome
}

/** What `withReasons` recorded. */
export function reasonsOf(outcome: Outcome): Reasons | undefined {
  return reasonsByOutcome.get(outcome)
}

/** An outcome in Effect's terms. */
export function exitOf<A>(outcome: Outcome<A>): Exit.Exit<A, unknown> {
  if (outcome.status === "succeeded") return Exit.succeed(outcome.value)
  const reasons = reasonsOf(outcome)
  if (reasons !== undefined) return Exit.failCause(Cause.fromReasons(reasons))
  return outcome.status === "failed" ? Exit.fail(outcome.error) : Exit.interrupt()
}

/** A primitive cannot be held weakly, so a task remembers only this many. */
const MAX_PRIMITIVES = 16

/**
 * The reasons behind the errors that one task has been handed, in case its code throws one again. They are kept
 * for each task and not on the error, since one error object may be a defect here and a typed failure there.
 */
export class KnownReasons {
  readonly #objects = new WeakMap<object, Reasons>()
  readonly #primitives = new Map<unknown, Reasons>()

  of(error: unknown): Reasons | undefined {
    return Object(error) === error ? this.#objects.get(error as object) : this.#primitives.get(error)
  }

  /** Replaces what is known of `error`. Undefined forgets it. */
  set(error: unknown, reasons: Reasons | undefined): void {
    const known = Object(error) === error ? this.#objects : this.#primitives
    known.delete(error as object)
    if (reasons !== undefined) known.set(error as object, reasons)
    if (this.#primitives.size > MAX_PRIMITIVES) this.#primitives.delete(this.#primitives.keys().next().value)
  }
}
