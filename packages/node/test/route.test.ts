import { once } from "node:events"
import { createServer, type Server } from "node:http"
import type { AddressInfo } from "node:net"
import { Readable } from "node:stream"
import { getRequestListener } from "@hono/node-server"
import * as Effect from "effect/Effect"
import express, { type NextFunction, type Request, type Response } from "express"
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify"
import { Hono } from "hono"
import { currentScope, detached, dump, type Outcome, type Scope, sleep, spawn, TimeoutError } from "selvedge"
import { type RequestOptions, route } from "selvedge/node"
import { describe, expect, onTestFinished, test, vi } from "vitest"
import { EXPRESS, FASTIFY } from "./frameworks.ts"
import { gate, get, listen, post, rawClient, reply, until } from "./support.ts"

async function start(server: Server) {
  await once(server.listen(0, "127.0.0.1"), "listening")
  onTestFinished(() => (server.closeAllConnections(), void server.close()))
  const { port } = server.address() as AddressInfo
  return { port, url: `http://127.0.0.1:${port}` }
}

const startFastify = async (app: FastifyInstance) => (await app.ready(), start(app.server))

interface Setup extends RequestOptions {
  /** Middleware. It gets a promise for the close of the connection. */
  before?: (closed: Promise<unknown>) => unknown
  handleError?: (error: unknown) => string
}

type Work = (scope: Scope, body: unknown) => Promise<string>

const inExpress =
  (express: (typeof EXPRESS)[0][1]) =>
  (work: Work, { before, handleError, ...options }: Setup = {}) => {
    const app = express().use(express.json())
    if (before) app.use(async (request, _, next) => (await before(once(request.socket, "close")), next()))
    app.all(
      "/",
      route(
        async (request: Request, response: Response, s) => void response.send(await work(s, request.body)),
        options,
      ),
    )
    if (handleError) {
      app.use(
        (error: unknown, _: Request, response: Response, __: NextFunction) =>
          void response.status(418).send(handleError(error)),
      )
    }
    return start(createServer(app))
  }

const inFastify =
  (fastify: (typeof FASTIFY)[0][1]) =>
  (work: Work, { before, handleError, ...options }: Setup = {}) => {
    const app = fastify()
    if (before)
      app.addHook("preHandler", async (request) => {
        await before(once(request.socket, "close"))
      })
    if (handleError) app.setErrorHandler((error, _, reply) => reply.code(418).send(handleError(error)))
    app.all(
      "/",
      route((request: FastifyRequest, _, s) => work(s, request.body), options),
    )
    return startFastify(app)
  }

describe.each([
  ...EXPRESS.map(([name, make]) => [name, inExpress(make)] as const),
  ...FASTIFY.map(([name, make]) => [name, inFastify(make)] as const),
])("in %s", (_, startApp) => {
  test("of two clients that post a body, only the one that leaves is cancelled", async () => {
    const [started, ended]: [unknown[], string[]] = [[], []]
    const [resume, onError] = [gate(), vi.fn()]
    const { port } = await startApp(
      async (s, body) => {
        const [name] = body as [string]
        s.defer(({ status }) => ended.push(`${name} ${status}`))
        started.push(s === currentScope())
        await (name === "stays" ? resume.opened : sleep(Infinity))
        return "done"
      },
      { onError },
    )
    const [stays, leaves] = [
      rawClient(port, post("/", '["stays"]')),
      rawClient(port, post("/", '["leaves"]')),
    ]
    await until(() => expect(started).toEqual([true, true]))
    leaves.socket.destroy()
    await until(() => expect(ended).toEqual(["leaves cancelled"]))
    resume.open()
    await until(() => expect(stays.received()).toMatch(/200 OK[^]*done/))
    expect(ended).toEqual(["leaves cancelled", "stays succeeded"])
    expect(onError).not.toHaveBeenCalled()
  })

  test("the handler never starts for a client that left during the middleware", async () => {
    const [arrived, passed] = [gate(), gate()]
    const work = vi.fn(async () => "done")
    const { port } = await startApp(work, {
      before: (closed) => (arrived.open(), closed.then(() => passed.open())),
    })
    const client = rawClient(port, get())
    await arrived.opened
    client.socket.destroy()
    await passed.opened
    await new Promise(setImmediate)
    expect(work).not.toHaveBeenCalled()
    expect(dump()).toBe("root")
  })

  test("a failure goes to the app's error handler, after the cleanup", async () => {
    const [error, onError] = [new Error("broken"), vi.fn()]
    let cleaned = false
    const { url } = await startApp(
      async (s) => {
        s.defer(() => sleep(5).then(() => (cleaned = true)))
        throw error
      },
      { onError, handleError: (given) => `${given === error} ${cleaned}` },
    )
    expect(await reply(url)).toBe("418 true true")
    expect(onError).not.toHaveBeenCalled()
  })

  test.each([new Error("secret"), "secret", undefined])(
    "with no error handler, %s is logged and not shown",
    async (error) => {
      const onError = vi.fn()
      const { url } = await startApp(() => Promise.reject(error), { onError })
      const answer = await reply(url)
      expect(answer).toMatch(/^500 .*Internal Server Error/)
      expect(answer).not.toMatch(/secret|\.ts/)
      expect(onError.mock.calls.map(([given]) => given)).toEqual([error])
    },
  )

  test("an error with a 4xx statusCode is the framework's to answer", async () => {
    const { url } = await startApp(() =>
      Promise.reject(Object.assign(new Error("no such user"), { statusCode: 404 })),
    )
    expect(await reply(url)).toMatch(/^404 [^]*no such user/)
  })

  test("the deadline answers 504, and a late answer is harmless", async () => {
    const [resume, logged] = [gate(), gate<unknown>()]
    const { url } = await startApp(() => resume.opened.then(() => "late"), {
      timeout: 10,
      onError: logged.open,
    })
    expect(await reply(url)).toBe("504 Gateway Timeout")
    resume.open()
    expect(await logged.opened).toBeInstanceOf(TimeoutError)
  })

  test("a cancel of the task that started the app answers 503 and waits for the cleanup", async () => {
    const [listening, started, cleaned] = [gate<string>(), gate(), vi.fn()]
    const owner = spawn(async () => {
      const { url } = await startApp(async (s) => {
        s.defer(() => sleep(5).then(cleaned))
        started.open()
        return sleep(Infinity).then(() => "never")
      })
      listening.open(url)
      await sleep(Infinity)
    })
    const answer = reply(await listening.opened)
    await started.opened
    await owner.cancel()
    expect(cleaned).toHaveBeenCalledOnce()
    expect(await answer).toBe("503 Service Unavailable")
  })
})

describe.each(FASTIFY)("%s's results", (_, fastify) => {
  test("a value is not sent if a child or a cleanup then fails", async () => {
    const options = { onError() {} }
    const app = fastify()
      .get(
        "/child",
        route(async (_, __, s) => (s.spawn(() => sleep(5).then(() => Promise.reject("no"))), "ok"), options),
      )
      .get(
        "/commit",
        route(async (_, __, s) => (s.defer(() => Promise.reject("no")), "ok"), options),
      )
    const { url } = await startFastify(app)
    for (const path of ["/child", "/commit"]) expect(await reply(url + path)).toMatch(/^500/)
  })

  test("a stream keeps its resources until it has been sent", async () => {
    const [source, cleaned] = [new Readable({ read() {} }), vi.fn()]
    source.push("a")
    const { url } = await startFastify(
      fastify().get(
        "/",
        route(async (_, __, s) => (s.defer(cleaned), source)),
      ),
    )
    const response = await fetch(url)
    expect(cleaned).not.toHaveBeenCalled()
    source.push(null)
    expect(await response.text()).toBe("a")
    await until(() => expect(cleaned).toHaveBeenCalledOnce())
  })

  test("reply.send, an empty answer, an Effect and a route's own error handler all work", async () => {
    const app = fastify()
      .get(
        "/send",
        route((_, reply: FastifyReply) => reply.code(201).send("sent")),
      )
      .get(
        "/empty",
        route(async (_, reply: FastifyReply) => void reply.code(204)),
      )
      .get(
        "/effect",
        route(() => Effect.succeed({ a: 1 })),
      )
      .get(
        "/own",
        { errorHandler: (error, _, reply) => reply.send(error.message) },
        route(() => Promise.reject(new Error("own"))),
      )
    const { url } = await startFastify(app)
    const answers = await Promise.all(["/send", "/empty", "/effect", "/own"].map((path) => reply(url + path)))
    expect(answers).toEqual(["201 sent", "204 ", '200 {"a":1}', "200 own"])
    await until(() => expect(dump()).toBe("root"))
  })

  test("inject works without a socket", async () => {
    const app = fastify()
      .get(
        "/",
        route(async () => ({ a: 1 })),
      )
      .get(
        "/send",
        route((_, reply: FastifyReply) => reply.send("b")),
      )
    expect([(await app.inject("/")).body, (await app.inject("/send")).body]).toEqual(['{"a":1}', "b"])
    await until(() => expect(dump()).toBe("root"))
  })
})

describe("with serve", () => {
  test("an Express app is a handler, and its routes are drained even if middleware loses the context", async () => {
    const [started, resume] = [gate(), gate()]
    const app = express().use((_, __, next) => detached(next))
    app.get(
      "/",
      route(async (_, response: Response) => (started.open(), await resume.opened, response.send(dump()))),
    )
    const { url, close } = await listen(app, { drain: Infinity })
    expect(await reply(`${url}/missing`)).toMatch(/^404/)
    const answer = reply(url)
    await started.opened
    const closed = close()
    resume.open()
    expect(await answer).toMatch(/^200 [^]*\n {6}GET \/ \[running.*\n {8}GET \/ \[running/)
    await closed
  })

  test("a request that is resumed from inside another is not cancelled with it", async () => {
    const [queued, first, second] = [gate<NextFunction>(), gate<Outcome>(), gate<AbortSignal>()]
    const app = express()
    app.get(
      "/second",
      (_, __, next) => queued.open(next),
      route((_, __, s) => second.open(s.signal)),
    )
    app.get(
      "/first",
      route(async (_, __, s) => (s.defer(first.open), (await queued.opened)(), sleep(Infinity))),
    )
    const { port } = await start(createServer(app))
    rawClient(port, get("/second"))
    const leaves = rawClient(port, get("/first"))
    const signal = await second.opened
    leaves.socket.destroy()
    expect([(await first.opened).status, signal.aborted]).toEqual(["cancelled", false])
  })

  test("Hono's listener is a handler, and its routes run in the request's task", async () => {
    const [started, ended] = [gate(), gate<Outcome>()]
    const app = new Hono()
      .post("/echo", async (c) => c.json(await c.req.json()))
      .post("/wait", async (c) => {
        await c.req.json()
        currentScope().defer(ended.open)
        started.open()
        return sleep(Infinity).then(() => c.text("never"))
      })
      .onError((error, c) => {
        spawn(() => Promise.reject(error))
        return c.text("Internal Server Error", 500)
      })
      .get("/fail", () => Promise.reject(new Error("secret")))
    const { url, port, errors } = await listen(
      getRequestListener(app.fetch, { overrideGlobalObjects: false }),
    )
    expect(await (await fetch(`${url}/echo`, { method: "POST", body: "[1]" })).json()).toEqual([1])
    const client = rawClient(port, post("/wait", "{}"))
    await started.opened
    client.socket.destroy()
    expect((await ended.opened).status).toBe("cancelled")
    expect(await reply(`${url}/fail`)).toBe("500 Internal Server Error")
    await until(() => expect(errors).toEqual([new Error("secret")]))
  })
})

test("on a bare Node server a failure is logged and answered", async () => {
  const onError = vi.fn()
  const { url } = await start(createServer(route(() => Promise.reject("broken"), { onError })))
  expect(await reply(url)).toBe("500 Internal Server Error")
  expect(onError).toHaveBeenCalledOnce()
})

test("bad input is refused", async () => {
  expect(() => route("/path" as never)).toThrow("handler must be a function")
  expect(() => route(() => {}, { timeout: NaN })).toThrow("options.timeout")
  await expect(route(() => {})({}, () => {})).rejects.toThrow("pass its Node listener to serve(handler)")
})
