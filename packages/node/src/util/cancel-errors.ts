import { CancelledError } from "selvedge"

/** What Node throws at code whose stream was closed under it, or was answered for it. */
const DEAD_STREAM_CODES = new Set<unknown>([
  "ERR_HTTP_HEADERS_SENT",
  "ERR_HTTP2_HEADERS_SENT",
  "ERR_HTTP2_INVALID_STREAM",
  "ERR_STREAM_DESTROYED",
  "ERR_STREAM_PREMATURE_CLOSE",
  "ERR_STREAM_UNABLE_TO_PIPE",
  "ERR_STREAM_WRITE_AFTER_END",
])

/** Whether an error reports a task's cancel, whichever task that was. Node wraps a signal's reason in an `AbortError`. */
export function isCancellation(error: unknown): boolean {
  if (error instanceof CancelledError) return true
  return error instanceof Error && error.name === "AbortError" && error.cause instanceof CancelledError
}

/** Whether an error, thrown after a cancel, says only that a stream was stopped. `pipeline` may bundle several. */
export function isStoppedStream(error: unknown): boolean {
  if (error instanceof AggregateError && Array.isArray(error.errors) && error.errors.length > 0) {
    return error.errors.every((each) => each !== error && isStoppedStream(each))
  }
  const { name, code, message } = Object(error) as NodeJS.ErrnoException
  if (error instanceof CancelledError || name === "AbortError") return true
  return DEAD_STREAM_CODES.has(code) || (code === "ECONNRESET" && message === "aborted")
}
