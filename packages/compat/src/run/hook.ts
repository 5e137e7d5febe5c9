import { NativePromise } from "@selvedge/core/util"
import { bind, shield } from "selvedge"
import { warnOf } from "../state/warnings.ts"

/** Reports the failure of a user's override or action. */
export function warnOfHook(name: string, error: unknown): void {
  warnOf("SELVEDGE_HOOK_FAILED", `${name} failed`, error)
}

/** Calls a user's override. It has no caller to throw to, so its failure is a warning. */
export function callHook(name: string, hook: () => unknown): void {
  try {
    const result = hook()
    if (!(result instanceof NativePromise || result instanceof Promise)) return
    result.catch((error: unknown) => warnOfHook(name, error))
  } catch (error) {
    warnOfHook(name, error)
  }
}

/** Ties `action` to the current task, to run later as a shielded child whose failure is a warning. */
export function asCleanup<A extends unknown[]>(
  name: string,
  action: (...args: A) => unknown,
): (...args: A) => Promise<unknown> {
  return bind((...args: A) =>
    shield(() => action(...args), { name }).catch((error: unknown) => warnOfHook(name, error)),
  )
}
