import { inspect } from "node:util"
import { currentTask, suppress } from "@selvedge/core/lowlevel"
import { CancelledError, suppressedErrors, TimeoutError } from "selvedge"

/** An error or any other thrown value, on one line. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return inspect(error, { depth: 1, breakLength: Infinity })
  return error.message === "" ? error.name : `${error.name}: ${error.message}`
}

/** A message, a message and a cause or `{ cause }`, or a cause alone, which then supplies the message. */
type ExceptionArguments =
  | []
  | [messageOrCause: unknown]
  | [message: string | null | undefined, cause: unknown]

function isErrorOptions(value: unknown): value is ErrorOptions {
  return (value as object | undefined)?.constructor === Object && Object.keys(value!).join() === "cause"
}

function asErrorArguments(args: ExceptionArguments): [message?: string | undefined, options?: ErrorOptions] {
  // Java passes null for "no message".
  const [first, second] = [args[0] ?? undefined, args[1]]
  if (args.length === 2)
    return [first as string | undefined, isErrorOptions(second) ? second : { cause: second }]
  return first === undefined || typeof first === "string" ? [first] : [describeError(first), { cause: first }]
}

/** The constructors and methods that Java's exceptions share. */
export class Throwable extends Error {
  /** Takes a message, a message and a cause or `{ cause }`, or a cause alone, which then supplies the message. */
  constructor(...args: ExceptionArguments) {
    super(...asErrorArguments(args))
  }

  /** The same as `cause`. */
  getCause(): unknown {
    return this.cause
  }

  /** Sets `cause`. Throws `IllegalStateException` if it has one already. */
  initCause(cause: unknown): this {
    if (cause === this) throw new IllegalArgumentException("initCause(cause): an error cannot cause itself.")
    if ("cause" in this) throw new IllegalStateException("initCause(cause): it has a cause already.", this)
    return Object.defineProperty(this, "cause", { value: cause, writable: true, configurable: true })
  }

  /** The same as `message`. */
  getMessage(): string {
    return this.message
  }

  /** The same as `getMessage`. */
  getLocalizedMessage(): string {
    return this.getMessage()
  }

  /** Attaches an error that came after this one. */
  addSuppressed(error: unknown): void {
    if (error === this)
      throw new IllegalArgumentException("addSuppressed(error): an error cannot suppress itself.")
    suppress(currentTask().environment.host, this, error)
  }

  /** The errors that came after this one, as `suppressedErrors` gives them. */
  getSuppressed(): unknown[] {
    return suppressedErrors(this)
  }

  /** Prints it with its stack, causes and suppressed errors, by `console.error` or to a stream. */
  printStackTrace(out?: { write(text: string): unknown }): void {
    const text = inspect(this, { depth: 10 })
    if (out === undefined) console.error(text)
    else out.write(`${text}\n`)
  }
}

/** `Throwable`'s methods, for the exceptions that must extend another class. */
interface JavaMethods extends Omit<Throwable, keyof Error | "initCause"> {
  /** Sets `cause`. Throws `IllegalStateException` if it has one already. */
  initCause(cause: unknown): this
}

function addJavaMethods(prototype: Error): void {
  const { constructor: _, ...methods } = Object.getOwnPropertyDescriptors(Throwable.prototype)
  Object.defineProperties(prototype, methods)
}

type ThrowableClass = new (...args: ExceptionArguments) => Error & JavaMethods

/** A subclass of one of JavaScript's errors that is built and read as a `Throwable` is. */
function throwable(Base: ErrorConstructor): ThrowableClass {
  class JavaError extends Base {
    constructor(...args: ExceptionArguments) {
      super(...asErrorArguments(args))
    }
  }
  addJavaMethods(JavaError.prototype)
  return JavaError as unknown as ThrowableClass
}

const JavaTypeError: ThrowableClass = throwable(TypeError)
const JavaRangeError: ThrowableClass = throwable(RangeError)

/** The class of one of the core's errors, whose instances have `Throwable`'s methods too. */
interface CoreException<E extends Error> {
  new (message?: string, options?: ErrorOptions): E & JavaMethods
  readonly prototype: E & JavaMethods
}

/** Ported `catch` blocks get the core's own errors, so the methods go on the core's class and not on a subclass. */
function withJavaMethods<E extends Error>(type: { readonly prototype: E }): CoreException<E> {
  addJavaMethods(type.prototype)
  return type as unknown as CoreException<E>
}

/** What a wait throws in a cancelled task. It is the core's `CancelledError`, with Java's methods. */
export const InterruptedException: CoreException<CancelledError> = withJavaMethods(CancelledError)
export type InterruptedException = CancelledError

/** What a timed `get` throws. It is the core's `TimeoutError`, with Java's methods. */
export const TimeoutException: CoreException<TimeoutError> = withJavaMethods(TimeoutError)
export type TimeoutException = TimeoutError

/**
 * A future, an executor or a queue is in a state that does not allow the call.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { CompletableFuture, IllegalStateException } from "selvedge/compat"
 *
 * assert.throws(() => new CompletableFuture().resultNow(), IllegalStateException)
 * ```
 */
export class IllegalStateException extends Throwable {
  static {
    this.prototype.name = "IllegalStateException"
  }
}

/**
 * The result of a cancelled future. A task that is itself cancelled gets `InterruptedException` instead.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { CancellationException, CompletableFuture } from "selvedge/compat"
 *
 * const future = new CompletableFuture()
 * future.cancel(true)
 * await assert.rejects(future.get(), CancellationException)
 * ```
 */
export class CancellationException extends IllegalStateException {
  static {
    this.prototype.name = "CancellationException"
  }
}

/**
 * What `join` throws and dependent stages fail with. `cause` is the original error.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { CompletableFuture, CompletionException } from "selvedge/compat"
 *
 * await assert.rejects(CompletableFuture.failedFuture(new Error("down")).join(), CompletionException)
 * ```
 */
export class CompletionException extends Throwable {
  static {
    this.prototype.name = "CompletionException"
  }
}

/**
 * What `get` throws for a failed future. `cause` is the original error.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { CompletableFuture, ExecutionException } from "selvedge/compat"
 *
 * await assert.rejects(CompletableFuture.failedFuture(new Error("down")).get(), ExecutionException)
 * ```
 */
export class ExecutionException extends Throwable {
  static {
    this.prototype.name = "ExecutionException"
  }
}

/**
 * An executor is shut down, or has no free slot and no room in its queue.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { Executors, RejectedExecutionException } from "selvedge/compat"
 *
 * const pool = Executors.newSingleThreadExecutor()
 * pool.shutdown()
 * assert.throws(() => pool.submit(() => "late"), RejectedExecutionException)
 * ```
 */
export class RejectedExecutionException extends Throwable {
  static {
    this.prototype.name = "RejectedExecutionException"
  }
}

/**
 * A minimal stage was asked for something that is not part of `CompletionStage`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { CompletableFuture, UnsupportedOperationException } from "selvedge/compat"
 *
 * const minimal = CompletableFuture.completedStage(1) as CompletableFuture<number>
 * assert.throws(() => minimal.isDone(), UnsupportedOperationException)
 * ```
 */
export class UnsupportedOperationException extends Throwable {
  static {
    this.prototype.name = "UnsupportedOperationException"
  }
}

/**
 * A lock or one of its conditions was used by a task that does not hold it, or outside any task.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { IllegalMonitorStateException, ReentrantLock } from "selvedge/compat"
 *
 * assert.throws(() => new ReentrantLock().unlock(), IllegalMonitorStateException)
 * ```
 */
export class IllegalMonitorStateException extends Throwable {
  static {
    this.prototype.name = "IllegalMonitorStateException"
  }
}

/**
 * `element()` or `remove()` found its queue empty, or an iterator has no item left.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { LinkedBlockingQueue, NoSuchElementException } from "selvedge/compat"
 *
 * assert.throws(() => new LinkedBlockingQueue().remove(), NoSuchElementException)
 * ```
 */
export class NoSuchElementException extends Throwable {
  static {
    this.prototype.name = "NoSuchElementException"
  }
}

/**
 * An argument is missing or is the wrong kind of thing. It is a `TypeError`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { LinkedBlockingQueue, NullPointerException } from "selvedge/compat"
 *
 * assert.throws(() => new LinkedBlockingQueue<unknown>().add(null), NullPointerException)
 * ```
 */
export class NullPointerException extends JavaTypeError {
  static {
    this.prototype.name = "NullPointerException"
  }
}

/**
 * An argument is out of range. It is a `RangeError`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { Executors, IllegalArgumentException } from "selvedge/compat"
 *
 * assert.throws(() => Executors.newFixedThreadPool(0), IllegalArgumentException)
 * ```
 */
export class IllegalArgumentException extends JavaRangeError {
  static {
    this.prototype.name = "IllegalArgumentException"
  }
}

/**
 * A thread was started twice, or was made a daemon after its start.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { IllegalThreadStateException, Thread } from "selvedge/compat"
 *
 * const thread = new Thread(() => {})
 * thread.start()
 * assert.throws(() => thread.start(), IllegalThreadStateException)
 * ```
 */
export class IllegalThreadStateException extends IllegalArgumentException {
  static {
    this.prototype.name = "IllegalThreadStateException"
  }
}

/** A failure as dependents see it: inside exactly one `CompletionException`. */
export function wrapped(error: unknown): CompletionException {
  return error instanceof CompletionException
    ? error
    : new CompletionException(describeError(error), { cause: error })
}

/** A failure without its `CompletionException`. */
export function unwrapped(error: unknown): unknown {
  return error instanceof CompletionException && "cause" in error ? error.cause : error
}

/** Whether an error only passes on the news that a future was cancelled. */
export function isCancellation(error: unknown): boolean {
  const inner = unwrapped(error)
  return (inner instanceof ExecutionException ? inner.cause : inner) instanceof CancellationException
}
