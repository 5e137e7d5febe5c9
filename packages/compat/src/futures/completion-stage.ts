import type { Enlist, Executor } from "../types.ts"
import type { CompletableFuture } from "./completable-future.ts"
import { addAsyncStage, addStage } from "./derive.ts"
import type { StageLike } from "./from.ts"
import type { Action, Applies, Consumer, Mapper } from "./function-objects.ts"
import { BaseFuture, type Result } from "./future.ts"
import { operations } from "./operations.ts"

/** The arguments after an `Async` method's function: an executor, what to enlist, or both. */
export type Where = [executor?: Executor, enlist?: Enlist] | [enlist: Enlist]

/** The names of Java's `CompletionStage` methods. */
type StageMethod = keyof typeof operations | `${keyof typeof operations}Async` | "toCompletableFuture"

/** A step that runs when earlier ones have ended. It can be awaited, but not completed or cancelled. */
export interface CompletionStage<T> extends Pick<
  CompletableFuture<T>,
  StageMethod | "then" | "catch" | "finally" | "toEffect"
> {}

/**
 * Makes `value instanceof CompletionStage` work. It is true of every `CompletableFuture`, minimal or not.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { CompletableFuture, CompletionStage, FutureTask } from "selvedge/compat"
 *
 * assert.ok(CompletableFuture.completedStage(1) instanceof CompletionStage)
 * assert.ok(!(new FutureTask(() => 1) instanceof CompletionStage))
 * ```
 */
export const CompletionStage = Object.freeze({
  [Symbol.hasInstance]: (value: unknown): value is CompletionStage<unknown> => value instanceof StageMethods,
})

/**
 * The stage methods. A function may be async or return an Effect, and runs as a task of the scope in which its
 * stage was made. A plain method runs it on the stack that finishes the source. `enlist` names the inputs that
 * are cancelled with the new stage; the default is none, unless `dependent` has set another. An object with Java's
 * method (`apply`, `accept` or `run`) may stand for a function. An error or an `Exit` that a function is handed
 * and returns is a value, and is not run as an Effect.
 */
export abstract class StageMethods<T> extends BaseFuture<T> {
  /** Makes the future for each new stage. A subclass overrides this to have stages of its own class. */
  abstract newIncompleteFuture<U>(): CompletableFuture<U>
  /** Where the `Async` methods run when they are given no executor. */
  abstract defaultExecutor(): Executor

  /** Maps the value. */
  thenApply<U>(fn: (value: T) => Result<U>, enlist?: Enlist): CompletableFuture<U>
  thenApply<U>(fn: Applies<[value: T], Result<U>>, enlist?: Enlist): CompletableFuture<U>
  thenApply<U>(fn: unknown, enlist?: Enlist): CompletableFuture<U> {
    return addStage(this, operations.thenApply, fn, enlist)
  }

  /** {@link thenApply}, on an executor. */
  thenApplyAsync<U>(fn: (value: T) => Result<U>, ...where: Where): CompletableFuture<U>
  thenApplyAsync<U>(fn: Applies<[value: T], Result<U>>, ...where: Where): CompletableFuture<U>
  thenApplyAsync<U>(fn: unknown, ...where: Where): CompletableFuture<U> {
    return addAsyncStage(this, operations.thenApply, fn, where)
  }

  /** Uses the value, and ends with `undefined`. */
  thenAccept(action: Consumer<[value: T]>, enlist?: Enlist): CompletableFuture<void> {
    return addStage(this, operations.thenAccept, action, enlist)
  }

  /** {@link thenAccept}, on an executor. */
  thenAcceptAsync(action: Consumer<[value: T]>, ...where: Where): CompletableFuture<void> {
    return addAsyncStage(this, operations.thenAccept, action, where)
  }

  /** Runs an action after a success. */
  thenRun(action: Action, enlist?: Enlist): CompletableFuture<void> {
    return addStage(this, operations.thenRun, action, enlist)
  }

  /** {@link thenRun}, on an executor. */
  thenRunAsync(action: Action, ...where: Where): CompletableFuture<void> {
    return addAsyncStage(this, operations.thenRun, action, where)
  }

  /** Goes on with the stage that `fn` returns. One that `fn` starts is cancelled with the result. */
  thenCompose<U>(fn: Mapper<[value: T], StageLike<U>>, enlist?: Enlist): CompletableFuture<U> {
    return addStage(this, operations.thenCompose, fn, enlist)
  }

  /** {@link thenCompose}, on an executor. */
  thenComposeAsync<U>(fn: Mapper<[value: T], StageLike<U>>, ...where: Where): CompletableFuture<U> {
    return addAsyncStage(this, operations.thenCompose, fn, where)
  }

  /** Waits for both stages, and maps the two values. */
  thenCombine<U, V>(
    other: StageLike<U>,
    fn: (value: T, otherValue: U) => Result<V>,
    enlist?: Enlist,
  ): CompletableFuture<V>
  thenCombine<U, V>(
    other: StageLike<U>,
    fn: Applies<[value: T, otherValue: U], Result<V>>,
    enlist?: Enlist,
  ): CompletableFuture<V>
  thenCombine<U, V>(other: StageLike<U>, fn: unknown, enlist?: Enlist): CompletableFuture<V> {
    return addStage(this, operations.thenCombine, fn, enlist, other)
  }

  /** {@link thenCombine}, on an executor. */
  thenCombineAsync<U, V>(
    other: StageLike<U>,
    fn: (value: T, otherValue: U) => Result<V>,
    ...where: Where
  ): CompletableFuture<V>
  thenCombineAsync<U, V>(
    other: StageLike<U>,
    fn: Applies<[value: T, otherValue: U], Result<V>>,
    ...where: Where
  ): CompletableFuture<V>
  thenCombineAsync<U, V>(other: StageLike<U>, fn: unknown, ...where: Where): CompletableFuture<V> {
    return addAsyncStage(this, operations.thenCombine, fn, where, other)
  }

  /** Waits for both stages, and uses the two values. */
  thenAcceptBoth<U>(
    other: StageLike<U>,
    action: Consumer<[value: T, otherValue: U]>,
    enlist?: Enlist,
  ): CompletableFuture<void> {
    return addStage(this, operations.thenAcceptBoth, action, enlist, other)
  }

  /** {@link thenAcceptBoth}, on an executor. */
  thenAcceptBothAsync<U>(
    other: StageLike<U>,
    action: Consumer<[value: T, otherValue: U]>,
    ...where: Where
  ): CompletableFuture<void> {
    return addAsyncStage(this, operations.thenAcceptBoth, action, where, other)
  }

  /** Runs an action once both stages have succeeded. */
  runAfterBoth(other: StageLike<unknown>, action: Action, enlist?: Enlist): CompletableFuture<void> {
    return addStage(this, operations.runAfterBoth, action, enlist, other)
  }

  /** {@link runAfterBoth}, on an executor. */
  runAfterBothAsync(other: StageLike<unknown>, action: Action, ...where: Where): CompletableFuture<void> {
    return addAsyncStage(this, operations.runAfterBoth, action, where, other)
  }

  /** Maps the result of the first stage to finish. The other goes on. */
  applyToEither<U>(other: StageLike<T>, fn: (value: T) => Result<U>, enlist?: Enlist): CompletableFuture<U>
  applyToEither<U>(
    other: StageLike<T>,
    fn: Applies<[value: T], Result<U>>,
    enlist?: Enlist,
  ): CompletableFuture<U>
  applyToEither<U>(other: StageLike<T>, fn: unknown, enlist?: Enlist): CompletableFuture<U> {
    return addStage(this, operations.applyToEither, fn, enlist, other)
  }

  /** {@link applyToEither}, on an executor. */
  applyToEitherAsync<U>(
    other: StageLike<T>,
    fn: (value: T) => Result<U>,
    ...where: Where
  ): CompletableFuture<U>
  applyToEitherAsync<U>(
    other: StageLike<T>,
    fn: Applies<[value: T], Result<U>>,
    ...where: Where
  ): CompletableFuture<U>
  applyToEitherAsync<U>(other: StageLike<T>, fn: unknown, ...where: Where): CompletableFuture<U> {
    return addAsyncStage(this, operations.applyToEither, fn, where, other)
  }

  /** Uses the result of the first stage to finish. The other goes on. */
  acceptEither(other: StageLike<T>, action: Consumer<[value: T]>, enlist?: Enlist): CompletableFuture<void> {
    return addStage(this, operations.acceptEither, action, enlist, other)
  }

  /** {@link acceptEither}, on an executor. */
  acceptEitherAsync(
    other: StageLike<T>,
    action: Consumer<[value: T]>,
    ...where: Where
  ): CompletableFuture<void> {
    return addAsyncStage(this, operations.acceptEither, action, where, other)
  }

  /** Runs an action if the first stage to finish succeeded. The other goes on. */
  runAfterEither(other: StageLike<unknown>, action: Action, enlist?: Enlist): CompletableFuture<void> {
    return addStage(this, operations.runAfterEither, action, enlist, other)
  }

  /** {@link runAfterEither}, on an executor. */
  runAfterEitherAsync(other: StageLike<unknown>, action: Action, ...where: Where): CompletableFuture<void> {
    return addAsyncStage(this, operations.runAfterEither, action, where, other)
  }

  /** Maps a value or an error to a new value. */
  handle<U>(fn: (value: T | undefined, error: unknown) => Result<U>, enlist?: Enlist): CompletableFuture<U>
  handle<U>(
    fn: Applies<[value: T | undefined, error: unknown], Result<U>>,
    enlist?: Enlist,
  ): CompletableFuture<U>
  handle<U>(fn: unknown, enlist?: Enlist): CompletableFuture<U> {
    return addStage(this, operations.handle, fn, enlist)
  }

  /** {@link handle}, on an executor. */
  handleAsync<U>(
    fn: (value: T | undefined, error: unknown) => Result<U>,
    ...where: Where
  ): CompletableFuture<U>
  handleAsync<U>(
    fn: Applies<[value: T | undefined, error: unknown], Result<U>>,
    ...where: Where
  ): CompletableFuture<U>
  handleAsync<U>(fn: unknown, ...where: Where): CompletableFuture<U> {
    return addAsyncStage(this, operations.handle, fn, where)
  }

  /** Runs cleanup, and passes the result on. It runs even when a scope, a tree or an enlisted chain is cancelled. */
  whenComplete(
    action: Consumer<[value: T | undefined, error: unknown]>,
    enlist?: Enlist,
  ): CompletableFuture<T> {
    return addStage(this, operations.whenComplete, action, enlist)
  }

  /** {@link whenComplete}, on an executor. */
  whenCompleteAsync(
    action: Consumer<[value: T | undefined, error: unknown]>,
    ...where: Where
  ): CompletableFuture<T> {
    return addAsyncStage(this, operations.whenComplete, action, where)
  }

  /** Maps an error to a value. */
  exceptionally<U = T>(fn: (error: unknown) => Result<U>, enlist?: Enlist): CompletableFuture<T | U>
  exceptionally<U = T>(fn: Applies<[error: unknown], Result<U>>, enlist?: Enlist): CompletableFuture<T | U>
  exceptionally<U = T>(fn: unknown, enlist?: Enlist): CompletableFuture<T | U> {
    return addStage(this, operations.exceptionally, fn, enlist)
  }

  /** {@link exceptionally}, on an executor. */
  exceptionallyAsync<U = T>(fn: (error: unknown) => Result<U>, ...where: Where): CompletableFuture<T | U>
  exceptionallyAsync<U = T>(
    fn: Applies<[error: unknown], Result<U>>,
    ...where: Where
  ): CompletableFuture<T | U>
  exceptionallyAsync<U = T>(fn: unknown, ...where: Where): CompletableFuture<T | U> {
    return addAsyncStage(this, operations.exceptionally, fn, where)
  }

  /** After an error, goes on with the stage that `fn` returns. */
  exceptionallyCompose<U = T>(
    fn: Mapper<[error: unknown], StageLike<U>>,
    enlist?: Enlist,
  ): CompletableFuture<T | U> {
    return addStage(this, operations.exceptionallyCompose, fn, enlist)
  }

  /** {@link exceptionallyCompose}, on an executor. */
  exceptionallyComposeAsync<U = T>(
    fn: Mapper<[error: unknown], StageLike<U>>,
    ...where: Where
  ): CompletableFuture<T | U> {
    return addAsyncStage(this, operations.exceptionallyCompose, fn, where)
  }
}
