import type { Future } from "../futures/future.ts"

const VIEWED = [
  "cancel",
  "isCancelled",
  "isDone",
  "state",
  "get",
  "resultNow",
  "exceptionNow",
  "terminated",
  "toEffect",
] as const

/** A finished future without `then`, so that a promise can hold it. */
export interface FutureView<T, F extends Future<T> = Future<T>> extends Pick<
  Future<T>,
  (typeof VIEWED)[number]
> {
  /** The very object that `submit` returned, for use as a key. */
  readonly future: F
}

export function viewOf<T, F extends Future<T> = Future<T>>(future: F): FutureView<T, F> {
  const methods = VIEWED.map((name) => [name, future[name].bind(future)])
  return { ...Object.fromEntries(methods), future } as FutureView<T, F>
}
