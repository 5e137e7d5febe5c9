import type { IncomingMessage } from "node:http"
import type { Socket } from "node:net"
import {
  type Attachment,
  Cancellation,
  createTask,
  type Environment,
  type TaskNode,
} from "@selvedge/core/lowlevel"
import { noop } from "@selvedge/core/util"
import type { Outcome, Work } from "selvedge"
import { echoesCancel } from "./exchange.ts"
import { type Emit, emitInTask, type EventOwner } from "./owned-events.ts"
import { logFailure, nameOf, type RequestSettings } from "./request-options.ts"
import { DISCARD_MILLIS, statusText } from "./transport.ts"

/** Answers a request for an upgrade with a bare status, and closes the connection. */
export function refuseUpgrade(socket: Socket, status: number): void {
  const text = statusText(status)
  const head = `HTTP/1.1 ${status} ${text}\r\ncontent-type: text/plain\r\ncontent-length: ${text.length}\r\nconnection: close`
  socket.on("error", noop).write(`${head}\r\n\r\n${text}`)
  closeWhenFlushed(socket)
}

function closeWhenFlushed(socket: Socket): void {
  if (socket.destroyed || socket.writableLength === 0) return void socket.destroy()
  const timer = setTimeout(() => socket.destroy(), DISCARD_MILLIS).unref()
  socket.once("close", () => clearTimeout(timer)).destroySoon()
}

/** An upgraded connection as a task, which lasts as long as the socket. The server's cancel reaches it at once. */
export class Upgrade implements Attachment, EventOwner {
  readonly task: TaskNode
  readonly socket: Socket
  readonly #request: IncomingMessage
  readonly #settings: RequestSettings
  /** What earlier requests on the connection have been sent. */
  readonly #writtenBefore: number
  #held = false

  constructor(
    server: TaskNode,
    environment: Environment,
    request: IncomingMessage,
    socket: Socket,
    settings: RequestSettings,
  ) {
    this.task = createTask(server, { name: nameOf(request), environment })
    this.socket = socket
    this.#request = request
    this.#settings = settings
    this.#writtenBefore = socket.bytesWritten
  }

  start(work: Work<unknown>): void {
    const { task, socket } = this
    const left = (): void => task.cancel(Cancellation.because("the connection closed"))
    // Node has taken its own listeners off, and leaves the socket half open when the peer ends it.
    socket.on("end", left).on("error", left).on("close", left)
    // Node holds `end` back behind unread data, and that may never be read.
    const push = socket.push.bind(socket)
    socket.push = (chunk, encoding) => {
      if (chunk === null && socket.listenerCount("data") + socket.listenerCount("readable") === 0) left()
      return push(chunk, encoding)
    }
    const { emit } = socket as { emit: Emit }
    ;(socket as { emit: Emit }).emit = (...args) => emitInTask(this, socket, emit, ...args)
    task.attach(this)
    if (socket.destroyed) left()
    task.start(work)
  }

  idle(): void {
    if (this.#held || this.task.cancellation !== undefined) return
    this.#held = true
    this.task.hold()
  }

  cancelled(): void {
    if (!this.#held) return
    this.#held = false
    this.task.release()
  }

  waitingFor(): string | undefined {
    return this.#held ? "its socket to close" : undefined
  }

  raise(error: unknown): void {
    if (!this.task.ended) this.task.raise(error)
    else if (!echoesCancel(this.task, error)) this.#log(error)
  }

  ended(outcome: Outcome): void {
    const { socket } = this
    if (outcome.status === "failed") this.#log(outcome.error)
    const unanswered = socket.writable && socket.bytesWritten === this.#writtenBefore
    if (unanswered) refuseUpgrade(socket, outcome.status === "failed" ? 500 : 503)
    else closeWhenFlushed(socket)
  }

  #log(error: unknown): void {
    logFailure(this.#settings, this.#request, this.task.name, error)
  }
}
