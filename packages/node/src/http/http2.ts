import type { IncomingMessage, ServerResponse } from "node:http"
import type { Http2ServerResponse, ServerHttp2Stream } from "node:http2"
import { Transport } from "./transport.ts"

/** A request on a stream of an HTTP/2 session, through Node's compatibility API. Other streams are left alone. */
export class Http2Transport extends Transport {
  readonly #stream: ServerHttp2Stream

  constructor(request: IncomingMessage, response: ServerResponse) {
    super(request, response)
    const stream = (this.#stream = (response as unknown as Http2ServerResponse).stream)
    const close = (): void => this.close()
    // The response's own `close` comes too late: after a reset has ended the body as if it were whole, and only
    // once the client has stopped sending. For a HEAD request it may not come at all.
    stream.once("aborted", close).once("close", close)
    stream.once("finish", () => {
      if (!response.writableEnded) return
      this.discardAbandonedBody()
      close()
    })
  }

  get gone(): boolean {
    return this.#stream.destroyed || this.#stream.closed
  }

  get bodyPending(): boolean {
    const stream = this.#stream
    if (stream.endAfterHeaders || this.request.readableEnded) return false
    return !stream.closed || stream.aborted || stream.rstCode !== 0
  }

  whenGone(callback: () => void): () => void {
    this.#stream.once("close", callback)
    return () => void this.#stream.off("close", callback)
  }

  resetHead(): void {}

  protected writeHead(status: number, headers: Record<string, string | number>): void {
    this.response.writeHead(status, headers)
  }

  protected breakOff(): void {
    this.response.destroy()
  }

  /** With no error, Node would close the stream with NO_ERROR, which clients take for a whole answer. */
  protected prepareReset(error: Error | undefined): Error {
    return error && error.name !== "AbortError" ? error : new Error("The response was broken off")
  }

  protected refuseBody(): void {
    this.#stream.close()
  }

  /** A stream can refuse the rest without losing the answer, once the empty trailers that end it are out. */
  protected override discardBody(): void {
    const stream = this.#stream
    super.discardBody()
    // Node sends the trailers one turn after it asks for them.
    const refuse = (): void => void setImmediate(() => setImmediate(() => this.refuseBody()))
    if (stream.sentTrailers === undefined) stream.once("wantTrailers", refuse)
    else refuse()
  }
}
