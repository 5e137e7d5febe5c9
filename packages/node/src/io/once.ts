import { type EventEmitter, once as nodeOnce } from "node:events"
import { currentTask, refuse } from "@selvedge/core/lowlevel"
import { Stopper } from "./stopper.ts"

/**
 * `once` of `node:events`, which also stops when the current task is cancelled. It then removes its listeners and
 * throws that task's `CancelledError`. It resolves the event's arguments, rejects on an `error` event, and still
 * obeys `options.signal`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { EventEmitter } from "node:events"
 * import { spawn } from "selvedge"
 * import { once } from "selvedge/node"
 *
 * const emitter = new EventEmitter()
 * await spawn(() => once(emitter, "ready")).cancel()
 * assert.equal(emitter.listenerCount("ready"), 0)
 * ```
 */
export const once: typeof nodeOnce = (
  emitter: EventEmitter | EventTarget,
  name: string | symbol,
  options?: { signal?: AbortSignal | undefined },
) => {
  const task = currentTask()
  if (task.cancellation !== undefined) return refuse(task)
  const signal = options?.signal
  const isOptions = options === undefined || (typeof options === "object" && options !== null)
  if (!isOptions || !Stopper.isNeeded(task, signal)) return nodeOnce(emitter as EventEmitter, name, options)
  const stopper = new Stopper(task, signal)
  return stopper.run(() => nodeOnce(emitter as EventEmitter, name, { ...options, signal: stopper.signal }))
}
