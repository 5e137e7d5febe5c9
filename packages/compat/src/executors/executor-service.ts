import { callerTask } from "@selvedge/core/lowlevel"
import { noop, rejecting } from "@selvedge/core/util"
import { type DurationInput, shield, type Work } from "selvedge"
import { bodyOf, listOf, wrongKind } from "../arguments.ts"
import { recall } from "../run/dispatch.ts"
import { IllegalArgumentException } from "../errors.ts"
import { FutureTask, jobOfTask } from "../futures/future-task.ts"
import type { Future } from "../futures/future.ts"
import { timeoutOf, type TimeUnit } from "../time.ts"
import type { Callable, Runnable, RunnableExecutor } from "../types.ts"
import { invokeAll, invokeAny } from "./invoke.ts"

/** A callable, or a runnable and the result to give once it has run. */
export type Submission<T> = [task: Callable<T>] | [task: Runnable, result: T]

/** An executor with futures and a lifecycle. A job belongs to the scope that hands it in. */
export interface ExecutorService extends RunnableExecutor, AsyncDisposable {
  /** Runs a job, and returns its future. Throws `RejectedExecutionException` if it cannot be taken. */
  submit<T>(task: Work<T>): Future<T>
  submit<T>(task: Callable<T>): Future<T>
  submit<T = undefined>(task: Runnable, result?: T): Future<T>
  /**
   * Runs all the tasks, and resolves their futures in order once all are done. A timeout cancels the rest, and zero
   * starts none. If the caller is cancelled, it cancels them and throws `InterruptedException`.
   */
  invokeAll<T>(tasks: Iterable<Work<T>>, timeout?: DurationInput, unit?: TimeUnit): Promise<Future<T>[]>
  invokeAll<T>(tasks: Iterable<Callable<T>>, timeout?: DurationInput, unit?: TimeUnit): Promise<Future<T>[]>
  /**
   * Resolves the first value and cancels the rest. Throws `ExecutionException` if all fail, `TimeoutException` when
   * the time is up, and `InterruptedException` if the caller is cancelled.
   */
  invokeAny<T>(tasks: Iterable<Work<T>>, timeout?: DurationInput, unit?: TimeUnit): Promise<T>
  invokeAny<T>(tasks: Iterable<Callable<T>>, timeout?: DurationInput, unit?: TimeUnit): Promise<T>
  /** Refuses new jobs, and lets those that it has run to their end. */
  shutdown(): void
  /** Refuses new jobs, interrupts the running ones, and cancels and returns the queued ones. */
  shutdownNow(): Runnable[]
  /** Whether it refuses new jobs. */
  isShutdown(): boolean
  /** Whether it is shut down and every job has ended, cleanup included. */
  isTerminated(): boolean
  /**
   * Resolves true once it has terminated, or false when the time is up. With no time it waits for ever. Throws
   * `InterruptedException` if the caller is cancelled.
   */
  awaitTermination(timeout?: DurationInput, unit?: TimeUnit): Promise<boolean>
  /** Shuts down and waits. If the caller is cancelled, it calls `shutdownNow`, waits on, and then throws. */
  close(): Promise<void>
}

function checked<T>(task: FutureTask<T>): FutureTask<T> {
  if (task instanceof FutureTask) return task
  throw wrongKind("newTaskFor(task)", "what it returns", "a FutureTask or a subclass of it", task)
}

/** Makes a job's future with the executor's `newTaskFor`, shows it to `made`, and hands it in. */
export let submitTo: <T>(
  executor: AbstractExecutorService,
  args: Submission<T>,
  made: (task: FutureTask<T>) => void,
) => FutureTask<T>

/**
 * Builds the rest of `ExecutorService` on `execute` and the five lifecycle methods.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { AbstractExecutorService, type Command } from "selvedge/compat"
 *
 * class DirectService extends AbstractExecutorService {
 *   #shutDown = false
 *   execute(command: Command) {
 *     command.run()
 *   }
 *   shutdown() {
 *     this.#shutDown = true
 *   }
 *   shutdownNow() {
 *     this.shutdown()
 *     return []
 *   }
 *   isShutdown() {
 *     return this.#shutDown
 *   }
 *   isTerminated() {
 *     return this.#shutDown
 *   }
 *   async awaitTermination() {
 *     return this.#shutDown
 *   }
 * }
 *
 * assert.equal(new DirectService().submit(() => 42).resultNow(), 42)
 * ```
 */
export abstract class AbstractExecutorService implements ExecutorService {
  abstract execute(command: Runnable): void
  abstract shutdown(): void
  abstract shutdownNow(): Runnable[]
  abstract isShutdown(): boolean
  abstract isTerminated(): boolean
  abstract awaitTermination(timeout?: DurationInput, unit?: TimeUnit): Promise<boolean>

  static {
    submitTo = <T>(
      executor: AbstractExecutorService,
      args: Submission<T>,
      made: (task: FutureTask<T>) => void,
    ): FutureTask<T> => {
      const task = checked(executor.newTaskFor(...args))
      made(task)
      executor.#start(task)
      return task
    }
  }

  submit<T>(task: Work<T>): Future<T>
  submit<T>(task: Callable<T>): Future<T>
  submit<T = undefined>(task: Runnable, result?: T): Future<T>
  submit<T>(...args: [task: Callable<T> | Runnable, result?: T]): Future<T> {
    if (typeof args[0] !== "function") bodyOf("submit(task)", "task", args[0])
    const task = checked(this.newTaskFor(...(args as Submission<T>)))
    this.#start(task)
    return task
  }

  invokeAll<T>(tasks: Iterable<Work<T>>, timeout?: DurationInput, unit?: TimeUnit): Promise<Future<T>[]>
  invokeAll<T>(tasks: Iterable<Callable<T>>, timeout?: DurationInput, unit?: TimeUnit): Promise<Future<T>[]>
  invokeAll<T>(tasks: Iterable<Callable<T>>, timeout?: DurationInput, unit?: TimeUnit): Promise<Future<T>[]> {
    return rejecting(() => {
      const millis = timeoutOf("invokeAll(tasks, timeout, unit)", timeout, unit)
      return invokeAll(this.#tasksFor("invokeAll(tasks)", tasks), (task) => this.#start(task), millis)
    })
  }

  invokeAny<T>(tasks: Iterable<Work<T>>, timeout?: DurationInput, unit?: TimeUnit): Promise<T>
  invokeAny<T>(tasks: Iterable<Callable<T>>, timeout?: DurationInput, unit?: TimeUnit): Promise<T>
  invokeAny<T>(tasks: Iterable<Callable<T>>, timeout?: DurationInput, unit?: TimeUnit): Promise<T> {
    return rejecting(() => {
      const millis = timeoutOf("invokeAny(tasks, timeout, unit)", timeout, unit)
      const futures = this.#tasksFor("invokeAny(tasks)", tasks)
      if (futures.length === 0)
        throw new IllegalArgumentException("invokeAny(tasks): tasks must not be empty.")
      return invokeAny(futures, (task) => this.#start(task), millis)
    })
  }

  close(): Promise<void> {
    this.shutdown()
    const caller = callerTask()
    const closed: Promise<void> = this.awaitTermination().then(noop, async (error: unknown) => {
      this.shutdownNow()
      await shield(() => this.awaitTermination())
      if (caller.cancellation !== undefined || caller.ended) closed.catch(noop)
      throw error
    })
    return closed
  }

  /** As `close`, but it does not throw in a cancelled task. */
  [Symbol.asyncDispose](): Promise<void> {
    const caller = callerTask()
    return this.close().catch((error: unknown) => {
      if (!caller.cancellation?.explains(error)) throw error
    })
  }

  /** Makes the future for each submitted job. A subclass overrides this to have its own kind. */
  protected newTaskFor<T>(...args: Submission<T>): FutureTask<T> {
    return new FutureTask<T>(...args)
  }

  #tasksFor<T>(call: string, tasks: Iterable<Callable<T>>): FutureTask<T>[] {
    return listOf(call, "tasks", tasks).map((task, index) => {
      bodyOf(call, `tasks[${index}]`, task)
      return checked(this.newTaskFor(task))
    })
  }

  #start(task: FutureTask<unknown>): void {
    const job = jobOfTask(task)
    job?.enqueue()
    try {
      this.execute(task)
    } catch (error) {
      if (job !== undefined) recall(job)
      throw error
    }
  }
}
