import { checkOptionsObject, type OptionNames } from "@selvedge/core/lowlevel"
import { toMillis } from "@selvedge/core/util"
import type { DurationInput } from "selvedge"

/** Options for `requestScope`. */
export interface RequestScopeOptions {
  /** Each request's deadline, which covers the handler and its stream but no cleanup. The default is none. */
  readonly timeout?: DurationInput | undefined
}

const OPTIONS: OptionNames<RequestScopeOptions> = { timeout: true }

/**
 * Checks the arguments of `requestScope`, and returns the timeout in milliseconds. A framework passes more than
 * one when it was handed `requestScope` itself.
 */
export function timeoutOf(args: ArrayLike<unknown>, usage: string): number {
  if (args.length > 1 || typeof Object(args[0]).next === "function") {
    throw new TypeError(`requestScope must be called, as in ${usage}.`)
  }
  const call = "requestScope(options)"
  const options = args[0] as RequestScopeOptions | undefined
  checkOptionsObject(call, options, OPTIONS, '{ timeout: "5 seconds" }')
  const { timeout = Infinity } = options ?? {}
  return toMillis(call, "options.timeout", timeout)
}
