import type { IncomingMessage, ServerResponse } from "node:http"
import { show } from "@selvedge/core/util"

// What `route` knows of Express and Fastify. It imports neither.

/** Express extends Node's request and response. Fastify wraps them. */
export function unwrap<Raw extends IncomingMessage | ServerResponse>(given: unknown): Raw {
  const raw = typeof (given as Partial<Raw> | undefined)?.on === "function" ? given : Object(given).raw
  if (typeof raw?.on === "function") return raw as Raw
  throw new TypeError(
    `route(handler): expected the request and response of Express or Fastify, but got ${show(given)}. For another framework, use its requestScope(), and pass its Node listener to serve(handler).`,
  )
}

/** Whether Fastify will go on reading this value while it sends the response. */
export function isStreamed(value: unknown): boolean {
  const { pipe, getReader, [Symbol.toStringTag]: tag } = Object(value)
  return typeof pipe === "function" || typeof getReader === "function" || tag === "Response"
}

/** The 4xx or 5xx status that an error asks for, under either name that the frameworks know. */
export function statusOf(error: unknown): number | undefined {
  const { statusCode, status } = Object(error)
  return [statusCode, status].find((each) => Number.isInteger(each) && each >= 400 && each < 600)
}

/** A 4xx `statusCode` marks a message as written for the client. HTTP clients put a mere `status` on their errors. */
export function isMeantForClient(error: unknown): boolean {
  const { statusCode, expose } = Object(error)
  return statusCode === statusOf(error) && statusCode < 500 && expose !== false
}

/** What Express's built-in handler may show of an error that is meant for the client. */
export function withoutStack(error: unknown): object {
  const { statusCode, headers, message } = Object(error)
  return { statusCode, headers, stack: typeof message === "string" ? message : "", toString: () => "" }
}
