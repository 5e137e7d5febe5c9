// The private parts of `node:net` that the simulated handles stand behind. docs/private-apis.md lists them.
import type { Socket } from "node:net"

/** Node's symbols are the same for the life of the process, and slow to look for. */
const symbols = new Map<string, symbol>()

/** A private symbol, found on an object that has it as a key. */
export function symbolOf(owner: object, description: string): symbol | undefined {
  const known = symbols.get(description)
  if (known !== undefined && Object.hasOwn(owner, known)) return known
  const found = Object.getOwnPropertySymbols(owner).find((symbol) => symbol.description === description)
  if (found !== undefined) symbols.set(description, found)
  return found
}

/** The value under one of Node's private symbols. */
export function hidden(owner: object, description: string): unknown {
  const symbol = symbolOf(owner, description)
  return symbol && Reflect.get(owner, symbol)
}

/** A socket as Node's own code sees it. */
export interface NodeSocket extends Socket {
  _handle: object | null
  _peername: unknown
  /** Restarts the timer of `setTimeout`. */
  _unrefTimer(): void
  /** Destroys the socket with a reset. */
  _reset(): this
}

/** What Node hands to a handle's `connect`. */
export interface ConnectRequest {
  oncomplete(status: number, handle: object, request: this, readable: boolean, writable: boolean): void
}

/** What Node hands to a handle's `shutdown`. */
export interface ShutdownRequest {
  oncomplete(status: number): void
}

/** One end of a connection. A Unix socket has none. */
export interface Address {
  readonly address: string
  readonly family: "IPv4" | "IPv6"
  readonly port: number
}

/** Hands bytes to a socket as Node does after a read. False asks for no more for now. */
export function deliver(socket: NodeSocket, bytes: Buffer, userBuffer: Uint8Array | undefined): boolean {
  if (userBuffer === undefined) return socket.push(bytes)
  userBuffer.set(bytes)
  const callback = hidden(socket, "kBufferCb") as (size: number, buffer: Uint8Array) => unknown
  return callback.call(socket, bytes.length, userBuffer) !== false
}

/** The buffer for the next read of a socket whose `onread.buffer` is a function. */
export function nextUserBuffer(socket: NodeSocket): Uint8Array | undefined {
  return (hidden(socket, "kBufferGen") as (() => Uint8Array) | null)?.()
}
