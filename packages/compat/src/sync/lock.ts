import { type TaskNode } from "@selvedge/core/lowlevel"
import { rejecting } from "@selvedge/core/util"
import type { DurationInput } from "selvedge"
import { requireBoolean, wrongKind } from "../arguments.ts"
import { IllegalArgumentException } from "../errors.ts"
import { millisOf, type TimeUnit } from "../time.ts"
import { type Condition, LockCondition } from "./condition.ts"
import { claimant, Ownership } from "./ownership.ts"
import { Thread, threadOf } from "./thread.ts"
import { openWaits, withoutValue } from "./waiting.ts"

/**
 * A lock that is held by a task, which may lock it again. Lock and unlock it in the same task: a `scope`, a
 * `timeout` or a job inside the holder is another task, and waits like any other. Async functions that run side by
 * side in one task share its holds, so give each a task of its own. Outside any task, locking throws
 * `IllegalMonitorStateException`. A task that ends with the lock leaves it locked, with a warning.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { all, sleep } from "selvedge"
 * import { ReentrantLock } from "selvedge/compat"
 *
 * const lock = new ReentrantLock()
 * let balance = 0
 *
 * async function deposit() {
 *   await lock.lock()
 *   try {
 *     const before = balance
 *     await sleep(1)
 *     balance = before + 10
 *   } finally {
 *     lock.unlock()
 *   }
 * }
 *
 * await all([deposit, deposit])
 * assert.equal(balance, 20)
 * ```
 */
export class ReentrantLock {
  readonly #fair: boolean
  readonly #lock = new Ownership()

  /** Waiters get the lock in order of arrival, whatever `fair` says. */
  constructor(fair = false) {
    requireBoolean("new ReentrantLock(fair)", "fair", fair)
    this.#fair = fair
  }

  /**
   * Waits for the lock. A cancel ends the wait with `InterruptedException`. A task that was cancelled before the
   * call still waits and gets the lock, so that its `finally` blocks can.
   */
  lock(): Promise<void> {
    return rejecting(() => {
      const claim = { task: claimant("lock()"), holds: 1 }
      const cleaningUp = claim.task.cancellation !== undefined
      return withoutValue(
        cleaningUp ? this.#lock.acquireUninterruptibly(claim) : this.#lock.acquire(claim, Infinity),
      )
    })
  }

  /** Waits for the lock. Throws `InterruptedException` if the caller is cancelled, before the call or during it. */
  lockInterruptibly(): Promise<void> {
    return rejecting(() =>
      withoutValue(this.#lock.acquire({ task: claimant("lockInterruptibly()"), holds: 1 }, Infinity)),
    )
  }

  /** Takes the lock if it is free or the caller's own, and says whether it did. */
  tryLock(): boolean
  /** Resolves whether it got the lock in time. Throws `InterruptedException` if the caller is cancelled. */
  tryLock(timeout: DurationInput, unit?: TimeUnit): Promise<boolean>
  tryLock(timeout?: DurationInput, unit?: TimeUnit): boolean | Promise<boolean> {
    if (timeout === undefined && unit === undefined) {
      return this.#lock.tryAcquire({ task: claimant("tryLock()"), holds: 1 })
    }
    const call = "tryLock(timeout, unit)"
    return rejecting(() =>
      this.#lock.acquire({ task: claimant(call), holds: 1 }, millisOf(call, "timeout", timeout, unit)),
    )
  }

  /** Gives up one hold. Throws `IllegalMonitorStateException` unless the caller, or its cleanup, holds the lock. */
  unlock(): void {
    this.#lock.requireHeld("unlock()")
    this.#lock.release(1)
  }

  /** A new condition of this lock. */
  newCondition(): Condition {
    return new LockCondition(this.#lock)
  }

  /** How many holds the current task has. */
  getHoldCount(): number {
    return this.#lock.heldByCaller ? this.#lock.holds : 0
  }

  /** Whether the current task holds it. */
  isHeldByCurrentThread(): boolean {
    return this.#lock.heldByCaller
  }

  /** Whether any task holds it. */
  isLocked(): boolean {
    return this.#lock.owner !== undefined
  }

  /** What the constructor was given. */
  isFair(): boolean {
    return this.#fair
  }

  /** Whether any task waits for the lock. */
  hasQueuedThreads(): boolean {
    return this.#lock.waiters.wanted
  }

  /** Whether this thread waits for the lock. */
  hasQueuedThread(thread: Thread): boolean {
    if (!(thread instanceof Thread)) throw wrongKind("hasQueuedThread(thread)", "thread", "a Thread", thread)
    return this.getQueuedThreads().includes(thread)
  }

  /** How many tasks wait for the lock. */
  getQueueLength(): number {
    return openWaits(this.#lock.waiters).length
  }

  /** Whether any task waits on one of its conditions. The caller must hold the lock. */
  hasWaiters(condition: Condition): boolean {
    return this.#waitingOn("hasWaiters(condition)", condition).length > 0
  }

  /** How many tasks wait on one of its conditions. The caller must hold the lock. */
  getWaitQueueLength(condition: Condition): number {
    return this.#waitingOn("getWaitQueueLength(condition)", condition).length
  }

  toString(): string {
    const owner = this.getOwner()
    return `${this.constructor.name}[${owner ? `Locked by thread ${owner.getName()}` : "Unlocked"}]`
  }

  /** The task that holds it, if any. */
  protected getOwner(): Thread | undefined {
    return this.#lock.owner && threadOf(this.#lock.owner)
  }

  /** The tasks that wait for the lock, oldest first. */
  protected getQueuedThreads(): Thread[] {
    return openWaits(this.#lock.waiters).map(({ payload }) => threadOf(payload.task))
  }

  /** The tasks that wait on one of its conditions. The caller must hold the lock. */
  protected getWaitingThreads(condition: Condition): Thread[] {
    return this.#waitingOn("getWaitingThreads(condition)", condition).map((task) => threadOf(task))
  }

  #waitingOn(call: string, condition: Condition): TaskNode[] {
    if (typeof condition !== "object" || condition === null) {
      throw wrongKind(call, "condition", "a Condition", condition)
    }
    const tasks = LockCondition.waitingOn(condition, this.#lock)
    if (tasks === undefined) {
      throw new IllegalArgumentException(`${call}: condition must come from this lock's newCondition().`)
    }
    this.#lock.requireHeld(call)
    return tasks
  }
}
