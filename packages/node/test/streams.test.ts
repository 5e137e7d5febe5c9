import { once } from "node:events"
import { createReadStream } from "node:fs"
import { get as httpGet, type IncomingMessage, type ServerResponse } from "node:http"
import { PassThrough, Readable, Writable } from "node:stream"
import { text } from "node:stream/consumers"
import { pipeline } from "node:stream/promises"
import compression from "compression"
import * as fc from "fast-check"
import {
  currentScope,
  map,
  Mutex,
  type Outcome,
  type Scope,
  sleep,
  spawn,
  timeout,
  TimeoutError,
} from "selvedge"
import { describe, expect, test, vi } from "vitest"
import { gate, get, listen, post, rawClient, reply, until, warnings } from "./support.ts"

async function* ticks() {
  for (;;) {
    yield "tick\n"
    await sleep("1 hour")
  }
}

describe("a request's events", () => {
  test("run in its task, so a drain that begins between two chunks spares them", async () => {
    const [lock, wrote] = [new Mutex(), gate()]
    const { port, close, errors } = await listen(
      async (request, response) => {
        const write = (_: Buffer, __: string, done: (error?: Error) => void) =>
          void lock.run(() => wrote.open()).then(() => done(), done)
        await pipeline(request, new Writable({ write }))
        response.end("stored")
      },
      { drain: Infinity },
    )
    const client = rawClient(port, post("/", "ab", 4))
    await wrote.opened
    const closed = close()
    client.socket.write("cd")
    expect(await client.closed).toMatch(/^HTTP\/1.1 200[^]*stored/)
    await closed
    expect(errors).toEqual([])
  })

  test("see its scope, on the request and on the response", async () => {
    const seen: Record<string, boolean> = {}
    const [started, ended] = [gate(), gate()]
    const { port } = await listen((request, response, s) => {
      const note = (event: string) => () => void (seen[event] = currentScope() === s)
      request.on("data", note("data")).on("end", note("end"))
      request.on("end", () => response.end(Buffer.alloc(8 * 2 ** 20)))
      response.on("finish", note("finish")).on("close", note("close")).on("close", ended.open)
      started.open()
      return ended.opened
    })
    const client = rawClient(port, post("/", "", 2))
    await started.opened
    client.socket.write("ab")
    await ended.opened
    expect(seen).toEqual({ data: true, end: true, finish: true, close: true })
  })

  test("are still its own for a listener that is added after the answer", async () => {
    const { url, errors } = await listen((request, response) => {
      response.end().on("finish", () => request.on("end", () => JSON.parse("{")))
    })
    await reply(url)
    await until(() => expect(errors).toEqual([expect.any(SyntaxError)]))
  })

  test("fail only that request when a listener throws", async () => {
    const { url, errors } = await listen((request, response) => {
      request.on("data", (chunk) => response.end(String(JSON.parse(chunk))))
    })
    expect(await reply(url, { method: "POST", body: "{" })).toBe("500 Internal Server Error")
    expect(await reply(url, { method: "POST", body: "1" })).toBe("200 1")
    expect(errors).toEqual([expect.any(SyntaxError)])
  })
})

type Send = (response: ServerResponse, s: Scope) => unknown

describe("a client that leaves a stream is a cancel, and is not logged", () => {
  test.each<[string, Send]>([
    ["pipeline of a generator, with the signal", (r, s) => pipeline(ticks, r, { signal: s.signal })],
    ["pipeline of a generator", (r) => pipeline(ticks, r)],
    ["pipeline through a transform", (r) => pipeline(Readable.from(ticks()), new PassThrough(), r)],
    ["pipe", (r) => Readable.from(ticks()).pipe(r)],
  ])("%s", async (_, send) => {
    const ended = gate<Outcome>()
    const { port, errors, close } = await listen((_, response, s) => (s.defer(ended.open), send(response, s)))
    const client = rawClient(port, get())
    await until(() => expect(client.received()).toContain("tick"))
    client.socket.destroy()
    expect((await ended.opened).status).toBe("cancelled")
    await close()
    expect(errors).toEqual([])
  })
})

test("a cancel while the body of http.get is read is no failure", async () => {
  const { url } = await listen((_, response) => response.write("part"))
  const reading = gate()
  const task = spawn(async ({ signal }) => {
    const [response] = await once(
      httpGet(url, { signal }).on("error", () => {}),
      "response",
    )
    for await (const _ of response) reading.open()
  })
  await reading.opened
  await task.cancel()
  expect(task.state).toBe("cancelled")
})

describe("a source that dies is a failure, and is logged once", () => {
  test.each<[string, (source: IncomingMessage, response: ServerResponse) => unknown]>([
    ["pipeline", (source, response) => pipeline(source, response)],
    ["a pipeline whose error is caught", (source, response) => pipeline(source, response).catch(() => {})],
    ["pipe", (source, response) => source.pipe(response)],
    ["pipe, then destroy", (source, response) => source.on("error", () => response.destroy()).pipe(response)],
  ])("%s", async (_, send) => {
    const [answering, ended] = [gate<ServerResponse>(), gate<Outcome>()]
    const upstream = await listen((_, response) => (response.write("part"), answering.open(response)))
    const { url, errors } = await listen(async (_, response, s) => {
      s.defer(ended.open)
      await send((await once(httpGet(upstream.url), "response"))[0], response)
    })
    const response = await fetch(url)
    ;(await answering.opened).destroy()
    await expect(response.text()).rejects.toThrow("terminated")
    expect((await ended.opened).status).toBe("failed")
    await until(() => expect(errors).toEqual([expect.objectContaining({ code: "ECONNRESET" })]))
  })

  test("a piped file that cannot be opened answers 500", async () => {
    const { url, errors } = await listen((_, response) => createReadStream("/no/such/file").pipe(response))
    expect(await reply(url)).toBe("500 Internal Server Error")
    expect(errors).toEqual([expect.objectContaining({ code: "ENOENT" })])
  })

  test("a handler's own error listener still decides", async () => {
    const { url, errors } = await listen((_, response) => {
      createReadStream("/no/such/file")
        .once("error", () => response.writeHead(404).end("none"))
        .pipe(response)
    })
    expect([await reply(url), errors]).toEqual(["404 none", []])
  })

  test("an inner deadline is logged as itself", async () => {
    const { url, errors } = await listen((_, response) =>
      timeout(20, ({ signal }) => pipeline(ticks, response, { signal })),
    )
    await expect(reply(url)).rejects.toThrow(TypeError)
    await until(() => expect(errors).toEqual([expect.any(TimeoutError)]))
  })
})

describe("a client that sends 16 MiB before it reads gets its answer", () => {
  const body = "x".repeat(16 * 2 ** 20)
  const broken = () => Promise.reject(new Error("broken"))
  const refuse = (response: ServerResponse) => () => response.writeHead(400).end()
  const slowlyBroken = () => sleep(1).then(broken)

  async function upload(port: number, request = post("/", body)) {
    const client = rawClient(port)
    client.socket.pause()
    await new Promise((resolve, reject) => client.socket.write(request, (e) => (e ? reject(e) : resolve(e))))
    client.socket.resume()
    await until(() => expect(client.received()).toContain("\r\n\r\n"))
    return client
  }

  test.each<[string, number, (request: IncomingMessage, response: ServerResponse) => unknown]>([
    ["the handler throws", 500, broken],
    ["it throws while it reads", 500, (request) => map(request, broken, { concurrency: 1 })],
    ["map fails, and it answers", 400, (q, r) => map(q, broken, { concurrency: 1 }).catch(refuse(r))],
    ["map fails during a pull", 400, (q, r) => map(q, slowlyBroken).catch(refuse(r))],
    [
      "pipeline fails, and it answers",
      400,
      (q, r) => pipeline(q, new Writable({ write: (_, __, done) => done(new Error()) })).catch(refuse(r)),
    ],
    ["it reads a part and answers", 400, (q, r) => once(q, "readable").then(() => (q.read(), refuse(r)()))],
    ["it answers with Connection: close", 413, (_, r) => r.writeHead(413, { connection: "close" }).end()],
  ])("%s", async (_, status, handler) => {
    const { port } = await listen(handler)
    expect((await upload(port)).received()).toMatch(new RegExp(`^HTTP/1.1 ${status}`))
  })

  test("a deadline passes", async () => {
    const { port } = await listen(() => sleep(Infinity), { timeout: 10 })
    expect((await upload(port)).received()).toMatch(/^HTTP\/1.1 504/)
  })

  test("map fails while the upload is idle, and the connection can be used again", async () => {
    const { port } = await listen((request, response) =>
      map(request, slowlyBroken).then(() => response.end("next"), refuse(response)),
    )
    const client = rawClient(port, post("/", "ab", 4))
    await until(() => expect(client.received()).toMatch(/^HTTP\/1.1 400/))
    client.socket.write(`cd${get()}`)
    await until(() => expect(client.received()).toContain("next"))
  })

  test("but no more than 64 MiB is discarded", async () => {
    const { port } = await listen(broken)
    await expect(upload(port, post("/", body.repeat(6)))).rejects.toThrow(/EPIPE|ECONNRESET/)
  })
})

describe("a client that leaves behind a body that is too large to read ahead", () => {
  const body = "x".repeat(16 * 2 ** 20)

  test.each([false, true])("cancels the request (a part was read: %s)", async (readPart) => {
    const [stalled, ended] = [gate<IncomingMessage>(), gate<Outcome>()]
    const { port, errors } = await listen(async (request, _, s) => {
      s.defer(ended.open)
      if (readPart) await once(request, "readable").then(() => request.read())
      stalled.open(request)
      await sleep(Infinity)
    })
    const client = rawClient(port, post("/", body))
    const request = await stalled.opened
    await until(() => expect(request.socket.isPaused()).toBe(true))
    client.socket.destroy()
    expect([(await ended.opened).status, errors]).toEqual(["cancelled", []])
  })

  test.each<[string, (response: ServerResponse) => unknown, RegExp]>([
    ["text", (r) => r.end("é"), /^HTTP\/1.1 200 OK\r\n[^]*\r\n\r\nÃ©$/],
    [
      "chunks",
      (r) => (r.write(Buffer.from("a")), r.end("b")),
      /^HTTP\/1.1 200 OK\r\n[^]*1\r\nb\r\n0\r\n\r\n$/,
    ],
    [
      "hints first",
      (r) => (r.writeProcessing(), r.end()),
      /^HTTP\/1.1 102 Processing\r\n\r\nHTTP\/1.1 200 OK/,
    ],
  ])("one that stays gets the same bytes as ever: %s", async (_, answer, expected) => {
    const resume = gate()
    const { port } = await listen(async (request, response) => {
      await resume.opened
      expect(await text(request)).toHaveLength(body.length)
      answer(response)
    })
    const client = rawClient(port, post("/", body))
    await until(() => expect(client.received()).toMatch(/^HT/))
    resume.open()
    await until(() => expect(client.received()).toMatch(expected))
  })
})

test.each<[string, (response: ServerResponse, broken: Promise<never>) => unknown]>([
  ["the handler", (response, broken) => (response.write("half"), broken)],
  [
    "the source of a pipeline",
    (response, broken) =>
      pipeline(async function* () {
        yield "half"
        await broken
      }, response),
  ],
])("half an answer on HTTP/1.0 is reset when %s fails", async (_, answer) => {
  const fail = gate()
  const broken = fail.opened.then(() => Promise.reject(new Error("broken")))
  const { port, errors } = await listen((_, response) => answer(response, broken))
  const client = rawClient(port, "GET / HTTP/1.0\r\n\r\n")
  await until(() => expect(client.received()).toContain("half"))
  fail.open()
  await expect(once(client.socket, "end")).rejects.toMatchObject({ code: "ECONNRESET" })
  await until(() => expect(errors).toEqual([new Error("broken")]))
})

describe("an answer in the handler's place", () => {
  test("is whole after any writeHead that threw", async () => {
    const { url } = await listen((request, response) => {
      const [status, chunked] = request.url!.slice(1).split("/")
      const headers = { ...(chunked === "true" && { "transfer-encoding": "chunked" }), bad: "a\nb" }
      response.writeHead(Number(status), headers)
    })
    const property = fc.asyncProperty(fc.constantFrom(100, 200, 204, 304), fc.boolean(), async (...path) => {
      expect(await reply(`${url}/${path.join("/")}`)).toBe("500 Internal Server Error")
    })
    await fc.assert(property, { seed: 1, numRuns: 20 })
  })

  test.each([
    ["ended", true],
    ["half written", false],
  ])("spares only a whole answer that middleware still holds: %s", async (_, whole) => {
    const large = "0123456789".repeat(200_000)
    const compress = compression() as (request: object, response: object, next: () => void) => void
    const { url, errors, close } = await listen(
      (request, response, s) => {
        compress(request, response, () => response.setHeader("content-type", "text/plain"))
        response[whole ? "end" : "write"](large, "utf8")
        s.defer(() => response.end())
        close()
        throw new Error("broken")
      },
      { drain: Infinity },
    )
    const answer = await reply(url).catch(() => "cut")
    expect([answer === (whole ? `200 ${large}` : "cut"), errors.length]).toEqual([true, 1])
  })
})

describe("a request that a listener for Expect takes", () => {
  const expecting = (value: string) => post("/", "", 2).replace("\r\n\r\n", `\r\nExpect: ${value}\r\n\r\n`)

  test("warns of a cleanup under a handler that takes no scope", async () => {
    const warned = warnings()
    const { port, server } = await listen((_, response) => (currentScope().defer(() => {}), response.end()))
    server.on("checkContinue", (request, response) => server.emit("request", request, response))
    rawClient(port, `${expecting("100-continue")}ab`)
    await until(() => expect(warned).toMatchObject([{ code: "SELVEDGE_NO_ADAPTER" }]))
  })

  test.each([
    ["checkContinue", "100-continue", false],
    ["checkContinue", "100-continue", true],
    ["checkExpectation", "other", false],
  ])("is drained: %s, %s, passed on to the handler: %s", async (event, value, passOn) => {
    const [started, resume] = [gate(), gate()]
    const answer = async (request: IncomingMessage, response: ServerResponse) =>
      response.end(await text(request))
    const { port, server, close, errors } = await listen(answer, { drain: Infinity, limit: 1 })
    server.on(event, async (request: IncomingMessage, response: ServerResponse) => {
      started.open()
      await resume.opened
      await sleep(0)
      if (passOn) server.emit("request", request, response)
      else await answer(request, response)
    })
    const client = rawClient(port, expecting(value))
    await started.opened
    const closed = vi.fn()
    close().then(closed)
    resume.open()
    client.socket.write("ab")
    expect(await client.closed).toMatch(/^HTTP\/1.1 200[^]*ab$/)
    await until(() => expect(closed).toHaveBeenCalled())
    expect(errors).toEqual([])
  })
})

test.each<[string, (response: ServerResponse) => unknown, boolean]>([
  ["end", (r) => r.end("a"), true],
  ["writeHead and end", (r) => r.writeHead(200).end("a"), true],
  ["a stream with a length", (r) => r.setHeader("content-length", 1).write("a", () => r.end()), true],
  ["a stream", (r) => r.write("a", () => r.end()), false],
  ["writeHead and a stream", (r) => r.writeHead(200).write("a", () => r.end()), false],
  ["flushHeaders", (r) => (r.flushHeaders(), r.end("a")), false],
])("the drain closes the connection, and says so only if a cut would show: %s", async (_, answer, says) => {
  const { port, close, errors } = await listen((_, response) => (close(), answer(response)), {
    drain: Infinity,
  })
  const received = await rawClient(port, get()).closed
  expect(received).toMatch(/^HTTP\/1.1 200[^]*\r\n\r\n(a|1\r\na\r\n0\r\n\r\n)$/)
  expect([/connection: close/i.test(received), errors]).toEqual([says, []])
})

test("what a handler writes under compression after its deadline is dropped", async () => {
  const compress = compression() as (request: object, response: object, next: () => void) => void
  const wrote = gate<boolean>()
  async function handler(request: IncomingMessage, response: ServerResponse) {
    compress(request, response, () => response.setHeader("content-type", "text/plain").write("half"))
    await sleep(Infinity).catch(() => {})
    wrote.open(response.write("late"))
    response.end()
  }
  const { url } = await listen(handler, { timeout: 5 })
  await expect(fetch(url).then((response) => response.text())).rejects.toThrow(TypeError)
  expect(await wrote.opened).toBe(false)
})
