import { callerTask, currentTask, refuse, type TaskNode, WaitQueue } from "@selvedge/core/lowlevel"
import { NativePromise, rejecting } from "@selvedge/core/util"
import { bind, type DurationInput, shield } from "selvedge"
import { wrongKind } from "../arguments.ts"
import { millisOf, TimeUnit } from "../time.ts"
import type { Ownership } from "./ownership.ts"
import { openWaits, quietOnCancel, withoutValue } from "./waiting.ts"

/**
 * Where the holder of a `ReentrantLock` waits for another task to change something. Every method throws
 * `IllegalMonitorStateException` unless the caller holds the lock. Each wait gives up all of the caller's holds,
 * and has them back before it resolves or throws, so a `finally` block can always unlock.
 */
export interface Condition {
  /** Waits for a signal. Throws `InterruptedException` if the caller is cancelled, and then uses up no signal. */
  await(): Promise<void>
  /** Resolves true after a signal, or false when the time is up. */
  await(timeout: DurationInput, unit?: TimeUnit): Promise<boolean>
  /** Waits for a signal, and resolves the nanoseconds that are left: zero or less if the time ran out. */
  awaitNanos(nanosTimeout: number): Promise<number>
  /** Resolves true after a signal, or false at the deadline. */
  awaitUntil(deadline: Date): Promise<boolean>
  /** Waits for a signal. A cancel does not end the wait. */
  awaitUninterruptibly(): Promise<void>
  /** Moves the task that has waited longest to the lock's queue. */
  signal(): void
  /** Moves every waiting task to the lock's queue. */
  signalAll(): void
}

interface Sleeper {
  readonly task: TaskNode
  /** Joins the lock's queue on the first call, and resolves once the task has its holds back. */
  readonly regain: () => Promise<unknown>
}

export class LockCondition implements Condition {
  readonly #lock: Ownership
  readonly #waiters = new WaitQueue<boolean, Sleeper>(this)

  constructor(lock: Ownership) {
    this.#lock = lock
  }

  /** The tasks that wait on `condition`, or undefined if it is not one of `lock`'s. */
  static waitingOn(condition: Condition, lock: Ownership): TaskNode[] | undefined {
    if (!(#lock in condition) || condition.#lock !== lock) return undefined
    return openWaits(condition.#waiters).map(({ payload }) => payload.task)
  }

  await(): Promise<void>
  await(timeout: DurationInput, unit?: TimeUnit): Promise<boolean>
  await(timeout?: DurationInput, unit?: TimeUnit): Promise<unknown> {
    if (timeout === undefined && unit === undefined) {
      return withoutValue(rejecting(() => this.#wait("await()", Infinity)))
    }
    const call = "await(timeout, unit)"
    return rejecting(() => this.#wait(call, millisOf(call, "timeout", timeout, unit)))
  }

  awaitNanos(nanosTimeout: number): Promise<number> {
    return rejecting(() => {
      const call = "awaitNanos(nanosTimeout)"
      const millis = millisOf(call, "nanosTimeout", nanosTimeout, TimeUnit.NANOSECONDS)
      const { host } = currentTask().environment
      const deadline = host.now() + millis
      const left = (signalled: boolean): number => {
        const nanos = TimeUnit.MILLISECONDS.toNanos(deadline - host.now())
        // A timer may fire early, and a timeout must not read as time left.
        return signalled ? nanos : Math.min(0, nanos)
      }
      return quietOnCancel(this.#wait(call, millis).then(left))
    })
  }

  awaitUntil(deadline: Date): Promise<boolean> {
    return rejecting(() => {
      const call = "awaitUntil(deadline)"
      const time = typeof deadline?.getTime === "function" ? deadline.getTime() : NaN
      if (Number.isNaN(time)) throw wrongKind(call, "deadline", "a valid Date", deadline)
      return this.#wait(call, Math.max(0, time - Date.now()))
    })
  }

  awaitUninterruptibly(): Promise<void> {
    return rejecting(() => {
      this.#lock.requireHeld("awaitUninterruptibly()")
      const awaitUninterruptibly = (): Promise<boolean> => this.#releaseAndWait(Infinity)
      return withoutValue(shield(awaitUninterruptibly))
    })
  }

  signal(): void {
    this.#lock.requireHeld("signal()")
    this.#waiters.handOver(true)?.payload.regain()
  }

  signalAll(): void {
    this.#lock.requireHeld("signalAll()")
    while (this.#waiters.handOver(true)?.payload.regain());
  }

  #wait(call: string, millis: number): Promise<boolean> {
    this.#lock.requireHeld(call)
    const task = callerTask()
    return task.cancellation === undefined ? this.#releaseAndWait(millis) : refuse(task)
  }

  #releaseAndWait(millis: number): Promise<boolean> {
    const lock = this.#lock
    const claim = { task: lock.owner!, holds: lock.holds }
    let regained: Promise<unknown> | undefined
    // A task that ended without awaiting this wait has no use for the lock.
    const regain = bind(
      () => (regained ??= claim.task.ended ? NativePromise.resolve() : lock.acquireUninterruptibly(claim)),
    )
    const wait = this.#waiters.join(
      callerTask(),
      { kind: "lock", text: "a Condition" },
      { task: claim.task, regain },
    )
    wait.after(millis, () => wait.resolve(false))
    lock.release(claim.holds)
    return quietOnCancel(wait.promise.finally(regain))
  }
}
