import { dropJobs } from "../cancel/cancel.ts"
import { RejectedExecutionException } from "../errors.ts"
import { Thread } from "../sync/thread.ts"
import type { Runnable } from "../types.ts"
import { isPending } from "../futures/override.ts"
import { followHandler, releaseIfDropped } from "./hooks.ts"
import { jobFor } from "../futures/runnables.ts"
import type { ThreadPoolExecutor } from "./thread-pool-executor.ts"

/** Decides what becomes of a job that a pool cannot take. */
export interface RejectedExecutionHandler {
  /** Called in place of queueing. What it throws, `execute` throws. An async one fails the job's future instead. */
  rejectedExecution(runnable: Runnable, executor: ThreadPoolExecutor): void
}

function discard(runnable: Runnable): void {
  const job = jobFor(runnable)
  if (job !== undefined) dropJobs([job], "Its executor discarded it")
}

/** Throws `RejectedExecutionException`. This is the default. */
export class AbortPolicy implements RejectedExecutionHandler {
  rejectedExecution(_runnable: Runnable, executor: ThreadPoolExecutor): void {
    const why = executor.isShutdown() ? "has been shut down" : "has no free slot and its queue is full"
    throw new RejectedExecutionException(`The task was rejected, because ${executor.toString()} ${why}.`)
  }
}

/** Starts the job at once, outside the pool's limit. After a shutdown it cancels the job. */
export class CallerRunsPolicy implements RejectedExecutionHandler {
  rejectedExecution(runnable: Runnable, executor: ThreadPoolExecutor): void {
    if (executor.isShutdown()) discard(runnable)
    else jobFor(runnable)?.start()
  }
}

/** Cancels the new job. */
export class DiscardPolicy implements RejectedExecutionHandler {
  rejectedExecution(runnable: Runnable, _executor: ThreadPoolExecutor): void {
    discard(runnable)
  }
}

/** Cancels the job that has waited longest, and queues the new one. With none waiting, it cancels the new one. */
export class DiscardOldestPolicy implements RejectedExecutionHandler {
  rejectedExecution(runnable: Runnable, executor: ThreadPoolExecutor): void {
    if (executor.isShutdown() || executor.getQueue().poll() === undefined) discard(runnable)
    else executor.execute(runnable)
  }
}

/** Gives a job to a handler. Returns the promise of a handler that has more to do. */
export function reject(
  handler: RejectedExecutionHandler,
  runnable: Runnable,
  executor: ThreadPoolExecutor,
): PromiseLike<unknown> | undefined {
  const result: unknown = handler.rejectedExecution(runnable, executor)
  if (isPending(result)) {
    followHandler("rejectedExecution()", runnable, result)
    return result
  }
  // A lone function after the queue is taken for a handler. One that only makes a thread was a thread factory.
  if (result instanceof Thread && !result.isAlive()) new AbortPolicy().rejectedExecution(runnable, executor)
  releaseIfDropped(runnable)
  return undefined
}
