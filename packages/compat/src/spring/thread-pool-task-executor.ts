import { captureContext } from "@selvedge/core/lowlevel"
import { NativePromise, noop } from "@selvedge/core/util"
import { shield, type Work } from "selvedge"
import { bodyOf, requireCount, wrongKind } from "../arguments.ts"
import { JobCommand, recall } from "../run/dispatch.ts"
import { IllegalStateException, RejectedExecutionException } from "../errors.ts"
import { CompletableFuture } from "../futures/completable-future.ts"
import { FutureTask } from "../futures/future-task.ts"
import type { Future } from "../futures/future.ts"
import type { Callable, Command, Executor, Runnable } from "../types.ts"
import { AbortPolicy, type RejectedExecutionHandler } from "../executors/policies.ts"
import { jobBehind, jobFor, undecorated } from "../futures/runnables.ts"
import type { ExecutorService } from "../executors/executor-service.ts"
import { Executors } from "../executors/executors.ts"
import {
  handlerOf,
  queueOf,
  type RejectionPolicy,
  type ThreadFactory,
  UNLIMITED,
} from "../executors/pool-arguments.ts"
import type { Slot } from "../executors/ticket.ts"
import { callHook } from "../run/hook.ts"
import type { BlockingQueue } from "../sync/blocking-queue.ts"
import { poolOf, ThreadPoolExecutor } from "../executors/thread-pool-executor.ts"

/** Wraps each job. What it returns must call `command.run()` and wait for it. */
export type TaskDecorator = ((command: Command) => Runnable) | { decorate(command: Command): Runnable }

/**
 * Spring's kind of `RejectedExecutionException`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { TaskRejectedException, ThreadPoolTaskExecutor } from "selvedge/compat"
 *
 * const executor = new ThreadPoolTaskExecutor()
 * executor.initialize()
 * await executor.shutdown()
 * assert.throws(() => executor.submit(() => "late"), TaskRejectedException)
 * ```
 */
export class TaskRejectedException extends RejectedExecutionException {
  static {
    this.prototype.name = "TaskRejectedException"
  }
}

/** A decorator runs in the job's own async context, so whatever it has added to that is meant for the job. */
function runHere(command: Command): Promise<void> {
  const job = jobBehind(command)
  if (job?.phase === "queued") job.context = captureContext()
  return command.run()
}

class DecoratingExecutor extends ThreadPoolExecutor {
  decorate: ((command: Command) => Runnable) | undefined

  override execute(runnable: Runnable): void {
    if (this.decorate === undefined || undecorated.has(runnable)) return super.execute(runnable)
    const isCommand = runnable instanceof JobCommand || runnable instanceof FutureTask
    const own = isCommand ? undefined : jobFor(runnable)
    if (!isCommand && own === undefined) return
    const command = own === undefined ? (runnable as Command) : new JobCommand(own)
    try {
      const decorated = this.decorate({ run: () => runHere(command) })
      bodyOf("taskDecorator.decorate(command)", "what it returns", decorated)
      undecorated.set(decorated, command)
      super.execute(decorated)
    } catch (error) {
      if (own !== undefined) recall(own)
      throw error
    }
  }
}

/**
 * Spring's pool, set up by its setters and then `initialize()`. By default it has one core slot and a queue with
 * no bound, so it runs one job at a time.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { ThreadPoolTaskExecutor } from "selvedge/compat"
 *
 * await using executor = new ThreadPoolTaskExecutor()
 * executor.setCorePoolSize(2)
 * executor.setQueueCapacity(100)
 * executor.initialize()
 *
 * assert.equal(await executor.submitCompletable(async () => "sent"), "sent")
 * ```
 */
export class ThreadPoolTaskExecutor implements Executor, AsyncDisposable {
  #core = 1
  #maximum = UNLIMITED
  #queueCapacity = UNLIMITED
  #keepAliveSeconds = 60
  #coreTimesOut = false
  #prestarts = false
  #finishesTasks = false
  #awaitMillis = 0
  #prefix = "ThreadPoolTaskExecutor-"
  #handler: RejectedExecutionHandler = new AbortPolicy()
  #decorate: ((command: Command) => Runnable) | undefined
  #executor: ThreadPoolExecutor | undefined
  /** What is shut down: the pool, or what an override of `initializeExecutor` has put around it. */
  #service: ExecutorService | undefined

  /** The default is 1. It can be changed while it runs. */
  setCorePoolSize(corePoolSize: number): void {
    requireCount("setCorePoolSize(corePoolSize)", "corePoolSize", corePoolSize, 0)
    this.#executor?.setCorePoolSize(corePoolSize)
    this.#core = corePoolSize
  }

  /** The core size. */
  getCorePoolSize(): number {
    return this.#core
  }

  /** The default is no limit. It matters only once the queue is full, and can be changed while it runs. */
  setMaxPoolSize(maxPoolSize: number): void {
    requireCount("setMaxPoolSize(maxPoolSize)", "maxPoolSize", maxPoolSize, 1)
    this.#executor?.setMaximumPoolSize(maxPoolSize)
    this.#maximum = maxPoolSize
  }

  /** The maximum size. */
  getMaxPoolSize(): number {
    return this.#maximum
  }

  /** The default is no limit. With zero or less, a job gets a slot at once or is rejected. */
  setQueueCapacity(queueCapacity: number): void {
    requireCount("setQueueCapacity(queueCapacity)", "queueCapacity", Math.max(0, queueCapacity), 0)
    this.#queueCapacity = queueCapacity
  }

  /** The queue's bound. */
  getQueueCapacity(): number {
    return this.#queueCapacity
  }

  /** The default is 60. It can be changed while it runs. */
  setKeepAliveSeconds(seconds: number): void {
    requireCount("setKeepAliveSeconds(seconds)", "seconds", seconds, 0)
    this.#executor?.setKeepAliveTime(seconds * 1000)
    this.#keepAliveSeconds = seconds
  }

  /** How long a slot past the core size may stay idle. */
  getKeepAliveSeconds(): number {
    return this.#keepAliveSeconds
  }

  /** Lets core slots expire too. The default is false. */
  setAllowCoreThreadTimeOut(value: boolean): void {
    this.#coreTimesOut = value
  }

  /** Makes the core slots at `initialize()`. The default is false. */
  setPrestartAllCoreThreads(value: boolean): void {
    this.#prestarts = value
  }

  /** Lets `shutdown()` leave running and queued jobs to finish. By default it cancels them. */
  setWaitForTasksToCompleteOnShutdown(value: boolean): void {
    this.#finishesTasks = value
  }

  /** How long `shutdown()` waits for the jobs to end. The default is not to wait. */
  setAwaitTerminationSeconds(seconds: number): void {
    requireCount("setAwaitTerminationSeconds(seconds)", "seconds", seconds, 0)
    this.#awaitMillis = seconds * 1000
  }

  /** As `setAwaitTerminationSeconds`, in milliseconds. */
  setAwaitTerminationMillis(millis: number): void {
    requireCount("setAwaitTerminationMillis(millis)", "millis", millis, 0)
    this.#awaitMillis = millis
  }

  /** Names its tasks in `dump()` and in warnings. */
  setThreadNamePrefix(prefix: string): void {
    if (typeof prefix !== "string")
      throw wrongKind("setThreadNamePrefix(prefix)", "prefix", "a string", prefix)
    this.#prefix = prefix
  }

  /** What the names of its tasks start with. */
  getThreadNamePrefix(): string {
    return this.#prefix
  }

  /** The default is `AbortPolicy`. */
  setRejectedExecutionHandler(handler: RejectionPolicy): void {
    this.#handler = handlerOf("setRejectedExecutionHandler(handler)", handler)
  }

  /** Wraps each job. The caller's `AsyncLocalStorage` stores follow the job without one, and it may add more. */
  setTaskDecorator(decorator: TaskDecorator): void {
    if (typeof decorator === "function") this.#decorate = decorator
    else if (typeof decorator?.decorate === "function")
      this.#decorate = (command) => decorator.decorate(command)
    else throw wrongKind("setTaskDecorator(decorator)", "decorator", "a function", decorator)
  }

  /** Makes the pool from the settings. */
  initialize(): void {
    const service = this.initializeExecutor(Executors.defaultThreadFactory(), this.#handler)
    if (typeof service?.shutdownNow !== "function") {
      const wanted = "an ExecutorService, such as the one that super gives"
      throw wrongKind("initializeExecutor(threadFactory, handler)", "what it returns", wanted, service)
    }
    this.#service = service
  }

  /** The same as `initialize`. */
  afterPropertiesSet(): void {
    this.initialize()
  }

  /** The pool underneath. Throws `IllegalStateException` before `initialize()`. */
  getThreadPoolExecutor(): ThreadPoolExecutor {
    if (this.#executor !== undefined) return this.#executor
    throw new IllegalStateException("The ThreadPoolTaskExecutor is not initialized. Call initialize() first.")
  }

  /** How many slots it has. */
  getPoolSize(): number {
    return this.#executor?.getPoolSize() ?? 0
  }

  /** How many slots are busy. */
  getActiveCount(): number {
    return this.#executor?.getActiveCount() ?? 0
  }

  /** How many jobs are waiting. */
  getQueueSize(): number {
    return this.#executor?.getQueue().size() ?? 0
  }

  /** Runs a job whose result nobody wants. Throws `TaskRejectedException` if it cannot be taken. */
  execute(task: Runnable): void {
    this.#handIn((executor) => executor.execute(task))
  }

  /** Runs a job, and returns its future. */
  submit<T>(task: Work<T>): Future<T>
  submit<T>(task: Callable<T>): Future<T>
  submit(task: Runnable): Future<undefined>
  submit(task: Callable<unknown> | Runnable): Future<unknown> {
    return this.#handIn((executor) => executor.submit(task as Callable<unknown>))
  }

  /** Runs a job, and returns a future from which stages can be made. */
  submitCompletable<T>(task: Work<T>): CompletableFuture<T>
  submitCompletable<T>(task: Callable<T>): CompletableFuture<T>
  submitCompletable(task: Runnable): CompletableFuture<unknown>
  submitCompletable(task: Callable<unknown> | Runnable): CompletableFuture<unknown> {
    return CompletableFuture.supplyAsync(task as Callable<unknown>, this)
  }

  /** Refuses new jobs, and does nothing more. */
  initiateShutdown(): void {
    this.#service?.shutdown()
  }

  /** Refuses new jobs, and cancels or waits for the others as the settings say. */
  shutdown(): Promise<void> {
    const executor = this.#service
    if (this.#finishesTasks) executor?.shutdown()
    else this.#cancelAll()
    if (executor === undefined || this.#awaitMillis === 0) return NativePromise.resolve()
    return shield(() => executor.awaitTermination(this.#awaitMillis)).then(noop)
  }

  /** The same as `shutdown`. */
  destroy(): Promise<void> {
    return this.shutdown()
  }

  /** As `shutdown`, and then it waits for every job's cleanup, whatever the settings. */
  async [Symbol.asyncDispose](): Promise<void> {
    if (!this.#finishesTasks) this.#cancelAll()
    await this.#service?.[Symbol.asyncDispose]()
  }

  /** Makes the pool for `initialize`. An override calls `super`, and may return a wrapper, which is what is shut down. */
  protected initializeExecutor(_threadFactory: ThreadFactory, handler: RejectionPolicy): ExecutorService {
    const queue = this.createQueue(this.#queueCapacity)
    const keepAlive = this.#keepAliveSeconds * 1000
    const executor = new DecoratingExecutor(this.#core, this.#maximum, keepAlive, queue, handler)
    const own = ThreadPoolTaskExecutor.prototype
    // A pool with no hook spares each job the cost of one.
    if (this.beforeExecute !== own.beforeExecute)
      Object.assign(executor, { beforeExecute: this.beforeExecute.bind(this) })
    if (this.afterExecute !== own.afterExecute)
      Object.assign(executor, { afterExecute: this.afterExecute.bind(this) })
    executor.decorate = this.#decorate
    executor.allowCoreThreadTimeOut(this.#coreTimesOut)
    poolOf(executor).namePrefix = this.#prefix
    if (this.#prestarts) executor.prestartAllCoreThreads()
    return (this.#executor = executor)
  }

  /** Makes the pool's queue: a `LinkedBlockingQueue`, or a `SynchronousQueue` for a capacity of zero or less. */
  protected createQueue(queueCapacity: number): BlockingQueue {
    return queueOf(Math.max(0, queueCapacity))
  }

  /** Called before each job, as on a `ThreadPoolExecutor`. */
  protected beforeExecute(_slot: Slot, _runnable: Runnable): void {}

  /** Called after each job, as on a `ThreadPoolExecutor`. */
  protected afterExecute(_runnable: Runnable, _error: unknown): void {}

  /** Called for each queued job that `shutdown` drops. The job has been cancelled already. */
  protected cancelRemainingTask(_runnable: Runnable): void {}

  #cancelAll(): void {
    for (const dropped of this.#service?.shutdownNow() ?? [])
      callHook("cancelRemainingTask()", () => this.cancelRemainingTask(dropped))
  }

  #handIn<R>(action: (executor: ThreadPoolExecutor) => R): R {
    try {
      return action(this.getThreadPoolExecutor())
    } catch (error) {
      throw error instanceof RejectedExecutionException
        ? new TaskRejectedException(error.message, error)
        : error
    }
  }
}
