import { CancelledError } from "../util/errors.ts"
import type { Outcome } from "../util/types.ts"

/** All that marks the error with which `Effect.runPromise` rejects when its signal aborts. */
const EFFECT_INTERRUPTED = "All fibers interrupted without error"

/** One cancel. Every task that it reaches shares it, and so shares one error and one stack trace. */
export class Cancellation {
  /** The failure that set it off, boxed because any value may be thrown. */
  readonly failure: { readonly error: unknown } | undefined
  readonly #message: string | undefined
  readonly #given: unknown
  #error: CancelledError | undefined
  #outcome: Outcome | undefined

  private constructor(message: string | undefined, given: unknown, failure?: { readonly error: unknown }) {
    this.#message = message
    this.#given = given
    this.failure = failure
  }

  /** A cancel that someone asked for. Its error is made now, so that the stack shows who. */
  static requested(reason: unknown): Cancellation {
    const message = typeof reason === "string" ? `The task was cancelled: ${reason}` : undefined
    const cancellation = new Cancellation(message, reason)
    cancellation.#error = reason instanceof CancelledError ? reason : cancellation.error
    return cancellation
  }

  /** A cancel that the library issues as part of its own rules. */
  static because(why: string): Cancellation {
    return new Cancellation(`The task was cancelled: ${why}`, undefined)
  }

  /** The cancel that a failing task sends to its own subtree. */
  static after(failure: { readonly error: unknown }): Cancellation {
    return new Cancellation("The task was cancelled: its scope failed or ran out of time", undefined, failure)
  }

  /** What waits throw and signals abort with. */
  get error(): CancelledError {
    const cause = this.failure ? this.failure.error : this.#given
    return (this.#error ??= new CancelledError(this.#message, cause === undefined ? undefined : { cause }))
  }

  /** How each task that it reaches ends, unless that task fails. */
  get outcome(): Outcome {
    const reason = this.#given === undefined ? this.error : this.#given
    return (this.#outcome ??= Object.freeze({ status: "cancelled", reason }))
  }

  /** Whether `error`, thrown after this cancel, says only that the work stopped because of it. */
  explains(error: unknown): boolean {
    if (error instanceof CancelledError) return true
    const { name, message } = Object(error) as Partial<Error>
    if (name === "AbortError" || name === "CanceledError" || message === EFFECT_INTERRUPTED) return true
    if (error instanceof AggregateError && Array.isArray(error.errors) && error.errors.length > 0) {
      if (error.errors.every((each) => each !== error && this.explains(each))) return true
    }
    const seen = new Set<unknown>()
    for (let link = error; link !== undefined && !seen.has(link); link = (link as Error | null)?.cause) {
      if (link === this.#error || link === this.#given) return true
      seen.add(link)
    }
    return false
  }
}
