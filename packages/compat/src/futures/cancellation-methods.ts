import { requireExecutor, requireFunction } from "../arguments.ts"
import { cancelMany, expire } from "../cancel/cancel.ts"
import { cellOf, restyle, styleOf } from "../state/handle.ts"
import { asCleanup } from "../run/hook.ts"
import { pendingTree } from "../cancel/tree.ts"
import { enlistInputs } from "../state/links.ts"
import { timerFor } from "../run/timers.ts"
import { takeTime, type Time } from "../time.ts"
import type { Enlist, Executor, PromiseOrigin } from "../types.ts"
import type { CompletableFuture } from "./completable-future.ts"
import { StageMethods } from "./completion-stage.ts"
import { enlistsThis, originOf } from "./derive.ts"
import { fullCellOf, type Result } from "./future.ts"
import { delayStage, failAfter, fallBackStage, flagOf } from "./timing.ts"

/** The methods of a `CompletableFuture` that say when its work runs and when it is stopped. */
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

  /** Cancels this stage and every unfinished one derived from it, even if this one is done. True if there were any. */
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
    return restyle(this.newIncompleteFuture<T>(), { ...styleOf(this), enlists }, cell)
  }

  /** A view of this future whose later `Async` stages run on `executor` unless they name another. */
  defaultAsyncOn(executor: Executor): CompletableFuture<T> {
    requireExecutor("defaultAsyncOn(executor)", executor)
    return restyle(this.newIncompleteFuture<T>(), { ...styleOf(this), executor, sticky: false }, cellOf(this))
  }

  /** A stage that ends as this does, but later. With `delayOnError` false, a failure is not held back. */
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
    const body = typeof fallback === "function" ? (fallback as () => unknown) : () => fallback
    const future = restyle(this.newIncompleteFuture<T | U>(), styleOf(this))
    fallBackStage(cellOf(future), source, enlisted, { millis, fallback: body, cancelSource })
    return future
  }

  /** Runs an action, shielded, if this future is cancelled, by whatever route. */
  onCancel(action: () => unknown): this {
    requireFunction("onCancel(action)", "action", action)
    const run = asCleanup("onCancel(action)", action)
    cellOf(this).whenDone(({ state }) => state === "CANCELLED" && void run())
    return this
  }
}
