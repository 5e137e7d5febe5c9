import { pipeline as nodePipeline } from "node:stream/promises"
import { currentTask } from "@selvedge/core/lowlevel"
import { Stages } from "./stages.ts"
import { Stopper } from "./stopper.ts"

const pipe = nodePipeline as (...args: unknown[]) => Promise<never>

/**
 * `pipeline` of `node:stream/promises`, which also stops when the current task is cancelled. It then destroys the
 * streams, waits for a generator among or behind them to end, and throws that task's `CancelledError`. A stream's own
 * failure is thrown as itself, and `options.signal` still works.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { PassThrough } from "node:stream"
 * import { timeout, TimeoutError } from "selvedge"
 * import { pipeline } from "selvedge/node"
 *
 * const idle = new PassThrough()
 * await assert.rejects(timeout(10, () => pipeline(idle, new PassThrough())), TimeoutError)
 * assert.equal(idle.destroyed, true)
 * ```
 */
export const pipeline: typeof nodePipeline = (...args: unknown[]) => {
  const task = currentTask()
  const last = args.at(-1)
  const options = isOptions(last) ? last : undefined
  const signal = options?.signal
  if (!Stopper.isNeeded(task, signal)) return pipe(...args)
  const given = options === undefined ? args : args.slice(0, -1)
  const streams: unknown[] = given.length === 1 && Array.isArray(given[0]) ? given[0] : given
  // In a task that is already cancelled it still runs, since the caller counts on it to close the streams.
  const stopper = new Stopper(task, signal)
  return stopper.run(() => {
    const stages = new Stages(stopper.signal)
    const watched = streams.map((each, index) => stages.watch(each, index === 0))
    return pipe(...watched, { ...options, signal: stopper.signal }).catch((error: unknown) =>
      stages.rethrow(error),
    )
  })
}

/** Node's own test: an object that is no stream and no iterable. */
function isOptions(value: unknown): value is { signal?: unknown } {
  if (typeof value !== "object" || value === null) return false
  const marks = ["pipe", "write", "getReader", "getWriter", "writable", Symbol.iterator, Symbol.asyncIterator]
  return !marks.some((mark) => mark in value)
}
