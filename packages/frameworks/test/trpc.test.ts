import { createServer } from "node:http"
import { createTRPCClient, httpBatchLink, httpBatchStreamLink } from "@trpc/client"
import { type AnyTRPCRouter, initTRPC, TRPCError } from "@trpc/server"
import { createHTTPHandler } from "@trpc/server/adapters/standalone"
import { observable } from "@trpc/server/observable"
import { currentScope, dump, sleep } from "selvedge"
import { requestScope } from "selvedge/trpc"
import { beforeEach, expect, expectTypeOf, test } from "vitest"
import { captureLogs, gate, probe, readerOf, turns, until, urlOf } from "./support/helpers.ts"

const t = initTRPC.create()
const procedure = t.procedure.use(requestScope())

let logged: unknown[]
let codes: string[]
beforeEach(() => {
  logged = captureLogs()
  codes = []
})

function listen(router: AnyTRPCRouter) {
  const handler = createHTTPHandler({ router, onError: ({ error }) => void codes.push(error.code) })
  return urlOf(createServer(handler).listen(0, "127.0.0.1"))
}

const clientOf = async <Router extends AnyTRPCRouter>(router: Router, link: any = httpBatchLink) =>
  createTRPCClient<Router>({ links: [link({ url: await listen(router) })] })

test("the middleware keeps the types of a context, its meta and a result", async () => {
  const typed = initTRPC.context<{ user: string }>().meta<{ role: string }>().create()
  const router = typed.router({ user: typed.procedure.use(requestScope()).query(({ ctx }) => ctx.user) })
  const user = await router.createCaller({ user: "ada" }).user()
  expectTypeOf(user).toEqualTypeOf<string>()
  expect(user).toBe("ada")
})

test("each call of a batch has its own task and deadline", async () => {
  const [fine, broken, slow] = [probe(), probe(), probe()]
  const client = await clientOf(
    t.router({
      fine: procedure.query(() => (fine.enter(), slow.outcome.then(() => "fine"))),
      broken: procedure.query(() => (broken.enter(), Promise.reject(new TRPCError({ code: "NOT_FOUND" })))),
      slow: procedure.use(requestScope({ timeout: 5 })).query(() => (slow.enter(), sleep("1 hour"))),
    }),
  )
  const calls = [client.fine.query(), client.broken.query(), client.slow.query()]
  const results = await Promise.all(calls.map((call) => call.catch((error) => error.data.code)))
  expect(results).toEqual(["fine", "NOT_FOUND", "GATEWAY_TIMEOUT"])
  expect(await Promise.all([fine.status, broken.status, slow.status])).toEqual([
    "succeeded",
    "failed",
    "failed",
  ])
})

test("a client that leaves is reported as CLIENT_CLOSED_REQUEST", async () => {
  const task = probe()
  const controller = new AbortController()
  const client = await clientOf(t.router({ slow: procedure.query(() => (task.enter(), sleep("1 hour"))) }))
  client.slow.query(undefined, { signal: controller.signal }).catch(() => {})
  await task.started
  controller.abort()
  await until(() => expect(codes).toEqual(["CLIENT_CLOSED_REQUEST"]))
})

test("a call whose signal has aborted never starts", async () => {
  let started = false
  const caller = t
    .router({ work: procedure.query(() => (started = true)) })
    .createCaller({}, { signal: AbortSignal.abort() })
  await expect(caller.work()).rejects.toMatchObject({ code: "CLIENT_CLOSED_REQUEST" })
  expect(started).toBe(false)
})

test.for([
  [
    "a generator",
    (log: string[]) =>
      (async function* () {
        yield "first"
        await sleep("1 hour").finally(() => log.push("stopped"))
      })(),
  ],
  [
    "an observable",
    (log: string[]) => observable((emit) => (emit.next("first"), () => void log.push("stopped"))),
  ],
] as const)("a subscription to %s lasts until its client leaves", async ([, make]) => {
  const task = probe()
  const url = await listen(
    t.router({ events: procedure.subscription((): any => (task.enter(), make(task.log))) }),
  )
  const controller = new AbortController()
  await readerOf(await fetch(`${url}/events`, { signal: controller.signal })).upTo("first")
  await turns()
  expect(task.log).toEqual([])
  controller.abort()
  await task.outcome
  await turns()
  expect([task.log, logged]).toEqual([["stopped", "cleanup cancelled"], []])
  expect(codes.filter((code) => code !== "CLIENT_CLOSED_REQUEST")).toEqual([])
})

test("the promises and iterables in a streamed result hold the cleanups", async () => {
  const task = probe()
  const total = gate<number>()
  async function* rows() {
    yield "row"
  }
  const router = t.router({
    report: procedure.query(() => (task.enter(), { id: 7, rows: rows(), total: total.opened })),
  })
  const report = await (await clientOf(router, httpBatchStreamLink)).report.query()
  for await (const row of report.rows) task.log.push(row)
  await turns()
  expect(task.log).toEqual(["row"])
  total.open(3)
  expect([report.id, await report.total, task.log]).toEqual([7, 3, ["row", "cleanup succeeded"]])
})

test("a promise in an array holds the cleanups, and dump says so", async () => {
  const task = probe()
  const total = gate<number>()
  const router = t.router({ pair: procedure.query(() => (task.enter(), [7, total.opened])) })
  const [id, later] = await router.createCaller({}).pair()
  await turns()
  expect([id, task.log]).toEqual([7, []])
  expect(dump()).toMatch(/query pair .*waits for its response/)
  total.open(3)
  expect([await later, await task.status]).toEqual([3, "succeeded"])
})

test("a cancel waits for a promise in the result before the cleanups", async () => {
  const task = probe()
  const total = gate<number>()
  const controller = new AbortController()
  const router = t.router({ report: procedure.query(() => (task.enter(), { total: total.opened })) })
  await router.createCaller({}, { signal: controller.signal }).report()
  controller.abort()
  await turns()
  expect(task.log).toEqual([])
  total.open(3)
  expect(await task.status).toBe("cancelled")
})

test("an observable's error reaches the subscriber, and fails the task", async () => {
  const task = probe()
  const broken = new Error("broken")
  const events = procedure.subscription(() => (task.enter(), observable((emit) => emit.error(broken))))
  const source = await t.router({ events }).createCaller({}).events()
  expect(await new Promise((error) => source.subscribe({ error }))).toBe(broken)
  expect(await task.status).toBe("failed")
})

test("an instance with a promise in a field keeps its class", async () => {
  class User {
    orders = Promise.resolve([])
  }
  const user = new User()
  const router = t.router({ user: procedure.query(() => user) })
  expect(await router.createCaller({}).user()).toBe(user)
})

test("a stream that the client's link cannot carry does not hold the task for ever", async () => {
  const task = probe()
  async function* rows() {
    yield "row"
  }
  const client = await clientOf(t.router({ rows: procedure.query(() => (task.enter(), rows())) }))
  await expect(client.rows.query()).rejects.toThrow(/httpBatchStreamLink/)
  expect(await task.status).toBe("cancelled")
})

test("a caller that leaves its loop has waited for the cleanups", async () => {
  const task = probe()
  async function* rows() {
    task.enter()
    currentScope().defer(turns)
    for (;;) yield "row"
  }
  for await (const _ of await t
    .router({ rows: procedure.query(rows) })
    .createCaller({})
    .rows())
    break
  expect(task.log).toEqual(["cleanup cancelled"])
})
