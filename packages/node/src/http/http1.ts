import type { IncomingMessage, ServerResponse } from "node:http"
import type { Socket } from "node:net"
import { whenDisconnected } from "./request-task.ts"
import { DISCARD_MILLIS, statusText, Transport } from "./transport.ts"

/** How long middleware that may hold the end of a response can send nothing, before the response is broken off. */
const MIDDLEWARE_PATIENCE = 1000

/** For each connection, the latest request that was answered before its body had arrived. */
const answeredEarly = new WeakMap<Socket, Http1Transport>()

/** A request on an HTTP/1 connection, or on the mock of one that a test client makes. */
export class Http1Transport extends Transport {
  #stopWatching: (() => void) | undefined
  #breakingOff = false

  constructor(request: IncomingMessage, response: ServerResponse) {
    super(request, response)
    // A pipelined response has no socket yet, and Node 20 does not tell it when the connection closes.
    if (response.socket === null && !this.gone) this.#stopWatching = this.whenGone(() => this.close())
  }

  get gone(): boolean {
    return this.response.destroyed ? !this.sent || this.#disconnected : this.#disconnected
  }

  get #disconnected(): boolean {
    return this.socket.destroyed || (this.socket.writableEnded && !this.response.writableEnded)
  }

  get bodyPending(): boolean {
    // `complete` is false at first even for a request with no body, and a mock has none.
    const { request } = this
    if ((request.complete as boolean | undefined) !== false) return false
    const { headers } = request
    return headers["transfer-encoding"] !== undefined || (headers["content-length"] ?? "0") !== "0"
  }

  whenGone(callback: () => void): () => void {
    return whenDisconnected(this.socket, callback)
  }

  resetHead(): void {
    // Node notes that a 204 or 304 has no body before it checks the headers, and has no public way back.
    Object.assign(this.response, { _hasBody: this.request.method !== "HEAD", chunkedEncoding: false })
    this.response.statusMessage = ""
  }

  protected writeHead(status: number, headers: Record<string, string | number>): void {
    // A connection with half a request on it is not used again.
    if (this.bodyPending) headers.connection = "close"
    this.response.writeHead(status, statusText(status), headers)
  }

  /**
   * Middleware may hold a whole answer, which nothing outside it can tell from half of one. So the handler is cut
   * off from the response, and the middleware gets time to end it through the `end` that it has kept.
   */
  protected breakOff(): void {
    const { response, socket } = this
    if (this.#breakingOff) return
    this.#breakingOff = true
    if (!this.endMayBeHidden) return void response.destroy()
    response.write = () => false
    response.end = () => response
    let written = socket.bytesWritten
    const timer = setInterval(() => {
      const stalled = socket.bytesWritten === written && !response.writableNeedDrain
      written = socket.bytesWritten
      if (response.writableEnded || this.gone) clearInterval(timer)
      else if (stalled) response.destroy()
    }, MIDDLEWARE_PATIENCE).unref()
  }

  /** A body with no chunks and no length, as for HTTP/1.0, ends with its connection. A plain close would complete it. */
  protected prepareReset(error: Error | undefined): Error | undefined {
    const { response } = this
    if (!response.headersSent || response.chunkedEncoding || response.hasHeader("content-length"))
      return error
    try {
      response.socket?.resetAndDestroy()
    } catch {
      // Only a plain TCP socket has a reset. Any other is closed as usual.
    }
    return error
  }

  protected refuseBody(): void {
    this.socket.destroy()
  }

  protected override close(): void {
    this.#stopWatching?.()
    super.close()
  }

  /** Closing a socket that has unread input resets it, and the client then loses the answer. */
  protected override finishing(): void {
    if (!this.bodyPending) return
    const { socket } = this
    if (!answeredEarly.has(socket) && typeof socket.destroySoon === "function") {
      const destroySoon = socket.destroySoon.bind(socket)
      socket.destroySoon = () => {
        const latest = answeredEarly.get(socket)!
        if (latest.bodyPending) latest.#linger()
        else destroySoon()
      }
    }
    answeredEarly.set(socket, this)
    this.discardAbandonedBody()
  }

  /** Closes this side only, and goes on reading until the client closes its own. */
  #linger(): void {
    const { socket } = this
    if (socket.writableEnded || socket.destroyed) return
    socket.end()
    const timer = setTimeout(() => socket.destroy(), DISCARD_MILLIS).unref()
    this.whenGone(() => clearTimeout(timer))
    if (!this.beingRead) this.discardBody()
  }
}
