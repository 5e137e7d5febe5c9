// Which errors, thrown after a cancel, say only that the work stopped because of it.
import * as Cause from "effect/Cause"
import { CancelledError } from "../util/errors.ts"

let interruptedMessage: string | undefined

/** `Effect.runPromise` rejects with a plain error when it is interrupted, so only the message tells. */
function isEffectInterruption(message: unknown): boolean {
  return message === (interruptedMessage ??= (Cause.squash(Cause.interrupt()) as Error).message)
}

/** Whether a library or the platform says by this error that it was told to stop. */
export function isAbort(error: unknown): boolean {
  if (error instanceof CancelledError) return true
  const { name, message, code } = Object(error) as Partial<NodeJS.ErrnoException>
  // The body of an `http.get` whose signal aborts fails with this, and with no cause.
  if (code === "ECONNRESET" && message === "aborted") return true
  return name === "AbortError" || name === "CanceledError" || isEffectInterruption(message)
}

/** The errors that `error` only wraps. `SuppressedError` goes by name, since compilers bring their own. */
function wrappedBy(error: unknown): readonly unknown[] {
  const wrapper = Object(error) as Partial<AggregateError & SuppressedError>
  if (wrapper.name === "SuppressedError") return [wrapper.error, wrapper.suppressed]
  const isAggregate = error instanceof AggregateError || wrapper.name === "AggregateError"
  if (isAggregate && Array.isArray(wrapper.errors) && wrapper.errors.length > 0) return wrapper.errors
  return wrapper.cause === undefined ? [] : [wrapper.cause]
}

/** Whether `error` passes `test`, or is a wrapper in which every error does, at any depth. */
export function passesOrWrapsOnly(error: unknown, test: (error: unknown) => boolean): boolean {
  let passed = false
  // A set visits what is added during the loop, and visits it once, so a cycle of causes ends.
  const errors = new Set([error])
  for (const each of errors) {
    if (test(each)) {
      passed = true
      continue
    }
    const wrapped = wrappedBy(each)
    if (wrapped.length === 0) return false
    for (const inner of wrapped) errors.add(inner)
  }
  return passed
}
