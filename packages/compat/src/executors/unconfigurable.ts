import { wrongKind } from "../arguments.ts"

export const SERVICE_METHODS = [
  "execute",
  "submit",
  "invokeAll",
  "invokeAny",
  "shutdown",
  "shutdownNow",
  "isShutdown",
  "isTerminated",
  "awaitTermination",
  "close",
  Symbol.asyncDispose,
] as const

export const SCHEDULING_METHODS = [
  ...SERVICE_METHODS,
  "schedule",
  "scheduleAtFixedRate",
  "scheduleWithFixedDelay",
] as const

/** An object that passes these methods on to `executor`, and has no others. */
export function viewWith<E>(call: string, executor: E, names: readonly PropertyKey[]): E {
  const methods = names.map((name) => {
    const method = (executor as Record<PropertyKey, unknown> | undefined)?.[name]
    // No bound function, which Node 24's `await using` refuses as a dispose method.
    if (typeof method === "function")
      return [name, (...args: unknown[]): unknown => method.apply(executor, args)]
    throw wrongKind(call, "executor", `an executor with a ${String(name)} method`, executor)
  })
  return Object.fromEntries(methods) as E
}
