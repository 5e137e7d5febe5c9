import { currentTask, warn } from "@selvedge/core/lowlevel"
import { isCancellation } from "../errors.ts"

/** Warns of an error that has no future or caller to go to. */
export function warnOf(code: string, message: string, error: unknown): void {
  warn(currentTask().environment.host, code, message, error)
}

/** Warns of an error that came too late for its future. */
export function warnOfLateFailure(error: unknown): void {
  if (!isCancellation(error)) warnOf("SELVEDGE_LATE_FAILURE", "Work failed after its future was done", error)
}
