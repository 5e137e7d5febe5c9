import type { DurationInput } from "selvedge"
import { requireCount } from "../arguments.ts"
import { millisOf } from "../time.ts"

/** What an attempt is told of the one before it, and what a rule is told of the one that has just ended. */
export interface RetryContext<T = unknown> {
  /** How many retries came before: 0 for the first attempt. */
  getRetryCount(): number
  /** The original error of the last attempt, if it failed. */
  getLastError(): unknown
  /** The value of the last attempt, if it was refused. */
  getLastResult(): T | undefined
  /** How many milliseconds the last attempt took, its cleanup included. It is 0 before the first. */
  getLastCallDuration(): number
  /** A copy with another count. */
  overrideRetryCount(retryCount: number): RetryContext<T>
  /** A copy with another error. */
  overrideLastError(error: unknown): RetryContext<T>
  /** A copy with another value. */
  overrideLastResult(result: T): RetryContext<T>
  /** A copy with another duration. */
  overrideLastCallDuration(duration: DurationInput): RetryContext<T>
}

interface Facts<T> {
  readonly retryCount: number
  readonly error?: unknown
  readonly result?: T | undefined
  readonly millis?: number
}

export function contextOf<T>(facts: Facts<T>): RetryContext<T> {
  return {
    getRetryCount: () => facts.retryCount,
    getLastError: () => facts.error,
    getLastResult: () => facts.result,
    getLastCallDuration: () => facts.millis ?? 0,
    overrideRetryCount(retryCount) {
      requireCount("overrideRetryCount(retryCount)", "retryCount", retryCount, 0)
      return contextOf({ ...facts, retryCount })
    },
    overrideLastError: (error) => contextOf({ ...facts, error }),
    overrideLastResult: (result) => contextOf({ ...facts, result }),
    overrideLastCallDuration(duration) {
      const millis = millisOf("overrideLastCallDuration(duration)", "duration", duration, undefined)
      return contextOf({ ...facts, millis })
    },
  }
}
