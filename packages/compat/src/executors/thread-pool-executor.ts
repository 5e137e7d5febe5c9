import { inspect } from "node:util"
import { currentTask, refuse } from "@selvedge/core/lowlevel"
import { rejecting } from "@selvedge/core/util"
import type { DurationInput } from "selvedge"
import { bodyOf, requireCount, wrongKind } from "../arguments.ts"
import { callHook } from "../run/hook.ts"
import { IllegalArgumentException } from "../errors.ts"
import { takeTime, type Time, timeoutOf, TimeUnit } from "../time.ts"
import type { Runnable } from "../types.ts"
import { AbstractExecutorService } from "./executor-service.ts"
import * as policies from "./policies.ts"
import { Pool, type Slot, Ticket } from "./pool.ts"
import { bindQueue, BlockingQueue, queueOf } from "./queues.ts"
import { isSpent, jobBehind, jobFor } from "./runnables.ts"

/** A rejection policy, or its one method as a function. */
export type RejectionPolicy =
  | policies.RejectedExecutionHandler
  | policies.RejectedExecutionHandler["rejectedExecution"]

/** Accepted where Java has one, and never called, since a slot is not a thread. */
export interface ThreadFactory {
  /** Never called. */
  newThread(runnable: never): unknown
}

/** The optional arguments that end a pool's constructor. */
export type PoolExtras =
  | [handler?: RejectionPolicy]
  | [threadFactory: ThreadFactory, handler?: RejectionPolicy]

/** Java's largest `int`, which it uses for "no limit". */
export const UNLIMITED = 2 ** 31 - 1

/** The pool behind an executor. */
export let poolOf: (executor: ThreadPoolExecutor) => Pool

/** Checks a policy, and gives it the form of an object. */
export function handlerOf(call: string, policy: unknown): policies.RejectedExecutionHandler {
  const handler = (typeof policy === "function" ? { rejectedExecution: policy } : policy) as
    | policies.RejectedExecutionHandler
    | undefined
  if (typeof handler?.rejectedExecution === "function") return handler
  throw wrongKind(call, "handler", "a policy, such as new ThreadPoolExecutor.AbortPolicy()", policy)
}

function checkSizes(call: string, core: number, maximum: number): void {
  requireCount(call, "corePoolSize", core, 0)
  requireCount(call, "maximumPoolSize", maximum, Math.max(1, core))
}

function keepAliveOf(call: string, args: readonly unknown[]): [millis: number, ...rest: unknown[]] {
  if (typeof args[0] === "number" && args[0] < 0) {
    throw new IllegalArgumentException(`${call}: keepAliveTime must not be negative, but it is ${args[0]}.`)
  }
  return takeTime(call, "keepAliveTime", args)
}

/**
 * Limits how many functions run at once. A new job gets a new slot up to the core size, then an idle slot, then
 * a place in the queue, then a new slot up to the maximum, and is otherwise rejected. A slot is held until the
 * function's cleanup has ended.
 */
export class ThreadPoolExecutor extends AbstractExecutorService {
  static readonly AbortPolicy: typeof policies.AbortPolicy = policies.AbortPolicy
  static readonly CallerRunsPolicy: typeof policies.CallerRunsPolicy = policies.CallerRunsPolicy
  static readonly DiscardPolicy: typeof policies.DiscardPolicy = policies.DiscardPolicy
  static readonly DiscardOldestPolicy: typeof policies.DiscardOldestPolicy = policies.DiscardOldestPolicy
  readonly #queue: BlockingQueue
  #handler: policies.RejectedExecutionHandler
  readonly #pool = new Pool({
    before: (slot, runnable) => this.beforeExecute(slot, runnable),
    after: (runnable, error) => {
      if (this.afterExecute === ThreadPoolExecutor.prototype.afterExecute) return
      callHook("afterExecute()", this.afterExecute.bind(this, runnable, error))
    },
    terminated: () => callHook("terminated()", () => this.terminated()),
  })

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
    bindQueue(this.#queue, this.#pool)
    this.#pool.core = corePoolSize
    this.#pool.maximum = maximumPoolSize
    this.#pool.keepAlive = keepAlive
  }

  static {
    poolOf = (executor: ThreadPoolExecutor): Pool => executor.#pool
  }

  execute(command: Runnable): void {
    const pool = this.#pool
    if (pool.state === "running" && (pool.hasRoom || isSpent(command))) {
      const job = jobFor(command)
      // A task that is handed in twice runs once.
      if (job !== undefined && job.reservation === undefined) pool.admit(new Ticket(pool, command, job))
      return
    }
    bodyOf("execute(command)", "command", command)
    this.#handler.rejectedExecution(command, this)
    // A handler may drop the job without a word, and its scope must not wait for it then.
    const job = jobBehind(command)
    if (job?.reservation === undefined) job?.dequeue()
  }

  shutdown(): void {
    this.#pool.shutdown()
  }

  shutdownNow(): Runnable[] {
    const pool = this.#pool
    const { waiting } = pool
    pool.shutdown()
    return pool.drop([...waiting, ...pool.running], "Its executor was shut down").slice(0, waiting.length)
  }

  isShutdown(): boolean {
    return this.#pool.state !== "running"
  }

  /** Whether it is shut down and some job has yet to end. */
  isTerminating(): boolean {
    return this.#pool.state === "shutdown"
  }

  isTerminated(): boolean {
    return this.#pool.state === "terminated"
  }

  awaitTermination(timeout?: DurationInput, unit?: TimeUnit): Promise<boolean> {
    return rejecting(() => {
      const millis = timeoutOf("awaitTermination(timeout, unit)", timeout, unit)
      const caller = currentTask()
      if (caller.cancellation !== undefined) return refuse(caller)
      if (this.isTerminated()) return Promise.resolve(true)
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
    return this.#pool.isCalling ? Promise.resolve(this.shutdown()) : super.close()
  }

  /** How many slots it keeps even when they are idle. */
  getCorePoolSize(): number {
    return this.#pool.core
  }

  /** Changes the core size. A larger one starts queued jobs at once. */
  setCorePoolSize(corePoolSize: number): void {
    const pool = this.#pool
    checkSizes("setCorePoolSize(corePoolSize)", corePoolSize, pool.maximum)
    pool.core = corePoolSize
    while (pool.queue.size > 0 && pool.addCoreSlot());
  }

  /** The most slots that it may have. */
  getMaximumPoolSize(): number {
    return this.#pool.maximum
  }

  /** Changes the maximum. Slots past it end as their jobs do. */
  setMaximumPoolSize(maximumPoolSize: number): void {
    checkSizes("setMaximumPoolSize(maximumPoolSize)", this.#pool.core, maximumPoolSize)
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
    const status = { running: "Running", shutdown: "Shutting down", terminated: "Terminated" }[state]
    return `${this.constructor.name}[${status}, pool size = ${size}, active threads = ${running.size}, queued tasks = ${this.#queue.size()}, completed tasks = ${completed}]`
  }

  [inspect.custom](): string {
    return this.toString()
  }

  /** Called before each job starts. If it throws, the job fails with that error and does not run. */
  protected beforeExecute(_slot: Slot, _runnable: Runnable): void {}

  /** Called as each job leaves its slot. As in Java, a future keeps its own failure, so `error` is then absent. */
  protected afterExecute(_runnable: Runnable, _error: unknown): void {}

  /** Called once, when it has terminated. */
  protected terminated(): void {}

  #setExpiry(call: string, keepAlive: number, coreTimesOut: boolean): void {
    if (coreTimesOut && keepAlive === 0) {
      throw new IllegalArgumentException(
        `${call}: core slots can time out only with a keepAliveTime above zero.`,
      )
    }
    this.#pool.keepAlive = keepAlive
    this.#pool.coreTimesOut = coreTimesOut
  }
}
