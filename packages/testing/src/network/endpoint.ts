import { type AsyncContext, captureContext } from "@selvedge/core/lowlevel"
import type { World } from "../simulation/world.ts"
import { type Code, errnoOf, systemError } from "./errors.ts"
import { MAX_READ } from "./link.ts"
import {
  type Address,
  type ConnectRequest,
  deliver,
  hidden,
  nextUserBuffer,
  type NodeSocket,
  type ShutdownRequest,
} from "./node-internals.ts"

/** What an endpoint needs of its connection. */
export interface Wire {
  readonly local: Address | undefined
  readonly remote: Address | undefined
  /** How many more bytes it takes now. */
  room(): number
  send(content: Buffer | "fin" | "rst"): void
  /** Hears that the endpoint has read, which makes room for its peer. */
  consumed(): void
  closed(): void
}

/** What an endpoint needs of its network. */
export interface Dialer {
  readonly world: World
  readonly endpoints: Set<Endpoint>
  /** Starts a connection, or gives the error that stops it at once. A Unix socket's `to` is its path. */
  dial(client: Endpoint, to: Address | string, from: Partial<Address>): Wire | Code
}

interface Write {
  bytes: Buffer
  readonly done: (error?: Error) => void
  context?: AsyncContext
}

/**
 * One end of a connection, in the place of a socket's libuv handle. It plays the kernel's part, and `net.Socket`
 * above it is Node's own. The methods up to `close` are those that Node calls on a handle.
 */
export class Endpoint {
  bytesRead = 0
  bytesWritten = 0
  /** Node's own note of whether it has called `readStart`. */
  reading = false
  /** Node sets this, and never calls it through us. */
  onread: { readonly name: string } | undefined
  /** Bytes that have arrived and that the socket has not read. */
  unread = 0
  isClosed = false
  wire: Wire | undefined
  /** Called once the socket has taken some bytes. */
  afterRead: (() => void) | undefined
  readonly #network: Dialer
  readonly #inbox: Buffer[] = []
  #context: AsyncContext
  #socket: NodeSocket | undefined
  #bound: Partial<Address> = {}
  #connecting: ConnectRequest | undefined
  #write: Write | undefined
  #userBuffer: Uint8Array | undefined
  #started = false
  #wakeQueued = false
  #sentFin = false
  /** What the socket reads once the inbox is empty. Whichever came first counts, and is read once. */
  #ending: "fin" | "rst" | "read" | undefined
  /** Set by a reset. */
  #writeError: Code | undefined

  constructor(network: Dialer, context: AsyncContext = captureContext()) {
    this.#network = network
    this.#context = context
    network.endpoints.add(this)
  }

  getAsyncId(): number {
    return this.#context.asyncId()
  }

  getProviderType(): number {
    return 0
  }

  /** An HTTP agent hands a pooled socket to another request, whose context its events then have. */
  asyncReset(): void {
    this.#context = captureContext()
  }

  bind(address: string, port: number | undefined): number {
    this.#bound = { address, ...(port && { port }) }
    return 0
  }

  bind6(address: string, port: number | undefined): number {
    return this.bind(address, port)
  }

  connect(request: ConnectRequest, address: string, port?: number): number {
    return this.#dial(request, port === undefined ? address : { address, family: "IPv4", port })
  }

  connect6(request: ConnectRequest, address: string, port: number): number {
    return this.#dial(request, { address, family: "IPv6", port })
  }

  getsockname(out: object): number {
    Object.assign(out, this.wire === undefined ? this.#bound : this.wire.local)
    return 0
  }

  getpeername(out: object): number {
    Object.assign(out, this.wire?.remote)
    return 0
  }

  useUserBuffer(buffer: Uint8Array): void {
    this.#userBuffer = buffer
  }

  readStart(): number {
    this.#started = true
    this.#wakeIfReadable()
    return 0
  }

  readStop(): number {
    this.#started = false
    return 0
  }

  shutdown(request: ShutdownRequest): number {
    if (this.wire === undefined || this.#writeError !== undefined) return errnoOf("ENOTCONN")
    this.#sentFin = true
    this.wire.send("fin")
    this.#later(() => request.oncomplete(0), captureContext())
    return 0
  }

  reset(callback: () => void): number {
    this.#close("rst", callback)
    return 0
  }

  /** As in TCP, to close with bytes unread is to reset. */
  close(callback?: () => void): void {
    this.#close(this.unread > 0 ? "rst" : "fin", callback)
  }

  /** Calls back at once if there is room for all of the bytes, and otherwise when there has been. */
  write(bytes: Buffer, done: (error?: Error) => void): void {
    const code = this.wire === undefined ? "EPIPE" : this.#writeError
    if (code !== undefined) return done(systemError(code, "write"))
    this.bytesWritten += bytes.length
    const write: Write = { bytes, done }
    if (this.#transmit(write)) return done()
    write.context = captureContext()
    this.#write = write
  }

  /** Hears that the peer has read, so that a write that waits may go on. */
  roomMade(): void {
    const write = this.#write
    if (write === undefined) return
    this.socket._unrefTimer()
    if (this.#transmit(write)) this.#endWrite(undefined)
  }

  /** Ends the attempt to connect. */
  connected(error: Code | undefined): void {
    const request = this.#connecting!
    this.#connecting = undefined
    this.#context.runInAsyncScope(() =>
      request.oncomplete(error ? errnoOf(error) : 0, this, request, true, true),
    )
  }

  received(content: Buffer | "fin" | "rst"): void {
    if (typeof content !== "string") {
      this.#inbox.push(content)
      this.unread += content.length
    } else {
      if (content === "rst") this.#writeError = this.#ending === undefined ? "ECONNRESET" : "EPIPE"
      this.#ending ??= content
    }
    this.#context.runInAsyncScope(() => this.#read())
    if (content === "rst") this.#endWrite(this.#writeError)
  }

  /** Destroys the socket, as the end of a run does. */
  destroySocket(): void {
    this.#context.runInAsyncScope(() => (this.socket as NodeSocket | undefined)?.destroy())
  }

  get socket(): NodeSocket {
    return (this.#socket ??= hidden(this, "owner_symbol") as NodeSocket)
  }

  #dial(request: ConnectRequest, to: Address | string): number {
    const wire = this.wire === undefined ? this.#network.dial(this, to, this.#bound) : "EISCONN"
    if (typeof wire === "string") return errnoOf(wire)
    this.wire = wire
    this.#connecting = request
    return 0
  }

  /** Sends what there is room for, and says whether that was all. The copy lets the writer use its buffer again. */
  #transmit(write: Write): boolean {
    const wire = this.wire!
    for (let size; (size = Math.min(write.bytes.length, wire.room(), MAX_READ)) > 0;) {
      wire.send(Buffer.from(write.bytes.subarray(0, size)))
      write.bytes = write.bytes.subarray(size)
    }
    return write.bytes.length === 0
  }

  #endWrite(code: Code | undefined): void {
    const write = this.#write
    this.#write = undefined
    if (write !== undefined) this.#later(() => write.done(code && systemError(code, "write")), write.context!)
  }

  get #readable(): boolean {
    return (
      this.#started && !this.isClosed && (this.unread > 0 || this.#ending === "fin" || this.#ending === "rst")
    )
  }

  #wakeIfReadable(): void {
    if (this.#wakeQueued || !this.#readable) return
    this.#wakeQueued = true
    this.#later(() => {
      this.#wakeQueued = false
      this.#read()
    }, this.#context)
  }

  /** One read, since Node runs ticks and microtasks between two. */
  #read(): void {
    if (!this.#readable) return
    const socket = this.socket
    socket._unrefTimer()
    // An HTTP agent puts this guard on a pooled socket, which must stay silent.
    if (this.unread > 0 && this.onread?.name === "freeSocketOnReadGuard") return void socket.destroy()
    if (this.unread > 0) return this.#readBytes(socket)
    const ending = this.#ending
    this.#ending = "read"
    if (ending === "rst") return void socket.destroy(systemError("ECONNRESET", "read"))
    socket.push(null)
    socket.read(0)
  }

  #readBytes(socket: NodeSocket): void {
    const limit = Math.min(this.#userBuffer?.length ?? MAX_READ, MAX_READ)
    const waiting = this.#inbox.length === 1 ? this.#inbox[0]! : Buffer.concat(this.#inbox)
    this.#inbox.length = 0
    if (waiting.length > limit) this.#inbox.push(waiting.subarray(limit))
    const bytes = waiting.subarray(0, limit)
    this.unread -= bytes.length
    this.bytesRead += bytes.length
    this.wire!.consumed()
    if (!deliver(socket, bytes, this.#userBuffer)) this.reading = this.#started = false
    if (this.#userBuffer !== undefined) this.#userBuffer = nextUserBuffer(socket) ?? this.#userBuffer
    this.afterRead?.()
    this.#wakeIfReadable()
  }

  #close(farewell: "fin" | "rst", callback: (() => void) | undefined): void {
    if (this.isClosed) return
    this.isClosed = true
    this.unread = this.#inbox.length = 0
    this.#network.endpoints.delete(this)
    this.#endWrite("ECANCELED")
    if (this.#writeError === undefined && (farewell === "rst" || !this.#sentFin)) this.wire?.send(farewell)
    this.wire?.closed()
    if (callback !== undefined) this.#later(callback, this.#context)
  }

  #later(callback: () => void, context: AsyncContext): void {
    const { world } = this.#network
    world.loop.addTurn(world.quietJob("a socket's callback", callback, context))
  }
}
