import { AsyncResource } from "node:async_hooks"

/** Every `AsyncLocalStorage` store as it was at some point, the current frame included. */
export type AsyncContext = AsyncResource

/** Records the async context, for work that runs later on someone else's stack. */
export function captureContext(): AsyncContext {
  return new AsyncResource("selvedge")
}
