import { inspect } from "node:util"
import { callerTask, refuse } from "@selvedge/core/lowlevel"
import { NativePromise, rejecting } from "@selvedge/core/util"
import type { DurationInput } from "selvedge"
import { bodyOf, requireCount, wrongKind } from "../arguments.ts"
import { IllegalArgumentException } from "../errors.ts"
import { BlockingQueue } from "../sync/blocking-queue.ts"
import { type Time, timeoutOf, TimeUnit } from "../time.ts"
import type { Runnable } from "../types.ts"
import { AbstractExecutorService } from "./executor-service.ts"
import * as policies from "./policies.ts"
import { isPending } from "../futures/override.ts"
import { followHandler, releaseIfDropped } from "./hooks.ts"
import {
  checkSizes,
  handlerOf,
  keepAliveOf,
  type PoolExtras,
  queueOf,
  type RejectionPolicy,
  UNLIMITED,
} from "./pool-arguments.ts"
import { Pool } from "./pool.ts"
import { isSpent } from "../futures/runnables.ts"
import type { Overrides, Slot } from "./ticket.ts"
import { bindQueue } from "./work-queue.ts"

/** The pool behind an executor. */
export let poolOf: (executor: ThreadPoolExecutor) => Pool

/**
 * Limits how many functions run at once. A new job gets a new slot up to the core size, then an idle slot, then
 * a place in the queue, then a new slot up to the maximum, and is otherwise rejected. A slot is held until the
 * function's cleanup has ended.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { sleep } from "selvedge"
 * import { ArrayBlockingQueue, RejectedExecutionException, ThreadPoolExecutor, TimeUnit } from "selvedge/compat"
 *
 * await using pool = new ThreadPoolExecutor(1, 2, 60, TimeUnit.SECONDS, new ArrayBlockingQueue(1))
 * for (let i = 0; i < 3; i++) pool.execute(() => sleep(5))
 *
 * assert.deepEqual([pool.getActiveCount(), pool.getQueue().size()], [2, 1])
 * assert.throws(() => pool.execute(() => sleep(5)), RejectedExecutionException)
 * ```
 */
export class ThreadPoolExecutor extends AbstractExecutorService {
  /** Throws `RejectedExecutionException`. This is the default. */
  static readonly AbortPolicy: typeof policies.AbortPolicy = policies.AbortPolicy
  /** Starts the job at once, outside the limit. It cannot slow the caller, as Java's does. */
  static readonly CallerRunsPolicy: typeof policies.CallerRunsPolicy = policies.CallerRunsPolicy
  /** Cancels the new job. */
  static readonly DiscardPolicy: typeof policies.DiscardPolicy = policies.DiscardPolicy
  /** Cancels the job that has waited longest, and queues the new one. */
  static readonly DiscardOldestPolicy: typeof policies.DiscardOldestPolicy = policies.DiscardOldestPolicy

  /**
   * Each is looked up as it is needed, so a hook that is assigned later counts too. It is a class since an object
   * literal with getters would have a new shape in V8 for each executor.
   */
  static readonly #Overrides = class implements Overrides {
    readonly #executor: ThreadPoolExecutor

    constructor(executor: ThreadPoolExecutor) {
      this.#executor = executor
    }

    get before(): Overrides["before"] {
      return this.#override("beforeExecute")
    }

    get after(): Overrides["after"] {
      return this.#override("afterExecute")
    }

    get terminated(): Overrides["terminated"] {
      return this.#override("terminated")
    }

    #override<Hook extends Function>(
      name: "beforeExecute" | "afterExecute" | "terminated",
    ): Hook | undefined {
      const hook: Function = this.#executor[name]
      return hook === ThreadPoolExecutor.prototype[name] ? undefined : (hook.bind(this.#executor) as Hook)
    }
  }

  readonly #queue: BlockingQueue
  #handler: policies.RejectedExecutionHandler
  readonly #pool = new Pool(new ThreadPoolExecutor.#Overrides(this))

  /** `workQueue` is a queue such as `new ArrayBlockingQueue(10)`, or just its capacity. */
  constructor(
    corePoolSize: number,
    maximumPoolSize: number,
    ...args: [...keepAliveTime: Time, workQueue: BlockingQueue | number, ...extras: PoolExtras]
  ) {
    super()
    const call = "new ThreadPoolExecutor(corePoolSize, maximumPoolSize, keepAliveTime, unit, workQueue)"
    checkSizes(call, corePoolSize, maximumPoolSize)
    const [keepAlive, queue, ...extras] = keepAliveOf(call, args)
    if (typeof queue === "number") requireCount(call, "workQueue", queue, 0)
    else if (!(queue instanceof BlockingQueue)) {
      throw wrongKind(call, "workQueue", "a queue, such as new LinkedBlockingQueue(), or a capacity", queue)
    }
    const hasFactory = extras.length > 1 || "newThread" in Object(extras[0])
    const policy = extras[hasFactory ? 1 : 0]
    this.#handler = policy === undefined ? new policies.AbortPolicy() : handlerOf(call, policy)
    this.#queue = typeof queue === "number" ? queueOf(queue) : (queue as BlockingQueue)
    bindQueue(call, this.#queue, this.#pool)
    this.#pool.core = corePoolSize
    this.#pool.maximum = maximumPoolSize
    this.#pool.keepAlive = keepAlive
  }

  static {
    poolOf = (executor: ThreadPoolExecutor): Pool => executor.#pool
  }

  execute(command: Runnable): void {
    const pool = this.#pool
    if (pool.state !== "running") this.#reject(command)
    else if (
      this.#queue.offer !== BlockingQueue.prototype.offer &&
      pool.size >= pool.core &&
      !isSpent(command)
    ) {
      this.#offer(command)
    } else if (pool.canQueue || pool.size < pool.maximum || isSpent(command))
      pool.admit(pool.ticketFor(command))
    else this.#reject(command)
  }

  shutdown(): void {
    this.#pool.shutdown()
  }

  shutdownNow(): Runnable[] {
    const pool = this.#pool
    const waiting = [...pool.waiting, ...pool.blocked.keys()]
    pool.shutdown()
    return pool.drop([...waiting, ...pool.running], "Its executor was shut down").slice(0, waiting.length)
  }

  isShutdown(): boolean {
    return this.#pool.state !== "running"
  }

  /** Whether it is shut down and some job has yet to end. */
  isTerminating(): boolean {
    return this.isShutdown() && !this.isTerminated()
  }

  isTerminated(): boolean {
    return this.#pool.state === "terminated"
  }

  awaitTermination(timeout?: DurationInput, unit?: TimeUnit): Promise<boolean> {
    return rejecting(() => {
      const millis = timeoutOf("awaitTermination(timeout, unit)", timeout, unit)
      const caller = callerTask()
      if (caller.cancellation !== undefined) return refuse(caller)
      if (this.isTerminated()) return NativePromise.resolve(true)
      const wait = this.#pool.terminationWaiters.join(
        caller,
        { kind: "future", text: "an executor to terminate" },
        undefined,
      )
      wait.after(millis, () => wait.resolve(false))
      return wait.promise
    })
  }

  /** As `ExecutorService.close`. Called from one of its own jobs, it only shuts down. */
  override close(): Promise<void> {
    return this.#pool.isCalling ? NativePromise.resolve(this.shutdown()) : super.close()
  }

  /** How many slots it keeps even when they are idle. */
  getCorePoolSize(): number {
    return this.#pool.core
  }

  /** Changes the core size. A larger one starts queued jobs at once. */
  setCorePoolSize(corePoolSize: number): void {
    const pool = this.#pool
    checkSizes("setCorePoolSize(corePoolSize)", corePoolSize, pool.maximum)
    pool.expireIdle()
    pool.core = corePoolSize
    while (pool.queue.size + pool.blocked.size > 0 && pool.addCoreSlot());
  }

  /** The most slots that it may have. */
  getMaximumPoolSize(): number {
    return this.#pool.maximum
  }

  /** Changes the maximum. Slots past it end as their jobs do. */
  setMaximumPoolSize(maximumPoolSize: number): void {
    checkSizes("setMaximumPoolSize(maximumPoolSize)", this.#pool.core, maximumPoolSize)
    this.#pool.expireIdle()
    this.#pool.maximum = maximumPoolSize
  }

  /** How long a slot past the core size may stay idle. */
  getKeepAliveTime(unit: TimeUnit = TimeUnit.MILLISECONDS): number {
    return unit.convert(this.#pool.keepAlive)
  }

  /** Changes how long a slot past the core size may stay idle. */
  setKeepAliveTime(...time: Time): void {
    const call = "setKeepAliveTime(keepAliveTime, unit)"
    this.#setExpiry(call, keepAliveOf(call, time)[0], this.#pool.coreTimesOut)
  }

  /** Whether core slots expire too. */
  allowsCoreThreadTimeOut(): boolean {
    return this.#pool.coreTimesOut
  }

  /** Lets core slots expire too. */
  allowCoreThreadTimeOut(value: boolean): void {
    this.#setExpiry("allowCoreThreadTimeOut(value)", this.#pool.keepAlive, value)
  }

  /** Adds an idle core slot, and says whether one was missing. */
  prestartCoreThread(): boolean {
    return this.#pool.addCoreSlot()
  }

  /** Adds every missing core slot, and says how many. */
  prestartAllCoreThreads(): number {
    let added = 0
    while (this.#pool.core < UNLIMITED && this.#pool.addCoreSlot()) added++
    return added
  }

  /** The policy for jobs that it cannot take. */
  getRejectedExecutionHandler(): policies.RejectedExecutionHandler {
    return this.#handler
  }

  /** Changes the policy for jobs that it cannot take. */
  setRejectedExecutionHandler(handler: RejectionPolicy): void {
    this.#handler = handlerOf("setRejectedExecutionHandler(handler)", handler)
  }

  /** The jobs that have not started. */
  getQueue(): BlockingQueue {
    return this.#queue
  }

  /** Takes a job out of the queue and cancels it, and says whether it was there. */
  remove(task: Runnable): boolean {
    return this.#queue.remove(task)
  }

  /** Has nothing to do, since a cancelled job leaves the queue at once. */
  purge(): void {}

  /** How many slots it has, busy or idle. */
  getPoolSize(): number {
    return this.#pool.size
  }

  /** How many slots are busy. */
  getActiveCount(): number {
    return this.#pool.running.size
  }

  /** The most slots that it has had at once. */
  getLargestPoolSize(): number {
    return this.#pool.largest
  }

  /** How many jobs have run, are running or are waiting. */
  getTaskCount(): number {
    return this.getCompletedTaskCount() + this.getActiveCount() + this.#queue.size()
  }

  /** How many jobs have had a slot and have left it. */
  getCompletedTaskCount(): number {
    return this.#pool.completed
  }

  override toString(): string {
    const { state, size, running, completed } = this.#pool
    const status = state === "running" ? "Running" : state === "terminated" ? "Terminated" : "Shutting down"
    return `${this.constructor.name}[${status}, pool size = ${size}, active threads = ${running.size}, queued tasks = ${this.#queue.size()}, completed tasks = ${completed}]`
  }

  [inspect.custom](): string {
    return this.toString()
  }

  /**
   * Called before each job, which starts once an async override has ended. If it throws, the job fails with that
   * error, and neither it nor `afterExecute` runs. Each of the three hooks runs as a task of its own, so it can wait
   * and take locks. This one is interrupted by `shutdownNow` and `slot.interrupt()`, but not by a cancel of the job.
   */
  protected beforeExecute(_slot: Slot, _runnable: Runnable): void {}

  /**
   * Called after each job, and keeps the slot until it has ended. `error` is the failure of a plain runnable. As in
   * Java, a future keeps its own.
   */
  protected afterExecute(_runnable: Runnable, _error: unknown): void {}

  /** Called once, after a shutdown and the last job. The pool has terminated when this has ended. */
  protected terminated(): void {}

  /** Asks a queue that has an `offer` of its own, and grows or rejects if that says no. */
  #offer(command: Runnable): void {
    bodyOf("execute(command)", "command", command)
    const pool = this.#pool
    const refused = (): void => {
      if (pool.state !== "running" || pool.size >= pool.maximum) return this.#reject(command)
      const ticket = pool.ticketFor(command)
      if (ticket !== undefined) pool.grow(ticket)
    }
    const issued = pool.ticketsIssued
    const taken: unknown = this.#queue.offer(command)
    if (isPending(taken))
      followHandler(
        "offer(job)",
        command,
        taken.then((answer) => answer || refused()),
      )
    else if (!taken) refused()
    else if (pool.ticketsIssued === issued) releaseIfDropped(command)
  }

  #reject(command: Runnable): void {
    bodyOf("execute(command)", "command", command)
    policies.reject(this.#handler, command, this)
  }

  #setExpiry(call: string, keepAlive: number, coreTimesOut: boolean): void {
    if (coreTimesOut && keepAlive === 0) {
      throw new IllegalArgumentException(
        `${call}: core slots can time out only with a keepAliveTime above zero.`,
      )
    }
    this.#pool.expireIdle()
    this.#pool.keepAlive = keepAlive
    this.#pool.coreTimesOut = coreTimesOut
  }
}
