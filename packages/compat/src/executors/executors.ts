import { availableParallelism } from "node:os"
import { type Scope, scope } from "selvedge"
import { bodyOf, requireCount } from "../arguments.ts"
import { Thread } from "../sync/thread.ts"
import type { Runnable } from "../types.ts"
import type { ExecutorService } from "./executor-service.ts"
import { type ScheduledExecutorService, ScheduledThreadPoolExecutor } from "./scheduled-executor.ts"
import { type ThreadFactory, UNLIMITED } from "./pool-arguments.ts"
import { ThreadPoolExecutor } from "./thread-pool-executor.ts"
import { withResult } from "./with-result.ts"
import { SCHEDULING_METHODS, SERVICE_METHODS, viewWith } from "./unconfigurable.ts"

/**
 * Makes the usual executors. None keeps the process alive while it is idle. A thread factory is accepted and
 * never called.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { Executors } from "selvedge/compat"
 *
 * await using pool = Executors.newFixedThreadPool(2)
 * const futures = await pool.invokeAll([async () => 1, async () => 2])
 *
 * assert.deepEqual(futures.map((future) => future.resultNow()), [1, 2])
 * ```
 */
export const Executors = Object.freeze({
  /** Runs `nThreads` jobs at a time, and queues the rest in order. */
  newFixedThreadPool(this: void, nThreads: number, _threadFactory?: ThreadFactory): ThreadPoolExecutor {
    requireCount("newFixedThreadPool(nThreads)", "nThreads", nThreads, 1)
    return new ThreadPoolExecutor(nThreads, nThreads, 0, Infinity)
  },

  /** Runs one job at a time, in order. */
  newSingleThreadExecutor(this: void, _threadFactory?: ThreadFactory): ExecutorService {
    return Executors.newFixedThreadPool(1)
  },

  /** Starts every job at once. An idle slot is counted for 60 seconds. */
  newCachedThreadPool(this: void, _threadFactory?: ThreadFactory): ThreadPoolExecutor {
    return new ThreadPoolExecutor(0, UNLIMITED, 60_000, 0)
  },

  /** Starts every job at once. */
  newThreadPerTaskExecutor(this: void, _threadFactory?: ThreadFactory): ExecutorService {
    return new ThreadPoolExecutor(0, UNLIMITED, 0, 0)
  },

  /** The same as `newThreadPerTaskExecutor`. */
  newVirtualThreadPerTaskExecutor(this: void): ExecutorService {
    return Executors.newThreadPerTaskExecutor()
  },

  /** A fixed pool, with a slot for each processor by default. */
  newWorkStealingPool(this: void, parallelism: number = availableParallelism()): ExecutorService {
    requireCount("newWorkStealingPool(parallelism)", "parallelism", parallelism, 1)
    return Executors.newFixedThreadPool(parallelism)
  },

  /** Runs delayed and periodic jobs, `corePoolSize` at a time. */
  newScheduledThreadPool(
    this: void,
    corePoolSize: number,
    _threadFactory?: ThreadFactory,
  ): ScheduledThreadPoolExecutor {
    requireCount("newScheduledThreadPool(corePoolSize)", "corePoolSize", corePoolSize, 0)
    return new ScheduledThreadPoolExecutor(corePoolSize)
  },

  /** Runs delayed and periodic jobs, one at a time. */
  newSingleThreadScheduledExecutor(this: void, _threadFactory?: ThreadFactory): ScheduledExecutorService {
    return new ScheduledThreadPoolExecutor(1)
  },

  /** A view of `executor` that has only the methods of `ExecutorService`. */
  unconfigurableExecutorService(this: void, executor: ExecutorService): ExecutorService {
    return viewWith("unconfigurableExecutorService(executor)", executor, SERVICE_METHODS)
  },

  /** A view of `executor` that has only the methods of `ScheduledExecutorService`. */
  unconfigurableScheduledExecutorService(
    this: void,
    executor: ScheduledExecutorService,
  ): ScheduledExecutorService {
    return viewWith("unconfigurableScheduledExecutorService(executor)", executor, SCHEDULING_METHODS)
  },

  /** A factory of plain threads. A pool has slots in place of threads, and calls no factory. */
  defaultThreadFactory(this: void): { newThread(runnable: Runnable): Thread } {
    return { newThread: (runnable) => new Thread(runnable) }
  },

  /** A callable that runs `task` and then gives `result`. */
  callable<T = undefined>(this: void, task: Runnable, result?: T): { call(): Promise<T> } {
    const body = withResult(bodyOf("callable(task, result)", "task", task), result)
    // An executor passes the job's scope, and takes whatever a function may return.
    return { call: (own?: Scope) => (own === undefined ? scope(body) : body(own)) as Promise<T> }
  },
})
