import { type IncomingMessage, type ServerResponse, STATUS_CODES } from "node:http"
import type { Socket } from "node:net"
import type { Environment } from "@selvedge/core/lowlevel"
import { noop } from "@selvedge/core/util"

/** What Node throws at a handler whose client has gone, or has been answered for it. */
const STREAM_ERRORS = new Set<unknown>([
  "ERR_HTTP_HEADERS_SENT",
  "ERR_STREAM_DESTROYED",
  "ERR_STREAM_PREMATURE_CLOSE",
  "ERR_STREAM_UNABLE_TO_PIPE",
  "ERR_STREAM_WRITE_AFTER_END",
])

/** The environment for requests: once one is cancelled, the errors of its dead streams are no failures. */
export function requestEnvironment(inherited: Environment): Environment {
  const isCancellation = (error: unknown): boolean => {
    const { code, message } = Object(error) as NodeJS.ErrnoException
    if (STREAM_ERRORS.has(code) || (code === "ECONNRESET" && message === "aborted")) return true
    return inherited.isCancellation?.(error) ?? false
  }
  return { ...inherited, isCancellation }
}

/** The standard words for an error's status. */
export function statusText(status: number): string {
  return STATUS_CODES[status] ?? "Error"
}

/** Answers with a bare status. If the response has begun, breaks it off, so that it cannot pass for whole. */
export function answer(response: ServerResponse, status: number): void {
  if (response.writableEnded || response.destroyed) return
  if (response.headersSent) return void response.destroy()
  for (const name of response.getHeaderNames()) {
    if (name !== "connection" && !name.startsWith("access-control-")) response.removeHeader(name)
  }
  const text = statusText(status)
  response.writeHead(status, text, { "content-type": "text/plain", "content-length": text.length })
  response.end(text)
  ignoreLateWrites(response)
}

/** The handler may still answer, from a callback in which a throw would end the process. */
function ignoreLateWrites(response: ServerResponse): void {
  const ignore = (): ServerResponse => response
  response.setHeader = response.setHeaders = response.appendHeader = ignore
  response.removeHeader = response.writeHead = ignore
  response.on("error", noop)
}

/** Whether something is waiting for a part of the request's body that has not arrived. */
export function isBeingRead(request: IncomingMessage): boolean {
  if (request.complete || request.destroyed) return false
  return request.listenerCount("readable") + request.listenerCount("data") > 0
}

/** Callbacks share one listener for each connection, since a client may pipeline any number of requests. */
const watchers = new WeakMap<Socket, Set<() => void>>()

/** Calls back when the connection closes. Returns the function that withdraws the callback. */
export function whenDisconnected(socket: Socket, callback: () => void): () => void {
  const callbacks = watchers.get(socket) ?? watch(socket)
  callbacks.add(callback)
  return () => void callbacks.delete(callback)
}

function watch(socket: Socket): Set<() => void> {
  const callbacks = new Set<() => void>()
  watchers.set(socket, callbacks)
  socket.once("close", () => callbacks.forEach((each) => each()))
  return callbacks
}
