import { rejecting } from "@selvedge/core/util"
import type { Work } from "selvedge"
import { bodyOf, requireExecutor, wrongKind } from "../arguments.ts"
import type { Cell } from "../state/cell.ts"
import { cellOf, isFuture, restyle, type Style, styleOf } from "../state/handle.ts"
import { forward, settle, stateFor } from "../state/publish.ts"
import { dropValue, keepValue } from "../run/supply.ts"
import { waitFor } from "../run/waits.ts"
import { countWaiters, type View } from "../state/waiters.ts"
import { wrapped } from "../errors.ts"
import { commonPool } from "./common-pool.ts"
import { delayedExecutor } from "./delayed-executor.ts"
import { takeTime, type Time } from "../time.ts"
import type { Callable, Enlist, Executor, FutureState, Runnable, RunnableExecutor } from "../types.ts"
import { CancellationMethods } from "./cancellation-methods.ts"
import type { CompletionStage } from "./completion-stage.ts"
import { addLinkedStage, enlistsThis, originOf } from "./derive.ts"
import { cellFrom, mirror, requireStage, type StageLike } from "./from.ts"
import { type Supplies, supplierOf } from "./function-objects.ts"
import { cancellationSeenBy, fullCellOf, type Result } from "./future.ts"
import { gatherInto, type Stages } from "./gather.ts"
import { supply } from "./start.ts"

const JOIN: View = {
  name: "join",
  errorOf: (cell) => (cell.state === "CANCELLED" ? cancellationSeenBy("join", cell) : wrapped(cell.result)),
}

/** Work that yields a value, or an object with `get()`. */
export type Supplier<T> = Callable<T> | Supplies<Result<T>>

const MINIMAL: Style = { minimal: true }

/**
 * A future that anyone can complete, and from which stages are made. A bare one belongs to no scope. Each function runs
 * as a task of the scope in which its stage was made, and that scope waits for it. `cancel(true)` makes the future done
 * at once and interrupts its function; `terminated()` waits for that function's cleanup. A time is Java's
 * `amount, unit`, or one duration such as `250` or `"5 seconds"`. A bad argument throws `NullPointerException` or
 * `IllegalArgumentException`, and starts nothing.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { sleep } from "selvedge"
 * import { CompletableFuture } from "selvedge/compat"
 *
 * const length = CompletableFuture.supplyAsync(async () => "page").thenApply((text) => text.length)
 * assert.equal(await length, 4)
 *
 * let closed = false
 * const slow = CompletableFuture.runAsync(() => sleep("1 hour").finally(() => (closed = true)))
 * slow.cancel(true)
 * await slow.terminated()
 * assert.equal(closed, true)
 * ```
 */
export class CompletableFuture<T> extends CancellationMethods<T> {
  constructor() {
    super("stage")
  }

  /** Runs a supplier as a task of the current scope. With no executor it starts at once, with no limit. */
  static supplyAsync<T>(this: void, supplier: Work<T>, executor?: Executor): CompletableFuture<T>
  static supplyAsync<T>(this: void, supplier: Supplier<T>, executor?: Executor): CompletableFuture<T>
  static supplyAsync<T>(
    this: void,
    supplier: Supplier<T>,
    executor: Executor = commonPool,
  ): CompletableFuture<T> {
    const future = new CompletableFuture<T>()
    const call = "supplyAsync(supplier, executor)"
    supply(call, cellOf(future), supplierOf(call, supplier), keepValue, executor)
    return future
  }

  /** As {@link supplyAsync}, but it ends with `undefined`. */
  static runAsync(this: void, runnable: Runnable, executor: Executor = commonPool): CompletableFuture<void> {
    const future = new CompletableFuture<void>()
    const call = "runAsync(runnable, executor)"
    supply(call, cellOf(future), bodyOf(call, "runnable", runnable), dropValue, executor)
    return future
  }

  /** A future that already has this value. */
  static completedFuture<T = undefined>(this: void, value?: T): CompletableFuture<T> {
    const future = new CompletableFuture<T>()
    future.complete(value as T)
    return future
  }

  /** A future that has already failed. */
  static failedFuture<T = never>(this: void, ...args: [error: unknown]): CompletableFuture<T> {
    const future = new CompletableFuture<T>()
    const error = errorFrom("failedFuture(error)", args)
    settle(cellOf(future), stateFor(error), error)
    return future
  }

  /** A minimal stage that already has this value. */
  static completedStage<T = undefined>(this: void, value?: T): CompletionStage<T> {
    return restyle(CompletableFuture.completedFuture(value), MINIMAL)
  }

  /** A minimal stage that has already failed. */
  static failedStage<T = never>(this: void, ...args: [error: unknown]): CompletionStage<T> {
    return restyle(CompletableFuture.failedFuture<T>(...args), MINIMAL)
  }

  /**
   * A promise, a core `Task`, a `FutureTask` or an Effect as a future. Cancelling the future stops a task or an
   * Effect, which starts now. A promise cannot be stopped, so its result is dropped.
   */
  static from<T>(this: void, source: StageLike<T>): CompletableFuture<T> {
    if (source instanceof CompletableFuture) return source.toCompletableFuture() as CompletableFuture<T>
    requireStage("from(source)", "source", source)
    const future = new CompletableFuture<T>()
    if (!isFuture(source)) return restyle(future, {}, cellFrom(source))
    mirror(cellOf(future), cellOf(source))
    return future
  }

  /** Ends when all the stages have. If any failed, it fails as the first of those in the list did. */
  static allOf(this: void, ...stages: Stages<unknown>): CompletableFuture<void> {
    return gatherInto(new CompletableFuture<void>(), "allOf", stages, (cell, sources) => {
      let left = sources.length
      if (left === 0) settle(cell, "SUCCESS", undefined)
      return () => {
        if (--left > 0) return
        const failed = sources.find(({ state }) => state !== "SUCCESS")
        if (failed === undefined) settle(cell, "SUCCESS", undefined)
        else forward(failed, cell)
      }
    })
  }

  /** Ends as the first of the stages to end does. The others go on. With no stages it never ends. */
  static anyOf<T>(this: void, ...stages: Stages<T>): CompletableFuture<T>
  static anyOf(this: void, ...stages: Stages<unknown>): CompletableFuture<unknown>
  static anyOf<T>(this: void, ...stages: Stages<T>): CompletableFuture<T> {
    return gatherInto(new CompletableFuture<T>(), "anyOf", stages, (cell) => (first) => forward(first, cell))
  }

  /** An executor that waits before it hands each job to `executor`, or starts it. */
  static delayedExecutor(this: void, ...args: [...delay: Time, executor?: Executor]): RunnableExecutor {
    const call = "delayedExecutor(delay, unit, executor)"
    const [millis, executor = commonPool] = takeTime(call, "delay", args)
    requireExecutor(call, executor)
    return delayedExecutor(millis, executor)
  }

  newIncompleteFuture<U>(): CompletableFuture<U> {
    return new CompletableFuture<U>()
  }

  defaultExecutor(): Executor {
    return styleOf(this).executor ?? commonPool
  }

  /** Waits for the value. Throws `CompletionException` for a failure, and `CancellationException` for a cancel. */
  join(): Promise<T> {
    return rejecting(() => waitFor(fullCellOf(this, "join"), JOIN) as Promise<T>)
  }

  /** What {@link join} would give if the future is done, and otherwise `valueIfAbsent`. */
  getNow<U = undefined>(valueIfAbsent?: U): T | U {
    const cell = fullCellOf(this, "getNow")
    if (!cell.done) return valueIfAbsent as U
    if (cell.state === "SUCCESS") return cell.result as T
    cell.unobserved?.markObserved()
    throw cell.state === "CANCELLED" ? cancellationSeenBy("getNow", cell) : wrapped(cell.result)
  }

  /** Gives it a value, and says whether it was pending. A function that is running for it is not interrupted. */
  complete(value: T): boolean {
    return settle(fullCellOf(this, "complete"), "SUCCESS", value)
  }

  /** Fails it, and says whether it was pending. A function that is running for it is not interrupted. */
  completeExceptionally(...args: [error: unknown]): boolean {
    const cell = fullCellOf(this, "completeExceptionally")
    const error = errorFrom("completeExceptionally(error)", args)
    return settle(cell, stateFor(error), error)
  }

  /** Completes it with what a supplier gives, run on an executor. */
  completeAsync(supplier: Supplier<T>, executor: Executor = this.defaultExecutor()): this {
    const call = "completeAsync(supplier, executor)"
    supply(call, fullCellOf(this, "completeAsync"), supplierOf(call, supplier), keepValue, executor)
    return this
  }

  /** Whether it failed or was cancelled. */
  isCompletedExceptionally(): boolean {
    const cell = fullCellOf(this, "isCompletedExceptionally")
    return cell.done && cell.state !== "SUCCESS"
  }

  /** Sets the value even if it is done. Stages that have already fired are not told. */
  obtrudeValue(value: T): void {
    obtrude(fullCellOf(this, "obtrudeValue"), "SUCCESS", value)
  }

  /** Sets the error even if it is done. Stages that have already fired are not told. */
  obtrudeException(...args: [error: unknown]): void {
    const cell = fullCellOf(this, "obtrudeException")
    const error = errorFrom("obtrudeException(error)", args)
    obtrude(cell, stateFor(error), error)
  }

  /** How many stages and waiters are waiting for it. */
  getNumberOfDependents(): number {
    const cell = fullCellOf(this, "getNumberOfDependents")
    let count = countWaiters(cell)
    for (let link = cell.firstLink; link !== undefined; link = link.next) if (link.target) count++
    return count
  }

  /** A stage that ends as this does, so that its holder cannot complete this one. */
  copy(enlist?: Enlist): CompletableFuture<T> {
    return copyOf(this, styleOf(this), enlistsThis(originOf("copy", styleOf(this), enlist)))
  }

  /** A copy on which only the `CompletionStage` methods and `await` work. */
  minimalCompletionStage(): CompletionStage<T> {
    return copyOf(this, { ...styleOf(this), minimal: true }, false)
  }

  /** This future itself or, for a minimal stage, a full copy. Given `enlist`, it is always a copy. */
  toCompletableFuture(enlist?: Enlist): CompletableFuture<T> {
    const style = styleOf(this)
    if (enlist !== undefined)
      return copyOf(this, {}, enlistsThis(originOf("toCompletableFuture", style, enlist)))
    return style.minimal ? copyOf(this, { ...style, minimal: false }, enlistsThis(style.enlists)) : this
  }
}

function copyOf<T>(source: CompletableFuture<T>, style: Style, enlisted: boolean): CompletableFuture<T> {
  const future = restyle(source.newIncompleteFuture<T>(), style)
  addLinkedStage(cellOf(future), cellOf(source), enlisted, forward)
  return future
}

/** Java refuses `null`. A promise may reject with `undefined`, which is wrapped so that `handle` sees a failure. */
function errorFrom(call: string, args: readonly unknown[]): unknown {
  const [error] = args
  if (args.length === 0 || error === null) throw wrongKind(call, "error", "an error", error)
  return error ?? wrapped(error)
}

function obtrude(cell: Cell, state: FutureState, result: unknown): void {
  if (settle(cell, state, result)) return
  cell.unobserved?.markObserved()
  cell.overwrite(state, result)
}
