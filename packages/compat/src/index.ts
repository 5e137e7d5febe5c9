export {
  CancellationException,
  CompletionException,
  ExecutionException,
  IllegalArgumentException,
  IllegalMonitorStateException,
  IllegalStateException,
  IllegalThreadStateException,
  InterruptedException,
  NoSuchElementException,
  NullPointerException,
  RejectedExecutionException,
  TimeoutException,
  UnsupportedOperationException,
} from "./errors.ts"
export { ExecutorCompletionService } from "./executors/completion-service.ts"
export {
  AbstractExecutorService,
  type ExecutorService,
  type Submission,
} from "./executors/executor-service.ts"
export { Executors } from "./executors/executors.ts"
export type { RejectedExecutionHandler } from "./executors/policies.ts"
export type { FutureView } from "./executors/future-view.ts"
export type { Slot } from "./executors/ticket.ts"
export { type ScheduledExecutorService, ScheduledThreadPoolExecutor } from "./executors/scheduled-executor.ts"
export type { RunnableScheduledFuture, ScheduledFuture } from "./executors/scheduled-task.ts"
export type { RejectionPolicy } from "./executors/pool-arguments.ts"
export { ThreadPoolExecutor } from "./executors/thread-pool-executor.ts"
export { CompletableFuture } from "./futures/completable-future.ts"
export { CompletionStage } from "./futures/completion-stage.ts"
export type { StageLike } from "./futures/from.ts"
export { FutureTask, type RunnableFuture } from "./futures/future-task.ts"
export { Future } from "./futures/future.ts"
export {
  type TaskDecorator,
  TaskRejectedException,
  ThreadPoolTaskExecutor,
} from "./spring/thread-pool-task-executor.ts"
export type { BlockingQueue } from "./sync/blocking-queue.ts"
export type { Condition } from "./sync/condition.ts"
export { CountDownLatch } from "./sync/latch.ts"
export { ReentrantLock } from "./sync/lock.ts"
export { ArrayBlockingQueue, LinkedBlockingQueue, SynchronousQueue } from "./sync/queues.ts"
export { Semaphore } from "./sync/semaphore.ts"
export { Thread } from "./sync/thread.ts"
export { CompletableTask, DependentPromise } from "./tascalate/completable-task.ts"
export { DelayPolicy } from "./tascalate/delay-policy.ts"
export { Promises } from "./tascalate/promises.ts"
export { MultitargetException } from "./tascalate/quorum.ts"
export { type RetryContext, RetryPolicy } from "./tascalate/retry-policy.ts"
export {
  TaskExecutorCompletionService,
  TaskExecutors,
  type TaskExecutorService,
} from "./tascalate/task-executors.ts"
export { type Time, TimeUnit } from "./time.ts"
export {
  type Callable,
  type Command,
  type Enlist,
  type Executor,
  type FutureState,
  PromiseOrigin,
  type Runnable,
} from "./types.ts"
