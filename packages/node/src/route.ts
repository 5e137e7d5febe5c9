import type { ServerResponse } from "node:http"
import {
  checkOptionsObject,
  currentTask,
  environmentUnder,
  type OptionNames,
  type TaskNode,
} from "@selvedge/core/lowlevel"
import { checkFunction, isThenable, rejecting, show } from "@selvedge/core/util"
import * as Effect from "effect/Effect"
import type { Outcome, Scope, WorkResult } from "selvedge"
import { Exchange, type RequestOptions, type RequestSettings, requestSettings } from "./exchange.ts"
import { guardExpress } from "./express-guard.ts"
import { type FastifyReply, guardFastify } from "./fastify-guard.ts"
import { isMeantForClient, isStreamed, statusOf, unwrap, withoutStack } from "./framework.ts"
import { requestEnvironment, statusText } from "./response.ts"

const OPTIONS: OptionNames<RequestOptions> = { timeout: true, onError: true }

/**
 * Makes an Express or Fastify handler that runs each request as a child of the current task. A client that
 * leaves cancels it. A failure goes to the app's own error handler. If none answers, or it is too late for
 * one, the failure is logged and the client learns nothing of it but its status, which is 500 by default.
 */
export function route<Request, Response, A, This = unknown>(
  handler: (this: This, request: Request, response: Response, scope: Scope) => WorkResult<A>,
  options?: RequestOptions,
): (this: This, request: Request, response: Response) => Promise<A> {
  const call = "route(handler, options)"
  checkFunction("route(handler)", "handler", handler)
  checkOptionsObject(call, options, OPTIONS, '{ timeout: "5 seconds" }')
  const settings = requestSettings(call, options)
  return function (request, response, next?: unknown) {
    return rejecting(() => {
      const work = (scope: Scope): unknown => handler.call(this, request, response, scope)
      const exchange =
        unwrap(response) === response
          ? new ExpressRequest(request, response, settings, next)
          : new FastifyRequest(request, response, settings)
      return exchange.run(work) as Promise<A>
    })
  }
}

/** Middleware that calls back from a shared pool can leave another client's request as the current task. */
function parentFor(response: ServerResponse): TaskNode {
  const own = Exchange.taskOf(response)
  let parent = currentTask()
  for (let task = parent; task.parent !== undefined; task = task.parent) {
    if (task === own) return parent
    for (const each of task.attachments ?? []) if (each instanceof Exchange) parent = task.parent
  }
  return own ?? parent
}

abstract class RoutedRequest extends Exchange {
  constructor(request: unknown, reply: unknown, settings: RequestSettings) {
    const response = unwrap<ServerResponse>(reply)
    const parent = parentFor(response)
    const environment = requestEnvironment(environmentUnder(parent))
    super(parent, environment, false, unwrap(request), response, Exchange.inherit(response, settings))
  }

  /** Whether the framework could still send an answer of its own. */
  protected get answerable(): boolean {
    return !this.response.headersSent && !this.socket.destroyed
  }

  /** Logs a failure that no error handler has answered, and any error that a handler made of it. */
  protected logUnanswered(failure: unknown, last: unknown): void {
    this.log(failure)
    if (!Object.is(last, failure)) this.log(last)
  }
}

/** Also serves any other caller that passes Node's own request and response. */
class ExpressRequest extends RoutedRequest {
  readonly #next: unknown
  #resolve!: (value: unknown) => void

  constructor(request: unknown, response: unknown, settings: RequestSettings, next: unknown) {
    super(request, response, settings)
    this.#next = next
  }

  /** Never rejects, since Express 4 ignores the promise. */
  run(handler: (scope: Scope) => unknown): Promise<unknown> {
    return new Promise((resolve) => {
      this.#resolve = resolve
      this.start(handler)
    })
  }

  protected finish(outcome: Outcome): void {
    this.#resolve(outcome.status === "succeeded" ? outcome.value : undefined)
    if (outcome.status !== "failed") return
    const { error } = outcome
    const next = this.#next
    // To Express, a falsy error or one of these words means "go on to the next route".
    const isCommand = !error || error === "route" || error === "router"
    const passed = isCommand ? new Error(`The handler threw ${show(error)}`) : error
    const claim = (last: unknown, builtIn?: (error: unknown) => void): void => {
      if (builtIn !== undefined && this.answerable && isMeantForClient(last))
        return builtIn(withoutStack(last))
      this.logUnanswered(error, last === passed ? error : last)
      this.overrule(statusOf(last) ?? 500)
    }
    if (
      typeof next === "function" &&
      this.answerable &&
      guardExpress(this.request, this.settings.app, claim)
    ) {
      queueMicrotask(() => next(passed))
    } else claim(passed)
  }
}

class FastifyRequest extends RoutedRequest {
  readonly #reply: FastifyReply
  /** Undefined once Fastify has had its result. */
  #fastify: { resolve(value: unknown): void; reject(error: unknown): void } | undefined

  constructor(request: unknown, reply: unknown, settings: RequestSettings) {
    super(request, reply, settings)
    this.#reply = reply as FastifyReply
  }

  run(handler: (scope: Scope) => unknown): Promise<unknown> {
    const take = (value: unknown): unknown => this.#take(value)
    return new Promise((resolve, reject) => {
      this.#fastify = { resolve, reject }
      this.start((scope) => {
        const result = handler(scope)
        if (isThenable(result)) return Promise.resolve(result).then(take)
        return Effect.isEffect(result) ? Effect.map(result, take) : take(result)
      })
    })
  }

  /** Plain data is sent once the task has succeeded. Anything else may need the task's resources until it is sent. */
  #take(value: unknown): unknown {
    if (this.task.cancellation !== undefined) return undefined
    if (value !== undefined && !isStreamed(value)) this.stopHolding()
    else {
      this.#fastify!.resolve(value)
      this.#fastify = undefined
    }
    return value
  }

  protected override overrule(status: number): void {
    // Fastify must not answer as well.
    if (!this.response.writableEnded) this.#reply.hijack?.()
    super.overrule(status)
  }

  protected finish(outcome: Outcome): void {
    const fastify = this.#fastify
    if (outcome.status !== "failed") {
      return fastify?.resolve(
        outcome.status === "succeeded" && !this.response.writableEnded ? outcome.value : undefined,
      )
    }
    const { error } = outcome
    if (fastify === undefined || !this.answerable) {
      this.log(error)
      this.overrule(statusOf(error) ?? 500)
      return fastify?.resolve(undefined)
    }
    // Fastify still answers, so that its hooks run.
    guardFastify(this.#reply, error, (last) => {
      if (isMeantForClient(last)) return last
      this.logUnanswered(error, last)
      const statusCode = statusOf(last) ?? statusOf(this.response) ?? 500
      return Object.assign(new Error(statusText(statusCode), { cause: last }), { statusCode })
    })
    fastify.reject(error)
  }
}
