export { CancelledError as InterruptedException, TimeoutError as TimeoutException } from "selvedge"
export {
  CancellationException,
  CompletionException,
  ExecutionException,
  IllegalArgumentException,
  IllegalStateException,
  NullPointerException,
  RejectedExecutionException,
  UnsupportedOperationException,
} from "./errors.ts"
export { ExecutorCompletionService, type FutureView } from "./executors/completion-service.ts"
export {
  AbstractExecutorService,
  type ExecutorService,
  type Submission,
} from "./executors/executor-service.ts"
export { Executors } from "./executors/executors.ts"
export type { RejectedExecutionHandler } from "./executors/policies.ts"
export type { Slot } from "./executors/pool.ts"
export {
  ArrayBlockingQueue,
  type BlockingQueue,
  LinkedBlockingQueue,
  SynchronousQueue,
} from "./executors/queues.ts"
export { type ScheduledExecutorService, ScheduledThreadPoolExecutor } from "./executors/scheduled-executor.ts"
export type { ScheduledFuture } from "./executors/scheduled-task.ts"
export { type TaskDecorator, TaskRejectedException, ThreadPoolTaskExecutor } from "./executors/spring.ts"
export { type RejectionPolicy, ThreadPoolExecutor } from "./executors/thread-pool-executor.ts"
export { CompletableFuture } from "./futures/completable-future.ts"
export type { CompletionStage } from "./futures/completion-stage.ts"
export type { StageLike } from "./futures/from.ts"
export { FutureTask, type RunnableFuture } from "./futures/future-task.ts"
export { Future } from "./futures/future.ts"
export { CompletableTask, DependentPromise } from "./tascalate/completable-task.ts"
export { DelayPolicy } from "./tascalate/delay-policy.ts"
export { Promises } from "./tascalate/promises.ts"
export { MultitargetException } from "./tascalate/quorum.ts"
export { type RetryContext, RetryPolicy } from "./tascalate/retry-policy.ts"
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
