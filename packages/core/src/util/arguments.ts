import { inspect } from "node:util"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import { NativePromise } from "./native-promise.ts"
import type { DurationInput } from "./types.ts"

/** True for anything that `await` would wait for. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return (
    ((typeof value === "object" && value !== null) || typeof value === "function") &&
    typeof (value as PromiseLike<unknown>).then === "function"
  )
}

/** A short, one-line form of a value, for an error message. */
export function show(value: unknown): string {
  if (value instanceof Promise) return "a promise"
  return inspect(value, { depth: 0, breakLength: Infinity, maxStringLength: 60, maxArrayLength: 5 })
}

/** `call` is the signature as the user should write it, such as `"spawn(work)"`. */
export function checkWork(call: string, work: unknown, argument = "work"): void {
  if (typeof work === "function" || Effect.isEffect(work)) return
  const problem = isThenable(work)
    ? "a promise or task, which has already started and cannot be cancelled from here"
    : show(work)
  throw new TypeError(
    `${call}: ${argument} must be a function or an Effect, but it is ${problem}. Pass () => load(), not load().`,
  )
}

/** Throws a `TypeError` unless `value` is a function. */
export function checkFunction(call: string, argument: string, value: unknown): void {
  if (typeof value === "function") return
  throw new TypeError(`${call}: ${argument} must be a function, but it is ${show(value)}.`)
}

/** Throws a `RangeError` unless `value` is `Infinity` or a whole number of at least `least`. */
export function checkCount(call: string, argument: string, value: unknown, least: number): void {
  if ((Number.isInteger(value) || value === Infinity) && (value as number) >= least) return
  throw new RangeError(
    `${call}: ${argument} must be a whole number of at least ${least}, or Infinity, but it is ${show(value)}.`,
  )
}

const UNITS = /^([01]|weeks|days|hours|minutes|(milli|micro|nano)?seconds)$/

/** Effect reads `NaN`, a `Date` or `{ second: 1 }` as zero, which would hide the mistake. */
function isWellFormed(duration: unknown): boolean {
  if (typeof duration !== "object" || Duration.isDuration(duration)) return !Number.isNaN(duration)
  const parts = Object.entries(duration ?? {}).filter(([, amount]) => amount !== undefined)
  return (
    parts.length > 0 && parts.every(([unit, amount]) => UNITS.test(unit) && !Number.isNaN(Number(amount)))
  )
}

/** A duration in milliseconds. A negative one is a deadline that has passed, so it counts as zero. */
export function toMillis(call: string, argument: string, duration: DurationInput): number {
  if (typeof duration === "number" && duration >= 0) return duration
  const parsed = isWellFormed(duration) ? Duration.fromInput(duration) : undefined
  if (parsed?._tag === "Some") return Math.max(0, Duration.toMillis(parsed.value))
  throw new (typeof duration === "number" ? RangeError : TypeError)(
    `${call}: ${argument} must be milliseconds or a duration such as "5 seconds", but it is ${show(duration)}.`,
  )
}

/** Lets a function that returns a promise report bad input through that promise. */
export function rejecting<A, T = undefined>(start: (argument: T) => Promise<A>, argument?: T): Promise<A> {
  try {
    return start(argument as T)
  } catch (error) {
    return NativePromise.reject(error)
  }
}
