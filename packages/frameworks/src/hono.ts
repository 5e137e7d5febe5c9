import type { IncomingMessage, ServerResponse } from "node:http"
import type { Cancellation } from "@selvedge/core/lowlevel"
import type { Context, MiddlewareHandler, Next } from "hono"
import { ChainedRequest } from "./chains/chained-request.ts"
import { watchHonoChain } from "./chains/hono-chain.ts"
import { nodeRequest } from "./request/node-request.ts"
import { type RequestScopeOptions, timeoutOf } from "./request/options.ts"
import type { RequestSpec } from "./request/request-task.ts"
import {
  CLIENT_LEFT,
  FAILED,
  isKeptOnRefusal,
  STATUS_TEXTS,
  type Stop,
  TIMED_OUT,
  UNAVAILABLE,
} from "./request/status.ts"
import { isKnownBuffered } from "./streams/light-response.ts"
import { relayResponse } from "./streams/web.ts"

/**
 * Makes Hono middleware that runs all later middleware and the handler as one task for each request, which they
 * reach through `currentScope()`. Hono does not await the callback of `streamSSE`, so wrap its body in `scope`.
 *
 * The cleanups end before a buffered response is sent, and after a streamed one. A throw fails the task and goes to
 * `onError`. A client that leaves cancels the task, and `timeout` fails it and answers 504; by default there is no
 * deadline. Throws a `TypeError` or `RangeError` for bad options.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { Hono } from "hono"
 * import { currentScope } from "selvedge"
 * import { requestScope } from "selvedge/hono"
 *
 * const log: string[] = []
 * const app = new Hono().use(requestScope({ timeout: "1 minute" })).get("/", (c) => {
 *   currentScope().defer(({ status }) => log.push(status))
 *   return c.text("hello")
 * })
 *
 * assert.equal(await (await app.request("/")).text(), "hello")
 * assert.deepEqual(log, ["succeeded"])
 * ```
 */
export function requestScope(options?: RequestScopeOptions): MiddlewareHandler
export function requestScope(...args: unknown[]): MiddlewareHandler {
  const timeout = timeoutOf(args, "app.use(requestScope())")
  return function requestScope(context, next) {
    watchHonoChain(context.req, requestScope)
    return new HonoRequest(context, next, timeout).run() as Promise<void>
  }
}

/** What `@hono/node-server` puts in `c.env`. */
interface NodeBindings {
  readonly incoming?: IncomingMessage
  readonly outgoing?: ServerResponse
}

/** Marks bindings as in use. A handler may pass its own on to `app.request`, whose answer is not the socket's. */
const OWNER = Symbol("selvedge.owner")

/** Node's response is watched where there is one, since a signal is costly to make and misses pipelined requests. */
function describe(context: Context, timeout: number): RequestSpec {
  const { incoming, outgoing }: NodeBindings = context.env ?? {}
  if (typeof outgoing?.on === "function" && incoming && (context.env[OWNER] ??= context) === context)
    return nodeRequest(incoming, outgoing, timeout)
  const { method, path, raw } = context.req
  const name = `${method} ${path}`
  return {
    name,
    timeout,
    identity: context,
    connection: undefined,
    signal: raw.signal,
    headOnly: method === "HEAD",
  }
}

/** Hono's default `onError` logs every error that has no response of its own. */
function withResponse(error: Error): Error {
  const value = (): Response => new Response(null, { status: CLIENT_LEFT })
  if (!("getResponse" in error)) Reflect.defineProperty(error, "getResponse", { value })
  return error
}

/** What `c.error` holds that `onError` has not seen. */
const passedOn = new WeakMap<Context, Error>()

class HonoRequest extends ChainedRequest {
  readonly #context: Context
  readonly #next: Next

  constructor(context: Context, next: Next, timeout: number) {
    super(describe(context, timeout), context)
    this.#context = context
    this.#next = next
  }

  /** Hono calls `onError` before it returns to any middleware, but first puts what was thrown in `c.error`. */
  override cancelled(cancellation: Cancellation): void {
    const context = this.#context
    let { error } = context
    Object.defineProperty(context, "error", {
      configurable: true,
      get: () => error,
      set: (thrown: Error) => {
        error = thrown
        if (thrown instanceof Error && this.isCancellation(thrown)) withResponse(thrown)
      },
    })
    super.cancelled(cancellation)
  }

  protected handle(): unknown {
    return this.#next()
  }

  protected get status(): number | undefined {
    return this.#context.finalized ? this.#context.res.status : undefined
  }

  /** A throw would go to `onError`, whose answer would replace the one that has been given. */
  protected passOn(error: unknown): Response {
    const context = this.#context
    if (context.error === undefined) passedOn.set(context, (context.error = error as Error))
    return new Response(null, { status: FAILED })
  }

  protected override take(result: unknown): unknown {
    const { error } = this.#context
    if (error !== undefined && error !== passedOn.get(this.#context)) this.failHandled(error)
    return super.take(result)
  }

  protected takeAnswer(): unknown {
    const context = this.#context
    if (context.error !== undefined) return undefined
    if (!context.finalized || this.answered) return undefined
    if (this.connection?.response.headersSent) {
      if (this.holdUntilClosed()) this.handOver(undefined)
      return undefined
    }
    const { res } = context
    if (isKnownBuffered(res)) return undefined
    return relayResponse(this, res).then((relay) => {
      if (relay !== res && !this.answered) this.#replace(relay)
    })
  }

  protected succeed(): void {}

  protected fail(error: unknown): void {
    this.connection?.cut()
    if (this.wasTold(error)) return
    if (!this.stoppedFromOutside) this.#replace(new Response(null, { headers: this.#keptHeaders() }))
    // Hono 4 hands only an Error to onError.
    throw error instanceof Error
      ? error
      : new Error(`The request failed with ${String(error)}`, { cause: error })
  }

  protected refuse({ status, error }: Stop): void {
    if (status === UNAVAILABLE && this.stoppedFromOutside) throw withResponse(error)
    this.connection?.cut()
    if (status === CLIENT_LEFT && this.#context.error === undefined) throw withResponse(error)
    this.#replace(new Response(STATUS_TEXTS[status], { status, headers: this.#keptHeaders() }))
    if (status === TIMED_OUT && this.enclosing(this.task).length === 0) this.report(error)
  }

  protected report(error: unknown): void {
    console.error(error)
  }

  #keptHeaders(): [string, string][] {
    return [...this.#context.res.headers].filter(([name]) => isKeptOnRefusal(name))
  }

  /** Hono would merge the old response's headers into the new one. */
  #replace(response: Response): void {
    this.#context.res = undefined
    this.#context.res = response
  }
}
