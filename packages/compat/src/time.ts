import { inspect } from "node:util"
import { rejecting, show, toMillis } from "@selvedge/core/util"
import { type DurationInput, sleep } from "selvedge"
import { wrongKind } from "./arguments.ts"
import { IllegalArgumentException } from "./errors.ts"

/** A time, as Java's `(amount, TimeUnit)` or as one duration such as `250` or `"5 seconds"`. */
export type Time = [amount: number, unit: TimeUnit] | [duration: DurationInput]

/**
 * A unit of time. As in Java, converting to a coarser unit drops the fraction.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { TimeUnit } from "selvedge/compat"
 *
 * assert.equal(TimeUnit.MINUTES.toSeconds(2), 120)
 * assert.equal(TimeUnit.SECONDS.convert(1999, TimeUnit.MILLISECONDS), 1)
 * await TimeUnit.MILLISECONDS.sleep(1)
 * ```
 */
export class TimeUnit {
  static readonly NANOSECONDS: TimeUnit = new TimeUnit("NANOSECONDS", 1)
  static readonly MICROSECONDS: TimeUnit = new TimeUnit("MICROSECONDS", 1e3)
  static readonly MILLISECONDS: TimeUnit = new TimeUnit("MILLISECONDS", 1e6)
  static readonly SECONDS: TimeUnit = new TimeUnit("SECONDS", 1e9)
  static readonly MINUTES: TimeUnit = new TimeUnit("MINUTES", 60e9)
  static readonly HOURS: TimeUnit = new TimeUnit("HOURS", 3600e9)
  static readonly DAYS: TimeUnit = new TimeUnit("DAYS", 86400e9)
  readonly #name: string
  readonly #nanos: number

  private constructor(name: string, nanos: number) {
    this.#name = name
    this.#nanos = nanos
  }

  /** Every unit, finest first. */
  static values(): TimeUnit[] {
    return Object.values(TimeUnit) as TimeUnit[]
  }

  /** The unit with this name, such as `"SECONDS"`. */
  static valueOf(name: string): TimeUnit {
    const unit = TimeUnit.values().find((each) => each.#name === name)
    if (unit !== undefined) return unit
    throw new IllegalArgumentException(
      `TimeUnit.valueOf(name): name must be one of ${TimeUnit.values().join(", ")}, but it is ${show(name)}.`,
    )
  }

  /** A time as a whole number of this unit. */
  convert(...time: Time): number {
    const [amount, unit] = time
    const call = "convert(amount, unit)"
    if (unit === undefined) return this.convert(millisOf(call, "amount", amount, unit), TimeUnit.MILLISECONDS)
    checkPair(call, "amount", amount, unit)
    const [from, to] = [unit.#nanos, this.#nanos]
    // Adding zero turns the -0 of a small negative amount into 0.
    return Math.trunc(from >= to ? (amount as number) * (from / to) : (amount as number) / (to / from)) + 0
  }

  /** An amount of this unit in nanoseconds. */
  toNanos(amount: number): number {
    return TimeUnit.NANOSECONDS.convert(amount, this)
  }

  /** An amount of this unit in whole microseconds. */
  toMicros(amount: number): number {
    return TimeUnit.MICROSECONDS.convert(amount, this)
  }

  /** An amount of this unit in whole milliseconds. */
  toMillis(amount: number): number {
    return TimeUnit.MILLISECONDS.convert(amount, this)
  }

  /** An amount of this unit in whole seconds. */
  toSeconds(amount: number): number {
    return TimeUnit.SECONDS.convert(amount, this)
  }

  /** An amount of this unit in whole minutes. */
  toMinutes(amount: number): number {
    return TimeUnit.MINUTES.convert(amount, this)
  }

  /** An amount of this unit in whole hours. */
  toHours(amount: number): number {
    return TimeUnit.HOURS.convert(amount, this)
  }

  /** An amount of this unit in whole days. */
  toDays(amount: number): number {
    return TimeUnit.DAYS.convert(amount, this)
  }

  /** Waits for an amount of this unit, or throws `InterruptedException`. */
  sleep(amount: number): Promise<void> {
    return rejecting(() => sleep(millisOf("sleep(amount)", "amount", amount, this)))
  }

  /** Waits for a `Thread` to end, for at most an amount of this unit. With zero or less it does not wait. */
  timedJoin(thread: { join(millis: number): Promise<void> }, amount: number): Promise<void> {
    return rejecting(() => {
      const call = "timedJoin(thread, amount)"
      if (typeof thread?.join !== "function") throw wrongKind(call, "thread", "a Thread", thread)
      const millis = millisOf(call, "amount", amount, this)
      return millis === 0 ? Promise.resolve() : thread.join(millis)
    })
  }

  /** The constant's name, such as `"SECONDS"`. */
  name(): string {
    return this.#name
  }

  /** Its position in `values()`. */
  ordinal(): number {
    return TimeUnit.values().indexOf(this)
  }

  /** Negative if this is finer than `other`, positive if it is coarser, and otherwise zero. */
  compareTo(other: TimeUnit): number {
    return this.ordinal() - other.ordinal()
  }

  toString(): string {
    return this.#name
  }

  [inspect.custom](): string {
    return `TimeUnit.${this.#name}`
  }
}

function checkPair(call: string, argument: string, amount: unknown, unit: unknown): void {
  if (typeof amount !== "number" || Number.isNaN(amount)) {
    throw new IllegalArgumentException(`${call}: ${argument} must be a number, but it is ${show(amount)}.`)
  }
  if (!(unit instanceof TimeUnit)) throw wrongKind(call, "unit", "a TimeUnit, such as TimeUnit.SECONDS", unit)
}

/** A time in milliseconds. A negative one has already passed, so it counts as zero. */
export function millisOf(call: string, argument: string, amount: unknown, unit: unknown): number {
  if (unit === undefined && !Number.isNaN(amount)) return toMillis(call, argument, amount as DurationInput)
  checkPair(call, argument, amount, unit)
  const nanos = (unit as TimeUnit).toNanos(1)
  return Math.max(0, nanos >= 1e6 ? (amount as number) * (nanos / 1e6) : (amount as number) / (1e6 / nanos))
}

/** Reads a time in either form from the front of `args`, and returns it with the arguments after it. */
export function takeTime(
  call: string,
  argument: string,
  args: readonly unknown[],
): [millis: number, ...rest: unknown[]] {
  const [amount, unit] = args
  // A string here is a unit spelt by hand, which `millisOf` refuses.
  const paired = unit instanceof TimeUnit || typeof unit === "string"
  return [millisOf(call, argument, amount, paired ? unit : undefined), ...args.slice(paired ? 2 : 1)]
}

/** An optional timeout in milliseconds. With none given, there is no limit. */
export function timeoutOf(call: string, timeout: unknown, unit: unknown): number {
  return timeout === undefined && unit === undefined ? Infinity : millisOf(call, "timeout", timeout, unit)
}
