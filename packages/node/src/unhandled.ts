import { inspect } from "node:util"
import { CancelledError } from "selvedge"

/** Marks the filter, so that two copies of the library do not each take the other for the user's handler. */
const FILTER = Symbol.for("selvedge.unhandledCancellationFilter")

let users = 0

/** Node's own APIs wrap the reason of a signal in an `AbortError`. */
export function isCancellation(reason: unknown): boolean {
  if (reason instanceof CancelledError) return true
  return reason instanceof Error && reason.name === "AbortError" && reason.cause instanceof CancelledError
}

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
 * Keeps an unhandled `CancelledError`, as from an async call that nobody awaits, from ending the process.
 * Every other unhandled rejection does what it did before. `main` and `serve` call this themselves.
 * Returns the function that undoes the call.
 */
export function ignoreUnhandledCancellations(): () => void {
  if (users++ === 0) process.on("unhandledRejection", Object.assign(filter, { [FILTER]: true }))
  let undone = false
  return () => {
    if (undone) return
    undone = true
    if (--users === 0) process.off("unhandledRejection", filter)
  }
}
