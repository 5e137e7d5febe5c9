import type { IncomingMessage, ServerResponse } from "node:http"
import type { Socket } from "node:net"
import {
  type Attachment,
  Cancellation,
  createTask,
  type Environment,
  type TaskNode,
} from "@selvedge/core/lowlevel"
import { checkFunction, toMillis } from "@selvedge/core/util"
import { type DurationInput, type Outcome, TimeoutError, type Work } from "selvedge"
import type { ExpressApp } from "./express-guard.ts"
import { answer, isBeingRead, whenDisconnected } from "./response.ts"

/** What `serve` and `route` both take. */
export interface RequestOptions {
  /** Each request's deadline. When it passes, the client gets 504 and the task is stopped. The default is none. */
  readonly timeout?: DurationInput | undefined
  /**
   * Logs a request's failure. A `route` inside `serve` defaults to the server's. Otherwise the default prints the
   * failure, with its suppressed errors, through `console.error`.
   */
  readonly onError?: ((error: unknown, request: IncomingMessage) => unknown) | undefined
}

/** What the requests of one server or route share. */
export interface RequestSettings {
  readonly timeout: number
  readonly onError: RequestOptions["onError"]
  /** The Express app that was handed to `serve`. */
  readonly app?: ExpressApp | undefined
}

/** Checks the options. `call` is the signature for an error message. */
export function requestSettings(call: string, options: RequestOptions | undefined): RequestSettings {
  const { timeout = Infinity, onError } = options ?? {}
  if (onError !== undefined) checkFunction(call, "options.onError", onError)
  return { timeout: toMillis(call, "options.timeout", timeout), onError }
}

/** The query is left out, since names reach logs and a query may hold a secret. */
function nameOf({ method, url = "" }: IncomingMessage): string {
  const query = url.indexOf("?")
  return `${method} ${query < 0 ? url : url.slice(0, query)}`
}

/** Where a response keeps the exchange that last took it on. */
const EXCHANGE = Symbol("selvedge.exchange")
type Marked = ServerResponse & { [EXCHANGE]?: Exchange }

/** One request as a task. Unless it is cancelled, its cleanups wait until the response has been sent. */
export abstract class Exchange implements Attachment {
  readonly task: TaskNode
  readonly request: IncomingMessage
  readonly response: Marked
  /** Node takes the socket off a request whose reader has stopped early. */
  readonly socket: Socket
  protected readonly settings: RequestSettings
  #hold: "not yet" | "held" | "never again" = "not yet"
  #stopTimer: (() => void) | undefined
  #stopWatching: (() => void) | undefined

  constructor(
    parent: TaskNode,
    environment: Environment,
    shielded: boolean,
    request: IncomingMessage,
    response: ServerResponse,
    settings: RequestSettings,
  ) {
    this.task = createTask(parent, { name: nameOf(request), environment, shielded })
    this.request = request
    this.response = response
    this.socket = request.socket ?? response.socket
    this.settings = settings
  }

  /** The live task that is serving a response, if there is one. */
  static taskOf(response: Marked): TaskNode | undefined {
    const task = response[EXCHANGE]?.task
    return task?.ended ? undefined : task
  }

  /** A route's settings, filled in from those of the server that it runs in. */
  static inherit(response: Marked, own: RequestSettings): RequestSettings {
    const outer = response[EXCHANGE]
    if (outer === undefined) return own
    const { onError, app } = outer.settings
    return { timeout: own.timeout, onError: own.onError ?? onError, app }
  }

  /** Runs the handler, unless the client has left or the parent is cancelled. */
  start(work: Work<unknown>): void {
    const { task, response, socket } = this
    const { timeout } = this.settings
    response[EXCHANGE] = this
    task.attach(this)
    if (task.cancellation !== undefined) this.cancelled(task.cancellation)
    else if (response.destroyed || socket.destroyed) this.#closed()
    else if (timeout !== Infinity)
      this.#stopTimer = task.environment.host.setTimer(timeout, () => this.#expire())
    task.start(work)
    if (task.ended) return
    // The request's own `close` event says only that its body has been read.
    const closed = (): void => this.#closed()
    response.on("close", closed)
    // A pipelined response has no socket yet, and Node does not tell it when the connection closes.
    if (response.socket === null) this.#stopWatching = whenDisconnected(socket, closed)
  }

  idle(): void {
    if (this.#hold !== "not yet" || this.response.writableFinished) return
    this.#hold = "held"
    this.task.hold()
  }

  cancelled(cancellation: Cancellation): void {
    const { task, request, response } = this
    // A request's own failure is answered after its cleanup, so that a client's retry meets no leftovers.
    // Until then the deadline stays set, in case the cleanup hangs.
    const answerNow = task.failure === undefined || response.headersSent || isBeingRead(request)
    if (answerNow) {
      this.overrule(task.failure === undefined ? 503 : 500)
      if (!request.complete) this.#dropBody(cancellation)
    }
    this.stopHolding()
  }

  ended(outcome: Outcome): void {
    this.#stopTimer?.()
    this.#stopWatching?.()
    this.finish(outcome)
  }

  waitingFor(): string | undefined {
    return this.#hold === "held" ? "its response" : undefined
  }

  /** Called once, after the cleanup. */
  protected abstract finish(outcome: Outcome): void

  /** Answers in the handler's place. A connection with half a request on it cannot be used again. */
  protected overrule(status: number): void {
    const { request, response } = this
    if (!request.complete && !response.headersSent) response.setHeader("connection", "close")
    answer(response, status)
  }

  /** Lets the task end without waiting for the response. */
  protected stopHolding(): void {
    const held = this.#hold === "held"
    this.#hold = "never again"
    if (held) this.task.release()
  }

  /** Logs a failure. A logger that fails must not take the server with it. */
  protected log(error: unknown): void {
    const { onError } = this.settings
    const print = (each: unknown): void => console.error("%s failed:", this.task.name, each)
    if (onError === undefined) return print(error)
    new Promise((resolve) => resolve(onError(error, this.request))).catch((fromLogger: unknown) => {
      print(error)
      print(fromLogger)
    })
  }

  #closed(): void {
    const { task, request, response, socket } = this
    if (!response.writableEnded) task.cancel(Cancellation.because("the client left"))
    this.stopHolding()
    if (request.complete || !task.cancellable) return
    // Node forgets a request once it is answered, and would leave a reader of its body waiting for ever.
    const cutShort = (): void => {
      if (isBeingRead(request)) task.cancel(Cancellation.because("the client left"))
    }
    this.#stopWatching?.()
    if (socket.destroyed) cutShort()
    else this.#stopWatching = whenDisconnected(socket, cutShort)
  }

  /** Frees a handler that waits for the rest of the body. It closes the connection, so the answer goes first. */
  #dropBody(cancellation: Cancellation): void {
    const { request, response } = this
    const drop = (): void => {
      if (!request.complete) request.destroy(cancellation.error)
    }
    if (response.destroyed || this.socket.destroyed) drop()
    else response.once("close", drop)
  }

  #expire(): void {
    const { task } = this
    this.overrule(task.failure === undefined ? 504 : 500)
    if (task.cancellable)
      task.fail(new TimeoutError(`The request timed out after ${this.settings.timeout} ms`))
  }
}
