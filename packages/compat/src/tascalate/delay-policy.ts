import { show } from "@selvedge/core/util"
import type { DurationInput } from "selvedge"
import { functionOf } from "../arguments.ts"
import { IllegalArgumentException } from "../errors.ts"
import { millisOf, takeTime, type TimeUnit } from "../time.ts"
import { contextOf, type RetryContext } from "./retry-context.ts"

/** A `DelayPolicy` of your own: a function of the context, or an object with that as `delay`. */
export type DelayRule =
  | ((context: RetryContext) => DurationInput)
  | { delay(context: RetryContext): DurationInput }

function requireAtLeast(
  call: string,
  argument: string,
  value: unknown,
  least: number,
): asserts value is number {
  if (typeof value === "number" && value >= least && value < Infinity) return
  throw new IllegalArgumentException(
    `${call}: ${argument} must be at least ${least}, but it is ${show(value)}.`,
  )
}

/** Reads a policy, a rule or one fixed time. */
export let delayPolicyOf: (
  call: string,
  argument: string,
  given: DelayRule | DurationInput,
  unit?: TimeUnit,
) => DelayPolicy

/**
 * How long to wait before each retry, in milliseconds. It is immutable, so each method returns a new one.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { DelayPolicy } from "selvedge/compat"
 *
 * const backoff = DelayPolicy.exponential(100, 2).withMaxDelay(300)
 * assert.deepEqual([0, 1, 2].map((retryCount) => backoff.delay(retryCount)), [100, 200, 300])
 * ```
 */
export class DelayPolicy {
  /** No wait before the first retry, and a second before each later one. */
  static readonly DEFAULT: DelayPolicy = DelayPolicy.fixedInterval().withFirstRetryNoDelay()
  /** No time at all: as a back-off it is no wait, and as a timeout it is no limit. */
  static readonly INVALID: DelayPolicy = new DelayPolicy(() => -1)
  /** The wait in milliseconds, given a context or just how many retries came before this one. */
  readonly delay: (retry: RetryContext | number) => number

  private constructor(delay: (context: RetryContext) => number) {
    this.delay = (retry) => delay(typeof retry === "number" ? contextOf({ retryCount: retry }) : retry)
  }

  static {
    delayPolicyOf = (
      call: string,
      argument: string,
      given: DelayRule | DurationInput,
      unit?: TimeUnit,
    ): DelayPolicy => {
      if (given instanceof DelayPolicy) return given
      if (typeof given !== "function" && !("delay" in Object(given))) {
        const millis = millisOf(call, argument, given, unit)
        return new DelayPolicy(() => millis)
      }
      const rule = functionOf<[RetryContext], unknown>(call, argument, given, "delay")
      return new DelayPolicy((context) =>
        millisOf(call, `what ${argument} returns`, rule(context), undefined),
      )
    }
  }

  /** The same wait each time. The default is one second. */
  static fixedInterval(interval: DurationInput = 1000, unit?: TimeUnit): DelayPolicy {
    const millis = millisOf("fixedInterval(interval)", "interval", interval, unit)
    return new DelayPolicy(() => millis)
  }

  /** A wait that grows by `multiplier` each time, 2 by default. A lone number is the first wait, unlike Tascalate's. */
  static exponential(initialDelay: DurationInput, multiplier?: number): DelayPolicy
  static exponential(initialDelay: number, unit: TimeUnit, multiplier?: number): DelayPolicy
  static exponential(...args: unknown[]): DelayPolicy {
    const call = "exponential(initialDelay, multiplier)"
    const [millis, multiplier = 2] = takeTime(call, "initialDelay", args)
    requireAtLeast(call, "multiplier", multiplier, 1)
    return new DelayPolicy((context) => millis && millis * multiplier ** context.getRetryCount())
  }

  /** Whether a time is above zero. */
  static isValid(duration: DurationInput): boolean {
    return millisOf("isValid(duration)", "duration", duration, undefined) > 0
  }

  /** Retries at once the first time, and then follows this policy from its start. */
  withFirstRetryNoDelay(): DelayPolicy {
    return new DelayPolicy((context) => {
      const retryCount = context.getRetryCount()
      return retryCount === 0 ? 0 : this.delay(context.overrideRetryCount(retryCount - 1))
    })
  }

  /** Retries at once after an error, and waits only after a value that was refused. */
  withOnFailureNoDelay(): DelayPolicy {
    return new DelayPolicy((context) => (context.getLastError() === undefined ? this.delay(context) : 0))
  }

  /** Retries at once after a value that was refused, and waits only after an error. */
  withOnSuccessNoDelay(): DelayPolicy {
    return new DelayPolicy((context) => (context.getLastError() === undefined ? 0 : this.delay(context)))
  }

  /** Never waits less than this. The default is 100 ms. */
  withMinDelay(minDelay: DurationInput = 100, unit?: TimeUnit): DelayPolicy {
    const millis = millisOf("withMinDelay(minDelay)", "minDelay", minDelay, unit)
    return new DelayPolicy((context) => Math.max(millis, this.delay(context)))
  }

  /** Never waits more than this. The default is 10 seconds. */
  withMaxDelay(maxDelay: DurationInput = 10_000, unit?: TimeUnit): DelayPolicy {
    const millis = millisOf("withMaxDelay(maxDelay)", "maxDelay", maxDelay, unit)
    return new DelayPolicy((context) => Math.min(millis, this.delay(context)))
  }

  /** Moves each wait by a random amount of up to `range`, either way. The default is 100 ms. */
  withUniformJitter(range: DurationInput = 100, unit?: TimeUnit): DelayPolicy {
    const millis = millisOf("withUniformJitter(range)", "range", range, unit)
    return new DelayPolicy((context) => this.delay(context) + millis * (2 * Math.random() - 1))
  }

  /** Moves each wait by a random share of itself, of up to `share`, either way. The default is a tenth. */
  withProportionalJitter(share = 0.1): DelayPolicy {
    requireAtLeast("withProportionalJitter(share)", "share", share, 0)
    return new DelayPolicy((context) => this.delay(context) * (1 + share * (2 * Math.random() - 1)))
  }

  /** What `fn` makes of this policy. The name is spelt as Tascalate spells it. */
  withCusomizer<D extends DelayRule>(
    fn: ((policy: DelayPolicy) => D) | { apply(policy: DelayPolicy): D },
  ): D {
    return functionOf<[DelayPolicy], D>("withCusomizer(fn)", "fn", fn, "apply")(this)
  }
}
