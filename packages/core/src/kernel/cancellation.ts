import { CancelledError } from "../util/errors.ts"
import type { Outcome } from "../util/types.ts"
import { type Reasons, withReasons } from "./causes.ts"
import { isAbort, passesOrWrapsOnly } from "./explains.ts"

/** One cancel. Every task that it reaches shares it, and so shares one error and one stack trace. */
export class Cancellation {
  /** The failure that set it off, boxed because any value may be thrown. */
  readonly failure: { readonly error: unknown } | undefined
  /** The Effect interrupt that set it off, which names the interruptor. */
  readonly interrupts: Reasons | undefined
  readonly #message: string | undefined
  readonly #given: unknown
  #error: CancelledError | undefined
  #outcome: Outcome | undefined

  private constructor(
    message: string | undefined,
    given: unknown,
    failure?: { readonly error: unknown },
    interrupts?: Reasons,
  ) {
    this.#message = message
    this.#given = given
    this.failure = failure
    this.interrupts = interrupts
  }

  /** A cancel that someone asked for. Its error is made now, so that the stack shows who. */
  static requested(reason: unknown, interrupts?: Reasons): Cancellation {
    const message = typeof reason === "string" ? `The task was cancelled: ${reason}` : undefined
    const cancellation = new Cancellation(message, reason, undefined, interrupts)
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
    return (this.#outcome ??= withReasons(Object.freeze({ status: "cancelled", reason }), this.interrupts))
  }

  /** The same cancel with an error of its own, to which one task may attach errors that its siblings must not show. */
  withOwnError(): Cancellation {
    const { error } = this
    const copy = new Cancellation(this.#message, this.#given, this.failure, this.interrupts)
    const own: CancelledError = Object.setPrototypeOf(new Error(error.message), Object.getPrototypeOf(error))
    for (const key of Object.getOwnPropertyNames(error)) {
      const { enumerable = false } = Object.getOwnPropertyDescriptor(error, key)!
      Object.defineProperty(own, key, { value: Reflect.get(error, key), enumerable, writable: true })
    }
    copy.#error = own
    return copy
  }

  /**
   * Whether `error`, thrown after this cancel, says only that the work stopped because of it. `isCancellation` is
   * the user's further test, and what it throws is passed on.
   */
  explains(error: unknown, isCancellation?: (error: unknown) => boolean): boolean {
    const builtIn = (each: unknown): boolean => (each !== undefined && each === this.#given) || isAbort(each)
    if (passesOrWrapsOnly(error, builtIn)) return true
    return (
      isCancellation !== undefined &&
      passesOrWrapsOnly(error, (each) => builtIn(each) || isCancellation(each))
    )
  }
}
