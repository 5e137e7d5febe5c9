// Values and errors as short text. jdk/recorder/Notation.java is its twin.
import {
  CancellationException,
  CompletionException,
  ExecutionException,
  IllegalMonitorStateException,
  IllegalStateException,
  InterruptedException,
  NoSuchElementException,
  RejectedExecutionException,
  UnsupportedOperationException,
} from "selvedge/compat"

export function error(kind, tag) {
  const plain = new Error(tag)
  if (kind === "completion") return new CompletionException(plain)
  if (kind === "execution") return new CompletionException(new ExecutionException(plain))
  return kind === "cancellation" ? new CancellationException() : plain
}

export function show(value) {
  if (value === undefined) return "_"
  if (value instanceof CancellationException) return "Can"
  if (value instanceof CompletionException) return `Co<${show(value.cause)}>`
  if (value instanceof ExecutionException) return `Ex<${show(value.cause)}>`
  if (value instanceof IllegalStateException) return "Ill"
  if (value instanceof InterruptedException) return "Int"
  if (value instanceof RejectedExecutionException) return "Rej"
  if (value instanceof UnsupportedOperationException) return "Uns"
  if (value instanceof IllegalMonitorStateException) return "Mon"
  if (value instanceof NoSuchElementException) return "Nse"
  return value instanceof Error ? `!${value.message}` : String(value)
}

export function attempt(action) {
  try {
    return show(action())
  } catch (thrown) {
    return `^${show(thrown)}`
  }
}

export async function attemptAsync(action) {
  try {
    return show(await action())
  } catch (thrown) {
    return `^${show(thrown)}`
  }
}

export const letter = (future) => future.state()[0]

export async function readings(future) {
  const got = future.isDone() ? await attemptAsync(() => future.get()) : "pending"
  return `${got} ${attempt(() => future.resultNow())} ${attempt(() => future.exceptionNow())}`
}
