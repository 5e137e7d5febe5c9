import type { DurationInput } from "selvedge"
import { functionOf, requireCount, requireFunction } from "../arguments.ts"
import type { TimeUnit } from "../time.ts"
import { DelayPolicy, delayPolicyOf, type DelayRule } from "./delay-policy.ts"
import type { RetryContext } from "./retry-context.ts"

export type { RetryContext }

type ErrorClass = abstract new (...args: never[]) => unknown
type ErrorClasses = ErrorClass[] | [classes: Iterable<ErrorClass>]
type RetryRule = (context: RetryContext) => boolean
/** A function, or Java's `Predicate`. */
type Predicate<T> = ((value: T) => boolean) | { test(value: T): boolean }

/** What a policy decides after an attempt. The times are in milliseconds, and a timeout of zero or less is none. */
interface Verdict {
  shouldExecute(): boolean
  backoffDelay(): number
  timeout(): number
}

interface RetrySettings {
  readonly maxRetries: number
  readonly backoff: DelayPolicy
  readonly timeout: DelayPolicy
  readonly retryOn: readonly ErrorClass[] | undefined
  readonly abortOn: readonly ErrorClass[]
  readonly retryRules: readonly RetryRule[]
  readonly abortRules: readonly RetryRule[]
  readonly accepts: (result: never) => boolean
}

/** What the retry loop asks of a policy. */
export interface Judge {
  firstTimeout(context: RetryContext): number
  accepts(result: unknown): boolean
  verdictOn(context: RetryContext): Verdict
}

export let judgeOf: (policy: RetryPolicy) => Judge

/** The contexts of attempts that gave a value. An attempt may throw `undefined`, so a context cannot tell by itself. */
export const refusedValues: WeakSet<RetryContext> = new WeakSet()

function isPredicate(value: unknown): boolean {
  return typeof value === "function" || "test" in Object(value)
}

function classesOf(call: string, given: ErrorClasses): ErrorClass[] {
  const [first] = given
  const classes = (
    given.length === 1 && Symbol.iterator in Object(first) ? [...(first as Iterable<ErrorClass>)] : given
  ) as ErrorClass[]
  for (const each of classes) requireFunction(call, "each of classes", each)
  return classes
}

/** A fixed timeout of zero is a deadline that has passed, while a policy's zero means that there is none. */
function timeoutPolicyOf(call: string, timeout: DelayRule | DurationInput, unit?: TimeUnit): DelayPolicy {
  const policy = delayPolicyOf(call, "timeout", timeout, unit)
  const isRule = typeof timeout === "function" || "delay" in Object(timeout)
  return isRule ? policy : policy.withMinDelay(Number.MIN_VALUE)
}

/**
 * When `Promises.retry` tries again. It is immutable, so each method returns a new one. With no retry rule it
 * retries every error, and an abort rule always wins. It never retries a cancellation. The default is `RetryPolicy.DEFAULT`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { Promises, RetryPolicy } from "selvedge/compat"
 *
 * const policy = new RetryPolicy().withMaxRetries(3).withBackoff(1).retryOn(RangeError)
 * const result = Promises.retry((context) => {
 *   if (context.getRetryCount() < 2) throw new RangeError("not yet")
 *   return "third attempt"
 * }, policy)
 *
 * assert.equal(await result, "third attempt")
 * ```
 */
export class RetryPolicy {
  /** For `withResultValidator`: accepts every value. */
  static readonly ACCEPT_NULL_RESULT: (result: unknown) => boolean = () => true
  /** For `withResultValidator`: refuses `null` and `undefined`. */
  static readonly REJECT_NULL_RESULT: (result: unknown) => boolean = (result) =>
    result !== null && result !== undefined
  /** For `withResultValidator`: refuses every value. */
  static readonly IGNORE_RESULT: (result: unknown) => boolean = () => false
  /** Up to 1,000 retries: the first at once, and the rest a second apart. */
  static readonly DEFAULT: RetryPolicy = new RetryPolicy()
  #settings: RetrySettings

  /** `maxRetries` does not count the first attempt. `timeout` limits each attempt. */
  constructor(
    maxRetries?: number,
    backoff?: DelayPolicy | DurationInput,
    timeout?: DelayPolicy | DurationInput,
  )
  /** `accepts` is as for `withResultValidator`. Without `maxRetries`, there is no limit. */
  constructor(accepts: Predicate<never>, backoff?: DelayPolicy | DurationInput)
  constructor(
    maxRetries: number,
    accepts: Predicate<never>,
    backoff?: DelayPolicy | DurationInput,
    timeout?: DelayPolicy | DurationInput,
  )
  constructor(...args: unknown[]) {
    const call = "new RetryPolicy(maxRetries, backoff, timeout)"
    if (isPredicate(args[0])) args.unshift(Infinity)
    const accepts = isPredicate(args[1]) ? args.splice(1, 1)[0] : RetryPolicy.ACCEPT_NULL_RESULT
    const [maxRetries = 1000, backoff = DelayPolicy.DEFAULT, timeout = Infinity] = args as [
      number?,
      DurationInput?,
      DurationInput?,
    ]
    requireCount(call, "maxRetries", maxRetries, 0)
    this.#settings = {
      maxRetries,
      backoff: delayPolicyOf(call, "backoff", backoff),
      timeout: timeoutPolicyOf(call, timeout),
      retryOn: undefined,
      abortOn: [],
      retryRules: [],
      abortRules: [],
      accepts: functionOf(call, "accepts", accepts, "test"),
    }
  }

  static {
    judgeOf = (policy: RetryPolicy): Judge => ({
      firstTimeout: policy.#settings.timeout.delay,
      accepts: (result) => policy.acceptResult(result),
      verdictOn: (context) => policy.shouldContinue(context),
    })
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

  /** Sets the wait before each retry: a `DelayPolicy`, a function of the context, or one fixed time. */
  withBackoff(backoff: DelayRule | DurationInput, unit?: TimeUnit): RetryPolicy {
    return this.#with({ backoff: delayPolicyOf("withBackoff(backoff)", "backoff", backoff, unit) })
  }

  /** Retries as soon as timers and I/O have had a turn. */
  withoutBackoff(): RetryPolicy {
    return this.withBackoff(0)
  }

  /** Interrupts an attempt that takes longer, which then counts as failed with `TimeoutException`. */
  withTimeout(timeout: DelayRule | DurationInput, unit?: TimeUnit): RetryPolicy {
    return this.#with({ timeout: timeoutPolicyOf("withTimeout(timeout)", timeout, unit) })
  }

  /** Lets an attempt take any time. */
  withoutTimeout(): RetryPolicy {
    return this.withTimeout(Infinity)
  }

  /** Adds a retry rule for errors of these classes. */
  retryOn(...classes: ErrorClasses): RetryPolicy {
    return this.#with({
      retryOn: [...(this.#settings.retryOn ?? []), ...classesOf("retryOn(...classes)", classes)],
    })
  }

  /** Adds an abort rule for errors of these classes. */
  abortOn(...classes: ErrorClasses): RetryPolicy {
    return this.#with({ abortOn: [...this.#settings.abortOn, ...classesOf("abortOn(...classes)", classes)] })
  }

  /** Adds a retry rule. Once there is one, only an error that some rule accepts is retried. */
  retryIf(rule: Predicate<RetryContext>): RetryPolicy {
    const test: RetryRule = functionOf("retryIf(rule)", "rule", rule, "test")
    return this.#with({ retryRules: [...this.#settings.retryRules, test] })
  }

  /** Adds an abort rule. */
  abortIf(rule: Predicate<RetryContext>): RetryPolicy {
    const test: RetryRule = functionOf("abortIf(rule)", "rule", rule, "test")
    return this.#with({ abortRules: [...this.#settings.abortRules, test] })
  }

  /** Drops the retry rules. */
  withoutRetryRules(): RetryPolicy {
    return this.#with({ retryOn: undefined, retryRules: [] })
  }

  /** Drops the abort rules. */
  withoutAbortRules(): RetryPolicy {
    return this.#with({ abortOn: [], abortRules: [] })
  }

  /** Retries after a value that `accepts` refuses. */
  withResultValidator<T>(accepts: Predicate<T>): RetryPolicy {
    return this.#with({ accepts: functionOf("withResultValidator(accepts)", "accepts", accepts, "test") })
  }

  /** Retries after `null` or `undefined`. */
  rejectNullResult(): RetryPolicy {
    return this.withResultValidator(RetryPolicy.REJECT_NULL_RESULT)
  }

  /** Accepts every value. This is the default. */
  acceptNullResult(): RetryPolicy {
    return this.withResultValidator(RetryPolicy.ACCEPT_NULL_RESULT)
  }

  /** Whether a value ends the retries. The `with` methods return a plain policy, without a subclass's overrides. */
  protected acceptResult(result: unknown): boolean {
    return this.#settings.accepts(result as never)
  }

  /** Decides whether and when to try again, given the attempt that has just ended. */
  protected shouldContinue(context: RetryContext): Verdict {
    const { maxRetries, backoff, timeout, retryRules, abortRules } = this.#settings
    const matches = (rule: RetryRule): boolean => rule(context)
    const wanted = (): boolean => this.exceptionClassRetryable(context) || retryRules.some(matches)
    const retryCount = context.getRetryCount()
    const again = retryCount < maxRetries && wanted() && !this.#abortsOn(context) && !abortRules.some(matches)
    return {
      shouldExecute: () => again,
      backoffDelay: () => backoff.delay(context),
      timeout: () => timeout.delay(context.overrideRetryCount(retryCount + 1)),
    }
  }

  /** Whether the class of the last error, if there was one, calls for a retry. */
  protected exceptionClassRetryable(context: RetryContext): boolean {
    const { retryOn, retryRules } = this.#settings
    if (refusedValues.has(context)) return true
    if (this.#abortsOn(context)) return false
    return retryOn?.some((each) => context.getLastError() instanceof each) ?? retryRules.length === 0
  }

  #abortsOn(context: RetryContext): boolean {
    return this.#settings.abortOn.some((each) => context.getLastError() instanceof each)
  }

  #with(changes: Partial<RetrySettings>): RetryPolicy {
    const policy = new RetryPolicy()
    policy.#settings = { ...this.#settings, ...changes }
    return policy
  }
}
