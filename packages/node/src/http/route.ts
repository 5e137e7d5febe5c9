import { checkOptionsObject, type OptionNames } from "@selvedge/core/lowlevel"
import { checkFunction, rejecting } from "@selvedge/core/util"
import type { Scope, WorkResult } from "selvedge"
import { transportOf } from "./exchange.ts"
import { ExpressRequest } from "./express-request.ts"
import type { FastifyReply } from "./fastify-guard.ts"
import { FastifyRequest } from "./fastify-request.ts"
import { unwrap } from "./framework.ts"
import { type RequestOptions, requestSettings } from "./request-options.ts"

const OPTIONS: OptionNames<RequestOptions> = { timeout: true, onError: true }

/**
 * Makes an Express or Fastify handler that runs each request as a child of the current task. A client that
 * leaves cancels it. A failure goes to the app's own error handler. If none answers, or it is too late for
 * one, the failure is logged and the client learns nothing of it but its status, which is 500 by default.
 * The task ends after the handler, the response and the cleanups. There is no `timeout` by default.
 * Throws a `TypeError` or `RangeError` for bad arguments.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import express from "express"
 * import { route, serve } from "selvedge/node"
 *
 * const outcomes: string[] = []
 * const app = express().get("/", route((request, response, scope) => {
 *   scope.defer((outcome) => outcomes.push(outcome.status))
 *   throw new Error("a secret")
 * }))
 * const { url, close } = await serve(app, { onError: () => {} })
 * assert.equal(await (await fetch(url)).text(), "Internal Server Error")
 * assert.deepEqual(outcomes, ["failed"])
 * await close()
 * ```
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
      const transport = transportOf(unwrap(request), unwrap(response))
      const exchange =
        transport.response === response
          ? new ExpressRequest(transport, settings, next)
          : new FastifyRequest(transport, settings, response as FastifyReply)
      return exchange.run(work) as Promise<A>
    })
  }
}
