import type { IncomingMessage, ServerResponse } from "node:http"
import { noop } from "@selvedge/core/util"
import { Connection } from "./connection.ts"
import { requestName } from "./parent.ts"
import type { RequestSpec } from "./request-task.ts"

/** Describes a request that came through Node's own request and response. */
export function nodeRequest(
  request: IncomingMessage,
  response: ServerResponse,
  timeout: number,
): RequestSpec {
  return {
    name: requestName(request.method, request.url),
    timeout,
    identity: response,
    connection: new Connection(request, response),
    signal: undefined,
    headOnly: request.method === "HEAD",
  }
}

/** What is used of a Fastify reply, which Nest may hand out too. */
export interface Reply {
  hijack(): unknown
  send(payload?: unknown): unknown
}

/**
 * Takes a reply whose response is over away from Fastify. Otherwise a handler that awaits the reply of a client
 * that left would wait for ever, and one that still sends would be logged for it.
 */
export function retire(reply: Reply): void {
  reply.hijack()
  reply.send = (payload) => {
    const stream = Object(payload)
    if (typeof stream.pipe === "function") stream.on("error", noop).destroy?.()
    else if (typeof stream.getReader === "function") stream.cancel().catch(noop)
    return reply
  }
}
