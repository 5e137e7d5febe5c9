import { finished } from "node:stream"
import { currentTask, refuse } from "@selvedge/core/lowlevel"
import { Stopper } from "./stopper.ts"

/** A body that is dropped unread never closes. Until then its `Request` is kept, whose signal follows only weakly. */
let droppedBodies: FinalizationRegistry<{ stopper: Stopper; input: unknown }> | undefined

/**
 * Node's `fetch`, which also stops when the current task is cancelled, and then throws that task's
 * `CancelledError`. A signal in `init` or in a `Request` still works. The response's body stops in the same way.
 * It outlives a task that succeeded, and then stops with that task's parent.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { sleep, timeout, TimeoutError } from "selvedge"
 * import { fetch, serve } from "selvedge/node"
 *
 * const { url, close } = await serve(() => sleep("1 hour"))
 * await assert.rejects(timeout(50, () => fetch(url)), TimeoutError)
 * await close()
 * ```
 */
export function fetch(input: string | URL | Request, init?: RequestInit): Promise<Response> {
  const task = currentTask()
  if (task.cancellation !== undefined) return refuse(task)
  // As in Node's, `init.signal` replaces that of a `Request`, even when it is null.
  const own = (init?.signal === undefined ? Object(input).signal : init.signal) ?? undefined
  const isInit = init === undefined || typeof init === "object"
  if (!isInit || !Stopper.isNeeded(task, own)) return globalThis.fetch(input, init)
  const stopper = new Stopper(task, own)
  return stopper.run(
    () => globalThis.fetch(input, withSignal(init, stopper.signal)),
    (response) => releaseAfter(response?.body, stopper, input),
  )
}

/** A copy would lose the fields of an `init` that inherits them, as a `Request` does. */
function withSignal(init: RequestInit | undefined, signal: AbortSignal): RequestInit {
  if (!init || Object.getPrototypeOf(init) === Object.prototype) return { ...init, signal }
  return new Proxy({}, { get: (_, key) => (key === "signal" ? signal : Reflect.get(init, key)) })
}

function releaseAfter(body: unknown, stopper: Stopper, input: unknown): void {
  if (!(body instanceof ReadableStream)) return stopper.release()
  const registry = (droppedBodies ??= new FinalizationRegistry((held) => held.stopper.release()))
  registry.register(body, { stopper, input }, stopper)
  // This watches a web stream without locking it.
  finished(body as unknown as NodeJS.ReadableStream, () => {
    registry.unregister(stopper)
    stopper.release()
  })
}
