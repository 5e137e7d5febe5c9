import { inspect } from "node:util"

/** An error or any other thrown value, on one line. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return inspect(error, { depth: 1, breakLength: Infinity })
  return error.message === "" ? error.name : `${error.name}: ${error.message}`
}

function isErrorOptions(value: unknown): value is ErrorOptions {
  return (value as object | undefined)?.constructor === Object && Object.keys(value!).join() === "cause"
}

/** The constructors and accessors that Java's exceptions share. Node prints `cause` below the stack. */
export class Throwable extends Error {
  /** Takes a message, a message and a cause or `{ cause }`, or a cause alone, which then supplies the message. */
  constructor(...args: [] | [messageOrCause: unknown] | [message: string | undefined, cause: unknown]) {
    const [first, second] = args
    if (args.length === 2)
      super(first as string | undefined, isErrorOptions(second) ? second : { cause: second })
    else if (first === undefined || typeof first === "string") super(first)
    else super(describeError(first), { cause: first })
  }

  /** The same as `cause`. */
  getCause(): unknown {
    return this.cause
  }

  /** The same as `message`. */
  getMessage(): string {
    return this.message
  }
}

/** A future or an executor was used in a state that does not allow it. */
export class IllegalStateException extends Throwable {
  static {
    this.prototype.name = "IllegalStateException"
  }
}

/** The result of a cancelled future. A task that is itself cancelled gets `InterruptedException` instead. */
export class CancellationException extends IllegalStateException {
  static {
    this.prototype.name = "CancellationException"
  }
}

/** What `join` throws and dependent stages fail with. `cause` is the original error. */
export class CompletionException extends Throwable {
  static {
    this.prototype.name = "CompletionException"
  }
}

/** What `get` throws for a failed future. `cause` is the original error. */
export class ExecutionException extends Throwable {
  static {
    this.prototype.name = "ExecutionException"
  }
}

/** An executor is shut down, or has no free slot and no room in its queue. */
export class RejectedExecutionException extends Throwable {
  static {
    this.prototype.name = "RejectedExecutionException"
  }
}

/** A minimal stage was asked for something that is not part of `CompletionStage`. */
export class UnsupportedOperationException extends Throwable {
  static {
    this.prototype.name = "UnsupportedOperationException"
  }
}

/** An argument is missing or is the wrong kind of thing. It is a `TypeError`. */
export class NullPointerException extends TypeError {
  static {
    this.prototype.name = "NullPointerException"
  }
}

/** An argument is out of range. It is a `RangeError`. */
export class IllegalArgumentException extends RangeError {
  static {
    this.prototype.name = "IllegalArgumentException"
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
