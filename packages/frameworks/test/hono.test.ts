import { serve } from "@hono/node-server"
import type { Hono } from "hono"
import { HTTPException } from "hono/http-exception"
import { streamSSE } from "hono/streaming"
import { CancelledError, currentScope, scope, sleep } from "selvedge"
import { requestScope } from "selvedge/hono"
import { beforeEach, describe, expect, test } from "vitest"
import { isKnownBuffered } from "../src/streams/light-response.ts"
import { HONO } from "./support/apps.ts"
import { captureLogs, gate, probe, readerOf, turns, urlOf } from "./support/helpers.ts"

let logged: unknown[]
beforeEach(() => {
  logged = captureLogs()
})

const listen = (app: Hono<any>) => urlOf(serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1" }) as never)

// These come first, while the global Response is still Node's own.
describe.for(Object.entries(HONO))("%s", ([, Hono]) => {
  test("a commit that fails answers 500, without the headers of the answer that was not sent", async () => {
    const app = new Hono().use(requestScope()).get("/", (c) => {
      currentScope().defer(() => Promise.reject("no Error"))
      return c.json({ id: 7 }, 201, { "set-cookie": "paid=1", "access-control-allow-origin": "*" })
    })
    const { status, headers } = await app.request("/")
    expect([status, headers.get("set-cookie"), headers.get("access-control-allow-origin")]).toEqual([
      500,
      null,
      "*",
    ])
  })

  test("a buffered answer arrives as it was", async () => {
    const app = new Hono()
      .use(requestScope())
      .get("/:text?", (c) => c.text(c.req.param("text") ?? "", 201, { a: "b" }))
    const response = await app.request("/hello")
    expect([response.status, response.headers.get("a"), await response.text()]).toEqual([201, "b", "hello"])
    expect(await (await app.request("/")).text()).toBe("")
  })

  test("an HTTPException keeps its status, and fails the task", async () => {
    const task = probe()
    const app = new Hono().use(requestScope()).get("/", () => {
      task.enter()
      throw new HTTPException(404)
    })
    expect([(await app.request("/")).status, task.log, logged]).toEqual([404, ["cleanup failed"], []])
  })

  test("a throw that a sub-app's own onError answers still fails the task", async () => {
    const task = probe()
    const orders = new Hono()
      .get("/", () => (task.enter(), Promise.reject(new Error("sold out"))))
      .onError((error, c) => c.text(error.message, 409))
    const response = await new Hono().use(requestScope()).route("/orders", orders).request("/orders")
    expect([response.status, await response.text(), await task.status]).toEqual([409, "sold out", "failed"])
  })

  test("an onError that throws still fails the task", async () => {
    const task = probe()
    const app = new Hono()
      .use(requestScope())
      .get("/", () => (task.enter(), Promise.reject(new Error("sold out"))))
      .onError((error) => Promise.reject(error))
    await expect(app.request("/")).rejects.toThrow("sold out")
    expect(await task.status).toBe("failed")
  })

  test("a cleanup's error is logged after the handler's", async () => {
    const [first, second] = [new Error("first"), new Error("second")]
    const app = new Hono().use(requestScope()).get("/", () => {
      currentScope().defer(() => Promise.reject(second))
      throw first
    })
    await app.request("/")
    expect(logged).toEqual([first, second])
  })

  test.for([true, false])("onError sees one CancelledError; the handler obeys: %s", async (obeys) => {
    const task = probe()
    const seen: Error[] = []
    const controller = new AbortController()
    const app = new Hono()
      .use(requestScope())
      .get("/", async (c) => (task.enter(), await (obeys ? sleep("1 hour") : task.cancelled), c.text("late")))
      .onError((error, c) => (seen.push(error), c.text("gone", 400)))
    const response = app.request("/", { signal: controller.signal })
    controller.abort()
    await response
    expect(seen).toEqual([expect.any(CancelledError)])
  })

  test("the deadline of an inner adapter fails the outer task too", async () => {
    const outer = probe()
    const app = new Hono()
      .use(requestScope(), (_c, next) => (outer.enter(), next()))
      .get("/", requestScope({ timeout: 5 }), (c) => sleep("1 hour").then(() => c.text("late")))
    expect([(await app.request("/")).status, await outer.status, logged.length]).toEqual([504, "failed", 1])
  })

  test("a request that a handler makes with its own bindings is a request apart", async () => {
    const app: Hono = new Hono().use(requestScope())
    app.get("/slow", requestScope({ timeout: 5 }), (c) => sleep("1 hour").then(() => c.text("late")))
    app.get("/", async (c) => c.json((await app.request("/slow", {}, c.env)).status))
    expect(await (await fetch(await listen(app))).json()).toBe(504)
  })
})

describe("streamSSE, wrapped in scope", () => {
  const eventsOf = (task: ReturnType<typeof probe>, wait: () => Promise<unknown>) =>
    new HONO["Hono 5"]().use(requestScope()).get("/", (c) => {
      task.enter()
      return streamSSE(c, (stream) =>
        scope(async () => {
          await stream.writeSSE({ data: "first" })
          await wait().finally(() => task.log.push("callback ended"))
        }).catch((error) => {
          if (!(error instanceof CancelledError)) throw error
        }),
      )
    })

  test("holds the cleanups until it ends", async () => {
    const task = probe()
    const resume = gate()
    const body = readerOf(await fetch(await listen(eventsOf(task, () => resume.opened))))
    await body.upTo("first")
    resume.open()
    await body.all()
    expect(task.log).toEqual(["callback ended", "cleanup succeeded"])
  })

  test("is cancelled when its client leaves", async () => {
    const task = probe()
    await (await fetch(await listen(eventsOf(task, () => sleep("1 hour"))))).body!.cancel()
    await task.outcome
    await turns()
    expect([task.log, logged]).toEqual([["callback ended", "cleanup cancelled"], []])
  })

  test("is cancelled by HEAD", async () => {
    const task = probe()
    const response = await eventsOf(task, () => sleep("1 hour")).request("/", { method: "HEAD" })
    expect([response.status, await task.status]).toEqual([200, "cancelled"])
  })
})

test("the light Response of @hono/node-server still shows that it is buffered", async () => {
  await listen(new HONO["Hono 5"]())
  expect([new Response("text"), new Response(new ReadableStream())].map(isKnownBuffered)).toEqual([
    true,
    false,
  ])
})
