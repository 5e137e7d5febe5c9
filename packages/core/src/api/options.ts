import { currentFrame } from "../kernel/frame.ts"
import { processHost, warn } from "../kernel/host.ts"
import { checkFunction, show, toMillis } from "../util/arguments.ts"
import type { TaskOptions } from "../util/types.ts"

/** The keys of an options type as a value, so that the compiler keeps the two in step. */
export type OptionNames<Options = Record<string, unknown>> = Readonly<Record<keyof Options, true>>

/** What every call that starts a task accepts. */
export const TASK_OPTIONS: OptionNames<TaskOptions> = {
  name: true,
  signal: true,
  timeout: true,
  daemon: true,
  isolated: true,
  supervise: true,
  onDiscard: true,
  isCancellation: true,
}

/** Keys may come from data, so the memory of them is bounded. */
const MAX_WARNINGS = 100
const warned = new Set<string>()

/** It is no error, since TypeScript lets a caller pass an object that is wider than the options. */
function warnOfUnknown(call: string, key: string, known: OptionNames): void {
  const mistake = `${call} ${key}`
  if (warned.has(mistake) || warned.size === MAX_WARNINGS) return
  warned.add(mistake)
  const message = `${call}: ${show(key)} is not an option, and is ignored. The options are ${Object.keys(known).join(", ")}.`
  warn(currentFrame()?.current().environment.host ?? processHost, "SELVEDGE_UNKNOWN_OPTION", message)
}

/** Throws a `TypeError` unless `options` is absent or could hold options. Warns of any that is not `known`. */
export function checkOptionsObject(
  call: string,
  options: unknown,
  known: OptionNames,
  example: string,
): void {
  if (options === undefined) return
  if (typeof options !== "object" || options === null || options instanceof AbortSignal) {
    throw new TypeError(`${call}: options must be an object such as ${example}, but it is ${show(options)}.`)
  }
  // An instance, such as a Scope passed for its signal, has fields that nobody meant as options.
  if (Object.getPrototypeOf(options) !== Object.prototype) return
  for (const key in options) if (!Object.hasOwn(known, key)) warnOfUnknown(call, key, known)
}

/** Checks every task option, so that nothing starts when one is wrong. */
export function checkOptions(
  call: string,
  options: TaskOptions<never> | undefined,
  known: OptionNames = TASK_OPTIONS,
  example = "{ name, signal, timeout }",
): void {
  if (options === undefined) return
  checkOptionsObject(call, options, known, example)
  const { name, signal, timeout } = options
  if (name !== undefined && typeof name !== "string") {
    throw new TypeError(`${call}: options.name must be a string, but it is ${show(name)}.`)
  }
  if (signal !== undefined && signal !== null && typeof signal.addEventListener !== "function") {
    throw new TypeError(
      `${call}: options.signal must be an AbortSignal, such as controller.signal, but it is ${show(signal)}.`,
    )
  }
  if (timeout !== undefined) toMillis(call, "options.timeout", timeout)
  for (const hook of ["supervise", "onDiscard", "isCancellation"] as const) {
    if (options[hook] !== undefined) checkFunction(call, `options.${hook}`, options[hook])
  }
}
