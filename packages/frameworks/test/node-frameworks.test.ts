// What the adapters do at the edges of a Node server: other kinds of body, HEAD, uploads, pipelining, the drain.
import { once } from "node:events"
import { connect } from "node:net"
import { Readable } from "node:stream"
import { getRequestListener } from "@hono/node-server"
import { All, Req, StreamableFile } from "@nestjs/common"
import { currentScope, sleep } from "selvedge"
import * as fastify from "selvedge/fastify"
import * as hono from "selvedge/hono"
import * as koa from "selvedge/koa"
import { createServer, type IncomingMessage, type RequestListener } from "node:http"
import { beforeEach, describe, expect, onTestFinished, test } from "vitest"
import { FASTIFY, fastifyApp, HONO, KOA, nestApp, PLATFORMS } from "./support/apps.ts"
import {
  captureLogs,
  gate,
  probe,
  readerOf,
  served,
  turns,
  until,
  urlOf,
  webStreamOf,
} from "./support/helpers.ts"

let logged: unknown[]
beforeEach(() => {
  logged = captureLogs()
})

interface Setup {
  handler: (request: IncomingMessage) => unknown
  /** Runs before the adapter. */
  guard?: (request: IncomingMessage) => unknown
  timeout?: number
}

const BUILDERS: Record<string, (setup: Setup) => Promise<RequestListener>> = {
  async Koa({ handler, guard, timeout }) {
    return new KOA["Koa 3"]()
      .use(async (ctx, next) => (await guard?.(ctx.req), next()))
      .use(koa.requestScope({ timeout }))
      .use(async (ctx) => (ctx.body = await handler(ctx.req)))
      .callback()
  },
  async Hono({ handler, guard, timeout }) {
    const app = new HONO["Hono 5"]<{ Bindings: { incoming: IncomingMessage } }>()
      .use(async (c, next) => (await guard?.(c.env.incoming), next()))
      .use(hono.requestScope({ timeout }))
      .all("/", async (c) => {
        const body: any = await handler(c.env.incoming)
        return body instanceof Response
          ? body
          : new Response(body instanceof Readable ? Readable.toWeb(body) : body)
      })
    return getRequestListener(app.fetch)
  },
  async Fastify({ handler, guard, timeout }) {
    const app = fastifyApp(FASTIFY["Fastify 5"])
    app.addContentTypeParser("*", (_request, _payload, done) => done(null))
    app.addHook("preHandler", async ({ raw }) => {
      await guard?.(raw)
    })
    await app.register(fastify.requestScope({ timeout }))
    await app.all("/", async ({ raw }) => handler(raw)).ready()
    return (request, response) => app.routing(request, response)
  },
}
for (const platform of PLATFORMS) {
  BUILDERS[`Nest on ${platform}`] = async ({ handler, guard, timeout }) => {
    const raw = (request: any): IncomingMessage => request.raw ?? request
    const app = await nestApp(platform, {
      timeout,
      method: async (request) => {
        const body = await handler(raw(request))
        return body instanceof Readable ? new StreamableFile(body) : body
      },
      decorators: [All()],
      parameters: [Req()],
      before(app) {
        app.useGlobalGuards({
          canActivate: async (context) => (await guard?.(raw(context.getArgByIndex(0))), true),
        })
        const instance = app.getHttpAdapter().getInstance()
        instance.addContentTypeParser?.("*", (_request: unknown, _payload: unknown, done: any) => done(null))
      },
    })
    const instance = app.getHttpAdapter().getInstance()
    return platform === "Express" ? instance : (request, response) => instance.routing(request, response)
  }
}

function rawClient(url: string, text: string) {
  const socket = connect(Number(new URL(url).port), "127.0.0.1").on("error", () => {})
  onTestFinished(() => void socket.destroy())
  socket.write(text)
  return socket
}

const GET = "GET / HTTP/1.1\r\nHost: test\r\n\r\n"
const KINDS = {
  "a Node stream": (items: AsyncIterable<string>) => Readable.from(items, { objectMode: false }),
  "a web stream": webStreamOf,
  "a Response": (items: AsyncIterable<string>) => new Response(webStreamOf(items)),
}

describe.for(Object.entries(BUILDERS))("%s", ([, build]) => {
  const listen = async (setup: Setup) => urlOf(createServer(await build(setup)).listen(0, "127.0.0.1"))

  describe.for(Object.entries(KINDS))("with %s", ([, streamOf]) => {
    test("holds the cleanups until it ends", async () => {
      const task = probe()
      const resume = gate()
      async function* rows() {
        yield "first "
        await resume.opened
        task.log.push("read")
        yield "last"
      }
      const body = readerOf(await fetch(await listen({ handler: () => (task.enter(), streamOf(rows())) })))
      await body.upTo("first")
      resume.open()
      expect(await body.all()).toBe("first last")
      expect([task.log, logged]).toEqual([["read", "cleanup succeeded"], []])
    })

    test("is stopped when its client leaves", async () => {
      const task = probe()
      async function* rows() {
        yield "first"
        await sleep("1 hour")
      }
      const url = await listen({ handler: () => (task.enter(), streamOf(rows())) })
      const socket = rawClient(url, GET)
      await once(socket, "data")
      socket.resetAndDestroy()
      expect(await task.status).toBe("cancelled")
      await turns()
      expect(logged).toEqual([])
    })

    test("is not waited for by HEAD", async () => {
      const task = probe()
      async function* rows() {
        for (;;) yield await sleep("1 hour").then(() => "row")
      }
      const url = await listen({ handler: () => (task.enter(), streamOf(rows())) })
      expect((await fetch(url, { method: "HEAD" })).status).toBe(200)
      expect(await task.status).not.toBe("failed")
      await turns()
      expect(logged).toEqual([])
    })
  })

  test("a Response with a buffered body is not sent if the commit fails", async () => {
    const handler = () => {
      currentScope().defer(() => Promise.reject(new Error("the commit broke")))
      return Response.json({ id: 7 })
    }
    expect((await fetch(await listen({ handler }))).status).toBe(500)
  })

  test("a stream that is returned after its client has left is destroyed", async () => {
    const task = probe()
    const stream = new Readable({ read() {} })
    const socket = rawClient(
      await listen({ handler: () => (task.enter(), task.cancelled.then(() => stream)) }),
      GET,
    )
    await task.started
    socket.destroy()
    await task.outcome
    expect(stream.destroyed).toBe(true)
  })

  test("a stream that fails before its first byte fails the task, and is no success", async () => {
    const task = probe()
    const handler = () => (
      task.enter(),
      new Readable({ construct: (done) => done(new Error("no file")), read() {} })
    )
    expect((await fetch(await listen({ handler }))).ok).toBe(false)
    expect(await task.status).toBe("failed")
  })

  test("a handler does not start for a client that left during a guard", async () => {
    const guarding = gate<IncomingMessage>()
    const left = gate()
    let started = false
    const guard = (request: IncomingMessage) => (guarding.open(request), left.opened)
    const socket = rawClient(await listen({ guard, handler: () => (started = true) }), GET)
    const closed = once((await guarding.opened).socket, "close")
    socket.destroy()
    await closed
    left.open()
    await turns()
    expect([started, logged]).toEqual([false, []])
  })

  test("a client that leaves cancels each of its pipelined requests", async () => {
    const tasks = [probe(), probe(), probe()]
    let next = 0
    const url = await listen({ handler: () => (tasks[next++]!.enter(), sleep("1 hour")) })
    const socket = rawClient(url, GET.repeat(3))
    await tasks[2]!.started
    socket.destroy()
    expect(await Promise.all(tasks.map(({ status }) => status))).toEqual([
      "cancelled",
      "cancelled",
      "cancelled",
    ])
  })

  test("a deadline frees a handler that reads a stalled upload", async () => {
    const task = probe()
    const url = await listen({ timeout: 10, handler: (request) => (task.enter(), request.toArray()) })
    const head = "POST / HTTP/1.1\r\nHost: test\r\nContent-Type: a/b\r\nContent-Length: 100\r\n\r\n"
    const [answer] = await once(rawClient(url, `${head}part`), "data")
    expect(String(answer)).toMatch(/^HTTP\/1.1 504/)
    expect(await task.outcome).toMatchObject({ status: "failed", suppressed: [] })
  })

  test("a client that leaves halfway through an upload is no error", async () => {
    const task = probe()
    const url = await listen({ handler: (request) => (task.enter(), request.toArray()) })
    const socket = rawClient(
      url,
      "POST / HTTP/1.1\r\nHost: test\r\nContent-Type: a/b\r\nContent-Length: 9\r\n\r\nx",
    )
    await task.started
    socket.destroy()
    expect(await task.status).toBe("cancelled")
    await turns()
    expect(logged).toEqual([])
  })

  describe("under serve", () => {
    test("the drain lets a request finish, and waits for its cleanup", async () => {
      const task = probe()
      const resume = gate<string>()
      const server = await served(await build({ handler: () => (task.enter(), resume.opened) }), {
        drain: "1 hour",
      })
      const response = fetch(server.url)
      await task.started
      const closed = server.close().then(() => task.log.push("closed"))
      await turns()
      resume.open("done")
      expect(await (await response).text()).toBe("done")
      await closed
      expect([task.log, logged]).toEqual([["cleanup succeeded", "closed"], []])
    })

    test("the end of the drain cancels a request with 503", async () => {
      const task = probe()
      const server = await served(await build({ handler: () => (task.enter(), sleep("1 hour")) }))
      const response = fetch(server.url)
      await task.started
      await server.close()
      expect([(await response).status, task.log, logged]).toEqual([503, ["cleanup cancelled"], []])
    })

    test("the server's own timeout stops the handler, and is logged once", async () => {
      const task = probe()
      const server = await served(await build({ handler: () => (task.enter(), sleep("1 hour")) }), {
        timeout: 200,
      })
      expect((await fetch(server.url)).status).toBe(504)
      await until(() => expect(logged).toHaveLength(1))
      expect(task.log).not.toContain("cleanup succeeded")
    })
  })
})
