import type { IncomingMessage } from "node:http"
import { checkFunction, toMillis } from "@selvedge/core/util"
import type { DurationInput } from "selvedge"
import type { ExpressApp } from "./express-guard.ts"

/** What `serve` and `route` both take. */
export interface RequestOptions {
  /** Each request's deadline. When it passes, the client gets 504 and the task is stopped. The default is none. */
  readonly timeout?: DurationInput | undefined
  /**
   * Logs a request's failure. A `route` inside `serve` defaults to the server's. Otherwise the default prints the
   * failure, with its suppressed errors, through `console.error`.
   */
  readonly onError?: ((error: unknown, request: IncomingMessage) => unknown) | undefined
}

/** What the requests of one server or route share. */
export interface RequestSettings {
  readonly timeout: number
  readonly onError: RequestOptions["onError"]
  /** The Express app that was handed to `serve`. */
  readonly app?: ExpressApp | undefined
}

/** Checks the options. `call` is the signature for an error message. */
export function requestSettings(call: string, options: RequestOptions | undefined): RequestSettings {
  const { timeout = Infinity, onError } = options ?? {}
  if (onError !== undefined) checkFunction(call, "options.onError", onError)
  return { timeout: toMillis(call, "options.timeout", timeout), onError }
}

/** A request's task name. The query is left out, since names reach logs and a query may hold a secret. */
export function nameOf({ method, url = "" }: IncomingMessage): string {
  const query = url.indexOf("?")
  return `${method} ${query < 0 ? url : url.slice(0, query)}`
}

/** Logs a request's failure. A logger that fails must not take the server with it. */
export function logFailure(
  { onError }: RequestSettings,
  request: IncomingMessage,
  name: string,
  error: unknown,
): void {
  const print = (each: unknown): void => console.error("%s failed:", name, each)
  if (onError === undefined) return print(error)
  new Promise((resolve) => resolve(onError(error, request))).catch((fromLogger: unknown) => {
    print(error)
    print(fromLogger)
  })
}
