import { isThenable, NativePromise } from "@selvedge/core/util"
import type {
  FastifyInstance,
  FastifyPluginCallback,
  FastifyReply,
  FastifyRequest,
  RouteHandlerMethod,
} from "fastify"
import { nodeRequest, retire } from "./request/node-request.ts"
import { type RequestScopeOptions, timeoutOf } from "./request/options.ts"
import { RequestTask } from "./request/request-task.ts"
import { FAILED, isKeptOnRefusal, STATUS_TEXTS, type Stop, TIMED_OUT } from "./request/status.ts"
import { relayBody } from "./streams/node.ts"

type Done = (error: unknown, payload?: unknown) => void

/**
 * Makes a Fastify plugin that runs each handler as a task, which the handler reaches through `currentScope()`.
 * Await its `register`: it covers the routes that are added after that, in the same plugin and those below it.
 *
 * The cleanups end before a value that the handler returns is sent, and after a stream. A throw fails the task and
 * goes on to the error handler. A client that leaves cancels the task, and `timeout` fails it and answers 504; by
 * default there is no deadline. Throws a `TypeError` or `RangeError` for bad options.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import Fastify from "fastify"
 * import { currentScope } from "selvedge"
 * import { requestScope } from "selvedge/fastify"
 *
 * const log: string[] = []
 * const app = Fastify()
 * await app.register(requestScope({ timeout: "1 minute" }))
 * app.get("/", async () => {
 *   currentScope().defer(({ status }) => log.push(status))
 *   return "hello"
 * })
 *
 * assert.equal((await app.inject("/")).body, "hello")
 * assert.deepEqual(log, ["succeeded"])
 * ```
 */
export function requestScope(options?: RequestScopeOptions): FastifyPluginCallback
export function requestScope(...args: unknown[]): FastifyPluginCallback {
  const usage = "await app.register(requestScope({ timeout }))"
  const timeout = timeoutOf(args, usage)
  const plugin: FastifyPluginCallback = (app, options, done) => {
    if ("timeout" in options) return done(new TypeError(`The timeout goes to requestScope, as in ${usage}.`))
    cover(app, timeout)
    done()
  }
  // The documented marks of a plugin whose hooks apply to the instance that registers it.
  return Object.assign(plugin, {
    [Symbol.for("skip-override")]: true,
    [Symbol.for("fastify.display-name")]: "selvedge",
  })
}

function cover(app: FastifyInstance, timeout: number): void {
  const key = Symbol("selvedge.request")
  type Covered = FastifyReply & { [key]?: FastifyCall | null }
  app.decorateReply(key, null)
  app.addHook("onRoute", (route) => {
    const { handler } = route
    route.handler = function (request, reply: Covered) {
      return (reply[key] = new FastifyCall(handler, this, request, reply, timeout)).run()
    }
  })
  app.addHook("onSend", (_request, reply: Covered, payload, done) => {
    const call = reply[key]
    if (call) call.sending(payload, done as Done)
    else done()
  })
  app.addHook("onError", (_request, reply: Covered, error, done) => {
    reply[key]?.sendingError(error)
    done()
  })
}

class FastifyCall extends RequestTask {
  readonly #handler: RouteHandlerMethod
  readonly #app: FastifyInstance
  readonly #request: FastifyRequest
  readonly #reply: FastifyReply
  /** Whether the answer comes from `reply.send` or the raw response, so that Fastify must not send another. */
  #byHand = false

  constructor(
    handler: RouteHandlerMethod,
    app: FastifyInstance,
    request: FastifyRequest,
    reply: FastifyReply,
    timeout: number,
  ) {
    super(nodeRequest(request.raw, reply.raw, timeout))
    this.#handler = handler
    this.#app = app
    this.#request = request
    this.#reply = reply
  }

  /** The `onSend` hook. */
  sending(payload: unknown, done: Done): void {
    if (this.answered) return done(null)
    const { failure } = this.task
    // The work will be undone, so the client must not hear that it went well.
    if (failure && !this.wasTold(failure.error) && this.#reply.statusCode < 400) return done(failure.error)
    this.#byHand = true
    const relay = relayBody(this, payload)
    if (isThenable(relay)) relay.then((response) => done(null, response), done)
    else done(null, relay)
  }

  /** The `onError` hook, for an error that is sent by hand or by Fastify's own `handlerTimeout`. */
  sendingError(error: unknown): void {
    if (this.answered) return
    this.#byHand = true
    if (this.task.phase !== "cleanup") this.failHandled(error)
  }

  protected handle(): unknown {
    const result = this.#handler.call(this.#app, this.#request, this.#reply)
    // A handler that is not async and returns nothing answers later.
    if (result === undefined) this.#byHand = true
    return result
  }

  protected take(result: unknown): unknown {
    if (result instanceof Error) throw result
    if (result !== undefined) return relayBody(this, result)
    const reply = this.#reply
    if (this.#byHand || reply.sent || reply.raw.headersSent) this.holdUntilClosed()
    return undefined
  }

  protected succeed(value: unknown): unknown {
    return value === undefined && this.#byHand ? this.#whenSent() : value
  }

  protected fail(error: unknown): unknown {
    const reply = this.#reply
    if (this.wasTold(error)) return this.#whenSent()
    if (!reply.sent && !reply.raw.headersSent) throw error
    this.connection!.overrule(FAILED)
    retire(reply)
    return this.report(error)
  }

  protected refuse({ status, error }: Stop): unknown {
    const reply = this.#reply
    if (this.wasTold(error)) return this.#whenSent()
    if (this.stoppedFromOutside) return undefined
    if (status === TIMED_OUT) this.report(error)
    if (reply.sent || reply.raw.headersSent || this.connection!.closed) {
      this.connection!.overrule(status)
      return retire(reply)
    }
    for (const name of Object.keys(reply.getHeaders())) if (!isKeptOnRefusal(name)) reply.removeHeader(name)
    reply.code(status).type("text/plain")
    return STATUS_TEXTS[status]
  }

  protected report(error: unknown): void {
    this.#request.log.error({ err: error }, Object(error).message)
  }

  protected override get answersStreamErrors(): boolean {
    return true
  }

  protected override closed(): void {
    if (!this.task.ended && !this.connection!.complete) retire(this.#reply)
    super.closed()
  }

  /** Fastify sends an empty answer for a promise that resolves while async hooks still hold the real one. */
  #whenSent(): Promise<void> | undefined {
    const connection = this.connection!
    if (connection.closed || this.#reply.sent) return undefined
    return new NativePromise((resolve) => connection.onClose(resolve))
  }
}
