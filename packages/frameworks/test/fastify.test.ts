import { once } from "node:events"
import { connect, constants } from "node:http2"
import { Readable } from "node:stream"
import type { FastifyInstance, RouteHandlerMethod } from "fastify"
import { sleep, spawn } from "selvedge"
import { requestScope } from "selvedge/fastify"
import { beforeEach, describe, expect, onTestFinished, test } from "vitest"
import { FASTIFY, fastifyApp } from "./support/apps.ts"
import { captureLogs, gate, probe, readerOf, turns, urlOf, webStreamOf } from "./support/helpers.ts"

let logged: unknown[]
beforeEach(() => {
  logged = captureLogs()
})

const listen = (app: FastifyInstance) =>
  app.listen({ port: 0, host: "127.0.0.1" }).then(() => urlOf(app.server))

describe.for(Object.entries(FASTIFY))("%s", ([name, Fastify]) => {
  async function appWith(handler: RouteHandlerMethod, timeout?: number, options?: object) {
    const app = fastifyApp(Fastify, options)
    await app.register(requestScope({ timeout }))
    // A slow hook is where an answer is most easily sent twice.
    app.addHook("onSend", (_request, _reply, _payload, done) => void setImmediate(done))
    return { app: app.get("/", handler) }
  }

  const BY_HAND: Record<string, (send: () => unknown) => RouteHandlerMethod> = {
    "and returns nothing": (body) => (_request, reply) => void reply.send(body()),
    "and returns the reply": (body) => async (_request, reply) => reply.send(body()),
    "in an async function that returns nothing": (body) => async (_request, reply) => void reply.send(body()),
    "from a callback": (body) => (_request, reply) => void setImmediate(() => reply.send(body())),
  }

  describe.for(Object.entries(BY_HAND))("a handler that sends %s", ([, handlerOf]) => {
    const start = async (task: ReturnType<typeof probe>, body: () => unknown) => {
      const { app } = await appWith(function (request, reply) {
        task.enter()
        return handlerOf(body).call(this, request, reply)
      })
      return fetch(await listen(app))
    }

    test("answers once, with data", async () => {
      const task = probe()
      expect(await (await start(task, () => ({ id: 7 }))).json()).toEqual({ id: 7 })
      expect(await task.status).toBe("succeeded")
      await turns()
      expect(logged).toEqual([])
    })

    test("holds the cleanups for the body of a Response", async () => {
      const task = probe()
      const resume = gate()
      async function* rows() {
        yield "first"
        await resume.opened
      }
      const body = readerOf(await start(task, () => new Response(webStreamOf(rows()))))
      await body.upTo("first")
      expect(task.log).toEqual([])
      resume.open()
      expect([await body.all(), await task.status, logged]).toEqual(["first", "succeeded", []])
    })

    test("holds the cleanups for a stream", async () => {
      const task = probe()
      const stream = new Readable({ read() {} })
      stream.push("first")
      const body = readerOf(await start(task, () => stream))
      await body.upTo("first")
      expect(task.log).toEqual([])
      stream.push(null)
      expect([await body.all(), await task.status, logged]).toEqual(["first", "succeeded", []])
    })

    test("is cancelled when the client leaves a stream", async () => {
      const task = probe()
      async function* rows() {
        yield "first"
        await sleep("1 hour")
      }
      await (await start(task, () => Readable.from(rows()))).body!.cancel()
      expect(await task.status).toBe("cancelled")
      await turns()
      expect(logged).toEqual([])
    })

    test("fails the task with an error that it sends", async () => {
      const task = probe()
      expect((await start(task, () => new Error("sent"))).status).toBe(500)
      expect(await task.status).toBe("failed")
      await turns()
      expect(logged).toHaveLength(1)
    })
  })

  test("a returned error fails the task, and reaches the app's error handler", async () => {
    const task = probe()
    const { app } = await appWith(async () => (task.enter(), new Error("returned")))
    app.setErrorHandler(async (error: Error) => [error.message, ...task.log])
    expect((await app.inject("/")).json()).toEqual(["returned", "cleanup failed"])
  })

  test("an async handler that returns nothing sends an empty answer, and keeps its this", async () => {
    const { app } = await appWith(async function (_request, reply) {
      reply.code(this === app ? 204 : 500)
    })
    expect((await app.inject("/")).statusCode).toBe(204)
  })

  test("a handler cannot send a success by hand once its child has failed", async () => {
    const task = probe()
    const { app } = await appWith(async (_request, reply) => {
      task.enter()
      spawn(() => Promise.reject(new Error("the child broke")))
      await task.cancelled
      return reply.send("saved")
    })
    expect([(await app.inject("/")).statusCode, await task.status, logged.length]).toEqual([500, "failed", 1])
  })

  describe("a hook that throws", () => {
    const refuse = async () => Promise.reject(new Error("the hook broke"))

    async function hooked(hook: "preHandler" | "onSend" | "onError", handler: RouteHandlerMethod) {
      const app = fastifyApp(Fastify)
      await app.register(requestScope())
      return app
        .addHook(hook as "onSend", refuse)
        .get("/", handler)
        .inject("/")
    }

    test("before the handler starts no task", async () => {
      const task = probe()
      expect((await hooked("preHandler", task.enter)).statusCode).toBe(500)
      await turns()
      expect(task.log).toEqual([])
    })

    test.for<[string, RouteHandlerMethod]>([
      ["returned", async () => Readable.from(["unsent"])],
      ["sent by hand", (_request, reply) => void reply.send(Readable.from(["unsent"]))],
    ])("before a stream that is %s does not let the task succeed", async ([, handler]) => {
      const task = probe()
      const response = await hooked("onSend", function (request, reply) {
        task.enter()
        return handler.call(this, request, reply)
      })
      expect(response.statusCode).toBe(500)
      expect(await task.status).not.toBe("succeeded")
    })

    test("on an error leaves the handler's error to the cleanups", async () => {
      const task = probe()
      const error = new Error("sold out")
      expect((await hooked("onError", () => (task.enter(), Promise.reject(error)))).statusCode).toBe(500)
      expect(await task.outcome).toMatchObject({ status: "failed", error })
    })
  })

  test("a hijacked reply holds the cleanups until it ends", async () => {
    const task = probe()
    const end = gate()
    const { app } = await appWith(async (_request, reply) => {
      task.enter()
      reply.hijack().raw.write("first")
      end.opened.then(() => reply.raw.end())
    })
    await readerOf(await fetch(await listen(app))).upTo("first")
    expect(task.log).toEqual([])
    end.open()
    expect(await task.status).toBe("succeeded")
  })

  test("a plugin's own adapter sets a shorter deadline for its routes", async () => {
    const task = probe()
    const { app } = await appWith(() => sleep(20).then(() => "slow"), 3_600_000)
    await app.register(async (plugin) => {
      await plugin.register(requestScope({ timeout: 5 }))
      plugin.get("/inner", () => (task.enter(), sleep("1 hour")))
    })
    expect([(await app.inject("/inner")).statusCode, await task.status, logged.length]).toEqual([
      504,
      "cancelled",
      1,
    ])
    expect((await app.inject("/")).body).toBe("slow")
  })

  test("a timeout that is given to register is refused", async () => {
    await expect(Fastify().register(requestScope(), { timeout: 5 } as never)).rejects.toThrow(
      /requestScope\({ timeout }\)/,
    )
  })

  test.runIf(name === "Fastify 5")("Fastify's own handlerTimeout stops the task", async () => {
    const task = probe()
    const { app } = await appWith(() => (task.enter(), sleep("1 hour")), undefined, { handlerTimeout: 100 })
    expect([(await fetch(await listen(app))).status, await task.status]).toEqual([503, "failed"])
    await turns()
    expect(logged).toHaveLength(1)
  })

  describe("on HTTP/2", () => {
    async function open(handler: RouteHandlerMethod, timeout?: number, method = "GET") {
      const { app } = await appWith(handler, timeout, { http2: true, forceCloseConnections: false })
      app.addContentTypeParser("*", (_request, _payload, done) => done(null))
      const session = connect(await listen(app.post("/", handler)))
      onTestFinished(() => session.destroy())
      return session.request({ ":method": method, "content-type": "a/b" }).on("error", () => {})
    }

    test.for(["GET", "HEAD"])("%s is answered after the cleanups", async (method) => {
      const task = probe()
      const [headers] = await once(
        await open(async () => (task.enter(), "hello"), undefined, method),
        "response",
      )
      expect([headers[":status"], task.log, logged]).toEqual([200, ["cleanup succeeded"], []])
    })

    test("a reset cancels the task", async () => {
      const task = probe()
      const stream = await open(() => (task.enter(), sleep("1 hour")))
      await task.started
      stream.close(constants.NGHTTP2_CANCEL)
      expect(await task.status).toBe("cancelled")
      await turns()
      expect(logged).toEqual([])
    })

    test("half an answer ends in a reset", async () => {
      const resume = gate()
      async function* rows() {
        yield "first"
        await resume.opened
        throw new Error("broke")
      }
      const stream = await open(async () => Readable.from(rows()))
      await once(stream, "data")
      resume.open()
      await new Promise((resolve) => stream.on("close", resolve))
      expect(stream.rstCode).toBe(constants.NGHTTP2_INTERNAL_ERROR)
    })

    test("a deadline frees a handler that reads a stalled upload", async () => {
      const task = probe()
      const stream = await open(({ raw }) => (task.enter(), raw.toArray()), 10, "POST")
      stream.write("part")
      const body = stream[Symbol.asyncIterator]()
      expect(String((await body.next()).value)).toBe("Gateway Timeout")
      expect(await task.outcome).toMatchObject({ status: "failed", suppressed: [] })
      expect(logged).toHaveLength(1)
    })
  })
})
