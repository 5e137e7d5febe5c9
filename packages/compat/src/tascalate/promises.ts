import { currentScope, type Scope } from "selvedge"
import { requireExecutor, requireFunction } from "../arguments.ts"
import { commonPool } from "../futures/common-pool.ts"
import { CompletableFuture } from "../futures/completable-future.ts"
import type { StageLike } from "../futures/from.ts"
import type { Result } from "../futures/future.ts"
import type { Stages } from "../futures/gather.ts"
import type { Executor } from "../types.ts"
import { awaitQuorum } from "./quorum.ts"
import { type Closeable, withResource } from "./resources.ts"
import { type RetryContext, RetryPolicy } from "./retry-policy.ts"
import { retrying } from "./retry.ts"

/** Stages, after an optional flag that says whether to cancel those left running. It is true by default. */
type Contenders<T> = Stages<T> | [cancelRemaining: boolean, ...stages: Stages<T>]

/** One attempt. It is told of the one before, and gets its `Scope` as any callable does. */
type RetryCallable<T> = (context: RetryContext, scope: Scope) => Result<T>

/**
 * Tascalate's combinators. Cancelling one's result cancels its stages, unless something else needs them. Those
 * that count results fail with `MultitargetException`, and give lists in which each value has its stage's position.
 */
export const Promises = Object.freeze({
  /** A future that already has this value. */
  success<T>(this: void, value: T): CompletableFuture<T> {
    return CompletableFuture.completedFuture(value)
  },

  /** A future that has already failed. */
  failure<T = never>(this: void, error: unknown): CompletableFuture<T> {
    return CompletableFuture.failedFuture(error)
  },

  /** The same as `CompletableFuture.from`. */
  from<T>(this: void, source: StageLike<T>): CompletableFuture<T> {
    return CompletableFuture.from(source)
  },

  /** Every value. Unlike `allOf`, it fails as soon as one stage does. */
  all<T>(this: void, ...stages: Contenders<T>): CompletableFuture<T[]> {
    return awaitQuorum({ name: "all", strict: true }, stages)
  },

  /** The first value. It fails only if every stage does. */
  any<T>(this: void, ...stages: Contenders<T>): CompletableFuture<T> {
    return awaitQuorum({ name: "any", needs: 1, strict: false, single: true }, stages)
  },

  /** The first value, unless a stage fails before there is one. */
  anyStrict<T>(this: void, ...stages: Contenders<T>): CompletableFuture<T> {
    return awaitQuorum({ name: "anyStrict", needs: 1, strict: true, single: true }, stages)
  },

  /** The first `count` values. It fails once too few stages are left. */
  atLeast<T>(this: void, count: number, ...stages: Contenders<T>): CompletableFuture<(T | undefined)[]> {
    return awaitQuorum({ name: "atLeast", needs: count ?? NaN, strict: false }, stages)
  },

  /** The first `count` values, unless a stage fails before there are enough. */
  atLeastStrict<T>(
    this: void,
    count: number,
    ...stages: Contenders<T>
  ): CompletableFuture<(T | undefined)[]> {
    return awaitQuorum({ name: "atLeastStrict", needs: count ?? NaN, strict: true }, stages)
  },

  /** Runs `callable` until the policy accepts a value or gives up. No slot is held between attempts. */
  retry<T>(
    this: void,
    callable: RetryCallable<T>,
    ...args: [executor: Executor, policy?: RetryPolicy] | [policy?: RetryPolicy]
  ): CompletableFuture<T> {
    const call = "retry(callable, executor, policy)"
    const [executor = commonPool, policy = RetryPolicy.DEFAULT] =
      args[0] instanceof RetryPolicy ? [undefined, args[0]] : args
    requireFunction(call, "callable", callable)
    requireExecutor(call, executor)
    return retrying<T>(
      call,
      (context) => CompletableFuture.supplyAsync((scope) => callable(context, scope), executor),
      policy,
    )
  },

  /** As `retry`, for a function that starts a future. */
  retryFuture<T>(
    this: void,
    start: (context: RetryContext, scope: Scope) => StageLike<T>,
    policy: RetryPolicy = RetryPolicy.DEFAULT,
  ): CompletableFuture<T> {
    const call = "retryFuture(start, policy)"
    requireFunction(call, "start", start)
    const attempt = (context: RetryContext<T>): CompletableFuture<T> =>
      CompletableFuture.completedFuture().thenCompose(() => start(context, currentScope()))
    return retrying(call, attempt, policy)
  },

  /** Feeds `body` its own result for as long as `condition` holds, in flat memory. */
  loop<T>(
    this: void,
    initial: T,
    condition: (value: T) => boolean,
    body: (value: T) => StageLike<T>,
  ): CompletableFuture<T> {
    requireFunction("loop(initial, condition, body)", "condition", condition)
    requireFunction("loop(initial, condition, body)", "body", body)
    const step = (value: T): CompletableFuture<T> =>
      condition(value)
        ? CompletableFuture.completedFuture(value).thenCompose(body).thenCompose(step)
        : CompletableFuture.completedFuture(value)
    return CompletableFuture.completedFuture(initial).thenCompose(step)
  },

  /** Uses a resource and closes it. One that arrives after a cancel is closed too. */
  tryApply<R extends Closeable, T>(
    this: void,
    resource: StageLike<R>,
    fn: (resource: R) => Result<T>,
  ): CompletableFuture<T> {
    return withResource("tryApply(resource, fn)", resource, fn)
  },

  /** As `tryApply`. The resource is closed once the futures that `fn` starts have ended, cleanup included. */
  tryCompose<R extends Closeable, T>(
    this: void,
    resource: StageLike<R>,
    fn: (resource: R) => StageLike<T>,
  ): CompletableFuture<T> {
    return withResource("tryCompose(resource, fn)", resource, fn)
  },
})
