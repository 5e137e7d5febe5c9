// Errors that do not come back through the adapter's own call of the handler.
import { createServer } from "node:http2"
import { PassThrough } from "node:stream"
import { Get, Res, Sse, UseInterceptors } from "@nestjs/common"
import { catchError, from, of, type OperatorFunction, retry } from "rxjs"
import { sleep } from "selvedge"
import { route } from "selvedge/node"
import { beforeEach, describe, expect, test } from "vitest"
import { FASTIFY, fastifyApp, type NestRoute, nestApp, PLATFORMS } from "./support/apps.ts"
import { captureLogs, probe, served, turns, urlOf } from "./support/helpers.ts"
import { getOverHttp2 } from "./support/http2.ts"

let logged: unknown[]
beforeEach(() => {
  logged = captureLogs()
})

describe.for(PLATFORMS)("Nest on %s", (platform) => {
  const listen = async (setup: NestRoute) =>
    urlOf(await (await nestApp(platform, setup)).listen(0, "127.0.0.1"))
  const behind = (operator: OperatorFunction<unknown, unknown>, method: () => unknown) =>
    listen({
      method,
      decorators: [Get(), UseInterceptors({ intercept: (_context, next) => next.handle().pipe(operator) })],
    })

  test.for<[string, (error: Error) => unknown]>([
    ["rejects", (error) => Promise.reject(error)],
    [
      "throws",
      (error) => {
        throw error
      },
    ],
  ])("a method that %s fails the task, though an interceptor answers for it", async ([, fail]) => {
    const task = probe()
    const error = new Error("no such order")
    const url = await behind(
      catchError(() => of("fallback")),
      () => (task.enter(), fail(error)),
    )
    expect([await (await fetch(url)).text(), logged]).toEqual(["fallback", []])
    expect(await task.outcome).toMatchObject({ status: "failed", error })
  })

  test("a method that succeeds when an interceptor retries it succeeds", async () => {
    const task = probe()
    let calls = 0
    const url = await behind(retry(1), () =>
      calls++ ? (task.enter(), "placed") : Promise.reject(new Error("busy")),
    )
    expect([await (await fetch(url)).text(), await task.status]).toEqual(["placed", "succeeded"])
  })

  test("a generator of events that obeys a cancel ends before the cleanups", async () => {
    const task = probe()
    async function* events() {
      try {
        yield { data: "first" }
        await sleep("1 hour")
      } finally {
        task.log.push("generator ended")
      }
    }
    const url = await listen({ decorators: [Sse()], method: () => (task.enter(), from(events())) })
    const reader = (await fetch(url)).body!.getReader()
    await turns()
    await reader.cancel()
    await task.outcome
    expect(task.log).toEqual(["generator ended", "cleanup cancelled"])
  })
})

test("under serve, a stream that is piped by hand fails the adapter's task, and is logged once", async () => {
  const task = probe()
  const source = new PassThrough()
  const method = (response: any) => (task.enter(), source.pipe(response), void source.write("first"))
  const app = await nestApp("Express", { method, parameters: [Res()] })
  const response = await fetch((await served(app.getHttpAdapter().getInstance())).url)
  source.destroy(new Error("the file broke"))
  await expect(response.text()).rejects.toThrow()
  await turns()
  expect([await task.status, logged.length]).toEqual(["failed", 1])
})

test("a Fastify route that has hijacked its reply answers 500 for a stream that fails at once", async () => {
  const app = fastifyApp(FASTIFY["Fastify 5"], { logger: false })
  const handler = route((_request, reply: any) => {
    const source = new PassThrough()
    source.pipe(reply.hijack().raw)
    source.destroy(new Error("no file"))
  })
  await app.get("/", handler).ready()
  const url = await urlOf(createServer(app.routing.bind(app) as never).listen(0, "127.0.0.1") as never)
  expect([(await getOverHttp2(url)).status, logged.length]).toEqual([500, 1])
})
