import { inspect } from "node:util"
import { NativePromise } from "../util/native-promise.ts"
import { noop } from "../util/noop.ts"
import type { Outcome } from "../util/types.ts"
import type { TaskView } from "./interfaces.ts"
import type { WaitView } from "./wait.ts"

/** The one seam through which time, scheduling and reports pass. A simulation supplies its own. */
export interface Host {
  /** Monotonic milliseconds. */
  now(): number
  /** Calls back after a finite delay of any length. Returns the function that stops the timer. */
  setTimer(millis: number, callback: () => void): () => void
  /** As `setTimer`, for diagnostics: it keeps nothing alive, and a simulation may ignore it. */
  setWatchdog(millis: number, callback: () => void): () => void
  /** Calls back once timers and I/O have had a turn. */
  nextTurn(callback: () => void): void
  /** Reports a problem that has no caller to go to. */
  warn(warning: Error): void
  /** Reports a failure at the root. Returns the function to call if someone looks at it after all. */
  reportUnhandled(error: unknown): () => void
  readonly probe: Probe | undefined
}

/** Watches the kernel. Each call is synchronous, on the stack of the code that caused the event. */
export interface Probe {
  created(task: TaskView): void
  /** `task` is the target of the cancel. Its subtree is marked, and nothing has been told yet. */
  cancelled(task: TaskView): void
  waiting(task: TaskView, wait: WaitView): void
  ended(task: TaskView, outcome: Outcome): void
}

const MAX_TIMER = 2 ** 31 - 1

/**
 * The real process. Globals are looked up as a timer is set, so that a test runner's fake timers apply. They are
 * kept with that timer, since the fakes may come or go before it is stopped.
 */
export const processHost: Host = {
  now: () => performance.now(),
  setTimer(millis, callback) {
    const [set, clear] = [setTimeout, clearTimeout]
    let timer: NodeJS.Timeout
    const arm = (left: number): void => {
      timer = left > MAX_TIMER ? set(arm, MAX_TIMER, left - MAX_TIMER) : set(callback, left)
    }
    arm(millis)
    return () => clear(timer)
  },
  setWatchdog(millis, callback) {
    const clear = clearTimeout
    const timer = setTimeout(callback, millis)
    // Outside Node, a timer may be a number.
    timer.unref?.()
    return () => clear(timer)
  },
  nextTurn: (callback) => void setImmediate(callback),
  warn: (warning) => process.emitWarning(warning),
  reportUnhandled(error) {
    const rejection = NativePromise.reject(error)
    return () => void rejection.catch(noop)
  },
  probe: undefined,
}

/** Emits a `SelvedgeWarning`. The error behind it, if any, is its `cause` and is printed below it. */
export function warn(host: Host, code: string, message: string, ...cause: [error?: unknown]): void {
  const [error] = cause
  const warning =
    cause.length === 0
      ? new Error(message)
      : Object.assign(
          new Error(`${message}: ${error instanceof Error ? error.message : inspect(error)}`, {
            cause: error,
          }),
          { detail: inspect(error) },
        )
  host.warn(Object.assign(warning, { name: "SelvedgeWarning", code }))
}
