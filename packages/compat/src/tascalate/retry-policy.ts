import type { DurationInput } from "selvedge"
import { requireCount, requireFunction } from "../arguments.ts"
import { millisOf, type TimeUnit } from "../time.ts"
import { DelayPolicy } from "./delay-policy.ts"

/** What an attempt is told of the one before it, and what a rule is told of the one that has just ended. */
export interface RetryContext<T = unknown> {
  /** How many retries came before: 0 for the first attempt. */
  getRetryCount(): number
  /** The original error of the last attempt, if it failed. */
  getLastError(): unknown
  /** The value of the last attempt, if it was refused. */
  getLastResult(): T | undefined
}

type ErrorClass = abstract new (...args: never[]) => unknown
type RetryRule = (context: RetryContext) => boolean

export interface RetrySettings {
  readonly maxRetries: number
  readonly backoff: DelayPolicy
  readonly timeout: number
  readonly retryRules: readonly RetryRule[]
  readonly abortRules: readonly RetryRule[]
  readonly accepts: (result: never) => boolean
}

/** The settings of a policy. */
export let settingsOf: (policy: RetryPolicy) => RetrySettings

function backoffOf(backoff: DelayPolicy | DurationInput, unit?: TimeUnit): DelayPolicy {
  return backoff instanceof DelayPolicy ? backoff : DelayPolicy.fixedInterval(backoff, unit)
}

function ruleFor(call: string, classes: readonly ErrorClass[]): RetryRule {
  for (const each of classes) requireFunction(call, "each of classes", each)
  return (context) => classes.some((each) => context.getLastError() instanceof each)
}

/**
 * When `Promises.retry` tries again. It is immutable, so each method returns a new one. With no retry rule it
 * retries every error, and an abort rule always wins. It never retries a cancellation.
 */
export class RetryPolicy {
  /** Up to 1,000 retries: the first at once, and the rest a second apart. */
  static readonly DEFAULT: RetryPolicy = new RetryPolicy()
  #settings: RetrySettings

  /** `maxRetries` does not count the first attempt. `timeout` limits each attempt. */
  constructor(
    maxRetries = 1000,
    backoff: DelayPolicy | DurationInput = DelayPolicy.fixedInterval().withFirstRetryNoDelay(),
    timeout: DurationInput = Infinity,
  ) {
    const call = "new RetryPolicy(maxRetries, backoff, timeout)"
    requireCount(call, "maxRetries", maxRetries, 0)
    this.#settings = {
      maxRetries,
      backoff: backoffOf(backoff),
      timeout: millisOf(call, "timeout", timeout, undefined),
      retryRules: [],
      abortRules: [],
      accepts: () => true,
    }
  }

  static {
    settingsOf = (policy: RetryPolicy): RetrySettings => policy.#settings
  }

  /** Limits the retries, not counting the first attempt. */
  withMaxRetries(maxRetries: number): RetryPolicy {
    requireCount("withMaxRetries(maxRetries)", "maxRetries", maxRetries, 0)
    return this.#with({ maxRetries })
  }

  /** Allows one retry. */
  retryOnce(): RetryPolicy {
    return this.withMaxRetries(1)
  }

  /** Allows any number of retries. */
  retryInfinitely(): RetryPolicy {
    return this.withMaxRetries(Infinity)
  }

  /** Sets the wait before each retry: a `DelayPolicy`, or one fixed time. */
  withBackoff(backoff: DelayPolicy | DurationInput, unit?: TimeUnit): RetryPolicy {
    return this.#with({ backoff: backoffOf(backoff, unit) })
  }

  /** Retries as soon as timers and I/O have had a turn. */
  withoutBackoff(): RetryPolicy {
    return this.withBackoff(0)
  }

  /** Interrupts an attempt that takes longer, which then counts as failed with `TimeoutException`. */
  withTimeout(timeout: DurationInput, unit?: TimeUnit): RetryPolicy {
    return this.#with({ timeout: millisOf("withTimeout(timeout)", "timeout", timeout, unit) })
  }

  /** Lets an attempt take any time. */
  withoutTimeout(): RetryPolicy {
    return this.withTimeout(Infinity)
  }

  /** Adds a retry rule for errors of these classes. */
  retryOn(...classes: ErrorClass[]): RetryPolicy {
    return this.retryIf(ruleFor("retryOn(...classes)", classes))
  }

  /** Adds an abort rule for errors of these classes. */
  abortOn(...classes: ErrorClass[]): RetryPolicy {
    return this.abortIf(ruleFor("abortOn(...classes)", classes))
  }

  /** Adds a retry rule. Once there is one, only an error that some rule accepts is retried. */
  retryIf(rule: RetryRule): RetryPolicy {
    requireFunction("retryIf(rule)", "rule", rule)
    return this.#with({ retryRules: [...this.#settings.retryRules, rule] })
  }

  /** Adds an abort rule. */
  abortIf(rule: RetryRule): RetryPolicy {
    requireFunction("abortIf(rule)", "rule", rule)
    return this.#with({ abortRules: [...this.#settings.abortRules, rule] })
  }

  /** Drops the retry rules. */
  withoutRetryRules(): RetryPolicy {
    return this.#with({ retryRules: [] })
  }

  /** Drops the abort rules. */
  withoutAbortRules(): RetryPolicy {
    return this.#with({ abortRules: [] })
  }

  /** Retries after a value that `accepts` refuses. */
  withResultValidator<T>(accepts: (result: T) => boolean): RetryPolicy {
    requireFunction("withResultValidator(accepts)", "accepts", accepts)
    return this.#with({ accepts })
  }

  /** Retries after `null` or `undefined`. */
  rejectNullResult(): RetryPolicy {
    return this.withResultValidator((result) => result !== null && result !== undefined)
  }

  /** Accepts every value. This is the default. */
  acceptNullResult(): RetryPolicy {
    return this.withResultValidator(() => true)
  }

  #with(changes: Partial<RetrySettings>): RetryPolicy {
    const policy = new RetryPolicy()
    policy.#settings = { ...this.#settings, ...changes }
    return policy
  }
}
