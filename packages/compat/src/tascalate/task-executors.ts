import type { DurationInput, Work } from "selvedge"
import { bodyOf } from "../arguments.ts"
import { ExecutorCompletionService, handBackWhenDone } from "../executors/completion-service.ts"
import type { ExecutorService, Submission } from "../executors/executor-service.ts"
import { Executors } from "../executors/executors.ts"
import type { FutureView } from "../executors/future-view.ts"
import type { ThreadFactory } from "../executors/pool-arguments.ts"
import { SERVICE_METHODS, viewWith } from "../executors/unconfigurable.ts"
import { withResult } from "../executors/with-result.ts"
import { CompletableFuture } from "../futures/completable-future.ts"
import { cancelWith, FutureTask, isRunnableObject } from "../futures/future-task.ts"
import { cellOf } from "../state/handle.ts"
import type { BlockingQueue } from "../sync/blocking-queue.ts"
import { quietOnCancel } from "../sync/waiting.ts"
import type { TimeUnit } from "../time.ts"
import type { Callable, Executor, Runnable } from "../types.ts"
import { CompletableTask } from "./completable-task.ts"

/** An `ExecutorService` whose futures have the stage methods. Their `Async` stages run on it by default. */
export interface TaskExecutorService extends ExecutorService {
  /** Runs a job, and returns its future. Throws `RejectedExecutionException` if it cannot be taken. */
  submit<T>(task: Work<T>): CompletableFuture<T>
  submit<T>(task: Callable<T>): CompletableFuture<T>
  submit<T = undefined>(task: Runnable, result?: T): CompletableFuture<T>
  /** Runs all the tasks, and resolves their futures in order once all are done. A timeout cancels the rest. */
  invokeAll<T>(
    tasks: Iterable<Work<T>>,
    timeout?: DurationInput,
    unit?: TimeUnit,
  ): Promise<CompletableFuture<T>[]>
  invokeAll<T>(
    tasks: Iterable<Callable<T>>,
    timeout?: DurationInput,
    unit?: TimeUnit,
  ): Promise<CompletableFuture<T>[]>
}

function submit<T>(executor: Executor, args: Submission<T>): CompletableFuture<T> {
  const [task, result] = args
  const body = bodyOf("submit(task)", "task", task)
  const fixed = args.length > 1 || isRunnableObject(task)
  const future = CompletableTask.supplyAsync((fixed ? withResult(body, result) : body) as Work<T>, executor)
  if (task instanceof FutureTask) cancelWith(cellOf(future), cellOf(task))
  return future
}

const adapted = new WeakSet<object>()

function adapt(this: void, executor: ExecutorService): TaskExecutorService {
  if (adapted.has(executor)) return executor as TaskExecutorService
  const service: TaskExecutorService = {
    ...viewWith("adapt(executor)", executor, SERVICE_METHODS),
    submit: <T>(...args: [task: Callable<T> | Runnable, result?: T]) =>
      submit(service, args as Submission<T>),
    invokeAll: <T>(tasks: Iterable<Callable<T>>, timeout?: DurationInput, unit?: TimeUnit) =>
      quietOnCancel(
        executor
          .invokeAll(tasks, timeout, unit)
          .then((futures) => futures.map((future) => CompletableFuture.from(future).defaultAsyncOn(service))),
      ),
  }
  adapted.add(service)
  return service
}

/**
 * Tascalate's `Executors`: the same pools, whose `submit` returns a future with the stage methods. A thread factory
 * is accepted and never called.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { TaskExecutors } from "selvedge/compat"
 *
 * await using executor = TaskExecutors.newFixedThreadPool(3)
 * const length = executor.submit(async () => "report").thenApplyAsync((text) => text.length)
 *
 * assert.equal(await length.get(), 6)
 * ```
 */
export const TaskExecutors = Object.freeze({
  /** Runs `nThreads` jobs at a time, and queues the rest in order. */
  newFixedThreadPool(this: void, nThreads: number, _threadFactory?: ThreadFactory): TaskExecutorService {
    return adapt(Executors.newFixedThreadPool(nThreads))
  },

  /** Starts every job at once. */
  newCachedThreadPool(this: void, _threadFactory?: ThreadFactory): TaskExecutorService {
    return adapt(Executors.newCachedThreadPool())
  },

  /** Runs one job at a time, in order. */
  newSingleThreadExecutor(this: void, _threadFactory?: ThreadFactory): TaskExecutorService {
    return adapt(Executors.newSingleThreadExecutor())
  },

  /** A view of any `ExecutorService`, with which it shares its slots and its lifecycle. */
  adapt,
})

/**
 * An `ExecutorCompletionService` whose futures have the stage methods. `take` and `poll` give a view, whose `future`
 * is what `submit` returned.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { TaskExecutorCompletionService, TaskExecutors } from "selvedge/compat"
 *
 * await using executor = TaskExecutors.newFixedThreadPool(2)
 * const service = new TaskExecutorCompletionService<number>(executor)
 * service.submit(async () => 21)
 *
 * const { future } = await service.take()
 * assert.equal(await future.thenApply((half) => half * 2), 42)
 * ```
 */
export class TaskExecutorCompletionService<T> extends ExecutorCompletionService<T, CompletableFuture<T>> {
  readonly #executor: Executor

  /** The views of finished futures go to `completionQueue`, if one is given. It should have no bound. */
  constructor(executor: Executor, completionQueue?: BlockingQueue<FutureView<T, CompletableFuture<T>>>) {
    super(executor, completionQueue)
    this.#executor = executor
  }

  /** Runs a job. Its future can be taken once it is done, even by a failure or a cancel. */
  override submit(task: Callable<T>): CompletableFuture<T>
  override submit(task: Runnable, result: T): CompletableFuture<T>
  override submit(...args: Submission<T>): CompletableFuture<T> {
    const future = submit(this.#executor, args)
    handBackWhenDone(this, future)
    return future
  }
}
