import type { IncomingMessage, ServerResponse } from "node:http"
import { currentFrame } from "@selvedge/core/lowlevel"
import { isThenable, show } from "@selvedge/core/util"
import type { Outcome } from "selvedge"
import { ChainedRequest } from "./chains/chained-request.ts"
import { watchKoaChain } from "./chains/koa-chain.ts"
import { nodeRequest } from "./request/node-request.ts"
import { type RequestScopeOptions, timeoutOf } from "./request/options.ts"
import { Settings } from "./request/settings.ts"
import { FAILED, type Stop, TIMED_OUT, UNAVAILABLE } from "./request/status.ts"
import { relayBody } from "./streams/node.ts"

/** What is used of Koa's context. Koa ships no types, so none are imported. */
interface Context {
  readonly app: {
    readonly middleware: unknown[]
    emit(event: "error", error: Error, context: Context): unknown
  }
  readonly req: IncomingMessage
  readonly res: ServerResponse
  readonly response: object
  body: unknown
  status: number
  respond?: boolean | undefined
  onerror(error: Error): void
}

/**
 * Makes Koa middleware that runs all later middleware as one task for each request, which handlers reach through
 * `currentScope()`. Add it after any middleware that catches errors, so that it sees them first.
 *
 * The cleanups end before a buffered `ctx.body` is sent, and after a streamed one. A throw fails the task and goes
 * on to Koa. A client that leaves cancels the task, and `timeout` fails it and answers 504; by default there is no
 * deadline. Throws a `TypeError` or `RangeError` for bad options.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import Koa from "koa"
 * import { currentScope } from "selvedge"
 * import { requestScope } from "selvedge/koa"
 * import { serve } from "selvedge/node"
 *
 * const log: string[] = []
 * const app = new Koa().use(requestScope({ timeout: "1 minute" })).use((ctx) => {
 *   currentScope().defer(({ status }) => log.push(status))
 *   ctx.body = "hello"
 * })
 *
 * await using server = await serve(app.callback())
 * assert.equal(await (await fetch(server.url)).text(), "hello")
 * assert.deepEqual(log, ["succeeded"])
 * ```
 */
export function requestScope(
  options?: RequestScopeOptions,
): (context: Context, next: () => Promise<unknown>) => Promise<unknown>
export function requestScope(
  ...args: unknown[]
): (context: Context, next: () => unknown) => Promise<unknown> {
  const timeout = timeoutOf(args, "app.use(requestScope())")
  const settings = new Settings(timeout)
  /** How long each app's chain was when it was last watched. */
  const watched = new WeakMap<unknown[], number>()
  return function requestScope(context, next) {
    const chain = context.app.middleware
    if (watched.get(chain) !== chain.length) {
      watched.set(chain, chain.length)
      watchKoaChain(chain, requestScope)
    }
    return new KoaRequest(context, next, settings).run()
  }
}

const CAUGHT_INSIDE =
  'A Koa request answered 500, but no error reached requestScope, so its cleanups were told "succeeded". ' +
  "Add requestScope() after the middleware that catches errors, and throw in place of setting the status to 500."

const ABANDONED =
  "A Koa handler set ctx.body after its request's cleanups had run, so it may have used what they released. " +
  "Middleware that stops awaiting next(), as a timeout does, needs another requestScope() after it, in the same chain."

class KoaRequest extends ChainedRequest {
  readonly #context: Context
  readonly #next: () => unknown
  readonly #settings: Settings
  /** Koa's own `onerror`, which logs an error and answers it if it still can. */
  readonly #onerror: Context["onerror"]
  /** The handler's stream, once a relay has taken its place. */
  #stream: unknown

  constructor(context: Context, next: () => unknown, settings: Settings) {
    super(nodeRequest(context.req, context.res, settings.timeout), context)
    this.#settings = settings
    this.#context = context
    this.#next = next
    // oxlint-disable-next-line typescript/unbound-method
    this.#onerror = context.onerror
    // V8 allocates a function that is assigned straight to a property as long-lived, and the request with it.
    const onerror = (error: Error): void => {
      if (error && !this.#isNoise(error)) this.report(error)
    }
    context.onerror = onerror
  }

  override ended(outcome: Outcome): void {
    if (this.hasCleanup && (outcome.status === "failed" || this.status >= 400)) this.#warnOfLateBody()
    super.ended(outcome)
  }

  protected get status(): number {
    return this.#context.status
  }

  protected passOn(error: unknown): never {
    throw error
  }

  protected handle(): unknown {
    return this.#next()
  }

  protected takeAnswer(result: unknown): unknown {
    const { body, respond, res } = this.#context
    if (respond !== false) {
      const relay = relayBody(this, body)
      if (isThenable(relay)) return relay.then((response) => this.#replaceBody(response, result))
      if (relay !== body) return this.#replaceBody(relay, result)
    }
    if ((respond === false || res.headersSent) && this.holdUntilClosed()) this.handOver(result)
    return result
  }

  /** Middleware further in may have caught a throw. Koa has no hook for that, and the status is the only sign. */
  protected succeed(result: unknown): unknown {
    if (this.hasCleanup && this.status === FAILED)
      this.#settings.warnOnce(this.task, "SELVEDGE_ERROR_CAUGHT_INSIDE", CAUGHT_INSIDE)
    return result
  }

  protected fail(error: unknown): never {
    this.connection!.cut()
    // Koa takes a missing error for none, and would leave the client waiting.
    throw error ?? new Error(`The handler threw ${String(error)}`)
  }

  protected refuse({ status, error }: Stop): void {
    if (status === UNAVAILABLE && this.stoppedFromOutside) throw error
    this.#context.respond = false
    this.connection!.overrule(status)
    if (status === TIMED_OUT && this.enclosing(this.task).length === 0) this.report(error)
  }

  protected report(error: unknown): void {
    this.#onerror.call(this.#context, error as Error)
  }

  /** `onerror` would answer it. Koa's default listener refuses anything but an `Error`. */
  protected override reportSuppressed(error: unknown): void {
    const logged =
      error instanceof Error
        ? error
        : new Error(`The request also failed with ${show(error)}`, { cause: error })
    this.#context.app.emit("error", logged, this.#context)
  }

  /** A chain that is composed by hand cannot be watched. A handler that it has abandoned shows by its late answer. */
  #warnOfLateBody(): void {
    const { response } = this.#context
    if (Object.hasOwn(response, "body")) return
    const inherited: object = Object.getPrototypeOf(response)
    Reflect.defineProperty(response, "body", {
      configurable: true,
      get: () => Reflect.get(inherited, "body", response),
      set: (body: unknown) => {
        if (currentFrame() === this.task)
          this.#settings.warnOnce(this.task, "SELVEDGE_HANDLER_ABANDONED", ABANDONED)
        Reflect.set(inherited, "body", body, response)
      },
    })
  }

  /** Setting a body resets headers that the handler may have set since. */
  #replaceBody(relay: unknown, result: unknown): unknown {
    const context = this.#context
    const { body, status, res } = context
    const headers = res.getHeaders()
    this.#stream = body
    context.body = relay
    if (res.headersSent) return result
    context.status = status
    for (const [name, value] of Object.entries(headers)) res.setHeader(name, value!)
    return result
  }

  /** Whether an error says only that the client left, or is one of a stream that the task answers for. */
  #isNoise(error: Error): boolean {
    const { closed, socket } = this.connection!
    if (closed && (error === socket.errored || Object(error).code === "ERR_STREAM_PREMATURE_CLOSE"))
      return true
    // Koa 2 listens to the handler's stream too, and would hear of the error before the cleanups.
    return !this.task.ended && error === Object(this.#stream).errored
  }
}
