import type { IncomingMessage, ServerResponse } from "node:http"
import type { Http2ServerResponse } from "node:http2"
import type { Socket } from "node:net"
import { noop } from "@selvedge/core/util"
import { whenDisconnected } from "@selvedge/node/adapters"
import { BODILESS, isKeptOnRefusal, STATUS_TEXTS, type Status } from "./status.ts"

/** Node's request and response, on either version of HTTP or from a test client that imitates them. */
export class Connection {
  readonly request: IncomingMessage
  readonly response: ServerResponse
  /** Node takes the socket off a request whose reader has stopped early. */
  readonly socket: Socket
  readonly #http2Stream: Http2ServerResponse["stream"] | undefined
  #closed = false
  #watched = false
  /** The callbacks after the first, which most responses never get. */
  #later: (() => void)[] | undefined

  constructor(request: IncomingMessage, response: ServerResponse) {
    this.request = request
    this.response = response
    this.socket = request.socket
    this.#http2Stream = (response as unknown as Partial<Http2ServerResponse>).stream
  }

  /** Whether the response is over: sent in full, or broken off by either side. */
  get closed(): boolean {
    return this.#closed || (this.#http2Stream ?? this.response).destroyed || this.socket?.destroyed === true
  }

  /** Whether the whole answer has been written. HTTP/2 also ends a response when the client resets it. */
  get complete(): boolean {
    return this.response.writableEnded && !this.#http2Stream?.aborted
  }

  /** Whether the status is one that never has a body. */
  get bodiless(): boolean {
    return BODILESS.has(this.response.statusCode)
  }

  /** The error with which this side destroyed the response. Node gives one to a pipelined response by itself. */
  get failure(): Error | undefined {
    return (this.response.socket && this.response.errored) ?? undefined
  }

  /** Whether something waits for a part of the upload that may never come. */
  get awaitsUpload(): boolean {
    const { request } = this
    if (request.complete || request.destroyed || this.#http2Stream?.endAfterHeaders) return false
    const { httpVersionMajor, headers } = request
    const hasBody =
      httpVersionMajor > 1 || "transfer-encoding" in headers || Number(headers["content-length"]) > 0
    return hasBody && request.listenerCount("readable") + request.listenerCount("data") > 0
  }

  /** Calls back once, when the response is over. It must not be over yet. */
  onClose(callback: () => void): void {
    if (this.#watched) return void (this.#later ??= []).push(callback)
    this.#watched = true
    const { response } = this
    const closed = (): void => {
      if (this.#closed) return
      this.#closed = true
      callback()
      if (this.#later !== undefined) for (const each of this.#later) each()
    }
    response.on("close", closed)
    // A pipelined response has no socket yet, and Node does not tell it when the connection closes.
    if (response.socket === null) this.onClose(whenDisconnected(this.socket, closed))
  }

  /** A framework that pipes a stream comes close to Node's limit on listeners, and ours must not trip it. */
  allowForListener(): void {
    const limit = this.response.getMaxListeners()
    if (limit > 0) this.response.setMaxListeners(limit + 1)
  }

  /** Answers with a bare status. A response that has begun is cut, so that it cannot pass for whole. */
  overrule(status: Status): void {
    const { response } = this
    if (response.headersSent) return this.cut()
    // An access log shows it, even if the client has gone.
    response.statusCode = status
    if (this.closed) return
    const text = STATUS_TEXTS[status]
    for (const name of response.getHeaderNames()) if (!isKeptOnRefusal(name)) response.removeHeader(name)
    if (this.#http2Stream === undefined) response.statusMessage = text
    try {
      response.writeHead(status, { "content-type": "text/plain", "content-length": text.length }).end(text)
    } catch (error) {
      // Middleware hooks into these calls, and may throw.
      response.destroy(error as Error)
    }
    this.#ignoreLateWrites()
  }

  /** Breaks off a response that has begun and is not complete. */
  cut(): void {
    const { response } = this
    if (!response.headersSent || response.writableEnded) return
    this.#ignoreLateWrites()
    // Without an error, an HTTP/2 stream would end cleanly.
    if (this.#http2Stream === undefined) response.destroy()
    else this.#http2Stream.destroy(new Error("The response was cut off"))
  }

  /** Frees whoever reads the rest of the upload. That costs the connection, so the answer goes first. */
  dropUpload(error: Error): void {
    const { request, response } = this
    if (this.#http2Stream === undefined && !response.headersSent) response.setHeader("connection", "close")
    const drop = (): void => {
      if (this.awaitsUpload) request.destroy(error)
    }
    if (this.closed) drop()
    else if (this.#http2Stream === undefined) this.onClose(drop)
    // An HTTP/2 response closes only together with its upload.
    else this.#http2Stream.once("finish", () => setImmediate(drop))
  }

  /** The handler may still answer, from a callback in which a throw would end the process. */
  #ignoreLateWrites(): void {
    const ignore = (): ServerResponse => this.response
    const methods = ["setHeader", "setHeaders", "appendHeader", "removeHeader", "writeHead"]
    for (const name of methods) Reflect.set(this.response, name, ignore)
    this.response.on("error", noop)
  }
}
