import { once } from "node:events"
import { createReadStream } from "node:fs"
import { connect, constants, type OutgoingHttpHeaders } from "node:http2"
import { Readable } from "node:stream"
import { text } from "node:stream/consumers"
import { ReadableStream as WebStream } from "node:stream/web"
import { setImmediate } from "node:timers/promises"
import compression from "compression"
import type { Request, Response } from "express"
import fastify5, { type FastifyReply, type FastifyRequest } from "fastify"
import Koa from "koa"
import { currentScope, dump, type Outcome, type Scope, sleep, TimeoutError } from "selvedge"
import { type RequestOptions, route } from "selvedge/node"
import { describe, expect, onTestFinished, test } from "vitest"
import { EXPRESS, FASTIFY } from "./frameworks.ts"
import { gate, get, listen, rawClient, reply, until, warnings } from "./support.ts"

type Handler = (request: FastifyRequest, reply: FastifyReply, s: Scope) => unknown

async function startFastify(
  fastify: typeof fastify5,
  handler: Handler,
  server = {},
  options?: RequestOptions,
) {
  const [errors, ended] = [[] as unknown[], gate<Outcome>()]
  const app = fastify({ forceCloseConnections: true, ...server })
  const covered: Handler = (request, out, s) => (s.defer(ended.open), handler(request, out, s))
  app.all("/", route(covered, { onError: (error) => errors.push(error), ...options }))
  app.addContentTypeParser("*", (_, __, done) => done(null))
  const url = await app.listen({ port: 0, host: "127.0.0.1" })
  onTestFinished(() => void app.close())
  return { url, errors, status: ended.opened.then(({ status }) => status) }
}

function overHttp2(url: string, headers: OutgoingHttpHeaders = {}) {
  const session = connect(url)
  onTestFinished(() => session.destroy())
  const stream = session.request(headers).on("error", () => {})
  const result = { status: 0, body: "" }
  stream.on("response", (head) => (result.status = head[":status"]!))
  stream.on("data", (chunk) => (result.body += String(chunk)))
  const closed = new Promise((resolve) =>
    stream.on("close", () => resolve({ ...result, code: stream.rstCode })),
  )
  return { stream, closed }
}

const POST = { ":method": "POST", "content-type": "application/octet-stream" }

async function* late() {
  await sleep(5)
  yield "streamed"
}

async function* breaks() {
  yield "half"
  await sleep(20)
  throw new Error("secret")
}

describe.each(FASTIFY)("%s", (_, fastify) => {
  test.each<[string, Handler]>([
    ["a sync reply.send(stream)", (_, out) => void out.send(Readable.from(late()))],
    ["a returned reply", (_, out) => out.send(Readable.from(late()))],
    ["an async reply.send(stream)", async (_, out) => out.send(Readable.from(late()))],
    ["reply.send from a callback", (_, out) => void setTimeout(() => out.send("streamed"), 5)],
  ])("%s answers as it does without route", async (_, handler) => {
    const { url, errors, status } = await startFastify(fastify, handler)
    expect([await reply(url), await status, errors]).toEqual(["200 streamed", "succeeded", []])
  })

  test.each<[string, Handler]>([
    ["a returned error", () => new Error("secret")],
    ["an error that is resolved", async () => new Error("secret")],
    ["an error that is sent", (_, out) => void out.send(new Error("secret"))],
    ["a returned stream that fails to open", async () => createReadStream("/no/secret")],
    ["a sent stream that fails to open", (_, out) => void out.send(createReadStream("/no/secret"))],
    [
      "a cleanup that fails under an empty answer",
      async (_, __, s) => s.defer(() => Promise.reject(new Error("secret"))),
    ],
  ])("%s is a bare 500, and is logged", async (_, handler) => {
    const { url, errors, status } = await startFastify(fastify, handler)
    const answer = await reply(url)
    expect([answer.slice(0, 3), answer.includes("secret")]).toEqual(["500", false])
    await status
    await until(() =>
      expect(errors).toEqual([expect.objectContaining({ message: expect.stringContaining("secret") })]),
    )
  })

  describe.each<[string, (rows: AsyncGenerator<Uint8Array>) => unknown]>([
    ["a Node stream", (rows) => Readable.from(rows)],
    ["a web stream", (rows) => WebStream.from(rows)],
    ["a Response", (rows) => new globalThis.Response(WebStream.from(rows) as ReadableStream)],
  ])("the generator behind %s", (_, streamOf) => {
    function rows(log: string[], wait: () => Promise<unknown>): Handler {
      return (_, __, s) => {
        s.defer(() => log.push("released"))
        return streamOf(
          (async function* () {
            try {
              yield Buffer.from("row")
              await wait()
            } finally {
              await setImmediate()
              log.push("stopped")
            }
          })(),
        )
      }
    }

    test("is sent whole", async () => {
      const log: string[] = []
      const { url, errors, status } = await startFastify(fastify, rows(log, setImmediate))
      expect([await reply(url), await status, errors]).toEqual(["200 row", "succeeded", []])
    })

    test("is cancelled with the request, and has ended before the cleanups", async () => {
      const log: string[] = []
      const { url, errors, status } = await startFastify(
        fastify,
        rows(log, () => sleep(Infinity)),
      )
      for await (const _ of (await fetch(url)).body!) break
      expect([await status, log, errors]).toEqual(["cancelled", ["stopped", "released"], []])
    })

    test("is cut by a deadline, and waited for", async () => {
      const [log, query] = [[] as string[], gate()]
      const { url, status } = await startFastify(
        fastify,
        rows(log, () => query.opened),
        {},
        { timeout: 100 },
      )
      expect(await reply(url).catch(() => "cut")).toMatch(/^(cut|504)/)
      expect(log).not.toContain("released")
      query.open()
      expect([await status, log]).toEqual(["failed", ["stopped", "released"]])
    })

    test("fails the request when it throws", async () => {
      const error = new Error("secret")
      const { url, errors, status } = await startFastify(
        fastify,
        rows([], () => sleep(5).then(() => Promise.reject(error))),
      )
      await expect(reply(url)).rejects.toThrow(TypeError)
      expect(await status).toBe("failed")
      await until(() => expect(errors).toEqual([error]))
    })

    test("does not hold a HEAD request", async () => {
      const { url, status } = await startFastify(fastify, rows([], setImmediate))
      await fetch(url, { method: "HEAD" })
      await status
    })
  })

  test.each<[string, Handler]>([
    ["an error that is sent", (_, out) => void out.send(new Error("secret"))],
    ["a stream that fails to open", async () => createReadStream("/no/secret")],
  ])("%s fails the task also when the app's error handler answers", async (_, handler) => {
    const [ended, errors] = [gate<Outcome>(), [] as unknown[]]
    const app = fastify().setErrorHandler(async (_, __, out) => (await sleep(5), out.code(410).send("ours")))
    const covered: Handler = (request, out, s) => (s.defer(ended.open), handler(request, out, s))
    app.get("/", route(covered, { onError: (error) => errors.push(error) }))
    const { statusCode, body } = await app.inject("/")
    expect([statusCode, body, (await ended.opened).status, errors]).toEqual([410, "ours", "failed", []])
  })

  test("a web stream that is slow to stop shows in dump, and its failure to stop fails the request", async () => {
    const [stopping, resume, broken] = [gate(), gate(), new Error("could not stop")]
    const stream = new WebStream({
      start: (controller) => controller.enqueue(Buffer.from("first")),
      cancel: () => (stopping.open(), resume.opened.then(() => Promise.reject(broken))),
    })
    const { url, errors, status } = await startFastify(fastify, () => stream)
    await (await fetch(url)).body!.cancel()
    await stopping.opened
    await until(() => expect(dump()).toContain("waits for its response's stream to stop"))
    resume.open()
    await status
    await until(() => expect(errors).toEqual([broken]))
  })

  test("a stream that is returned after a cancel is closed", async () => {
    const [started, file] = [gate(), createReadStream(import.meta.filename)]
    const { url, status } = await startFastify(
      fastify,
      () => (started.open(), sleep(Infinity).catch(() => file)),
    )
    const client = rawClient(Number(new URL(url).port), get())
    await started.opened
    client.socket.destroy()
    expect([await status, file.closed]).toEqual(["cancelled", true])
  })

  test("an error that is sent under a 4xx status is an answer", async () => {
    const { url, errors } = await startFastify(fastify, (_, out) =>
      out.code(400).send(new Error("too short")),
    )
    expect([await reply(url), errors]).toEqual([expect.stringMatching(/^400 .*too short/), []])
  })

  test("a client that leaves a handler which awaits its reply cancels it", async () => {
    const started = gate()
    const { url, status } = await startFastify(fastify, async (_, out) => (started.open(), out))
    const client = rawClient(Number(new URL(url).port), get())
    await started.opened
    client.socket.destroy()
    expect(await status).toBe("cancelled")
  })

  describe.each<[string, Handler]>([
    [
      "a throw after a line",
      (_, out) => (out.raw.write("half"), sleep(20).then(() => Promise.reject(new Error()))),
    ],
    ["a stream that breaks", async () => Readable.from(breaks())],
  ])("%s fails the task, and cannot pass for whole", (_, handler) => {
    test("on HTTP/1.1", async () => {
      const { url, status } = await startFastify(fastify, handler)
      await expect(reply(url)).rejects.toThrow("terminated")
      expect(await status).toBe("failed")
    })

    test("on HTTP/2", async () => {
      const { url, status } = await startFastify(fastify, handler, { http2: true })
      expect(await overHttp2(url).closed).toMatchObject({ code: constants.NGHTTP2_INTERNAL_ERROR })
      expect(await status).toBe("failed")
    })
  })

  describe("on HTTP/2", () => {
    test("a deadline ends a stalled upload, with no warning", async () => {
      const warned = warnings()
      const { url, errors } = await startFastify(
        fastify,
        (q) => text(q.raw),
        { http2: true },
        { timeout: 20 },
      )
      const { stream, closed } = overHttp2(url, POST)
      stream.write("half")
      expect(await closed).toEqual({ status: 504, body: "Gateway Timeout", code: 0 })
      await until(() => expect([errors, dump()]).toEqual([[expect.any(TimeoutError)], "root"]))
      expect(warned).toEqual([])
    })

    test("a deadline that cuts a stream is a failure, and is logged", async () => {
      const handler: Handler = (_, out) => (out.raw.write("half"), sleep(Infinity))
      const { url, errors, status } = await startFastify(fastify, handler, { http2: true }, { timeout: 20 })
      expect(await overHttp2(url).closed).toMatchObject({ code: constants.NGHTTP2_INTERNAL_ERROR })
      expect(await status).toBe("failed")
      await until(() => expect(errors).toEqual([expect.any(TimeoutError)]))
    })

    test.each([{}, { ":method": "HEAD" }, POST])("a reset cancels the request: %j", async (headers) => {
      const started = gate()
      const handler: Handler = (request) => (started.open(), text(request.raw).then(() => sleep(Infinity)))
      const { url, errors, status } = await startFastify(fastify, handler, { http2: true })
      const { stream } = overHttp2(url, headers)
      await started.opened
      stream.destroy(new Error("leaving"))
      expect([await status, errors]).toEqual(["cancelled", []])
    })

    test("an answer ahead of the body's end lets the task end", async () => {
      const handler: Handler = (request, out) => void request.raw.once("data", () => out.code(400).send("no"))
      const { url, status } = await startFastify(fastify, handler, { http2: true })
      overHttp2(url, POST).stream.write("half")
      expect(await status).toBe("succeeded")
    })

    test("a value, a stream and a failure are answered as on HTTP/1.1", async () => {
      const answers = [() => "plain", () => Readable.from(late()), () => Promise.reject(new Error("secret"))]
      const { url } = await startFastify(fastify, () => answers.shift()!(), { http2: true })
      expect(await overHttp2(url).closed).toEqual({ status: 200, body: "plain", code: 0 })
      expect(await overHttp2(url).closed).toEqual({ status: 200, body: "streamed", code: 0 })
      expect(await overHttp2(url).closed).toEqual({
        status: 500,
        body: expect.not.stringContaining("secret"),
        code: 0,
      })
      await until(() => expect(dump()).toBe("root"))
    })
  })
})

describe("Fastify 5's handlerTimeout", () => {
  test("cancels the task, and Fastify answers", async () => {
    const { url, status, errors } = await startFastify(fastify5, () => sleep(Infinity), {
      handlerTimeout: 200,
    })
    expect(await reply(url)).toMatch(/^503 .*FST_ERR_HANDLER_TIMEOUT/)
    expect([await status, errors]).toEqual(["cancelled", []])
  })

  test("does not cancel a request whose body has been read", async () => {
    const handler: Handler = (request) => text(request.raw).then((body) => sleep(10).then(() => body))
    const { url } = await startFastify(fastify5, handler, { handlerTimeout: 600_000 })
    expect(await reply(url, { method: "POST", body: Buffer.from("a") })).toBe("200 a")
  })
})

describe.each(EXPRESS)("%s", (_, express) => {
  test("an answer that compression still holds survives a later throw", async () => {
    const large = Array.from({ length: 200_000 }, (_, index) => index)
    const handler = (_: Request, response: Response) => (response.json(large), Promise.reject("late"))
    const { url, errors } = await listen(express().use(compression()).get("/", route(handler)))
    expect([(await reply(url)) === `200 ${JSON.stringify(large)}`, errors]).toEqual([true, ["late"]])
  })

  test("half an answer under compression is cut", async () => {
    const handler = (_: Request, response: Response) => (
      response.type("text").write("half"),
      Promise.reject("no")
    )
    const { url } = await listen(express().use(compression()).get("/", route(handler)))
    await expect(reply(url)).rejects.toThrow(TypeError)
  })

  test("the app's error handler can answer after a writeHead that threw", async () => {
    const app = express().get(
      "/",
      route((_, response: Response) => response.writeHead(204, { bad: "\n" })),
    )
    app.use(
      (_: unknown, __: Request, response: Response, ___: unknown) => void response.status(500).send("own"),
    )
    expect(await reply((await listen(app)).url)).toBe("500 own")
  })
})

describe("a framework that is handed to serve without its adapter", () => {
  const [[, express]] = EXPRESS as [(typeof EXPRESS)[0]]
  const defer = () => currentScope().defer(() => {})
  const codes = async (warned: Error[]) => (await sleep(0), warned.map((each) => Object(each).code))

  test.each([
    ["Koa", () => new Koa().use((context) => (defer(), (context.body = "ok"))).callback()],
    ["Express", () => express().use((_, response) => void (defer(), response.send("ok")))],
  ])("gets one warning, with each framework's line: %s", async (_, build) => {
    const [warned, { url }] = [warnings(), await listen(build() as never)]
    expect([await reply(url), await reply(url)]).toEqual(["200 ok", "200 ok"])
    expect(await codes(warned)).toEqual(["SELVEDGE_NO_ADAPTER"])
    expect(warned[0]!.message).toMatch(/route\(handler\)[^]*\/koa[^]*\/hono[^]*\/fastify[^]*\/nest[^]*\/trpc/)
  })

  test("gets it also for a cleanup that is added after the client has left", async () => {
    const [warned, started, added] = [warnings(), gate(), gate()]
    const app = express().use(async (_, response) => {
      started.open()
      await once(response, "close")
      added.open(defer())
    })
    const client = rawClient((await listen(app)).port, get())
    await started.opened
    client.socket.destroy()
    await added.opened
    expect(await codes(warned)).toEqual(["SELVEDGE_NO_ADAPTER"])
  })

  test("gets none with route, with no cleanup, or from a handler that takes the scope", async () => {
    const warned = warnings()
    const app = express().get(
      "/routed",
      route((_, response: Response) => (defer(), response.end())),
    )
    const [framework, own] = [await listen(app), await listen((_, response, __) => (defer(), response.end()))]
    for (const url of [`${framework.url}/routed`, framework.url, own.url]) await reply(url)
    expect(await codes(warned)).toEqual([])
  })
})
