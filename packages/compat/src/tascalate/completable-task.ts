import type { Work } from "selvedge"
import { requireExecutor } from "../arguments.ts"
import { isFuture, restyle, styleOf } from "../state/handle.ts"
import { commonPool } from "../futures/common-pool.ts"
import { CompletableFuture, type Supplier } from "../futures/completable-future.ts"
import type { StageLike } from "../futures/from.ts"
import { takeTime, type Time } from "../time.ts"
import type { Executor, PromiseOrigin, Runnable } from "../types.ts"

/** Gives a future that nobody else holds its default executor. */
function on<T>(
  call: string,
  future: CompletableFuture<T>,
  executor: Executor,
  sticky = true,
): CompletableFuture<T> {
  requireExecutor(call, executor)
  return restyle(future, { ...styleOf(future), executor, sticky })
}

function supplyAsync<T>(supplier: Work<T>, executor?: Executor): CompletableTask<T>
function supplyAsync<T>(supplier: Supplier<T>, executor?: Executor): CompletableTask<T>
function supplyAsync<T>(supplier: Supplier<T>, executor: Executor = commonPool): CompletableTask<T> {
  return on("supplyAsync(supplier, executor)", CompletableFuture.supplyAsync(supplier, executor), executor)
}

/** A future whose `Async` stages run on the executor that its chain named last. */
export type CompletableTask<T> = CompletableFuture<T>

/**
 * Starts chains whose `Async` stages run on the executor that the chain named last. With no executor, a function starts
 * at once, with no limit. `instanceof CompletableTask` is true of the stages of such a chain. A call throws what its
 * executor throws, such as `RejectedExecutionException`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { CompletableTask, Executors } from "selvedge/compat"
 *
 * const pool = Executors.newSingleThreadExecutor()
 * const answer = CompletableTask.supplyAsync(() => 21, pool).thenApplyAsync((half) => half * 2)
 * assert.equal(await answer, 42)
 * await pool.close()
 * assert.equal(pool.isTerminated(), true)
 * ```
 */
export const CompletableTask = Object.freeze({
  /** Runs a supplier on an executor. */
  supplyAsync,

  /** The same as `supplyAsync`. */
  submit: supplyAsync,

  /** Runs a runnable on an executor. */
  runAsync(this: void, runnable: Runnable, executor: Executor = commonPool): CompletableTask<void> {
    return on("runAsync(runnable, executor)", CompletableFuture.runAsync(runnable, executor), executor)
  },

  /** A finished future with this value. */
  complete<T>(this: void, value: T, executor: Executor = commonPool): CompletableTask<T> {
    return on("complete(value, executor)", CompletableFuture.completedFuture(value), executor)
  },

  /** A finished future to start a chain from. With `enforce`, a stage that names another executor does not pass it on. */
  asyncOn(this: void, executor: Executor, enforce = false): CompletableTask<void> {
    return on("asyncOn(executor)", CompletableFuture.completedFuture<void>(), executor, !enforce)
  },

  /** A stage that ends as `stage` does. With `enlist`, cancelling it cancels `stage`. */
  waitFor<T>(this: void, stage: StageLike<T>, executor: Executor, enlist = false): CompletableTask<T> {
    const call = "waitFor(stage, executor)"
    requireExecutor(call, executor)
    return on(call, CompletableFuture.from(stage).copy(enlist), executor)
  },

  /** A future that ends after a delay. As with a scheduled job, its scope cancels it and does not wait for it. */
  delay(this: void, ...args: [...delay: Time, executor?: Executor]): CompletableTask<void> {
    const call = "delay(delay, unit, executor)"
    const [millis, executor = commonPool] = takeTime(call, "delay", args)
    requireExecutor(call, executor)
    return CompletableTask.asyncOn(executor).delay(millis)
  },

  [Symbol.hasInstance](this: void, value: unknown): value is CompletableTask<unknown> {
    return isFuture(value) && (styleOf(value).bound?.before ?? styleOf(value)).executor !== undefined
  },
})

/** A future that came from `dependent()`. */
export type DependentPromise<T> = CompletableFuture<T>

/**
 * Futures that came from `dependent()`, which is what `instanceof DependentPromise` tests. A cancel of one of their
 * stages also cancels the origins that it enlisted, unless another stage or a waiter still needs them.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { sleep } from "selvedge"
 * import { CompletableFuture, DependentPromise, PromiseOrigin } from "selvedge/compat"
 *
 * const download = CompletableFuture.runAsync(() => sleep("1 hour"))
 * const parsed = DependentPromise.from(download, PromiseOrigin.ALL).thenRun(() => {})
 * parsed.cancel(true)
 * assert.equal(download.isCancelled(), true)
 * ```
 */
export const DependentPromise = Object.freeze({
  /** The same as `CompletableFuture.from(source).dependent(origins)`. */
  from<T>(this: void, source: StageLike<T>, origins?: PromiseOrigin): DependentPromise<T> {
    return CompletableFuture.from(source).dependent(origins)
  },

  [Symbol.hasInstance](this: void, value: unknown): value is DependentPromise<unknown> {
    return isFuture(value) && styleOf(value).enlists !== undefined
  },
})
