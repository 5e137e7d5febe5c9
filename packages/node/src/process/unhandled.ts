import { inspect } from "node:util"
import { isCancellation } from "../util/cancel-errors.ts"
import { interceptUncaught } from "./uncaught.ts"

/** Marks the filter, so that two copies of the library do not each take the other for the user's handler. */
const FILTER = Symbol.for("selvedge.unhandledCancellationFilter")

let users = 0
let stopIntercepting: (() => void) | undefined

/** The value of `--unhandled-rejections`. The last one wins, and the command line comes last. */
function rejectionMode(): string {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ")
  return [...flags.matchAll(/--unhandled[-_]rejections[= ]"?([\w-]+)/g)].at(-1)?.[1] ?? "throw"
}

/** Any listener turns Node's own reaction off, so this one puts it back for all but cancellations. */
function filter(reason: unknown): void {
  if (isCancellation(reason)) return
  if (process.listeners("unhandledRejection").some((listener) => !(FILTER in listener))) return
  const mode = rejectionMode()
  if (mode === "throw") {
    process.nextTick(() => {
      throw reason
    })
  } else if (mode === "warn-with-error-code") {
    process.emitWarning(inspect(reason), "UnhandledPromiseRejectionWarning")
    process.exitCode = 1
  }
}

/**
 * Keeps a `CancelledError` that nothing catches from ending the process, whether it comes from an async call that
 * nobody awaits, a callback, or a stream with no `error` listener. Every other error does what it did before.
 * `main` and `serve` call this themselves. Returns the function that undoes the call.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { scope, sleep, yieldNow } from "selvedge"
 * import { ignoreUnhandledCancellations } from "selvedge/node"
 *
 * const undo = ignoreUnhandledCancellations()
 * const forgotten = async () => await sleep("1 hour")
 * // The scope's end cancels the sleep, and nobody awaits the call that then rejects.
 * assert.equal(await scope(() => (forgotten(), "done")), "done")
 * await yieldNow()
 * undo()
 * ```
 */
export function ignoreUnhandledCancellations(): () => void {
  if (users++ === 0) {
    process.on("unhandledRejection", Object.assign(filter, { [FILTER]: true }))
    stopIntercepting = interceptUncaught(isCancellation)
  }
  let undone = false
  return () => {
    if (undone) return
    undone = true
    if (--users > 0) return
    process.off("unhandledRejection", filter)
    stopIntercepting!()
  }
}
