import type { IncomingMessage } from "node:http"
import type { Socket } from "node:net"

const MOST_BYTES = 1024 * 1024
/** Each chunk costs memory of its own, however small it is. */
const MOST_CHUNKS = 1024

const chunksTaken = new WeakMap<IncomingMessage, number>()

/**
 * A socket's `pause` listener, so a small request never comes here. Node stops reading once an unread body fills
 * the request's buffer, and then cannot see the client leave. This lets that buffer grow, within bounds.
 */
export function readAhead(this: Socket & { parser?: { incoming?: IncomingMessage | null } | null }): void {
  const request = this.parser?.incoming
  if (!request || request.complete || request.readableDidRead) return
  const { readableLength: size, readableHighWaterMark: usual } = request
  const chunks = chunksTaken.get(request) ?? 0
  if (size < usual || size > MOST_BYTES || chunks >= MOST_CHUNKS) return
  chunksTaken.set(request, chunks + 1)
  this.resume()
}
