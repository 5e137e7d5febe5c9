import type { RequestListener } from "node:http"
import {
  checkOptions,
  createTask,
  currentTask,
  enter,
  errorOf,
  type OptionNames,
  refuse,
} from "@selvedge/core/lowlevel"
import { checkCount, checkFunction, noop, rejecting, show, toMillis } from "@selvedge/core/util"
import type { DurationInput, ScopeOptions } from "selvedge"
import { isExpressApp } from "./express-guard.ts"
import {
  Listener,
  type RequestHandler,
  type RunningServer,
  type Settings,
  supervise,
  type UpgradeHandler,
} from "./listener.ts"
import { type RequestOptions, requestSettings } from "./request-options.ts"

/** Options for {@link serve}. `name`, `signal` and `daemon` apply to the server's own task. */
export interface ServeOptions extends RequestOptions, Pick<ScopeOptions, "name" | "signal" | "daemon"> {
  /** A number, or its digits as in `process.env.PORT`. The default is 0, which takes any free port. */
  readonly port?: number | string | undefined
  /** The default is `"127.0.0.1"`. Pass `"0.0.0.0"` or `"::"` to be reached from other machines. */
  readonly host?: string | undefined
  /** How long running requests may go on after a cancel or `close`. The default is 5 seconds. */
  readonly drain?: DurationInput | undefined
  /** The most requests at once, counted until their cleanup ends. Others get 503. The default is no limit. */
  readonly limit?: number | undefined
  /**
   * Takes each request for an upgrade, such as to a WebSocket, as a task that lasts as long as the socket. The task is
   * cancelled when the peer leaves or the drain begins. The socket is destroyed after the task's cleanup, or at the
   * drain's end if that comes first. `limit` counts the task, and `timeout` does not apply to it.
   */
  readonly onUpgrade?: UpgradeHandler | undefined
}

const OPTIONS: OptionNames<ServeOptions> = {
  port: true,
  host: true,
  drain: true,
  limit: true,
  timeout: true,
  onError: true,
  onUpgrade: true,
  name: true,
  signal: true,
  daemon: true,
}

const DEFAULT_DRAIN = 5000

/**
 * Listens as a child of the current task, which therefore lasts until it is cancelled or `close` is called.
 * Each request is a task that ends after its handler, its response and its cleanup. A client that leaves
 * cancels it, and a failure is logged and answered with a bare 500. Rejects if the port cannot be had.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { serve } from "selvedge/node"
 *
 * const outcomes: string[] = []
 * const { url, close } = await serve((request, response, scope) => {
 *   scope.defer((outcome) => outcomes.push(outcome.status))
 *   response.end("hello")
 * })
 * assert.equal(await (await fetch(url)).text(), "hello")
 * await close()
 * assert.deepEqual(outcomes, ["succeeded"])
 * ```
 */
export function serve(handler: RequestHandler, options?: ServeOptions): Promise<RunningServer> {
  return rejecting(() => {
    checkFunction("serve(handler)", "handler", handler)
    const settings = checkSettings(handler, options)
    const parent = currentTask()
    if (parent.cancellation !== undefined) return refuse(parent)
    const taskOptions = { name: options?.name, signal: options?.signal, daemon: options?.daemon }
    const listening: Promise<RunningServer> = new Promise((resolve, reject) => {
      const task = createTask(parent, {
        name: "serve",
        options: { ...taskOptions, supervise },
        onEnd(outcome) {
          if (outcome.status === "cancelled") listening.catch(noop)
          reject(errorOf(outcome, task))
        },
      })
      // The task must not end before `listening` has been assigned.
      const start = (): void => new Listener(task, settings).listen(resolve)
      if (task.cancellation === undefined) enter(task, start, undefined)
      else queueMicrotask(() => task.returned(undefined))
    })
    return listening
  })
}

function checkSettings(handler: RequestHandler, options: ServeOptions | undefined): Settings {
  const call = "serve(handler, options)"
  checkOptions(call, options, OPTIONS, "{ port: 8080 }")
  const { port: given = 0, host = "127.0.0.1", drain = DEFAULT_DRAIN, limit = Infinity } = options ?? {}
  const port = typeof given === "string" && /^\d+$/.test(given) ? Number(given) : given
  if (typeof port !== "number" || !Number.isInteger(port) || port < 0 || port > 65_535) {
    throw new RangeError(
      `${call}: options.port must be a whole number from 0 to 65535, but it is ${show(port)}.`,
    )
  }
  if (typeof host !== "string" || host === "") {
    throw new TypeError(
      `${call}: options.host must be an address such as "127.0.0.1", but it is ${show(host)}.`,
    )
  }
  checkCount(call, "options.limit", limit, 1)
  const onUpgrade = options?.onUpgrade
  if (onUpgrade !== undefined) checkFunction(call, "options.onUpgrade", onUpgrade)
  // An Express or Connect app would take the scope for its `next` function.
  const app = "handle" in handler && "use" in handler ? (handler as unknown as RequestListener) : undefined
  return {
    ...requestSettings(call, options),
    handler: app === undefined ? handler : (request, response) => app(request, response),
    takesScope: app === undefined && handler.length >= 3,
    app: isExpressApp(handler) ? handler : undefined,
    onUpgrade,
    port,
    host,
    limit,
    drain: toMillis(call, "options.drain", drain),
  }
}
