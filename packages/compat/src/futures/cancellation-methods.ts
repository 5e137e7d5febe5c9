import { functionOf, requireExecutor, wrongKind } from "../arguments.ts"
import { cancelMany, expire } from "../cancel/cancel.ts"
import { cellOf, restyle, styleOf } from "../state/handle.ts"
import { asCleanup } from "../run/hook.ts"
import { pendingTree } from "../cancel/tree.ts"
import { enlistInputs } from "../state/links.ts"
import { timerFor } from "../run/timers.ts"
import { takeTime, type Time } from "../time.ts"
import type { Enlist, Executor, FutureState, PromiseOrigin } from "../types.ts"
import type { CompletableFuture } from "./completable-future.ts"
import { StageMethods, type Where } from "./completion-stage.ts"
import { addAsyncStage, addStage, enlistsThis, originOf } from "./derive.ts"
import { filterOf } from "./filter.ts"
import type { Action, Applies, Mapper, Predicate } from "./function-objects.ts"
import { FILTER } from "./operations.ts"
import { boundView, enlistingView, withoutLayer } from "./views.ts"
import { fullCellOf, Future, type Result } from "./future.ts"
import { delayStage, failAfter, fallBackStage, flagOf } from "./timing.ts"

/** Makes the error for a value that `thenFilter` refuses. */
type ErrorSupplier<T> = Mapper<[value: T], unknown>

/** The methods of a `CompletableFuture` that say when its work runs and when it is stopped, most of them Tascalate's. */
export abstract class CancellationMethods<T> extends StageMethods<T> {
  /** This future itself or, for a minimal stage, a full copy. */
  abstract toCompletableFuture(): CompletableFuture<T>

  /**
   * Fails this future with `TimeoutException` when the time is up, and stops its work as `cancel(true)` would.
   * With `cancelOnTimeout` false, it returns a copy that fails, and the work goes on. `enlist` is accepted for
   * ported code and changes nothing, since no stage comes between this future and its timeout.
   */
  orTimeout(...args: [...timeout: Time, cancelOnTimeout?: boolean, enlist?: Enlist]): CompletableFuture<T> {
    const call = "orTimeout(timeout, unit)"
    const [millis, cancelOnTimeout, enlist] = takeTime(call, "timeout", args)
    originOf("orTimeout", styleOf(this), enlist)
    fullCellOf(this, "orTimeout")
    const self = this.toCompletableFuture()
    const timed = flagOf(call, "cancelOnTimeout", cancelOnTimeout) ? self : self.copy(false)
    failAfter(cellOf(timed), millis)
    return timed
  }

  /** Gives this future a value when the time is up, and stops its work as `cancel(true)` would. */
  completeOnTimeout(value: T, ...timeout: Time): this {
    const [millis] = takeTime("completeOnTimeout(value, timeout, unit)", "timeout", timeout)
    const cell = fullCellOf(this, "completeOnTimeout")
    timerFor(cell)(millis, () => expire(cell, "SUCCESS", value))
    return this
  }

  /**
   * Cancels this stage and every unfinished one derived from it, even if this one is done, through any number of
   * finished stages, forks, joins and composes. True if there were any.
   */
  cancelTree(mayInterruptIfRunning = true): boolean {
    const cells = pendingTree(fullCellOf(this, "cancelTree"))
    cancelMany(cells, mayInterruptIfRunning, "The future's tree was cancelled")
    return cells.length > 0
  }

  /** A view of this future whose later stages enlist `origins` unless a call says otherwise. */
  dependent(origins?: PromiseOrigin): CompletableFuture<T> {
    const enlists = originOf("dependent", styleOf(this), origins)
    const cell = cellOf(this)
    if (cell.kind === "gather" && enlists === "ALL") enlistInputs(cell)
    return enlistingView(this, enlists) as CompletableFuture<T>
  }

  /** A view of this future whose later `Async` stages run on `executor` unless they name another. */
  defaultAsyncOn(executor: Executor): CompletableFuture<T> {
    requireExecutor("defaultAsyncOn(executor)", executor)
    return boundView(this, executor) as CompletableFuture<T>
  }

  /** This future without its newest `dependent` or `defaultAsyncOn`. What it has enlisted stays enlisted. */
  unwrap(): CompletableFuture<T> {
    return (withoutLayer(this) ?? this) as CompletableFuture<T>
  }

  /** This future without any `dependent` or `defaultAsyncOn`. */
  raw(): CompletableFuture<T> {
    let future = this.unwrap()
    for (let inner = future.unwrap(); inner !== future; inner = inner.unwrap()) future = inner
    return future
  }

  /** Returns what `decorator` makes of this future. */
  as<D>(decorator: (future: CompletableFuture<T>) => D): D
  as<D>(decorator: Applies<[future: CompletableFuture<T>], D>): D
  as<D>(decorator: unknown): D {
    return functionOf<[this], D>("as(decorator)", "decorator", decorator, "apply")(this)
  }

  /** The same as {@link as}, under the name that Tascalate's `DependentPromise` has for it. */
  asʹ<D>(decorator: (future: CompletableFuture<T>) => D): D {
    return this.as(decorator)
  }

  /** Whether its state is one of these, which may be in arrays or sets. */
  isIn(...states: (FutureState | readonly FutureState[] | ReadonlySet<FutureState>)[]): boolean {
    const names = states.flatMap((each) => (each instanceof Set ? [...each] : each) as unknown[])
    for (const name of names) {
      if (typeof name === "string" && Object.hasOwn(Future.State, name)) continue
      throw wrongKind("isIn(...states)", "each state", "one of Future.State", name)
    }
    return names.includes(this.state())
  }

  /** Passes on a value that `predicate` accepts. For another it fails, by default with `NoSuchElementException`. */
  thenFilter(
    predicate: Predicate<T, Result<boolean>>,
    ...args: [errorSupplier: ErrorSupplier<T>, enlist?: Enlist] | [enlist?: Enlist]
  ): CompletableFuture<T> {
    const [check, [enlist]] = filterOf(predicate, args)
    return addStage(this, FILTER, check, enlist)
  }

  /** {@link thenFilter}, on an executor. */
  thenFilterAsync(
    predicate: Predicate<T, Result<boolean>>,
    ...args: [errorSupplier: ErrorSupplier<T>, ...where: Where] | Where
  ): CompletableFuture<T> {
    return addAsyncStage(this, FILTER, ...filterOf(predicate, args))
  }

  /** A stage that ends as this does, but later. A cancel is not held back, nor a failure if `delayOnError` is false. */
  delay(...args: [...delay: Time, delayOnError?: boolean, enlist?: Enlist]): CompletableFuture<T> {
    const call = "delay(delay, unit, delayOnError)"
    const [millis, flag, enlist] = takeTime(call, "delay", args)
    const onError = flagOf(call, "delayOnError", flag)
    const enlisted = enlistsThis(originOf("delay", styleOf(this), enlist))
    const future = restyle(this.newIncompleteFuture<T>(), styleOf(this))
    delayStage(cellOf(future), cellOf(this), enlisted, millis, onError)
    return future
  }

  /**
   * A stage that ends as this does or, when the time is up, with `fallback`, which is called if it is a
   * function. This future is then cancelled, unless `cancelOnTimeout` is false.
   */
  onTimeout<U = T>(
    fallback: U | (() => Result<U>),
    ...args: [...timeout: Time, cancelOnTimeout?: boolean, enlist?: Enlist]
  ): CompletableFuture<T | U> {
    const call = "onTimeout(fallback, timeout, unit, cancelOnTimeout)"
    const [millis, flag, enlist] = takeTime(call, "timeout", args)
    const source = fullCellOf(this, "onTimeout")
    const cancelSource = flagOf(call, "cancelOnTimeout", flag)
    const enlisted = enlistsThis(originOf("onTimeout", styleOf(this), enlist))
    const future = restyle(this.newIncompleteFuture<T | U>(), styleOf(this))
    fallBackStage(cellOf(future), source, enlisted, { millis, fallback, cancelSource })
    return future
  }

  /** Runs an action, shielded, if this future is cancelled, by whatever route. */
  onCancel(action: Action): this {
    const run = asCleanup("onCancel(action)", functionOf("onCancel(action)", "action", action, "run"))
    cellOf(this).whenDone(({ state }) => state === "CANCELLED" && void run())
    return this
  }
}
