import type { IncomingMessage, ServerResponse } from "node:http"
import { show } from "@selvedge/core/internal"

// What `route` knows of Express and Fastify. It imports neither.

interface Layer {
  readonly handle?: { readonly length: number; readonly stack?: readonly Layer[] }
  readonly route?: { readonly stack?: readonly Layer[] }
}

interface ExpressApp {
  readonly parent?: ExpressApp
  /** Express 4's name for it. Reading `router` throws there. */
  readonly _router?: Layer["handle"]
  readonly router?: Layer["handle"]
}

/** Express extends Node's request and response. Fastify wraps them. */
export function unwrap<Raw extends IncomingMessage | ServerResponse>(given: unknown): Raw {
  const raw = typeof (given as Partial<Raw> | undefined)?.on === "function" ? given : Object(given).raw
  if (typeof raw?.on === "function") return raw as Raw
  throw new TypeError(
    `route(handler): expected the request and response of Express or Fastify, but got ${show(given)}. For a fetch-style framework, pass its Node listener to serve(handler).`,
  )
}

/** Whether Fastify will go on reading this value while it sends the response. */
export function isStreamed(value: unknown): boolean {
  const { pipe, getReader, [Symbol.toStringTag]: tag } = Object(value)
  return typeof pipe === "function" || typeof getReader === "function" || tag === "Response"
}

/** Both frameworks take a 4xx `statusCode` to mean that the error was written for the client. */
export function isMeantForClient(error: unknown): boolean {
  const { statusCode } = Object(error)
  return statusCode >= 400 && statusCode < 500
}

/** Whether a failure would reach Express's built-in handler, which shows the client the stack. */
export function expressWouldShowErrors(request: object): boolean {
  let { app } = request as { app?: ExpressApp }
  if (app === undefined || !("handle" in app)) return false
  for (; app !== undefined; app = app.parent) {
    if (handlesErrors((app._router ?? app.router)?.stack)) return false
  }
  return true
}

function handlesErrors(stack: readonly Layer[] = []): boolean {
  return stack.some(
    ({ handle, route }) => handle?.length === 4 || handlesErrors(handle?.stack ?? route?.stack),
  )
}

/** Whether a failure would reach Fastify's built-in handler, which shows the client the message. */
export function fastifyWouldShowErrors(request: object): boolean {
  // A handler that is set on one route shows only in the route's context, which has no public name.
  const key = Object.getOwnPropertySymbols(request).find(
    ({ description }) => description === "fastify.context",
  )
  const handler = (key && Object(request)[key]?.errorHandler?.func) ?? Object(request).server?.errorHandler
  return handler?.name === "defaultErrorHandler"
}
