import { Readable } from "node:stream"
import type { Context, Middleware } from "koa"
import { currentScope, sleep } from "selvedge"
import { requestScope } from "selvedge/koa"
import supertest from "supertest"
import { beforeEach, describe, expect, test } from "vitest"
import { KOA } from "./support/apps.ts"
import { captureLogs, gate, probe, readerOf, turns, urlOf } from "./support/helpers.ts"

let logged: unknown[]
beforeEach(() => {
  logged = captureLogs()
})

describe.for(Object.entries(KOA))("%s", ([, Koa]) => {
  const listen = (...chain: Middleware[]) =>
    urlOf(chain.reduce((app, each) => app.use(each), new Koa()).listen(0, "127.0.0.1"))

  test("earlier middleware catches the handler's own error, after the cleanup", async () => {
    const task = probe()
    const url = await listen(
      (ctx, next) => next().catch((error) => (ctx.body = [error.status, ...task.log])),
      requestScope(),
      (ctx) => (task.enter(), ctx.throw(409)),
    )
    await supertest(url).get("/").expect([409, "cleanup failed"])
  })

  test("a rollback that fails is logged, and leaves the answer to the handler's error", async () => {
    const url = await listen(requestScope(), (ctx) => {
      currentScope().defer(() => Promise.reject("the rollback broke"))
      ctx.throw(409)
    })
    await supertest(url).get("/").expect(409)
    expect(logged).toEqual([expect.stringContaining("the rollback broke")])
  })

  test("later middleware that turns a throw into a 500 gets one warning, if a cleanup was misled", async () => {
    const url = await listen(
      requestScope(),
      (ctx, next) => next().catch(() => (ctx.status = 500)),
      (ctx) => (ctx.path === "/order" && probe().enter(), ctx.throw(500)),
    )
    await supertest(url).get("/").expect(500)
    expect(logged).toEqual([])
    await supertest(url).get("/order").expect(500)
    await supertest(url).get("/order").expect(500)
    expect(logged).toMatchObject([{ code: "SELVEDGE_ERROR_CAUGHT_INSIDE" }])
  })

  test("a stream keeps the status and headers that the handler gave it", async () => {
    const url = await listen(requestScope(), (ctx) => {
      ctx.body = Readable.from(["abc"])
      Object.assign(ctx, { status: 206, length: 3, type: "text/csv" })
    })
    await supertest(url)
      .get("/")
      .expect(206, "abc")
      .expect("content-length", "3")
      .expect("content-type", /csv/)
  })

  test.for<[string, string, (ctx: Context) => unknown]>([
    ["a 304", "succeeded", (ctx) => (ctx.status = 304)],
    ["a throw", "cancelled", (ctx) => ctx.throw(403)],
    ["another body", "cancelled", (ctx) => (ctx.body = "cached")],
    ["a connection that has just closed", "cancelled", (ctx) => ctx.socket.destroy()],
  ])("a stream that earlier middleware drops for %s leaves the task %s", async ([, status, drop]) => {
    const task = probe()
    const url = await listen(
      (ctx, next) => next().then(() => drop(ctx)),
      requestScope(),
      (ctx) => (task.enter(), (ctx.body = Readable.from(["unsent"]))),
    )
    await fetch(url).catch(() => {})
    expect(await task.status).toBe(status)
    await turns()
    expect(logged.map(String)).toEqual([])
  })

  test("an answer by hand holds the cleanups until it ends", async () => {
    const task = probe()
    const end = gate()
    const url = await listen(requestScope(), (ctx) => {
      task.enter()
      ctx.respond = false
      ctx.res.writeHead(200).write("first")
      end.opened.then(() => ctx.res.end())
    })
    const body = readerOf(await fetch(url))
    await body.upTo("first")
    await turns()
    expect(task.log).toEqual([])
    end.open()
    expect(await task.status).toBe("succeeded")
  })

  test("a throw after the first byte cuts the answer", async () => {
    const resume = gate()
    const url = await listen(requestScope(), async (ctx) => {
      ctx.res.writeHead(200).write("first")
      await resume.opened
      throw new Error("broke")
    })
    const response = await fetch(url)
    resume.open()
    await expect(response.text()).rejects.toThrow()
    expect(logged).toHaveLength(1)
  })

  test("a client that leaves a stream which was piped by hand does not end the process", async () => {
    const task = probe()
    async function* rows() {
      yield "first"
      await sleep("1 hour")
    }
    const url = await listen(requestScope(), (ctx) => {
      task.enter()
      Object.assign(ctx, { respond: false, status: 200 })
      Readable.from(rows()).pipe(ctx.res)
    })
    await (await fetch(url)).body!.cancel()
    expect(await task.status).toBe("cancelled")
    await turns()
    expect(logged).toEqual([])
  })

  test("a throw of nothing is still answered", async () => {
    const url = await listen(requestScope(), () => Promise.reject())
    await supertest(url).get("/").expect(500)
  })

  test("the deadline of an inner adapter fails the outer task too, and is logged once", async () => {
    const outer = probe()
    const url = await listen(
      requestScope(),
      (ctx, next) => (outer.enter(), ctx.set({ "access-control-allow-origin": "*", etag: "1" }), next()),
      requestScope({ timeout: 5 }),
      () => sleep("1 hour"),
    )
    const { status, headers } = await fetch(url)
    expect([status, headers.get("access-control-allow-origin"), headers.get("etag")]).toEqual([
      504,
      "*",
      null,
    ])
    expect(await outer.status).toBe("failed")
    expect(logged).toHaveLength(1)
  })

  test("the deadline of an outer adapter answers 504 through an inner one", async () => {
    const url = await listen(requestScope({ timeout: 5 }), requestScope(), () => sleep("1 hour"))
    expect([(await fetch(url)).status, logged.length]).toEqual([504, 1])
  })

  test("a request that is resumed from another's callback is not that one's child", async () => {
    const [first, second] = [probe(), probe()]
    const waiting = gate<() => void>()
    const resume = gate()
    const url = await listen(
      (ctx, next) => (ctx.path === "/first" ? next() : new Promise((go) => waiting.open(() => go(next())))),
      requestScope(),
      async (ctx) => {
        if (ctx.path !== "/first") return (second.enter(), resume.opened.then(() => (ctx.body = "second")))
        first.enter()
        ;(await waiting.opened)()
        throw new Error("the first broke")
      },
    )
    const response = fetch(`${url}/second`)
    expect((await fetch(`${url}/first`)).status).toBe(500)
    resume.open()
    expect(await (await response).text()).toBe("second")
    expect(await second.status).toBe("succeeded")
  })
})
