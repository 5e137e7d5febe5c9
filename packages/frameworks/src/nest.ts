import type { CallHandler, ExecutionContext, NestInterceptor } from "@nestjs/common"
import { missingPeer } from "@selvedge/core/util"
import type { Observable } from "rxjs"
import { NestCall, type Peers } from "./nestjs/call.ts"
import { type RequestScopeOptions, timeoutOf } from "./request/options.ts"

/**
 * Makes a NestJS interceptor that runs each handler as a task, with its pipes and later interceptors. They reach the
 * task through `currentScope()`. It works on the Express and the Fastify platform.
 *
 * The cleanups end before a value that the handler returns is sent, and after a `StreamableFile`, an `@Sse()` stream
 * or an answer through `@Res()`. A throw fails the task and goes on to the exception filters. A client that leaves
 * cancels the task, and `timeout` fails it and answers 504; by default there is no deadline. Throws a `TypeError` or
 * `RangeError` for bad options.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { Controller, Get, Module } from "@nestjs/common"
 * import { NestFactory } from "@nestjs/core"
 * import { currentScope } from "selvedge"
 * import { requestScope } from "selvedge/nest"
 *
 * const log: string[] = []
 *
 * @Controller()
 * class Greeter {
 *   @Get()
 *   greet() {
 *     currentScope().defer(({ status }) => log.push(status))
 *     return "hello"
 *   }
 * }
 *
 * @Module({ controllers: [Greeter] })
 * class App {}
 *
 * const app = await NestFactory.create(App, { logger: false })
 * app.useGlobalInterceptors(requestScope({ timeout: "1 minute" }))
 * await app.listen(0, "127.0.0.1")
 *
 * assert.equal(await (await fetch(await app.getUrl())).text(), "hello")
 * assert.deepEqual(log, ["succeeded"])
 * await app.close()
 * ```
 */
export function requestScope(options?: RequestScopeOptions): NestInterceptor
export function requestScope(...args: unknown[]): NestInterceptor {
  const timeout = timeoutOf(args, "app.useGlobalInterceptors(requestScope())")
  const intercept = (context: ExecutionContext, next: CallHandler): Observable<unknown> =>
    new peers!.rxjs.Observable((subscriber) =>
      new NestCall(peers!, context, next, subscriber, timeout).start(),
    )
  loading ??= load()
  return {
    intercept: (context, next) =>
      peers === undefined ? loading!.then(() => intercept(context, next)) : intercept(context, next),
  }
}

let peers: Peers | undefined
let loading: Promise<void> | undefined

/** A top-level `await` would keep CommonJS programs, as most Nest apps are, from loading this file. */
async function load(): Promise<void> {
  const missing = (name: string) => (cause: unknown) =>
    Promise.reject(missingPeer("selvedge/nest", name, cause))
  peers = {
    common: await import("@nestjs/common").catch(missing("@nestjs/common")),
    rxjs: await import("rxjs").catch(missing("rxjs")),
  }
}
