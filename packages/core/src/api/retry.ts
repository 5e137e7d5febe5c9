import type * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Pull from "effect/Pull"
import * as Schedule from "effect/Schedule"
import { suppress } from "../kernel/failure.ts"
import { checkCount, checkFunction, checkWork, rejecting, show, toMillis } from "../util/arguments.ts"
import { CancelledError } from "../util/errors.ts"
import type { DurationInput, ScopeOptions, Work } from "../util/types.ts"
import { keepIfCancelled } from "./absorb.ts"
import { call } from "./launch.ts"
import { checkOptions, type OptionNames, TASK_OPTIONS } from "./options.ts"
import { callerTask, currentTask } from "./root.ts"
import { sleep } from "./waits.ts"

/** An Effect `Schedule` that is fed each error. */
export type RetrySchedule = Schedule.Schedule<unknown, never, unknown, unknown>

/** Options for {@link retry}. `timeout` and `signal` cover all attempts together. */
export interface RetryOptions<A = unknown> extends Omit<ScopeOptions<A>, "supervise"> {
  /** The most attempts, the first included. The default is 3, or no limit with a `schedule`. */
  readonly attempts?: number | undefined
  /** The pause before the second attempt. The default is 100 ms. */
  readonly delay?: DurationInput | undefined
  /** What each further pause is multiplied by. The default is 2. */
  readonly factor?: number | undefined
  /** The longest pause. The default is 30 seconds, or `delay` if that is longer. */
  readonly maxDelay?: DurationInput | undefined
  /** The share of each pause, from 0 to 1, that may be cut at random. `true` is 1, and the default is 0. */
  readonly jitter?: number | boolean | undefined
  /** Says whether an error is worth another attempt. `attempt` counts from 1. */
  readonly retryIf?: ((error: unknown, attempt: number) => boolean) | undefined
  /** Decides the pauses, and when to stop, in place of `delay`, `factor`, `maxDelay` and `jitter`. */
  readonly schedule?: RetrySchedule | undefined
}

const OPTIONS: OptionNames<RetryOptions> = {
  attempts: true,
  delay: true,
  factor: true,
  maxDelay: true,
  jitter: true,
  retryIf: true,
  schedule: true,
  ...TASK_OPTIONS,
}

/** Waits before the next attempt, and says whether there is to be one. */
type Pause = (error: unknown, attempt: number) => Promise<boolean>

const SIGNATURE = "retry(work, options)"
/** An endless retry must not collect errors without end. */
const MAX_KEPT_ERRORS = 10

/**
 * Runs work until it succeeds, each attempt as a task that has cleaned up before the next begins. By default it
 * makes three attempts, 100 ms and then 200 ms apart. It throws the last error, with up to ten earlier ones
 * suppressed, and never retries a cancellation.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { retry } from "selvedge"
 *
 * let calls = 0
 * const connect = async () => (++calls < 3 ? Promise.reject(new Error("busy")) : "connected")
 * assert.equal(await retry(connect, { attempts: 5, delay: 1 }), "connected")
 * ```
 */
export function retry<A>(work: Work<A>, options?: RetryOptions<NoInfer<A>> | RetrySchedule): Promise<A> {
  return rejecting(() => {
    const settings = (Schedule.isSchedule(options) ? { schedule: options } : options) as
      | RetryOptions<A>
      | undefined
    checkWork(SIGNATURE, work)
    checkOptions(SIGNATURE, settings, OPTIONS)
    const { schedule, retryIf, onDiscard, attempts = schedule ? Infinity : 3 } = settings ?? {}
    checkCount(SIGNATURE, "options.attempts", attempts, 1)
    if (retryIf !== undefined) checkFunction(SIGNATURE, "options.retryIf", retryIf)
    const pause = schedule === undefined ? backOff(settings ?? {}) : onSchedule(schedule)

    const attemptAll = async (): Promise<A> => {
      const task = currentTask()
      const recent: unknown[] = []
      const keepRecentOn = (error: unknown): void => {
        if (Object.isExtensible(error))
          for (const each of recent) suppress(task.environment.host, error, each)
      }
      keepIfCancelled(task, recent)
      for (let attempt = 1; ; attempt++) {
        try {
          return await call<A>(task, work, {
            name: `attempt ${attempt}`,
            namedAfter: work,
            options: onDiscard && { onDiscard },
          })
        } catch (error) {
          if (task.cancellation !== undefined || error instanceof CancelledError) throw error
          if (recent.push(error) > MAX_KEPT_ERRORS + 1) recent.shift()
          const again = attempt < attempts && (retryIf?.(error, attempt) ?? true)
          if (again && (await pause(error, attempt))) continue
          keepRecentOn(error)
          throw error
        }
      }
    }
    return call(callerTask(), attemptAll, { name: "retry", options: settings })
  })
}

function backOff({ delay = 100, factor = 2, maxDelay, jitter = 0 }: RetryOptions<never>): Pause {
  const first = toMillis(SIGNATURE, "options.delay", delay)
  const longest = toMillis(SIGNATURE, "options.maxDelay", maxDelay ?? Math.max(first, 30_000))
  const share = typeof jitter === "boolean" ? Number(jitter) : jitter
  if (!(Number.isFinite(factor) && factor >= 1)) {
    throw new RangeError(
      `${SIGNATURE}: options.factor must be a number of at least 1, but it is ${show(factor)}.`,
    )
  }
  if (!(share >= 0 && share <= 1)) {
    throw new RangeError(`${SIGNATURE}: options.jitter must be from 0 to 1, but it is ${show(jitter)}.`)
  }
  return async (_, attempt) => {
    const full = first === 0 ? 0 : Math.min(longest, first * factor ** (attempt - 1))
    await sleep(full * (1 - share * Math.random()))
    return true
  }
}

function onSchedule(schedule: RetrySchedule): Pause {
  if (!Schedule.isSchedule(schedule)) {
    throw new TypeError(
      `${SIGNATURE}: options.schedule must be an Effect Schedule, but it is ${show(schedule)}.`,
    )
  }
  let step: ((error: never) => Effect.Effect<unknown, unknown, unknown>) | undefined
  return async (error) => {
    step ??= await call<typeof step & {}>(currentTask(), Schedule.toStepWithSleep(schedule), {
      name: "schedule",
    })
    const next = Effect.catchCause(Effect.as(step(error as never), true), (cause: Cause.Cause<unknown>) =>
      Pull.isDoneCause(cause) ? Effect.succeed(false) : Effect.failCause(cause),
    )
    return call(currentTask(), next, { name: "schedule" })
  }
}
