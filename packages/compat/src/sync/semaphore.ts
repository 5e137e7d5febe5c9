import { callerTask, refuse, type TaskNode, WaitQueue } from "@selvedge/core/lowlevel"
import { NativePromise, rejecting, show } from "@selvedge/core/util"
import { type DurationInput, shield } from "selvedge"
import { requireBoolean, requireCount } from "../arguments.ts"
import { IllegalArgumentException } from "../errors.ts"
import { millisOf, TimeUnit } from "../time.ts"
import { type Thread, threadOf } from "./thread.ts"
import { openWaits, withoutValue } from "./waiting.ts"

interface Request {
  readonly permits: number
  readonly task: TaskNode
}

const describe = ({ permits }: Request): string =>
  permits === 1 ? "a permit of a Semaphore" : `${permits} permits of a Semaphore`

/**
 * Java's counting semaphore. Any task may release a permit, and none is released for you: pair `acquire` with a
 * `finally`. Waiters are served in order, and a cancel or a timeout takes no permit. The `Semaphore` of
 * `selvedge` is another class, whose `run(work)` does the release itself.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { Semaphore, TimeUnit } from "selvedge/compat"
 *
 * const connections = new Semaphore(3)
 * await connections.acquire(2)
 * try {
 *   assert.equal(connections.tryAcquire(2), false)
 *   assert.equal(await connections.tryAcquire(2, 5, TimeUnit.MILLISECONDS), false)
 * } finally {
 *   connections.release(2)
 * }
 * assert.equal(connections.availablePermits(), 3)
 * ```
 */
export class Semaphore {
  #available: number
  readonly #fair: boolean
  readonly #waiters = new WaitQueue<boolean, Request>(this)

  /** `permits` may be negative. Unless it is `fair`, a newcomer takes free permits ahead of one who needs more. */
  constructor(permits: number, fair = false) {
    const call = "new Semaphore(permits, fair)"
    if (!Number.isInteger(permits)) {
      throw new IllegalArgumentException(
        `${call}: permits must be a whole number, but it is ${show(permits)}.`,
      )
    }
    requireBoolean(call, "fair", fair)
    this.#available = permits
    this.#fair = fair
  }

  /** Waits until it can take `permits` at once. Throws `InterruptedException` if the caller is cancelled. */
  acquire(permits = 1): Promise<void> {
    return withoutValue(rejecting(() => this.#acquire("acquire(permits)", permits, Infinity)))
  }

  /** As `acquire`, but a cancel does not end the wait. */
  acquireUninterruptibly(permits = 1): Promise<void> {
    const task = callerTask()
    const acquireUninterruptibly = (): Promise<boolean> =>
      this.#acquire("acquireUninterruptibly(permits)", permits, Infinity, task)
    return withoutValue(shield(acquireUninterruptibly))
  }

  /** Takes `permits` if they are free now, even ahead of a fair queue. A lone number is never a timeout. */
  tryAcquire(permits?: number): boolean
  /** Resolves whether it got one permit in time. Throws `InterruptedException` if the caller is cancelled. */
  tryAcquire(timeout: number, unit: TimeUnit): Promise<boolean>
  tryAcquire(timeout: Exclude<DurationInput, number>): Promise<boolean>
  /** Resolves whether it got `permits` in time. Throws `InterruptedException` if the caller is cancelled. */
  tryAcquire(permits: number, timeout: DurationInput, unit?: TimeUnit): Promise<boolean>
  tryAcquire(first: unknown = 1, second?: unknown, third?: unknown): boolean | Promise<boolean> {
    if (second === undefined && typeof first === "number") {
      requireCount("tryAcquire(permits)", "permits", first, 0)
      return this.#take(first)
    }
    const call = "tryAcquire(permits, timeout, unit)"
    const [permits, timeout, unit] =
      second === undefined || second instanceof TimeUnit ? [1, first, second] : [first, second, third]
    return rejecting(() => this.#acquire(call, permits as number, millisOf(call, "timeout", timeout, unit)))
  }

  /** Adds permits, whether or not the caller took any, and serves the waiters whom they satisfy. */
  release(permits = 1): void {
    requireCount("release(permits)", "permits", permits, 0)
    this.#available += permits
    this.#serve()
  }

  /** How many permits are free. */
  availablePermits(): number {
    return this.#available
  }

  /** Sets the free permits to zero, and returns how many there were, which may be a negative number. */
  drainPermits(): number {
    const drained = this.#available
    this.#available = 0
    this.#serve()
    return drained
  }

  /** Whether a newcomer always queues behind those who wait. */
  isFair(): boolean {
    return this.#fair
  }

  /** Whether any task waits for permits. */
  hasQueuedThreads(): boolean {
    return this.#waiters.wanted
  }

  /** How many tasks wait for permits. */
  getQueueLength(): number {
    return openWaits(this.#waiters).length
  }

  toString(): string {
    return `${this.constructor.name}[Permits = ${this.#available}]`
  }

  /** Takes permits away without waiting, even to below zero. */
  protected reducePermits(reduction: number): void {
    requireCount("reducePermits(reduction)", "reduction", reduction, 0)
    this.#available -= reduction
  }

  /** The tasks that wait for permits, oldest first. */
  protected getQueuedThreads(): Thread[] {
    return openWaits(this.#waiters).map(({ payload }) => threadOf(payload.task))
  }

  #take(permits: number): boolean {
    if (this.#available < permits) return false
    this.#available -= permits
    return true
  }

  #acquire(call: string, permits: number, millis: number, onBehalfOf?: TaskNode): Promise<boolean> {
    requireCount(call, "permits", permits, 0)
    const task = callerTask()
    if (task.cancellation !== undefined) return refuse(task)
    // A waiter that was cancelled in this very tick may have been holding others back.
    this.#serve()
    if (!(this.#fair && this.#waiters.wanted) && this.#take(permits)) return NativePromise.resolve(true)
    if (millis === 0) return NativePromise.resolve(false)
    const wait = this.#waiters.join(
      task,
      { kind: "lock", text: describe },
      { permits, task: onBehalfOf ?? task },
    )
    const serve = (): void => this.#serve()
    // However it leaves, those behind it may need fewer permits than it did.
    wait.after(millis, () => wait.resolve(false) && serve())
    wait.promise.catch(serve)
    return wait.promise
  }

  #serve(): void {
    for (let wait = this.#waiters.first; wait !== undefined; wait = this.#waiters.first) {
      const { permits } = wait.payload
      if (wait.open && permits > this.#available) return
      if (wait.resolve(true)) this.#available -= permits
    }
  }
}
