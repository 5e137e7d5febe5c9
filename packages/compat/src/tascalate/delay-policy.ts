import { show } from "@selvedge/core/util"
import type { DurationInput } from "selvedge"
import { IllegalArgumentException } from "../errors.ts"
import { millisOf, type TimeUnit } from "../time.ts"

function requireAtLeast(call: string, argument: string, value: number, least: number): void {
  if (typeof value === "number" && value >= least && value < Infinity) return
  throw new IllegalArgumentException(
    `${call}: ${argument} must be at least ${least}, but it is ${show(value)}.`,
  )
}

/** How long to wait before each retry. It is immutable, so each method returns a new one. */
export class DelayPolicy {
  /** The wait in milliseconds, given how many retries came before this one. */
  readonly delay: (retryCount: number) => number

  private constructor(delay: (retryCount: number) => number) {
    this.delay = delay
  }

  /** The same wait each time. The default is one second. */
  static fixedInterval(interval: DurationInput = 1000, unit?: TimeUnit): DelayPolicy {
    const millis = millisOf("fixedInterval(interval)", "interval", interval, unit)
    return new DelayPolicy(() => millis)
  }

  /** A wait that grows by `multiplier` each time. */
  static exponential(initialDelay: DurationInput, multiplier = 2): DelayPolicy {
    const call = "exponential(initialDelay, multiplier)"
    const millis = millisOf(call, "initialDelay", initialDelay, undefined)
    requireAtLeast(call, "multiplier", multiplier, 1)
    return new DelayPolicy((retryCount) => millis && millis * multiplier ** retryCount)
  }

  /** Retries at once the first time, and then follows this policy from its start. */
  withFirstRetryNoDelay(): DelayPolicy {
    return new DelayPolicy((retryCount) => (retryCount === 0 ? 0 : this.delay(retryCount - 1)))
  }

  /** Never waits less than this. */
  withMinDelay(least: DurationInput, unit?: TimeUnit): DelayPolicy {
    const millis = millisOf("withMinDelay(least)", "least", least, unit)
    return new DelayPolicy((retryCount) => Math.max(millis, this.delay(retryCount)))
  }

  /** Never waits more than this. */
  withMaxDelay(most: DurationInput, unit?: TimeUnit): DelayPolicy {
    const millis = millisOf("withMaxDelay(most)", "most", most, unit)
    return new DelayPolicy((retryCount) => Math.min(millis, this.delay(retryCount)))
  }

  /** Moves each wait by a random amount of up to `range`, either way. */
  withUniformJitter(range: DurationInput = 100, unit?: TimeUnit): DelayPolicy {
    const millis = millisOf("withUniformJitter(range)", "range", range, unit)
    return new DelayPolicy((retryCount) => this.delay(retryCount) + millis * (2 * Math.random() - 1))
  }

  /** Moves each wait by a random share of itself, of up to `share`, either way. */
  withProportionalJitter(share = 0.1): DelayPolicy {
    requireAtLeast("withProportionalJitter(share)", "share", share, 0)
    return new DelayPolicy((retryCount) => this.delay(retryCount) * (1 + share * (2 * Math.random() - 1)))
  }
}
