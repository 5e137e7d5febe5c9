import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http"
import type { AddressInfo, Socket } from "node:net"
import { cancelAll, Cancellation, type Environment, type TaskNode, whenEnded } from "@selvedge/core/lowlevel"
import { Fifo, type FifoEntry } from "@selvedge/core/util"
import type { Outcome, Scope } from "selvedge"
import { Exchange, type RequestSettings } from "./exchange.ts"
import { readAhead } from "./read-ahead.ts"
import { answer, requestEnvironment } from "./response.ts"
import { ignoreUnhandledCancellations } from "./unhandled.ts"

/** Answers one request. It may be sync or async, or return an Effect. */
export type RequestHandler = (request: IncomingMessage, response: ServerResponse, scope: Scope) => unknown

/** A server that is listening. `await using` closes it. */
export interface RunningServer extends AsyncDisposable {
  /** The port that it got. */
  readonly port: number
  /** Its address, such as `"http://127.0.0.1:8080"`. */
  readonly url: string
  /** Node's server, for its settings and its other events. */
  readonly server: Server
  /**
   * Stops accepting, drains, and resolves once every request has been cleaned up and every connection closed.
   * It never rejects. Inside one of the server's own requests it resolves at once.
   */
  readonly close: () => Promise<void>
}

/** The options of `serve`, checked and with their defaults. */
export interface Settings extends RequestSettings {
  readonly port: number
  readonly host: string
  readonly drain: number
  readonly limit: number
}

/** An unbound listener on a request runs in the server's task. What it starts must not stop the server. */
export function supervise(error: unknown): void {
  console.error("A task of the server failed:", error)
}

function explainListenError(error: NodeJS.ErrnoException, { port, host }: Settings): Error {
  if (error.code !== "EADDRINUSE") return error
  const message = `serve(handler, options): port ${port} on ${host} is already in use (EADDRINUSE). Stop what holds it, or pass another port; 0 takes any free one.`
  return Object.assign(new Error(message, { cause: error }), { code: error.code, port })
}

/** The body of the server's task. It ends when the last connection has closed. Make it inside that task. */
export class Listener {
  readonly task: TaskNode
  readonly settings: Settings
  readonly environment: Environment
  readonly running = new Fifo<ServedRequest>()
  readonly #handler: RequestHandler
  readonly #sockets = new Set<Socket>()
  readonly #server = createServer((request, response) => this.#accept(request, response))

  constructor(task: TaskNode, handler: RequestHandler, settings: Settings) {
    this.task = task
    this.settings = settings
    this.environment = requestEnvironment(task.environment)
    this.#handler = handler
  }

  listen(ready: (server: RunningServer) => void): void {
    const { task, settings } = this
    const server = this.#server
    const stopFiltering = ignoreUnhandledCancellations()
    // A floating call that the last cancel rejected is reported later in that turn.
    task.attach({ ended: () => void setImmediate(stopFiltering) })
    server.on("connection", (socket) => {
      this.#sockets.add(socket)
      socket.on("close", () => this.#sockets.delete(socket)).on("pause", readAhead)
    })
    const failToListen = (error: Error): void => task.threw(explainListenError(error, settings))
    server.once("error", failToListen)
    server.listen(settings.port, settings.host, () => {
      const { address, family, port } = server.address() as AddressInfo
      const url = `http://${family === "IPv6" ? `[${address}]` : address}:${port}`
      const close = (): Promise<void> => {
        task.cancel(Cancellation.because("the server was closed"))
        return whenEnded(task)
      }
      server.off("error", failToListen).on("error", supervise)
      server.once("close", () => {
        close()
        task.returned(undefined)
      })
      if (task.cancellation !== undefined) return void server.close()
      task.attach({ cancelled: () => this.#drain(), waitingFor: () => `requests on port ${port}` })
      ready({ port, url, server, close, [Symbol.asyncDispose]: close })
    })
  }

  /** While draining, closes each connection that has no request running, once its output has been sent. */
  closeIdleConnections(): void {
    const busy = new Set<Socket>()
    for (const { socket, response } of this.running) if (!response.writableFinished) busy.add(socket)
    for (const socket of this.#sockets) if (!busy.has(socket)) socket.destroySoon()
  }

  #accept(request: IncomingMessage, response: ServerResponse): void {
    const draining = this.task.cancellation !== undefined
    if (draining) response.setHeader("connection", "close")
    if (draining || this.running.size >= this.settings.limit) return answer(response, 503)
    const handler = this.#handler
    new ServedRequest(this, request, response).start((scope) => handler(request, response, scope))
  }

  #drain(): void {
    const { task, settings } = this
    const server = this.#server
    for (const { response } of this.running)
      if (!response.headersSent) response.setHeader("connection", "close")
    // `close` calls this method, and Node's own cuts off a response that has ended but is still being sent.
    server.closeIdleConnections = () => this.closeIdleConnections()
    if (server.listening) server.close()
    else this.closeIdleConnections()
    if (settings.drain === Infinity) return
    task.attach({ ended: task.environment.host.setTimer(settings.drain, () => this.#cutOff()) })
  }

  #cutOff(): void {
    const tasks = Array.from(this.running, ({ task }) => task)
    cancelAll(tasks, Cancellation.because("the server stopped, and its drain ran out"))
    // One turn later, so that the answers have been written.
    setImmediate(() => this.#sockets.forEach((socket) => socket.destroy()))
  }
}

/** A request of `serve`. It is shielded, so a cancel of the server reaches it only after the drain. */
class ServedRequest extends Exchange {
  readonly #listener: Listener
  readonly #entry: FifoEntry<ServedRequest>

  constructor(listener: Listener, request: IncomingMessage, response: ServerResponse) {
    super(listener.task, listener.environment, true, request, response, listener.settings)
    this.#listener = listener
    this.#entry = listener.running.push(this)
  }

  protected finish(outcome: Outcome): void {
    const listener = this.#listener
    listener.running.remove(this.#entry)
    if (outcome.status === "failed") {
      this.log(outcome.error)
      this.overrule(500)
    }
    if (listener.task.cancellation !== undefined && listener.running.size === 0)
      listener.closeIdleConnections()
  }
}
