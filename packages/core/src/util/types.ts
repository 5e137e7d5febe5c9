import type * as Duration from "effect/Duration"
import type * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"

/** Milliseconds, or anything that Effect accepts as a duration, such as `"5 seconds"`. */
export type DurationInput = Duration.Input

/** What a function may give back: a value, a promise of one, or an Effect, which is then run. */
export type WorkResult<A> = A | PromiseLike<A> | Effect.Effect<A, unknown, unknown>

/** The body of a task: a function of its {@link Scope}, or an Effect. */
export type Work<A> = Effect.Effect<A, unknown, unknown> | ((scope: Scope) => WorkResult<A>)

/** The value that a piece of {@link Work} yields. */
export type ValueOf<W> =
  W extends Effect.Effect<infer A, unknown, unknown>
    ? A
    : W extends (scope: Scope) => infer R
      ? R extends Effect.Effect<infer A, unknown, unknown>
        ? A
        : Awaited<R>
      : never

/**
 * How a task ended. `suppressed` holds the errors that came after the first. `reason` is what was given to
 * `cancel` or to the outside signal, and otherwise the `CancelledError`.
 */
export type Outcome<A = unknown> =
  | { readonly status: "succeeded"; readonly value: A }
  | { readonly status: "failed"; readonly error: unknown; readonly suppressed: readonly unknown[] }
  | { readonly status: "cancelled"; readonly reason: unknown }

/** A task is `"cancelling"` from its cancel or first failure until its cleanup has ended. */
export type TaskState = "running" | "cancelling" | "succeeded" | "failed" | "cancelled"

/** Options for everything that runs work as a task. */
export interface ScopeOptions<A = unknown> {
  /** Shown by `dump()`, warnings and race reports. The default is the function's name. */
  readonly name?: string | undefined
  /** Cancels the task when it aborts. If it has aborted already, the work never starts. */
  readonly signal?: AbortSignal | null | undefined
  /** Stops the task after this long and fails it with `TimeoutError`. */
  readonly timeout?: DurationInput | undefined
  /** The parent does not wait for this task, but cancels it once its other children have ended. */
  readonly daemon?: boolean | undefined
  /** Gets each child's failure, which then spares the scope. It runs in the scope, and fails it if it throws. */
  readonly supervise?: ((error: unknown, task: Task<unknown>) => unknown) | undefined
  /** Receives the work's value if the task is cancelled or fails all the same. It is awaited as a cleanup. */
  readonly onDiscard?: ((value: A) => unknown) | undefined
  /** Names more errors that only mean "I was cancelled", in this task and those below it. */
  readonly isCancellation?: ((error: unknown) => boolean) | undefined
}

/** Options for `spawn`. */
export interface TaskOptions<A = unknown> extends ScopeOptions<A> {
  /** A failure goes to the task's waiters, and fails the parent at its end only if nobody looked. */
  readonly isolated?: boolean | undefined
}

/** Opens a resource. An Effect is run uninterruptibly. */
export type Opener<R> = Effect.Effect<R, unknown, unknown> | ((signal: AbortSignal) => WorkResult<R>)

/** A task seen from inside. Once it has ended, adding to it throws `ScopeClosedError`. It can be destructured. */
export interface Scope {
  /** Aborts, with a `CancelledError`, when the task is cancelled or fails. */
  readonly signal: AbortSignal
  /** Starts a child of this task. Its failure fails this task. */
  spawn<A>(this: void, work: Work<A>, options?: TaskOptions<NoInfer<A>>): Task<A>
  /** Adds a cleanup. Cleanups run shielded and newest first, after the body and every child have ended. */
  defer(this: void, cleanup: (outcome: Outcome) => unknown): void
  /**
   * Opens a resource and adds `close` as its cleanup. A resource that arrives after a cancel is still
   * closed, and the call then throws `CancelledError`.
   */
  acquire<R>(this: void, open: Opener<R>, close: (resource: R, outcome: Outcome) => unknown): Promise<R>
  /** Adds the object's disposal as a cleanup, and returns the object. */
  use<D extends Disposable | AsyncDisposable | null | undefined>(this: void, disposable: D): D
  /** Cancels this task, as {@link Task.cancel} does. The root scope ignores it. */
  cancel(this: void, reason?: unknown): Promise<void>
}

/** A task seen from outside. Awaiting it gives its value, and is a wait that a cancel of the waiter ends. */
export interface Task<A> extends PromiseLike<A>, AsyncDisposable {
  /** The `name` option, or else the function's name. */
  readonly name: string
  /** The last three states show only after cleanup. */
  readonly state: TaskState
  /** The task as an Effect fiber. Interrupting it cancels the task, and its `Exit` is the task's outcome. */
  readonly fiber: Fiber.Fiber<A, unknown>
  /**
   * Cancels the task and everything below it. The promise resolves when cleanup has ended, or at once for a
   * caller inside the task, and never rejects.
   */
  cancel(reason?: unknown): Promise<void>
  /** Waits for the task to end. Throws only if the waiter is cancelled. */
  outcome(): Promise<Outcome<A>>
  /** Waits for the value. Rejects with the task's error, or with `CancelledError`. */
  then<B = A, C = never>(
    onValue?: ((value: A) => B | PromiseLike<B>) | null,
    onError?: ((error: unknown) => C | PromiseLike<C>) | null,
  ): Promise<B | C>
  /** As on a promise. Unless the task is `isolated`, its failure fails the parent all the same. */
  catch<B = never>(onError?: ((error: unknown) => B | PromiseLike<B>) | null): Promise<A | B>
  /** As on a promise. It follows the wait, which a cancel can end before the task: for cleanup, use `defer`. */
  finally(onSettled?: (() => void) | null): Promise<A>
}
