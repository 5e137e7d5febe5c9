import { callerTask, refuse, WaitQueue } from "@selvedge/core/lowlevel"
import { NativePromise, rejecting } from "@selvedge/core/util"
import type { DurationInput } from "selvedge"
import { requireCount } from "../arguments.ts"
import { timeoutOf, type TimeUnit } from "../time.ts"
import { orElseAfter, withoutValue } from "./waiting.ts"

/**
 * Lets tasks wait until a count has reached zero. It cannot be reset.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { CountDownLatch, Executors, TimeUnit } from "selvedge/compat"
 *
 * await using pool = Executors.newFixedThreadPool(2)
 * const done = new CountDownLatch(3)
 * for (let i = 0; i < 3; i++) pool.execute(async () => done.countDown())
 *
 * assert.equal(await done.await(5, TimeUnit.SECONDS), true)
 * ```
 */
export class CountDownLatch {
  #count: number
  readonly #waiters = new WaitQueue<boolean>(this)

  /** Throws `IllegalArgumentException` unless `count` is a whole number of zero or more. */
  constructor(count: number) {
    requireCount("new CountDownLatch(count)", "count", count, 0)
    this.#count = count
  }

  /** Waits until the count is zero. Throws `InterruptedException` if the caller is cancelled. */
  await(): Promise<void>
  /** Resolves true once the count is zero, or false when the time is up. */
  await(timeout: DurationInput, unit?: TimeUnit): Promise<boolean>
  await(timeout?: DurationInput, unit?: TimeUnit): Promise<unknown> {
    if (timeout === undefined && unit === undefined) return withoutValue(this.#wait(Infinity))
    return rejecting(() => this.#wait(timeoutOf("await(timeout, unit)", timeout, unit)))
  }

  /** Takes one off the count, and wakes every waiter if that makes it zero. At zero it does nothing. */
  countDown(): void {
    if (this.#count > 0 && --this.#count === 0) while (this.#waiters.handOver(true));
  }

  /** How many calls of `countDown` are still needed. */
  getCount(): number {
    return this.#count
  }

  toString(): string {
    return `${this.constructor.name}[Count = ${this.#count}]`
  }

  #wait(millis: number): Promise<boolean> {
    const task = callerTask()
    if (task.cancellation !== undefined) return refuse(task)
    if (this.#count === 0 || millis === 0) return NativePromise.resolve(this.#count === 0)
    return orElseAfter(
      this.#waiters.join(task, { kind: "lock", text: "a CountDownLatch" }, undefined),
      millis,
      false,
    )
  }
}
