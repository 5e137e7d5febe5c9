import { Cancellation } from "@selvedge/core/lowlevel"
import { isThenable, missingPeer, NativePromise, noop } from "@selvedge/core/util"
import type { TRPCError, TRPCMiddlewareFunction } from "@trpc/server"
import type { Observable } from "@trpc/server/observable"
import { TimeoutError } from "selvedge"
import { type RequestScopeOptions, timeoutOf } from "./request/options.ts"
import { Settings } from "./request/settings.ts"
import { RequestTask } from "./request/request-task.ts"
import { CLIENT_LEFT, type Stop, TIMED_OUT, UNAVAILABLE } from "./request/status.ts"
import type { Feed } from "./streams/feed.ts"
import { isAsyncIterable, relayIterable } from "./streams/web.ts"

type Middleware = TRPCMiddlewareFunction<unknown, unknown, object, object, unknown>
type Call = Parameters<Middleware>[0]
type Result = Awaited<ReturnType<Middleware>>
type Peer = typeof import("@trpc/server") & typeof import("@trpc/server/observable")

const CODES = {
  [CLIENT_LEFT]: "CLIENT_CLOSED_REQUEST",
  [UNAVAILABLE]: "SERVICE_UNAVAILABLE",
  [TIMED_OUT]: "GATEWAY_TIMEOUT",
} as const

/** tRPC drops a stream without a word if the client's link cannot carry one. Otherwise it reads at once. */
const MAX_UNREAD_MILLIS = 1000

/**
 * Makes tRPC middleware that runs each call as a task, which the procedure reaches through `currentScope()`. Each
 * call of a batch has its own.
 *
 * The cleanups end before a result is sent, and after a subscription or a streamed result. A throw fails the task
 * and goes on to `onError`. A client that leaves cancels the task, which tRPC reports as `CLIENT_CLOSED_REQUEST`.
 * `timeout` fails it with `GATEWAY_TIMEOUT`; by default there is no deadline. Throws a `TypeError` or `RangeError`
 * for bad options.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { initTRPC } from "@trpc/server"
 * import { currentScope } from "selvedge"
 * import { requestScope } from "selvedge/trpc"
 *
 * const log: string[] = []
 * const t = initTRPC.create()
 * const procedure = t.procedure.use(requestScope({ timeout: "1 minute" }))
 * const router = t.router({
 *   greet: procedure.query(() => {
 *     currentScope().defer(({ status }) => log.push(status))
 *     return "hello"
 *   }),
 * })
 *
 * assert.equal(await router.createCaller({}).greet(), "hello")
 * assert.deepEqual(log, ["succeeded"])
 * ```
 */
export function requestScope(options?: RequestScopeOptions): Middleware
export function requestScope(...args: unknown[]): Middleware {
  const timeout = timeoutOf(args, "t.procedure.use(requestScope())")
  const settings = new Settings(timeout)
  const run = (call: Call): Promise<Result> => new TrpcCall(call, settings).run() as Promise<Result>
  loading ??= load()
  return (call) => (peer === undefined ? loading!.then(() => run(call)) : run(call))
}

let peer: Peer | undefined
let loading: Promise<void> | undefined

/** A top-level `await` would keep CommonJS programs from loading this file. */
async function load(): Promise<void> {
  try {
    peer = { ...(await import("@trpc/server")), ...(await import("@trpc/server/observable")) }
  } catch (cause) {
    throw missingPeer("selvedge/trpc", "@trpc/server", cause)
  }
}

const ABANDONED =
  "A tRPC call timed out inside requestScope, and its cleanups have run. If middleware raced next() against a timer, " +
  "the procedure may still use what they released. Use requestScope({ timeout }), or add another requestScope() after that middleware."

const TIMEOUT_WORDS = /time[d ]*out|deadline/i

class TrpcCall extends RequestTask {
  readonly #call: Call
  readonly #settings: Settings
  /** The failure as tRPC had it, and the error inside. */
  #failure: { readonly result: Result; readonly error: unknown } | undefined

  constructor(call: Call, settings: Settings) {
    const { type, path, signal } = call
    super({
      name: `${type} ${path}`,
      timeout: settings.timeout,
      identity: undefined,
      connection: undefined,
      signal,
      headOnly: false,
    })
    this.#call = call
    this.#settings = settings
  }

  protected handle(): unknown {
    return this.#call.next()
  }

  protected take(given: unknown): unknown {
    const result = given as Result
    if (result.ok) {
      const data = this.#relay(result.data)
      return data === result.data ? result : { ...result, data }
    }
    const error = thrownBehind(result.error)
    this.#warnIfAbandoned(result.error)
    this.#failure = { result, error }
    throw error
  }

  protected succeed(result: unknown): unknown {
    return result
  }

  protected fail(error: unknown): Result {
    if (this.#failure !== undefined && this.#failure.error === error) return this.#failure.result
    throw error
  }

  protected refuse(stop: Stop): never {
    throw this.errorFor(stop)
  }

  protected override errorFor({ status, error }: Stop): TRPCError {
    return new peer!.TRPCError({ code: CODES[status], cause: error })
  }

  protected report(error: unknown): void {
    console.error("%s failed:", this.task.name, error)
  }

  /** tRPC shows no middleware the rest of its chain, so a timeout is the only sign that one stopped awaiting it. */
  #warnIfAbandoned({ code, message, cause }: TRPCError): void {
    const { task } = this
    if (!this.hasCleanup || task.cancellation !== undefined) return
    // The library's own deadlines wait for their work.
    if (cause instanceof TimeoutError || !TIMEOUT_WORDS.test(`${code} ${cause?.name} ${message}`)) return
    this.#settings.warnOnce(task, "SELVEDGE_HANDLER_ABANDONED", ABANDONED)
  }

  /** A result streams if it is an iterable or an observable, or is plain data with one, or a promise, as a field. */
  #relay(data: unknown): unknown {
    if (typeof data !== "object" || data === null) return data
    if (isAsyncIterable(data)) return this.#expectReader(relayIterable(this, data))
    if (peer!.isObservable(data) && typeof data.subscribe === "function") return this.#relayObservable(data)
    if (Array.isArray(data)) return data.some(isDeferred) ? data.map((each) => this.#relayField(each)) : data
    if (!isPlainObject(data) || !Object.values(data).some(isDeferred)) return data
    return Object.fromEntries(Object.entries(data).map(([key, each]) => [key, this.#relayField(each)]))
  }

  #relayField(value: unknown): unknown {
    if (!isThenable(value)) return isAsyncIterable(value) ? this.#relay(value) : value
    const settled = NativePromise.resolve(value).then((each) => ({
      done: true as const,
      value: this.#relay(each),
    }))
    const feed = this.openFeed({ next: () => settled, stop: () => settled })
    const promise = feed.next().then((result) => result.value)
    // tRPC may never look at it.
    promise.catch(noop)
    return promise
  }

  #relayObservable(source: Observable<unknown, unknown>): unknown {
    const { observable, observableToAsyncIterable } = peer!
    const feed = this.#expectReader(relayIterable(this, observableToAsyncIterable(source, this.task.signal)))
    return observable((observer) => {
      const forward = async (): Promise<void> => {
        for await (const value of feed) observer.next(value)
        observer.complete()
      }
      forward().catch((error: unknown) => observer.error(error))
      return () => void feed.return()
    })
  }

  #expectReader(feed: Feed): Feed {
    const { task } = this
    // A caller in the same process has no signal unless it passes one, and may read when it likes.
    if (this.#call.signal === undefined || this.#call.type === "subscription") return feed
    const stopTimer = task.environment.host.setTimer(MAX_UNREAD_MILLIS, () => {
      if (feed.unread) task.cancel(Cancellation.because("nobody reads its answer"))
    })
    task.attach({ ended: stopTimer })
    return feed
  }
}

/** tRPC looks inside nothing else, and a copy would lose its class, and with it any `toJSON`. */
function isPlainObject(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

function isDeferred(value: unknown): boolean {
  return typeof value === "object" && (isThenable(value) || isAsyncIterable(value))
}

/** tRPC wraps any other error in one of its own, and gives that the same stack. Cleanups get the original. */
function thrownBehind(error: TRPCError): unknown {
  return error.cause !== undefined && error.cause.stack === error.stack ? error.cause : error
}
