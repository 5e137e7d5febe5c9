// Middleware inside an adapter that stops awaiting its `next()`.
import Router from "@koa/router"
import { initTRPC, TRPCError } from "@trpc/server"
import type { MiddlewareHandler } from "hono"
import { timeout as honoTimeout } from "hono/timeout"
import type { Middleware } from "koa"
import { sleep, timeout } from "selvedge"
import * as hono from "selvedge/hono"
import * as koa from "selvedge/koa"
import * as trpc from "selvedge/trpc"
import { beforeEach, describe, expect, test } from "vitest"
import { HONO, KOA } from "./support/apps.ts"
import { captureLogs, gate, probe, turns, urlOf } from "./support/helpers.ts"

let logged: unknown[]
beforeEach(() => {
  logged = captureLogs()
})

/** `giveUp` resolves with the status to answer, or with nothing, or rejects. */
type Start = (giveUp: Promise<number | void>, handler: () => Promise<string>) => Promise<Response>

const racing =
  (giveUp: Promise<number | void>): Middleware =>
  (ctx, next) =>
    Promise.race([next(), giveUp.then((status) => status && (ctx.status = status))])
const answering =
  (handler: () => Promise<string>): Middleware =>
  async (ctx) =>
    (ctx.body = await handler())

function tooSlow(): never {
  throw new Error("too slow")
}

const STARTS: Record<string, Start> = {}
for (const [name, Koa] of Object.entries(KOA)) {
  const get = async (...chain: Middleware<any, any>[]) =>
    fetch(await urlOf(chain.reduce((app, each) => app.use(each), new Koa()).listen(0, "127.0.0.1")))
  STARTS[name] = (giveUp, handler) => get(koa.requestScope(), racing(giveUp), answering(handler))
  STARTS[`${name}, in a route`] = (giveUp, handler) =>
    get(koa.requestScope(), new Router().get("/", racing(giveUp), answering(handler)).routes())
  STARTS[`${name}, with the adapter in a router that has been used`] = async (giveUp, handler) => {
    const router = new Router().use(koa.requestScope()).get("/", racing(giveUp), answering(handler))
    router.get("/first", (ctx) => (ctx.body = "first"))
    const url = await urlOf(new Koa().use(router.routes()).listen(0, "127.0.0.1"))
    return fetch(`${url}/first`).then(() => fetch(url))
  }
  STARTS[`${name}, between two adapters`] = (giveUp, handler) =>
    get(koa.requestScope(), racing(giveUp), koa.requestScope(), answering(handler))
}
for (const [name, Hono] of Object.entries(HONO)) {
  const behind =
    (second: MiddlewareHandler): Start =>
    async (giveUp, handler) =>
      new Hono()
        // Earlier middleware gives a late error the time to replace the answer.
        .use((_c, next) => next().then(turns))
        .use(hono.requestScope())
        .use(
          (c, next) =>
            Promise.race([next(), giveUp.then((status) => status && c.text("late", status as 504))]) as never,
        )
        .get("/", second, async (c) => c.text(await handler()))
        .request("/")
  STARTS[name] = behind((_c, next) => next())
  STARTS[`${name}, between two adapters`] = behind(hono.requestScope())
}

describe.for(Object.entries(STARTS))("%s", ([, start]) => {
  async function abandon(answer: () => number | void, rest: () => Promise<string>) {
    const task = probe()
    const response = start(task.started.then(turns).then(answer), () => (task.enter(), rest()))
    await task.started
    await turns()
    await turns()
    return { task, response }
  }

  describe.for<[name: string, answer: () => number, status: number, lines: number]>([
    ["throws", tooSlow, 500, 1],
    ["sets an error status", () => 504, 504, 0],
  ])("middleware that %s", ([, answer, status, lines]) => {
    test("is answered at once, and the cleanups wait for the handler", async () => {
      const resume = gate<string>()
      const { task, response } = await abandon(answer, () => resume.opened)
      expect((await response).status).toBe(status)
      await task.cancelled
      expect(task.log).toEqual([])
      resume.open("unsent")
      expect(await task.status).not.toBe("succeeded")
      await turns()
      expect(logged).toHaveLength(lines)
    })

    test("keeps its answer when the handler obeys the cancel", async () => {
      const { task, response } = await abandon(answer, () => sleep("1 hour").then(() => "unsent"))
      expect((await response).status).toBe(status)
      expect(await task.status).not.toBe("succeeded")
      expect(logged).toHaveLength(lines)
    })

    test("does not hide the handler's later error", async () => {
      const resume = gate()
      const late = () => resume.opened.then(() => Promise.reject(new Error("a late error")))
      const { task, response } = await abandon(answer, late)
      await response
      resume.open()
      await task.outcome
      await turns()
      expect(logged.filter((each) => String(each).includes("a late error"))).toHaveLength(1)
    })
  })

  test("middleware that returns early gets the handler's answer, after the cleanups", async () => {
    const resume = gate<string>()
    const { task, response } = await abandon(
      () => {},
      () => resume.opened,
    )
    expect(task.log).toEqual([])
    resume.open("placed")
    expect([await (await response).text(), task.log, logged]).toEqual(["placed", ["cleanup succeeded"], []])
  })

  test("a handler that throws after such middleware has returned fails the task", async () => {
    const resume = gate()
    const { task, response } = await abandon(
      () => {},
      () => resume.opened.then(tooSlow),
    )
    resume.open()
    expect([(await response).status, task.log, logged.length]).toEqual([500, ["cleanup failed"], 1])
  })
})

test("hono/timeout answers 504, and fails the task once the handler has ended", async () => {
  const task = probe()
  const resume = gate<string>()
  const app = new HONO["Hono 5"]()
    .use(hono.requestScope())
    .get("/", honoTimeout(1), async (c) => (task.enter(), c.text(await resume.opened)))
  expect([(await app.request("/")).status, task.log]).toEqual([504, []])
  resume.open("unsent")
  expect([await task.status, logged]).toEqual(["failed", []])
})

describe.for(Object.entries(KOA))("%s", ([, Koa]) => {
  test("watched middleware keeps its name and its router", async () => {
    const router = new Router().get("/", (ctx) => (ctx.body = "hello"))
    const routes = router.routes()
    const app = new Koa()
      .use(koa.requestScope())
      .use((_ctx, next) => next())
      .use(routes)
    expect(await (await fetch(await urlOf(app.listen(0, "127.0.0.1")))).text()).toBe("hello")
    expect([app.middleware[2]!.name, Object(app.middleware[2]).router]).toEqual([routes.name, router])
  })

  test("a handler that is abandoned in a chain of its own gets one warning", async () => {
    const resume = gate<string>()
    const handler = answering(() => (probe().enter(), resume.opened))
    const app = new Koa()
      .use((ctx, next) => next().then(() => (ctx.body = "earlier middleware may answer")))
      .use(koa.requestScope())
      .use((ctx, next) => racing(Promise.resolve(504))(ctx, () => handler(ctx, next)))
    const url = await urlOf(app.listen(0, "127.0.0.1"))
    await Promise.all([fetch(url), fetch(url)])
    expect(logged).toEqual([])
    resume.open("unsent")
    await turns()
    expect(logged).toMatchObject([{ code: "SELVEDGE_HANDLER_ABANDONED" }])
  })
})

describe("tRPC", () => {
  const t = initTRPC.create()
  const raced = () =>
    t.procedure
      .use(trpc.requestScope())
      .use(({ next }) =>
        Promise.race([next(), turns().then(() => Promise.reject(new TRPCError({ code: "TIMEOUT" })))]),
      )
  const call = (procedure: ReturnType<typeof raced>, resolver: () => unknown) =>
    t
      .router({ order: procedure.query(resolver) })
      .createCaller({})
      .order()

  test("middleware that times a procedure out gets one warning, if there was a cleanup", async () => {
    const procedure = raced()
    const never = () => gate().opened
    await call(procedure, never).catch(turns)
    expect(logged).toEqual([])
    for (const task of [probe(), probe()]) await call(procedure, () => (task.enter(), never())).catch(turns)
    expect(logged).toMatchObject([{ code: "SELVEDGE_HANDLER_ABANDONED" }])
  })

  test("the library's own timeout gets none", async () => {
    const resolver = () => (probe().enter(), timeout(1, () => sleep("1 hour")))
    await call(t.procedure.use(trpc.requestScope()), resolver).catch(turns)
    expect(logged).toEqual([])
  })

  test("a second adapter after that middleware keeps the cleanups until the procedure has ended", async () => {
    const task = probe()
    const resume = gate()
    const result = call(raced().use(trpc.requestScope()), () => (task.enter(), resume.opened))
    await task.cancelled
    await turns()
    expect(task.log).toEqual([])
    resume.open()
    await expect(result).rejects.toMatchObject({ code: "TIMEOUT" })
    expect([task.log, logged]).toEqual([["cleanup cancelled"], []])
  })
})
