import { inspect } from "node:util"
import { rejecting } from "@selvedge/core/util"
import type * as Effect from "effect/Effect"
import { type DurationInput, toEffect, type WorkResult } from "selvedge"
import { cancelOne } from "../cancel/cancel.ts"
import type { Cell } from "../state/cell.ts"
import { cellOf, Handle, styleOf } from "../state/handle.ts"
import { waitFor, whenTerminated } from "../run/waits.ts"
import type { View } from "../state/waiters.ts"
import {
  CancellationException,
  describeError,
  ExecutionException,
  IllegalStateException,
  UnsupportedOperationException,
  unwrapped,
} from "../errors.ts"
import { timeoutOf, type TimeUnit } from "../time.ts"
import type { FutureState } from "../types.ts"
import { cancelOnAbort, signalOf } from "./signals.ts"

/** The result of work that runs elsewhere, and a way to stop it. `await future` throws the original error. */
export interface Future<T> extends PromiseLike<T> {
  /**
   * Makes the future cancelled at once, unless it is done. `true`, the default, also interrupts its running
   * function; `false` lets that finish and drops its result.
   */
  cancel(mayInterruptIfRunning?: boolean): boolean
  /** Whether it was cancelled. */
  isCancelled(): boolean
  /** Whether it has a result of any kind. Its function may still be cleaning up. */
  isDone(): boolean
  /** Its state now. */
  state(): FutureState
  /**
   * Waits for the value. Throws `ExecutionException` for a failure, `CancellationException` for a cancel, and
   * `TimeoutException` after the time given, which leaves the work running.
   */
  get(timeout?: DurationInput, unit?: TimeUnit): Promise<T>
  /** The value, or `IllegalStateException` if it has none. */
  resultNow(): T
  /** The error, or `IllegalStateException` if it has not failed. */
  exceptionNow(): unknown
  /** Resolves when it is done and its function and that function's cleanup have ended. Never rejects. */
  terminated(): Promise<void>
  /** As on a promise. It waits as `await` does, and returns a plain promise. */
  catch<B = never>(onError?: ((error: unknown) => B | PromiseLike<B>) | null): Promise<T | B>
  /** As on a promise. It waits as `await` does, and returns a plain promise. */
  finally(onSettled?: (() => void) | null): Promise<T>
  /** Waits for it as an Effect. Interrupting the Effect ends the wait and leaves the future alone. */
  toEffect(): Effect.Effect<T, unknown>
  /** Calls `cancel(true)` when the signal aborts. */
  cancelOn(signal: AbortSignal): this
  /** A signal that aborts when the future is cancelled, fails or times out. */
  toSignal(): AbortSignal
}

/**
 * Java's `Future.State` constants, which are the strings that `state()` returns. As in Java, `value instanceof Future`
 * is true of whatever has the interface's methods, a class of your own included.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { CompletableFuture, Future } from "selvedge/compat"
 *
 * const future = CompletableFuture.completedFuture(1)
 * assert.equal(future.state(), Future.State.SUCCESS)
 * assert.ok(future instanceof Future)
 * assert.ok(!(Promise.resolve(1) instanceof Future))
 * ```
 */
export const Future = Object.freeze({
  State: Object.freeze({ RUNNING: "RUNNING", SUCCESS: "SUCCESS", FAILED: "FAILED", CANCELLED: "CANCELLED" }),
  [Symbol.hasInstance]: (value: unknown): value is Future<unknown> =>
    JAVA_METHODS.every(
      (name) => typeof (value as Partial<Future<unknown>> | undefined)?.[name] === "function",
    ),
})

/** The methods that a Java class must write to be a `Future`. */
const JAVA_METHODS = ["cancel", "isCancelled", "isDone", "get"] as const

/** What a function may give back: a value, a promise or future of one, or an Effect, which is then run. */
export type Result<T> = WorkResult<T>

/** The state of a future whose method `name` is not part of `CompletionStage`. */
export function fullCellOf(future: Handle, name: string): Cell {
  if (!styleOf(future).minimal) return cellOf(future)
  throw new UnsupportedOperationException(
    `${name}() is not available on a minimal stage. Call toCompletableFuture().${name}().`,
  )
}

/** How one kind of future shows its failure to `get` and to `await`. */
interface Views {
  readonly get: View
  readonly await: View
}

/** Each reader gets its own exception, so that the stack shows who asked. */
export function cancellationSeenBy(method: string, cell: Cell): CancellationException {
  return new CancellationException(method, cell.result)
}

function viewsOf(original: (error: unknown) => unknown): Views {
  const errorOf = (cell: Cell): unknown => original(cell.result)
  return {
    await: { name: "await", errorOf },
    get: {
      name: "get",
      errorOf: (cell) =>
        cell.state === "CANCELLED"
          ? cancellationSeenBy("get", cell)
          : new ExecutionException(describeError(errorOf(cell)), { cause: errorOf(cell) }),
    },
  }
}

const STAGE_VIEWS = viewsOf(unwrapped)
const TASK_VIEWS = viewsOf((error) => error)

const viewsFor = (future: Handle): Views => (styleOf(future).task ? TASK_VIEWS : STAGE_VIEWS)

/** What `FutureTask` and `CompletableFuture` share. */
export abstract class BaseFuture<T> extends Handle implements Future<T> {
  cancel(mayInterruptIfRunning = true): boolean {
    const cell = fullCellOf(this, "cancel")
    // Java's two kinds disagree about a second cancel.
    if (cell.done) return cell.state === "CANCELLED" && !styleOf(this).task
    cancelOne(cell, mayInterruptIfRunning)
    return true
  }

  isCancelled(): boolean {
    return fullCellOf(this, "isCancelled").state === "CANCELLED"
  }

  isDone(): boolean {
    return fullCellOf(this, "isDone").done
  }

  state(): FutureState {
    return fullCellOf(this, "state").state
  }

  get(timeout?: DurationInput, unit?: TimeUnit): Promise<T> {
    return rejecting(() => {
      const millis = timeoutOf("get(timeout, unit)", timeout, unit)
      return waitFor(fullCellOf(this, "get"), viewsFor(this).get, millis) as Promise<T>
    })
  }

  resultNow(): T {
    const { state, result } = fullCellOf(this, "resultNow")
    if (state === "SUCCESS") return result as T
    throw new IllegalStateException(
      `resultNow(): the future is ${state}. Check state() first, or await get().`,
    )
  }

  exceptionNow(): unknown {
    const cell = fullCellOf(this, "exceptionNow")
    if (cell.state !== "FAILED") {
      throw new IllegalStateException(`exceptionNow(): the future is ${cell.state}. Check state() first.`)
    }
    cell.unobserved?.markObserved()
    return viewsFor(this).await.errorOf(cell)
  }

  terminated(): Promise<void> {
    return whenTerminated(cellOf(this))
  }

  /** Waits as the current task, so a cancel of that task ends the wait. A failure is the original error. */
  then<A = T, B = never>(
    onValue?: ((value: T) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    return (waitFor(cellOf(this), viewsFor(this).await) as Promise<T>).then(onValue, onError)
  }

  catch<B = never>(onError?: ((error: unknown) => B | PromiseLike<B>) | null): Promise<T | B> {
    return this.then(undefined, onError)
  }

  finally(onSettled?: (() => void) | null): Promise<T> {
    return this.then().finally(onSettled)
  }

  toEffect(): Effect.Effect<T, unknown> {
    return toEffect(() => waitFor(cellOf(this), viewsFor(this).await) as Promise<T>)
  }

  cancelOn(signal: AbortSignal): this {
    cancelOnAbort(fullCellOf(this, "cancelOn"), signal)
    return this
  }

  toSignal(): AbortSignal {
    return signalOf(cellOf(this))
  }

  override toString(): string {
    const { state, result } = cellOf(this)
    const status = {
      RUNNING: () => "Not completed",
      SUCCESS: () => "Completed normally",
      FAILED: () => `Completed exceptionally: ${describeError(result)}`,
      CANCELLED: () => "Cancelled",
    }[state]()
    return `${this.constructor.name}[${status}]`
  }

  [inspect.custom](): string {
    return this.toString()
  }
}
