import type { EventEmitter } from "node:events"
import { type IncomingMessage, type ServerResponse, STATUS_CODES } from "node:http"
import type { Socket } from "node:net"
import { noop } from "@selvedge/core/util"
import { isCancellation } from "../util/cancel-errors.ts"
import { type Emit, type EmitArguments, emitInTask, type EventOwner } from "./owned-events.ts"
import { type PipeTarget, watchSource } from "./piped-sources.ts"
import { TRANSPORT } from "./request-task.ts"

/** After an answer, the rest of an unwanted body is discarded for this long, and up to this size. */
export const DISCARD_MILLIS = 5000
const MAX_DISCARDED_BYTES = 64 * 1024 * 1024

/** A task that serves a request. Those of one request are nested, as a `route` is in `serve`. */
export interface TransportOwner extends EventOwner {
  readonly outer: TransportOwner | undefined
  /** The response has been sent, or never will be. `failure` is the error with which this side destroyed it. */
  responseClosed(failure: { readonly error: unknown } | undefined): void
}

/** The standard words for a status. */
export function statusText(status: number): string {
  return STATUS_CODES[status] ?? "Error"
}

type Marked = { [TRANSPORT]: Transport }
type Destroy = (this: unknown, error?: Error) => unknown

/**
 * One request and its response, apart from the version of HTTP. It routes their events to the innermost task
 * that serves them. Its hooks are own properties, since Express replaces the prototypes of both objects.
 */
export abstract class Transport implements PipeTarget {
  readonly request: IncomingMessage
  readonly response: ServerResponse
  /** Node takes the socket off a request whose reader has stopped early. */
  readonly socket: Socket
  /** The innermost. */
  owner: TransportOwner | undefined
  /** Whether the owners have been told `responseClosed`. */
  closed = false
  readonly #requestEmit: Emit
  readonly #responseEmit: Emit
  readonly #requestDestroy: Destroy
  readonly #responseDestroy: Destroy
  #recordingEnd: unknown
  #endCalled = false
  #discarding = false
  /** Whether nothing listened for the end of the request when the response finished. */
  #endUnheard = false
  #destroyedBy: { readonly error: unknown } | undefined
  #sourceError: { readonly error: unknown } | undefined
  #stopWatchingSources: Map<unknown, () => void> | undefined

  constructor(request: IncomingMessage, response: ServerResponse) {
    this.request = request
    this.response = response
    this.socket = request.socket ?? response.socket
    const input = request as unknown as Marked & { emit: Emit; destroy: Destroy }
    const output = response as unknown as typeof input
    this.#requestEmit = input.emit
    this.#responseEmit = output.emit
    this.#requestDestroy = input.destroy
    this.#responseDestroy = output.destroy
    input[TRANSPORT] = output[TRANSPORT] = this
    // oxlint-disable typescript/unbound-method -- Their `this` is the request or response that they are put on.
    input.emit = Transport.#emitOnRequest
    output.emit = Transport.#emitOnResponse
    input.destroy = Transport.#destroyRequest
    output.destroy = Transport.#destroyResponse
    // oxlint-enable typescript/unbound-method
  }

  /** The transport that a request or response already has. */
  static of(message: IncomingMessage | ServerResponse): Transport | undefined {
    return (message as Partial<Marked>)[TRANSPORT]
  }

  /** Whether nothing more can reach the client. */
  abstract get gone(): boolean
  /** Whether a part of the request's body may be yet to come. */
  abstract get bodyPending(): boolean
  /** Calls back when the client can send no more. Returns the function that withdraws the callback. */
  abstract whenGone(callback: () => void): () => void
  /** Undoes what a `writeHead` that threw has left behind. */
  abstract resetHead(): void
  protected abstract writeHead(status: number, headers: Record<string, string | number>): void
  /** Ends a response that has begun, so that the client sees that it is not whole. */
  protected abstract breakOff(): void
  /** This side is about to destroy the response with `error`. Returns the error to use, so that the client sees a reset. */
  protected abstract prepareReset(error: Error | undefined): Error | undefined
  /** Refuses the rest of the body for good. */
  protected abstract refuseBody(): void

  /** Whether the response has been given its last byte, which middleware may still hold. */
  get ended(): boolean {
    return this.#endCalled || this.response.writableEnded
  }

  /** Whether the response's last byte has been handed to the operating system. */
  get sent(): boolean {
    return this.response.writableFinished && this.response.writableEnded
  }

  /** Whether a status could still be sent. */
  get answerable(): boolean {
    return !this.response.headersSent && !this.ended && !this.gone
  }

  /** Whether something is waiting for a part of the body that has not arrived. */
  get beingRead(): boolean {
    const { request } = this
    if (!this.bodyPending || request.destroyed) return false
    return request.listenerCount("readable") + request.listenerCount("data") > 0
  }

  /** Whether middleware may have taken a call of `end` that has not been seen here. */
  protected get endMayBeHidden(): boolean {
    return Object.hasOwn(this.response, "end") && this.response.end !== this.#recordingEnd
  }

  /** Middleware such as `compression` wraps `end` and calls Node's later, so `writableEnded` lags behind. */
  recordEnd(): void {
    if (!this.endMayBeHidden) return
    const { response } = this
    const end = response.end.bind(response) as (...args: unknown[]) => ServerResponse
    this.#recordingEnd = response.end = (...args: unknown[]) => {
      const result = end(...args)
      this.#endCalled = true
      return result
    }
  }

  /** Answers with a bare status in the handler's place. If the response has begun, breaks it off. */
  answer(status: number): void {
    const { response } = this
    if (this.ended || this.gone) return
    if (response.headersSent) return this.breakOff()
    const text = statusText(status)
    try {
      for (const name of response.getHeaderNames()) {
        if (name !== "connection" && !name.startsWith("access-control-")) response.removeHeader(name)
      }
      this.resetHead()
      this.writeHead(status, { "content-type": "text/plain", "content-length": text.length })
      response.end(text)
    } catch (error) {
      // Middleware hooks into these calls, and may throw again as it did for the handler.
      return void response.destroy(error as Error)
    }
    this.#endCalled = true
    // The handler may still answer, from a callback in which a throw would end the process.
    const ignore = (): ServerResponse => response
    response.setHeader = response.setHeaders = response.appendHeader = ignore
    response.removeHeader = response.writeHead = response.destroy = ignore
    response.on("error", noop)
  }

  /** Frees whatever waits for the rest of the body, with `error`. The connection stays open for the answer. */
  stopReading(error: Error | undefined): void {
    if (!this.bodyPending || this.request.destroyed) return
    this.request.on("error", noop)
    this.#destroyRequestAlone(error)
  }

  /**
   * Once the answer is out, discards a body whose reader has given up. A client that sends all before it reads
   * would otherwise block, and then lose the answer to a reset. Node itself discards only a body that nobody began.
   */
  discardAbandonedBody(): void {
    if (!this.bodyPending || !this.sent) return
    const { request, owner } = this
    const unserved = owner === undefined || owner.task.ended
    if (request.destroyed || (unserved && request.readableDidRead && !this.beingRead)) this.discardBody()
  }

  sourceFailed(error: unknown, handled: boolean): boolean {
    if (handled) this.#sourceError = { error }
    else this.owner?.raise(error)
    return !handled
  }

  /** Reads the rest of the body and drops it, within bounds. */
  protected discardBody(): void {
    if (this.#discarding || this.gone) return
    this.#discarding = true
    const { request } = this
    const timer = setTimeout(() => this.refuseBody(), DISCARD_MILLIS).unref()
    const stopWatching = this.whenGone(() => clearTimeout(timer))
    let allowed = MAX_DISCARDED_BYTES
    // A later reader must get an error, and not a body with a hole in it.
    this.stopReading(undefined)
    request.push = (chunk: Buffer | null): boolean => {
      if (chunk === null) {
        clearTimeout(timer)
        stopWatching()
      } else if ((allowed -= chunk.length) < 0) this.refuseBody()
      return true
    }
    if (request.socket === null) request.socket = this.socket
    request._read(0)
  }

  /** The response has been sent. Node's own listener has not run yet. */
  protected finishing(): void {
    this.discardAbandonedBody()
  }

  /** Tells each owner, once, innermost first. */
  protected close(): void {
    if (this.closed) return
    this.closed = true
    if (this.#stopWatchingSources !== undefined) for (const stop of this.#stopWatchingSources.values()) stop()
    let failure = this.#destroyedBy
    for (let owner = this.owner; owner !== undefined; owner = owner.outer) {
      const takesFailure = !owner.task.ended
      owner.responseClosed(failure)
      if (takesFailure) failure = undefined
    }
  }

  /** Node's `pipeline` spares the connection in the same way. */
  #destroyRequestAlone(error: Error | undefined): void {
    const { request } = this
    const detach = Object.hasOwn(request, "socket")
    const { socket } = request
    if (detach) request.socket = null!
    this.#requestDestroy.call(request, error)
    if (detach) request.socket = socket
    this.discardAbandonedBody()
  }

  #finish(): void {
    this.#endUnheard = this.request.httpVersionMajor === 1 && this.request.listenerCount("end") === 0
    this.finishing()
  }

  #piped(source: EventEmitter): void {
    this.#sourceError = undefined
    if (typeof source?.prependListener !== "function") return
    ;(this.#stopWatchingSources ??= new Map()).set(source, watchSource(source, this))
  }

  #unpiped(source: unknown): void {
    this.#stopWatchingSources?.get(source)?.()
    this.#stopWatchingSources?.delete(source)
  }

  static readonly #emitOnRequest = function (this: EventEmitter, ...args: EmitArguments): boolean {
    const transport = (this as unknown as Marked)[TRANSPORT]
    const { owner } = transport
    const emit = transport.#requestEmit
    // Node then adds a listener of its own, which is not worth a change of async context.
    const onlyNode = transport.#endUnheard && args[0] === "end" && this.listenerCount("end") === 1
    return owner === undefined || onlyNode ? emit.apply(this, args) : emitInTask(owner, this, emit, ...args)
  }

  static readonly #emitOnResponse = function (this: EventEmitter, ...args: EmitArguments): boolean {
    const transport = (this as unknown as Marked)[TRANSPORT]
    // Destructuring would make V8 allocate `args`, for every event.
    const event = args[0]
    // Before the listeners, so that what they throw for a client that has left counts as the cancel.
    if (event === "close") transport.close()
    else if (event === "finish") transport.#finish()
    else if (event === "pipe") transport.#piped(args[1] as EventEmitter)
    else if (event === "unpipe") transport.#unpiped(args[1])
    const { owner } = transport
    const emit = transport.#responseEmit
    return owner === undefined ? emit.apply(this, args) : emitInTask(owner, this, emit, ...args)
  }

  /** A reader that is cancelled destroys its stream, and means no harm to the answer. */
  static readonly #destroyRequest = function (this: unknown, error?: Error): unknown {
    const transport = (this as Marked)[TRANSPORT]
    if (error === undefined || !isCancellation(error)) return transport.#requestDestroy.call(this, error)
    transport.#destroyRequestAlone(error)
    return this
  }

  /** Afterwards, a response that this side destroyed looks just like one whose client has left. */
  static readonly #destroyResponse = function (this: unknown, error?: Error): unknown {
    const transport = (this as Marked)[TRANSPORT]
    if (transport.gone || transport.response.writableEnded)
      return transport.#responseDestroy.call(this, error)
    transport.#destroyedBy ??= error ? { error } : transport.#sourceError
    return transport.#responseDestroy.call(this, transport.prepareReset(error))
  }
}
