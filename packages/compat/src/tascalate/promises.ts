import { currentScope, type Scope } from "selvedge"
import { functionOf, requireExecutor } from "../arguments.ts"
import { NoSuchElementException, unwrapped } from "../errors.ts"
import { commonPool } from "../futures/common-pool.ts"
import { CompletableFuture } from "../futures/completable-future.ts"
import type { StageLike } from "../futures/from.ts"
import type { Applies, Mapper, NoFunction, Predicate } from "../futures/function-objects.ts"
import type { Result } from "../futures/future.ts"
import type { Executor } from "../types.ts"
import { all, any, anyStrict, atLeast, atLeastStrict } from "./combinators.ts"
import { type Collector, loop, partitioned as runPartitioned } from "./loops.ts"
import { type Closeable, withResource } from "./resources.ts"
import type { RetryContext } from "./retry-context.ts"
import { RetryPolicy } from "./retry-policy.ts"
import { retrying } from "./retry.ts"

/** One attempt. It is told of the one before, and gets its `Scope` as any callable does. */
type Attempt<R> = (context: RetryContext, scope: Scope) => R

/** An attempt as Java's `Callable` or Tascalate's `RetryCallable`. */
interface Calls<R> extends NoFunction {
  call(context: RetryContext, scope: Scope): R
}

/** Where attempts run, and the policy. The defaults are to start at once, and `RetryPolicy.DEFAULT`. */
type RetryArguments = [executor: Executor, policy?: RetryPolicy] | [policy?: RetryPolicy]

function retryWith<T>(
  call: string,
  callable: unknown,
  args: RetryArguments,
  needsValue = false,
): CompletableFuture<T> {
  const [executor = commonPool, policy = RetryPolicy.DEFAULT] =
    args[0] instanceof RetryPolicy ? [undefined, args[0]] : args
  const { call: callMethod, run } = Object(callable) as { call?: unknown; run?: unknown }
  const runs = callMethod === undefined && run !== undefined
  const attempt = functionOf<Parameters<Attempt<T>>, Result<T>>(
    call,
    "callable",
    callable,
    runs ? "run" : "call",
  )
  requireExecutor(call, executor)
  const start = runs ? CompletableFuture.runAsync : CompletableFuture.supplyAsync
  return retrying<T>(
    call,
    (context) => start((scope: Scope) => attempt(context, scope), executor) as CompletableFuture<T>,
    policy,
    needsValue,
  )
}

/** Runs `callable` until the policy accepts a value or gives up. No slot is held between attempts. */
function retry<T>(callable: Attempt<Result<T>>, ...args: RetryArguments): CompletableFuture<T>
function retry<T>(callable: Calls<Result<T>>, ...args: RetryArguments): CompletableFuture<T>
function retry(runnable: { run: Attempt<unknown> }, ...args: RetryArguments): CompletableFuture<void>
function retry(callable: unknown, ...args: RetryArguments): CompletableFuture<unknown> {
  return retryWith("retry(callable, executor, policy)", callable, args)
}

/** As `retry`, and also tries again after `undefined` or `null`, which stand for an empty `Optional`. */
function retryOptional<T>(
  callable: Attempt<Result<T>>,
  ...args: RetryArguments
): CompletableFuture<NonNullable<T>>
function retryOptional<T>(
  callable: Calls<Result<T>>,
  ...args: RetryArguments
): CompletableFuture<NonNullable<T>>
function retryOptional(callable: unknown, ...args: RetryArguments): CompletableFuture<unknown> {
  return retryWith("retryOptional(callable, executor, policy)", callable, args, true)
}

/** Uses a resource and closes it, and waits for that. One that arrives after a cancel is closed too. */
function tryApply<R extends Closeable, T>(
  resource: StageLike<R>,
  fn: (resource: R) => Result<T>,
): CompletableFuture<T>
function tryApply<R extends Closeable, T>(
  resource: StageLike<R>,
  fn: Applies<[resource: R], Result<T>>,
): CompletableFuture<T>
function tryApply(resource: StageLike<unknown>, fn: unknown): CompletableFuture<unknown> {
  return withResource("tryApply(resource, fn)", resource, fn)
}

/** As `tryApply`. The resource is closed once the futures that `fn` starts have ended, cleanup included. */
function tryCompose<R extends Closeable, T>(
  resource: StageLike<R>,
  fn: Mapper<[resource: R], StageLike<T>>,
): CompletableFuture<T> {
  return withResource("tryCompose(resource, fn)", resource, fn)
}

/**
 * Starts `spawner` on `batchSize` values at a time, waits for each batch as `all` does, and gives the results in order
 * to `downstream`, on `executor` if there is one. With no `downstream` it gives an array.
 */
function partitioned<S, T>(
  values: Iterable<S>,
  batchSize: number,
  spawner: Mapper<[value: S], StageLike<T>>,
): CompletableFuture<T[]>
function partitioned<S, T, A, R>(
  values: Iterable<S>,
  batchSize: number,
  spawner: Mapper<[value: S], StageLike<T>>,
  downstream: Collector<T, A, R>,
  executor?: Executor,
): CompletableFuture<R>
function partitioned(...args: Parameters<typeof runPartitioned>): CompletableFuture<unknown> {
  return runPartitioned(...args)
}

/**
 * Tascalate's combinators. Cancelling one's result cancels its stages, in any order, unless something else needs them.
 * Those that count results fail with `MultitargetException`, and give lists in which each value has its stage's
 * position, or maps when they are given a map. Once they have their result they cancel the stages that are left, unless
 * those come after `false`. A count that is more than there are stages throws `IllegalArgumentException`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { sleep } from "selvedge"
 * import { CompletableFuture, Promises } from "selvedge/compat"
 *
 * const slow = CompletableFuture.supplyAsync(() => sleep("1 hour").then(() => "slow"))
 * const quick = CompletableFuture.supplyAsync(async () => "quick")
 * assert.equal(await Promises.any(slow, quick), "quick")
 * assert.equal(slow.isCancelled(), true)
 *
 * assert.deepEqual(await Promises.partitioned([1, 2, 3], 2, async (n) => n * 10), [10, 20, 30])
 * ```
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

  /** A future that has this value or, for `undefined` or `null`, has failed with `NoSuchElementException`. */
  maybe<T>(this: void, value: T | undefined | null): CompletableFuture<T> {
    if (value !== undefined && value !== null) return CompletableFuture.completedFuture(value)
    return CompletableFuture.failedFuture(new NoSuchElementException("maybe(value) was given no value"))
  },

  /** The same as `CompletableFuture.from`. */
  from<T>(this: void, source: StageLike<T>): CompletableFuture<T> {
    return CompletableFuture.from(source)
  },

  /** The error inside any number of `CompletionException`s. */
  unwrapCompletionException(this: void, error: unknown): unknown {
    const seen = new Set<unknown>()
    for (; !seen.has(error); error = unwrapped(error)) seen.add(error)
    return error
  },

  all,
  any,
  anyStrict,
  atLeast,
  atLeastStrict,
  /** The same as `atLeast`, whose list has `undefined` where Tascalate's has an empty `Optional`. */
  atLeastOrdered: atLeast,
  /** The same as `atLeastStrict`. */
  atLeastOrderedStrict: atLeastStrict,
  partitioned,
  retry,
  retryOptional,

  /** As `retry`, for a function that starts a future. */
  retryFuture<T>(
    this: void,
    start: Attempt<StageLike<T>> | Calls<StageLike<T>>,
    policy: RetryPolicy = RetryPolicy.DEFAULT,
  ): CompletableFuture<T> {
    const call = "retryFuture(start, policy)"
    const begin = functionOf<Parameters<Attempt<T>>, StageLike<T>>(call, "start", start, "call")
    const attempt = (context: RetryContext<T>): CompletableFuture<T> =>
      CompletableFuture.completedFuture().thenCompose(() => begin(context, currentScope()))
    return retrying(call, attempt, policy)
  },

  /** Feeds `body` its own result for as long as `condition` holds, in flat memory. */
  loop<T>(
    this: void,
    initial: T,
    condition: Predicate<T>,
    body: Mapper<[value: T], StageLike<T>>,
  ): CompletableFuture<T> {
    const call = "loop(initial, condition, body)"
    return loop<T>(
      initial,
      functionOf(call, "condition", condition, "test"),
      functionOf(call, "body", body, "apply"),
    )
  },

  tryApply,
  tryCompose,
  /** The same as `tryApply`, which waits for a `close()` that returns a stage. */
  tryApplyEx: tryApply,
  /** The same as `tryCompose`, which waits for a `close()` that returns a stage. */
  tryComposeEx: tryCompose,
})
