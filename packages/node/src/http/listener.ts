import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http"
import type { AddressInfo, Socket } from "node:net"
import type { Duplex } from "node:stream"
import {
  type Attachment,
  cancelAll,
  Cancellation,
  type Environment,
  type TaskNode,
  warn,
  whenEnded,
} from "@selvedge/core/lowlevel"
import { Fifo, type FifoEntry, noop } from "@selvedge/core/util"
import type { Outcome, Scope, Work } from "selvedge"
import { ignoreUnhandledCancellations } from "../process/unhandled.ts"
import { announceClose } from "./announce-close.ts"
import { Exchange, transportOf } from "./exchange.ts"
import type { Emit } from "./owned-events.ts"
import type { RequestSettings } from "./request-options.ts"
import { requestEnvironment } from "./request-task.ts"
import { watchStalledUpload } from "./stalled-upload.ts"
import type { Transport } from "./transport.ts"
import { refuseUpgrade, Upgrade } from "./upgrade.ts"

/** Answers one request. It may be sync or async, or return an Effect. */
export type RequestHandler = (request: IncomingMessage, response: ServerResponse, scope: Scope) => unknown

/** Takes over a connection whose client asks for another protocol. It may be sync or async, or return an Effect. */
export type UpgradeHandler = (request: IncomingMessage, socket: Duplex, head: Buffer, scope: Scope) => unknown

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

/** The arguments of `serve`, checked and with their defaults. */
export interface Settings extends RequestSettings {
  readonly handler: RequestHandler
  /** False for what may be a framework, whose own handlers `serve` neither awaits nor sees fail. */
  readonly takesScope: boolean
  readonly onUpgrade: UpgradeHandler | undefined
  readonly port: number
  readonly host: string
  readonly drain: number
  readonly limit: number
}

const NO_ADAPTER = `serve(handler): a request added a cleanup through currentScope(), under a handler that takes no scope. If that handler is a framework, serve cannot see its routes end or fail: a resource may be released while a route still uses it, and a cleanup may be told "succeeded" after a throw. Add the framework's line:
  Express  app.get(path, route(handler))              from "selvedge/node"
  Koa      app.use(requestScope())                    from "selvedge/koa"
  Hono     app.use(requestScope())                    from "selvedge/hono"
  Fastify  await app.register(requestScope())         from "selvedge/fastify"
  NestJS   app.useGlobalInterceptors(requestScope())  from "selvedge/nest"
  tRPC     t.procedure.use(requestScope())            from "selvedge/trpc"
For a handler of your own, declare the third parameter: (request, response, scope) => ...`

/** A listener on the server itself runs in the server's task. What it starts must not stop the server. */
export function supervise(error: unknown): void {
  console.error("A task of the server failed:", error)
}

function explainListenError(error: NodeJS.ErrnoException, { port, host }: Settings): Error {
  if (error.code !== "EADDRINUSE") return error
  const message = `serve(handler, options): port ${port} on ${host} is already in use (EADDRINUSE). Stop what holds it, or pass another port; 0 takes any free one.`
  return Object.assign(new Error(message, { cause: error }), { code: error.code, port })
}

/** The body of the server's task. It ends when the last connection has closed. Make it inside that task. */
export class Listener implements Attachment {
  readonly task: TaskNode
  readonly settings: Settings
  readonly environment: Environment
  /** The requests whose task is live. */
  readonly running = new Fifo<ServedRequest>()
  /** The requests whose task has ended, and whose answer is still on its way out. */
  readonly flushing = new Set<Transport>()
  readonly #upgrades = new Set<Upgrade>()
  readonly #sockets = new Set<Socket>()
  readonly #server: Server
  #warned = false
  #stopFiltering: () => void = noop

  constructor(task: TaskNode, settings: Settings) {
    const { handler, onUpgrade } = settings
    this.task = task
    this.settings = settings
    this.environment = requestEnvironment(task.environment)
    this.#server = createServer((request, response) =>
      this.#accept(request, response, (scope) => handler(request, response, scope)),
    )
    this.#coverExpectListeners()
    if (onUpgrade === undefined) return
    this.#server.on("upgrade", (request, socket, head) =>
      this.#upgrade(request, socket as Socket, (scope) => onUpgrade(request, socket, head, scope)),
    )
  }

  listen(ready: (server: RunningServer) => void): void {
    const { task, settings } = this
    const server = this.#server
    this.#stopFiltering = ignoreUnhandledCancellations()
    task.attach(this)
    server.on("connection", (socket) => {
      this.#sockets.add(socket)
      socket.on("close", () => this.#sockets.delete(socket)).on("pause", watchStalledUpload)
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

  /** A floating call that the last cancel rejected is reported later in that turn. */
  ended(): void {
    setImmediate(this.#stopFiltering)
  }

  /** To a request's task, or to the server's own, which is what a route finds once it has outlived its request. */
  cleanupAdded(): void {
    if (this.settings.takesScope || this.#warned) return
    this.#warned = true
    warn(this.task.environment.host, "SELVEDGE_NO_ADAPTER", NO_ADAPTER)
  }

  /** During the drain, closes the connections that are left once no request is. */
  requestLeft(): void {
    if (this.task.cancellation !== undefined && this.running.size === 0) this.#closeIdleConnections()
  }

  /** Closes each connection that has no request running, once its output has been sent. */
  #closeIdleConnections(): void {
    const busy = new Set<Socket>()
    for (const { transport } of this.running) if (!transport.sent) busy.add(transport.socket)
    for (const { socket } of [...this.flushing, ...this.#upgrades]) busy.add(socket)
    for (const socket of this.#sockets) if (!busy.has(socket)) socket.destroySoon()
  }

  get #full(): boolean {
    return (
      this.task.cancellation !== undefined || this.running.size + this.#upgrades.size >= this.settings.limit
    )
  }

  #accept(request: IncomingMessage, response: ServerResponse, work: Work<unknown>): void {
    const transport = transportOf(request, response)
    const outer = Exchange.innermost(transport)
    if (outer?.task.ended === false) return new ContinuedRequest(this, outer).start(work)
    if (!this.#full) return new ServedRequest(this, transport).start(work)
    if (this.task.cancellation !== undefined && !response.headersSent)
      response.setHeader("connection", "close")
    transport.answer(503)
  }

  /** Node gives a request with an `Expect` header to these listeners, if there are any, in place of the handler. */
  #coverExpectListeners(): void {
    const server = this.#server
    const hooked = server as { emit: Emit }
    const { emit } = hooked
    hooked.emit = (...args) => {
      const event = args[0]
      if (event !== "checkContinue" && event !== "checkExpectation") return emit.apply(server, args)
      return this.#emitExpect(event, args[1] as IncomingMessage, args[2] as ServerResponse)
    }
  }

  #emitExpect(event: string, request: IncomingMessage, response: ServerResponse): boolean {
    const server = this.#server
    const listeners = server.rawListeners(event)
    if (listeners.length === 0) return false
    this.#accept(request, response, () =>
      Promise.all(listeners.map(async (each) => Reflect.apply(each, server, [request, response]))),
    )
    return true
  }

  #upgrade(request: IncomingMessage, socket: Socket, work: Work<unknown>): void {
    if (this.#full) return refuseUpgrade(socket, 503)
    const upgrade = new Upgrade(this.task, this.environment, request, socket, this.settings)
    this.#upgrades.add(upgrade)
    upgrade.task.attach({ ended: () => void this.#upgrades.delete(upgrade) })
    upgrade.start(work)
  }

  #drain(): void {
    const { task, settings } = this
    const server = this.#server
    for (const { transport } of this.running) announceClose(transport.response)
    // `close` calls this method, and Node's own cuts off a response that has ended but is still being sent.
    server.closeIdleConnections = () => this.#closeIdleConnections()
    if (server.listening) server.close()
    else this.#closeIdleConnections()
    if (settings.drain === Infinity) return
    task.attach({ ended: task.environment.host.setTimer(settings.drain, () => this.#cutOff()) })
  }

  #cutOff(): void {
    const tasks = Array.from(this.running, ({ task }) => task)
    cancelAll(tasks, Cancellation.because("the server stopped, and its drain ran out"))
    // One turn later, so that the answers have been written.
    setImmediate(() => {
      const spared = new Set<Socket>()
      for (const { awaitsAnswer, transport } of this.running) if (awaitsAnswer) spared.add(transport.socket)
      for (const socket of this.#sockets) if (!spared.has(socket)) socket.destroy()
    })
  }
}

/** A request of `serve`. It is shielded, so a cancel of the server reaches it only after the drain. */
class ServedRequest extends Exchange {
  readonly #listener: Listener
  readonly #entry: FifoEntry<ServedRequest>

  constructor(listener: Listener, transport: Transport) {
    super(listener.task, listener.environment, true, transport, listener.settings)
    this.#listener = listener
    this.#entry = listener.running.push(this)
  }

  cleanupAdded(): void {
    this.#listener.cleanupAdded()
  }

  override responseClosed(failure: { readonly error: unknown } | undefined): void {
    super.responseClosed(failure)
    const { flushing } = this.#listener
    if (flushing.size > 0 && flushing.delete(this.transport)) this.#listener.requestLeft()
  }

  protected finish(outcome: Outcome): void {
    const listener = this.#listener
    const { transport } = this
    listener.running.remove(this.#entry)
    if (outcome.status === "failed") {
      this.log(outcome.error)
      this.overrule(500)
    }
    if (!transport.closed && !transport.sent && !transport.gone) listener.flushing.add(transport)
    listener.requestLeft()
  }
}

/** A request that a `checkContinue` listener has passed on to the handler. It is already counted and timed. */
class ContinuedRequest extends Exchange {
  readonly #listener: Listener

  constructor(listener: Listener, outer: Exchange) {
    super(outer.task, listener.environment, false, outer.transport, { ...outer.settings, timeout: Infinity })
    this.#listener = listener
  }

  cleanupAdded(): void {
    this.#listener.cleanupAdded()
  }

  protected finish(outcome: Outcome): void {
    if (outcome.status === "failed") this.outer!.task.fail(outcome.error, outcome.suppressed)
  }
}
