import { Readable } from "node:stream"
import {
  type HttpException,
  NotFoundException,
  Query,
  Res,
  Sse,
  StreamableFile,
  UseInterceptors,
  UsePipes,
  Get,
} from "@nestjs/common"
import { ExecutionContextHost } from "@nestjs/core/helpers/execution-context-host.js"
import {
  finalize,
  from,
  lastValueFrom,
  map,
  NEVER,
  type Observable,
  of,
  Subject,
  timeout,
  toArray,
} from "rxjs"
import { currentScope, sleep } from "selvedge"
import { requestScope } from "selvedge/nest"
import supertest from "supertest"
import { beforeEach, describe, expect, test } from "vitest"
import { nestApp, type NestRoute, PLATFORMS } from "./support/apps.ts"
import { captureLogs, gate, probe, readerOf, turns, urlOf } from "./support/helpers.ts"

let logged: unknown[]
beforeEach(() => {
  logged = captureLogs()
})

const failCommit = () => currentScope().defer(() => Promise.reject(new Error("the commit broke")))

// Only the first call of a process can be this early, so this test comes first.
test("a call that comes before the peers have loaded runs in a task all the same", async () => {
  const task = probe()
  const context = new ExecutionContextHost([], Object, () => {})
  context.setType("rpc")
  const result = await requestScope().intercept(context, { handle: () => (task.enter(), of("early")) })
  expect([await lastValueFrom(result), task.log]).toEqual(["early", ["cleanup succeeded"]])
})

describe.for(PLATFORMS)("Nest on %s", (platform) => {
  const listen = async (route: NestRoute) =>
    urlOf(await (await nestApp(platform, route)).listen(0, "127.0.0.1"))

  /** Sends a request, and leaves once the handler has started. */
  async function leave(task: ReturnType<typeof probe>, route: NestRoute) {
    const controller = new AbortController()
    fetch(await listen(route), { signal: controller.signal }).catch(() => {})
    await task.started
    controller.abort()
    await task.cancelled
    await turns()
  }

  test("an HttpException keeps its status, and fails the task", async () => {
    const task = probe()
    await supertest(await listen({ method: () => (task.enter(), Promise.reject(new NotFoundException())) }))
      .get("/")
      .expect(404)
    expect([task.log, logged]).toEqual([["cleanup failed"], []])
  })

  test.for([
    ["an Observable", () => of(1, 2)],
    ["a StreamableFile of bytes", () => new StreamableFile(Buffer.from("bytes"))],
  ] as const)("%s is not sent if the commit fails", async ([, make]) => {
    expect((await fetch(await listen({ method: () => (failCommit(), make()) }))).status).toBe(500)
  })

  test("an interceptor further out gets each value of an Observable", async () => {
    const before: NestRoute["before"] = (app) =>
      app.useGlobalInterceptors({ intercept: (_context, next) => next.handle().pipe(toArray()) })
    expect(await (await fetch(await listen({ before, method: () => of(1, 2, 3) }))).json()).toEqual([1, 2, 3])
  })

  test("an exception filter gets the handler's own error, after the cleanup", async () => {
    const task = probe()
    const url = await listen({
      method: () => (task.enter(), Promise.reject(new RangeError("sold out"))),
      before: (app) =>
        app.useGlobalFilters({
          catch: (error, host) =>
            host
              .switchToHttp()
              .getResponse()
              .status(409)
              .send([String(error), ...task.log]),
        }),
    })
    await supertest(url).get("/").expect(409, ["RangeError: sold out", "cleanup failed"])
  })

  test("an exception filter that answers every error does no harm once the client has left", async () => {
    const task = probe()
    const filtered = gate<number>()
    const url = await listen({
      method: () => (task.enter(), sleep("1 hour")),
      before: (app) =>
        app.useGlobalFilters({
          catch(error: HttpException, host) {
            host.switchToHttp().getResponse().status(error.getStatus()).send({})
            filtered.open(error.getStatus())
          },
        }),
    })
    const client = new AbortController()
    fetch(url, client).catch(() => {})
    await task.started
    client.abort()
    expect([await filtered.opened, await task.status]).toEqual([499, "cancelled"])
    await turns()
    expect(logged.map(String)).toEqual([])
  })

  test("a StreamableFile keeps its headers", async () => {
    const options = { type: "text/csv", disposition: "attachment", length: 3 }
    const { headers } = await fetch(
      await listen({ method: () => new StreamableFile(Readable.from(["abc"]), options) }),
    )
    const names = ["content-type", "content-disposition", "content-length"]
    expect(names.map((name) => headers.get(name))).toEqual(["text/csv", "attachment", "3"])
  })

  test("an async generator holds the cleanups until it ends", async () => {
    const task = probe()
    async function* method() {
      task.enter()
      yield "first "
      await turns()
      yield `last${task.log.join()}`
    }
    expect([await (await fetch(await listen({ method }))).text(), await task.status]).toEqual([
      "first last",
      "succeeded",
    ])
  })

  test.for(["in", "out"])(
    "an interceptor further %s that gives up releases nothing under the handler",
    async (side) => {
      const task = probe()
      const resume = gate()
      const impatient = { intercept: (_context: unknown, next: any) => next.handle().pipe(timeout(50)) }
      const url = await listen({
        method: () => (task.enter(), resume.opened),
        ...(side === "in"
          ? { decorators: [Get(), UseInterceptors(impatient)] }
          : { before: (app) => app.useGlobalInterceptors(impatient) }),
      })
      const response = fetch(url)
      await task.cancelled
      await turns()
      expect(task.log).toEqual([])
      resume.open()
      expect([(await response).status, await task.status]).toEqual([
        500,
        side === "in" ? "failed" : "cancelled",
      ])
    },
  )

  test("a handler does not start for a client that left during a pipe", async () => {
    const task = probe()
    let started = false
    const pipe = { transform: () => (task.enter(), task.cancelled) }
    await leave(task, {
      method: () => (started = true),
      decorators: [Get(), UsePipes(pipe)],
      parameters: [Query()],
    })
    expect([started, await task.status, logged]).toEqual([false, "cancelled", []])
  })

  test("a promise inside an Observable is given time to end after a cancel", async () => {
    const task = probe()
    const work = async () => (
      await task.cancelled,
      await new Promise(setImmediate),
      task.log.push("second insert")
    )
    await leave(task, { method: () => (task.enter(), from(work())) })
    await task.outcome
    expect(task.log).toEqual(["second insert", "cleanup cancelled"])
  })

  test("an Observable that never ends is unsubscribed after a cancel", async () => {
    const task = probe()
    await leave(task, {
      method: () => (task.enter(), NEVER.pipe(finalize(() => task.log.push("unsubscribed")))),
    })
    await task.outcome
    expect([task.log, logged]).toEqual([["unsubscribed", "cleanup cancelled"], []])
  })

  describe("@Sse", () => {
    const decorators = [Sse()]

    test("sends each event at once, and holds the cleanups until the last", async () => {
      const task = probe()
      const events = new Subject<string>()
      const method = () => (task.enter(), events.pipe(map((data) => ({ data }))))
      const body = readerOf(await fetch(await listen({ method, decorators })))
      events.next("first")
      await body.upTo("first")
      expect(task.log).toEqual([])
      events.next("last")
      events.complete()
      expect([await body.all(), task.log]).toEqual([expect.stringContaining("last"), ["cleanup succeeded"]])
    })

    test("a quiet stream is unsubscribed as soon as its client leaves", async () => {
      const task = probe()
      const events = new Subject()
      await leave(task, { method: () => (task.enter(), events), decorators })
      expect([events.observed, task.log, logged]).toEqual([false, ["cleanup cancelled"], []])
    })

    test("an async method that is still running keeps its resources", async () => {
      const task = probe()
      const resume = gate<Observable<unknown>>()
      await leave(task, { method: () => (task.enter(), resume.opened), decorators })
      expect(task.log).toEqual([])
      const events = new Subject()
      resume.open(events)
      expect([await task.status, events.observed, logged]).toEqual(["cancelled", false, []])
    })

    test("a deadline cuts it", async () => {
      const task = probe()
      const url = await listen({ method: () => (task.enter(), NEVER), decorators, timeout: 50 })
      const whole = fetch(url).then((response) =>
        response.status === 504 ? Promise.reject() : response.text(),
      )
      await expect(whole).rejects.not.toBeNull()
      expect(await task.status).toBe("failed")
    })
  })

  describe("@Res", () => {
    test("holds the cleanups until the answer is sent", async () => {
      const task = probe()
      const send = gate()
      const method = (response: any) => void (task.enter(), send.opened.then(() => response.send("by hand")))
      const response = fetch(await listen({ method, parameters: [Res()] }))
      await task.started
      await turns()
      expect(task.log).toEqual([])
      send.open()
      expect([await (await response).text(), await task.status]).toEqual(["by hand", "succeeded"])
    })

    test("holds them for a method that a decorator has wrapped, too", async () => {
      const task = probe()
      const send = gate()
      const wrapped: MethodDecorator = (_target, _key, descriptor: PropertyDescriptor) => {
        const original = descriptor.value
        descriptor.value = function wrapper(...args: unknown[]) {
          return original.apply(this, args)
        }
      }
      const method = (response: any) => void (task.enter(), send.opened.then(() => response.send("by hand")))
      const response = fetch(await listen({ method, parameters: [Res()], decorators: [wrapped, Get()] }))
      await task.started
      await turns()
      expect(task.log).toEqual([])
      send.open()
      expect(await (await response).text()).toBe("by hand")
    })

    test("with passthrough, the answer still waits for the cleanups", async () => {
      const url = await listen({
        method: () => (failCommit(), "saved"),
        parameters: [Res({ passthrough: true })],
      })
      expect((await fetch(url)).status).toBe(500)
    })

    test("an answer that comes after the deadline does not throw", async () => {
      let held: any
      const url = await listen({
        method: (response) => void (held = response),
        parameters: [Res()],
        timeout: 5,
      })
      expect((await fetch(url)).status).toBe(504)
      expect(() => held.send("late")).not.toThrow()
    })

    test("a method that returns the response ends when its client leaves", async () => {
      const task = probe()
      await leave(task, { method: async (response) => (task.enter(), response), parameters: [Res()] })
      expect([await task.status, logged]).toEqual(["cancelled", []])
    })
  })
})

describe("a call that is not HTTP", () => {
  async function call(handler: () => unknown, timeout?: number) {
    const context = new ExecutionContextHost([], Object, handler)
    context.setType("rpc")
    const next = { handle: () => from(Promise.resolve(handler())) }
    const values: unknown[] = []
    const result = await requestScope({ timeout }).intercept(context, next)
    const ended = lastValueFrom(result.pipe(map((value) => values.push(value))))
    return { values, error: await ended.then(() => undefined).catch((error) => error) }
  }

  test("gives its value only after the cleanups", async () => {
    expect(await call(() => "saved")).toEqual({ values: ["saved"], error: undefined })
    expect(await call(() => (failCommit(), "saved"))).toEqual({
      values: [],
      error: new Error("the commit broke"),
    })
  })

  test("fails with a TimeoutError at its deadline", async () => {
    const { error } = await call(() => sleep("1 hour"), 5)
    expect(error.name).toBe("TimeoutError")
  })
})
