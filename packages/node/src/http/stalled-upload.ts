// Node stops reading a connection once an unread body has filled the request's buffer. It then cannot see the
// client leave, because the client's FIN waits behind the rest of the body.
import type { IncomingMessage } from "node:http"
import type { Socket } from "node:net"
import { Transport } from "./transport.ts"

const MAX_BYTES = 1024 * 1024
/** Each chunk costs memory of its own, however small it is. */
const MAX_CHUNKS = 1024
const PROBE_MILLIS = 250
/** What every answer of Node's begins with, whatever its status. */
const STATUS_PREFIX = "HTTP/1.1 "

const chunksTaken = new WeakMap<IncomingMessage, number>()
const probed = new WeakSet<IncomingMessage>()

/** A socket's `pause` listener, so a small request never comes here. It reads ahead within bounds, and then probes. */
export function watchStalledUpload(
  this: Socket & { parser?: { incoming?: IncomingMessage | null } | null },
): void {
  const request = this.parser?.incoming
  if (!request || request.complete) return
  const { readableLength: size, readableHighWaterMark: usual } = request
  const chunks = chunksTaken.get(request) ?? 0
  if (!request.readableDidRead && size >= usual && size <= MAX_BYTES && chunks < MAX_CHUNKS) {
    chunksTaken.set(request, chunks + 1)
    this.resume()
    return
  }
  const transport = Transport.of(request)
  if (transport === undefined || probed.has(request)) return
  probed.add(request)
  probe(transport)
}

/**
 * A client that has closed its socket answers any byte with a reset, and the next write then fails, even an empty
 * one. The only bytes that can be sent without a client noticing are those that the answer will begin with anyway.
 * There are nine, so they go at doubling intervals. A `100 Continue` or `102 Processing` would break some clients.
 */
function probe(transport: Transport): void {
  const { request, response, socket } = transport
  let bytesRead = socket.bytesRead
  let stalledTicks = 0
  let early: EarlyPrefix | undefined
  const timer = setInterval(() => {
    if (request.complete || transport.closed || transport.gone) return clearInterval(timer)
    const stalled = socket.isPaused() && socket.bytesRead === bytesRead
    bytesRead = socket.bytesRead
    if (!stalled || response.socket !== socket || socket.writableLength > 0) return
    if (!response.headersSent && Number.isInteger(Math.log2(++stalledTicks))) {
      if (early === undefined || early.taken) early = new EarlyPrefix(socket)
      early.sendByte()
    }
    socket.write("")
  }, PROBE_MILLIS).unref()
}

type Chunk = { chunk: string | Uint8Array; encoding: BufferEncoding }

/** Sends the start of the next status line ahead of time, and takes as much off that line when it is written. */
class EarlyPrefix {
  /** Whether the status line has been written. */
  taken = false
  readonly #socket: Socket
  #sent = 0
  #sending = false

  constructor(socket: Socket) {
    this.#socket = socket
    const write = socket._write.bind(socket)
    const writev = socket._writev?.bind(socket)
    const trim = (each: Chunk): Chunk => {
      if (this.taken || this.#sending || each.chunk.length === 0) return each
      this.taken = true
      socket._write = write
      socket._writev = writev
      const bytes = typeof each.chunk === "string" ? Buffer.from(each.chunk, each.encoding) : each.chunk
      return { chunk: bytes.subarray(this.#sent), encoding: "buffer" as BufferEncoding }
    }
    socket._write = (chunk, encoding, done) => {
      const trimmed = trim({ chunk, encoding })
      write(trimmed.chunk, trimmed.encoding, done)
    }
    if (writev !== undefined) socket._writev = (chunks, done) => writev(chunks.map(trim), done)
  }

  /** The socket must have nothing queued, so that the write passes `_write` at once. */
  sendByte(): void {
    if (this.#sent === STATUS_PREFIX.length || this.#socket.writableCorked > 0) return
    this.#sending = true
    this.#socket.write(STATUS_PREFIX[this.#sent++]!, "latin1")
    this.#sending = false
  }
}
