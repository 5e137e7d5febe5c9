import { AsyncLocalStorage } from "node:async_hooks"
import { once } from "node:events"
import type { Socket } from "node:net"
import { Readable } from "node:stream"
import { text } from "node:stream/consumers"
import { pipeline } from "node:stream/promises"
import { format } from "node:util"
import * as Effect from "effect/Effect"
import * as fc from "fast-check"
import {
  CancelledError,
  currentScope,
  dump,
  type Outcome,
  scope,
  sleep,
  spawn,
  TimeoutError,
  yieldNow,
} from "selvedge"
import { serve } from "selvedge/node"
import { describe, expect, onTestFinished, test, vi } from "vitest"
import { gate, get, listen, post, rawClient, reply, until, useVirtualTimeouts } from "./support.ts"

describe("a request", () => {
  test("is a task with its own scope, named without its query", async () => {
    const { url } = await listen((_, response, s) => response.end(`${s === currentScope()}\n${dump()}`))
    expect(await reply(`${url}/a/b?token=secret`)).toMatch(/^200 true[^]*serve \[.*\n +GET \/a\/b \[running/)
  })

  test("may be an Effect", async () => {
    const { url } = await listen((_, response) => Effect.sync(() => response.end("hello")))
    expect(await reply(url)).toBe("200 hello")
  })

  test("keeps its resources until a response that outlasts the handler has ended", async () => {
    const source = new Readable({ read() {} })
    const cleaned = vi.fn()
    const { url } = await listen((_, response, s) => (s.defer(cleaned), void source.pipe(response)))
    source.push("a")
    const response = await fetch(url)
    expect(dump()).toContain("waits for its response")
    expect(cleaned).not.toHaveBeenCalled()
    source.push(null)
    expect(await response.text()).toBe("a")
    await until(() => expect(cleaned).toHaveBeenCalledOnce())
  })

  test("goes on after its answer, even if the client then leaves", async () => {
    const [resume, ended] = [gate(), gate<Outcome>()]
    const { port, server } = await listen(
      (_, response, s) => (s.defer(ended.open), response.end("early"), resume.opened),
    )
    const client = rawClient(port, get())
    await until(() => expect(client.received()).toContain("early"))
    client.socket.destroy()
    await until(async () =>
      expect(await new Promise((done) => server.getConnections((_, n) => done(n)))).toBe(0),
    )
    resume.open()
    expect((await ended.opened).status).toBe("succeeded")
  })

  test("sees the stores of the server, and none that an earlier request left", async () => {
    const storage = new AsyncLocalStorage<string>()
    const { port } = await storage.run("server", () =>
      listen((_, response) => (response.end(`<${storage.getStore()}>`), storage.enterWith("request"))),
    )
    const client = rawClient(port, get() + get())
    await until(() => expect(client.received().match(/<\w+>/g)).toEqual(["<server>", "<server>"]))
  })
})

describe("a large body that is not read", () => {
  const body = "0123456789".repeat(800_000)

  test("is buffered only up to a bound, and can still be read whole", async () => {
    const [arrived, resume] = [gate<Readable>(), gate()]
    const { port } = await listen(async (request, response) => {
      arrived.open(request)
      await resume.opened
      response.end(`whole: ${(await text(request)) === body}`)
    })
    const client = rawClient(port, post("/", body))
    const request = await arrived.opened
    await until(() => expect(request.readableLength).toBeGreaterThan(2 ** 20))
    for (let turn = 0; turn < 200; turn++) await new Promise(setImmediate)
    expect(request.readableLength).toBeLessThanOrEqual(2 ** 20 + 2 ** 17)
    resume.open()
    await until(() => expect(client.received()).toContain("whole: true"))
  })

  test("does not block the next request on its connection", async () => {
    const { port } = await listen((request, response) =>
      sleep(20).then(() => response.end(`<${request.url}>`)),
    )
    const client = rawClient(port, post("/a", body) + get("/b"))
    await until(() => expect(client.received()).toMatch(/<\/a>[^]*<\/b>/))
  })
})

describe("a client that leaves", () => {
  test("of two that post a body, only the one that leaves is cancelled", async () => {
    const [read, ended]: [string[], string[]] = [[], []]
    const resume = gate()
    const { port, errors } = await listen(async (request, response, s) => {
      s.defer(({ status }) => ended.push(`${request.url} ${status}`))
      read.push(await text(request))
      await (request.url === "/stays" ? resume.opened : sleep(Infinity))
      response.end("done")
    })
    const [stays, leaves] = [rawClient(port, post("/stays", "1")), rawClient(port, post("/leaves", "2"))]
    await until(() => expect(read).toHaveLength(2))
    leaves.socket.destroy()
    await until(() => expect(ended).toEqual(["/leaves cancelled"]))
    resume.open()
    await until(() => expect(stays.received()).toMatch(/200 OK[^]*done/))
    expect({ ended, errors }).toEqual({ ended: ["/leaves cancelled", "/stays succeeded"], errors: [] })
  })

  test.each([false, true])(
    "in the middle of its body cancels the reader (answered first: %s)",
    async (answered) => {
      const [started, ended] = [gate(), gate<Outcome>()]
      const { port, errors } = await listen((request, response, s) => {
        s.defer(ended.open)
        if (answered) response.end("accepted")
        started.open()
        return text(request)
      })
      const client = rawClient(port, post("/", "half", 100))
      await started.opened
      client.socket.destroy()
      expect((await ended.opened).status).toBe("cancelled")
      expect(errors).toEqual([])
    },
  )

  test("in the middle of a pipeline is a cancellation, and closes the source", async () => {
    const ended = gate<Outcome>()
    const source = new Readable({ read() {} })
    source.push("first")
    const { port, errors } = await listen(
      (_, response, s) => (s.defer(ended.open), pipeline(source, response)),
    )
    const client = rawClient(port, get())
    await until(() => expect(client.received()).toContain("first"))
    client.socket.destroy()
    expect([(await ended.opened).status, source.destroyed, errors]).toEqual(["cancelled", true, []])
  })

  test.each([100_000, 300_000, 1_000_000])(
    "after a body of %d bytes that nobody reads cancels",
    async (size) => {
      const [started, ended] = [gate(), gate<Outcome>()]
      const { port } = await listen((_, __, s) => (s.defer(ended.open), started.open(), sleep(Infinity)))
      const client = rawClient(port, post("/", "x".repeat(size)))
      await started.opened
      client.socket.end()
      expect((await ended.opened).status).toBe("cancelled")
    },
  )

  test("cancels every request that it has pipelined", async () => {
    const signals: AbortSignal[] = []
    const { port } = await listen((_, __, s) => (signals.push(s.signal), sleep(Infinity)))
    const client = rawClient(port, get().repeat(20))
    await until(() => expect(signals).toHaveLength(20))
    client.socket.destroy()
    await until(() => expect(signals.filter((signal) => !signal.aborted)).toEqual([]))
  })
})

describe("a failure", () => {
  test("is logged with its suppressed errors, answered with a bare 500, and spares the others", async () => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {})
    onTestFinished(() => log.mockRestore())
    const resume = gate()
    const { url } = await listen(
      async (request, response, s) => {
        if (request.url === "/other") return response.end(await resume.opened.then(() => "fine"))
        response.setHeader("set-cookie", "session=1").setHeader("access-control-allow-origin", "*")
        s.defer(() => Promise.reject(new Error("second secret")))
        throw new Error("first secret")
      },
      { onError: undefined },
    )
    const other = reply(`${url}/other`)
    const response = await fetch(`${url}/%s`)
    expect([response.status, await response.text()]).toEqual([500, "Internal Server Error"])
    expect([response.headers.get("set-cookie"), response.headers.get("access-control-allow-origin")]).toEqual(
      [null, "*"],
    )
    expect(format(...log.mock.calls[0]!)).toMatch(/^GET \/%s failed: Error: first secret[^]*second secret/)
    resume.open()
    expect(await other).toBe("200 fine")
  })

  test.each([new Error("broken"), undefined, "text"])(
    "of a child is answered after the cleanup: %s",
    async (error) => {
      let cleaned = false
      const { url, errors } = await listen((_, __, s) => {
        s.defer(() => sleep(20).then(() => (cleaned = true)))
        spawn(() => Promise.reject(error))
        return sleep(Infinity)
      })
      expect([await reply(url), cleaned, errors]).toEqual(["500 Internal Server Error", true, [error]])
    },
  )

  test("frees a handler that waits for a stalled body", async () => {
    const { port, errors } = await listen((request) => (spawn(() => Promise.reject("broken")), text(request)))
    expect(await rawClient(port, post("/", "half", 100)).closed).toMatch(/^HTTP\/1.1 500/)
    await until(() => expect(errors).toEqual(["broken"]))
  })

  test("in the middle of reading the body is answered", async () => {
    const { port } = await listen(async (request) => {
      for await (const chunk of request) throw new Error(`bad chunk ${chunk}`)
    })
    expect(await rawClient(port, post("/", "half", 100)).closed).toMatch(/^HTTP\/1.1 500/)
  })

  test("after the headers breaks the response off", async () => {
    const resume = gate()
    const { url } = await listen(async (_, response) => {
      response.write("part")
      await resume.opened
      throw new Error("broken")
    })
    const response = await fetch(url)
    resume.open()
    await expect(response.text()).rejects.toThrow("terminated")
  })

  test("of the logger is printed, with the error that it was given", async () => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {})
    onTestFinished(() => log.mockRestore())
    const { url } = await listen(() => Promise.reject("first"), { onError: () => Promise.reject("logger") })
    expect(await reply(url)).toBe("500 Internal Server Error")
    expect(log.mock.calls.map((call) => call.at(-1))).toEqual(["first", "logger"])
  })
})

describe("timeout and limit", () => {
  test("the deadline answers 504 at once, and a late answer is harmless", async () => {
    const [resume, ended] = [gate(), gate<Outcome>()]
    const { url, errors } = await listen(
      async (_, response, s) => {
        s.defer(ended.open)
        await resume.opened
        expect(s.signal.aborted).toBe(true)
        response.setHeader("a", "b").writeHead(200).end("late")
      },
      { timeout: "20 millis" },
    )
    expect(await reply(url)).toBe("504 Gateway Timeout")
    resume.open()
    expect(await ended.opened).toEqual({ status: "failed", error: expect.any(TimeoutError), suppressed: [] })
    await until(() => expect(errors).toEqual([expect.any(TimeoutError)]))
  })

  test("the deadline ends a stalled upload", async () => {
    const { port, errors } = await listen((request) => text(request), { timeout: 20 })
    expect(await rawClient(port, post("/", "half", 100)).closed).toMatch(/^HTTP\/1.1 504/)
    await until(() => expect(errors).toEqual([expect.any(TimeoutError)]))
  })

  test("past the limit the answer is 503, and a request counts until its cleanup has ended", async () => {
    const cleanup = gate()
    const handler = vi.fn((_, response, s) => (s.defer(() => cleanup.opened), response.end("ok")))
    const { url } = await listen(handler, { limit: 2 })
    expect([await reply(url), await reply(url), await reply(url)]).toEqual([
      "200 ok",
      "200 ok",
      "503 Service Unavailable",
    ])
    expect(handler).toHaveBeenCalledTimes(2)
    cleanup.open()
    expect(await reply(url)).toBe("200 ok")
  })

  test.each([2 ** 31, "30 days", Infinity] as const)("a timeout and a drain of %s are kept", async (time) => {
    const started = gate()
    const { url, close } = await listen(
      (_, response) => (started.open(), sleep(30).then(() => response.end("ok"))),
      {
        timeout: time,
        drain: time,
      },
    )
    const answer = reply(url)
    await started.opened
    await close()
    expect(await answer).toBe("200 ok")
  })
})

describe("shutdown", () => {
  test("a cancel stops accepting, closes idle connections, and shields running requests", async () => {
    const [started, resume] = [gate<AbortSignal>(), gate()]
    const { port, owner } = await listen(
      async (request, response, s) => {
        if (request.url === "/slow") await (started.open(s.signal), resume.opened)
        await sleep(0)
        response.end("done")
      },
      { drain: Infinity },
    )
    const [silent, idle, slow] = [rawClient(port), rawClient(port, get()), rawClient(port, get("/slow"))]
    const signal = await started.opened
    await until(() => expect(idle.received()).toContain("done"))
    const stopped = owner.cancel()
    await Promise.all([silent.closed, idle.closed])
    expect(await rawClient(port, get()).closed).toBe("")
    expect(signal.aborted).toBe(false)
    resume.open()
    expect(await slow.closed).toMatch(/200 OK[^]*done$/)
    await stopped
  })

  test("close cancels what outlasts the drain, and every caller waits for the cleanup", async () => {
    const [started, cleaning, cleanup] = [gate(), gate(), gate()]
    const { url, close } = await listen(
      (_, __, s) => (s.defer(() => (cleaning.open(), cleanup.opened)), started.open(), sleep(Infinity)),
      { drain: 10 },
    )
    const answer = reply(url)
    await started.opened
    const closed = vi.fn()
    const both = [close().then(closed), close().then(closed)]
    await cleaning.opened
    expect(await answer).toBe("503 Service Unavailable")
    expect(closed).not.toHaveBeenCalled()
    cleanup.open()
    await Promise.all(both)
    expect(dump()).not.toContain("serve")
  })

  test("a large response that has ended is still sent whole", async () => {
    const size = 16 * 1024 * 1024
    const { url, close } = await listen((_, response) => response.end(Buffer.alloc(size)), {
      drain: Infinity,
    })
    const response = await fetch(url)
    const closed = close()
    expect((await response.arrayBuffer()).byteLength).toBe(size)
    await closed
  })

  test("a request may close its own server, and the scope around it then succeeds", async () => {
    const answer = await scope(async () => {
      const server = await serve(async (_, response) => response.end(await server.close().then(() => "bye")))
      return reply(server.url)
    })
    expect(answer).toBe("200 bye")
  })

  test("disposal, a signal, daemon and Node's own close each end it", async () => {
    const controller = new AbortController()
    const servers = await scope(async () => {
      const all = await Promise.all(
        [{}, { signal: controller.signal }, { daemon: true }, {}].map((each) => serve(() => {}, each)),
      )
      await all[0]![Symbol.asyncDispose]()
      controller.abort()
      all[3]!.server.close()
      return all
    })
    expect(servers.map(({ server }) => server.listening)).toEqual([false, false, false, false])
  })

  test("a cancel before it listens leaves nothing behind", async () => {
    const listeners = () => process.listenerCount("unhandledRejection")
    await new Promise(setImmediate)
    const before = listeners()
    const task = spawn(() => serve(() => {}))
    await task.cancel()
    await expect(serve(() => {}, { signal: AbortSignal.abort() })).rejects.toThrow(CancelledError)
    expect([task.state, dump()]).toEqual(["cancelled", "root"])
    await until(() => expect(listeners()).toBe(before))
  })
})

test("whatever mix of endings, each request is cleaned up once, and close leaves no task", async () => {
  const endings = { answer: "succeeded", fail: "failed", leave: "cancelled", outlast: "cancelled" } as const
  const fate = fc.record({
    ending: fc.constantFrom("answer", "fail", "leave", "outlast"),
    halfBody: fc.boolean(),
  })
  const property = fc.asyncProperty(fc.array(fate, { maxLength: 8 }), async (fates) => {
    const [started, outcomes] = [new Set<number>(), fates.map((): string[] => [])]
    const { port, close } = await listen(async (request, response, s) => {
      const index = Number(request.url!.slice(1))
      s.defer(({ status }) => yieldNow().then(() => outcomes[index]!.push(status)))
      started.add(index)
      if (fates[index]!.ending === "answer") return response.end()
      if (fates[index]!.ending === "fail") throw new Error("broken")
      return text(request).then(() => sleep(Infinity))
    })
    const clients = fates.map(({ halfBody }, index) =>
      rawClient(port, post(`/${index}`, "ab", halfBody ? 4 : 2)),
    )
    await until(() => expect(started.size).toBe(fates.length))
    for (const [index, { ending }] of fates.entries())
      if (ending === "leave") clients[index]!.socket.destroy()
    await close()
    expect([outcomes, dump().includes("serve")]).toEqual([
      fates.map(({ ending }) => [endings[ending]]),
      false,
    ])
    await Promise.all(clients.map(({ closed }) => closed))
  })
  await fc.assert(property, { seed: 1, numRuns: 40 })
})

describe("bad input", () => {
  test("a port in use is a clear error for the caller alone", async () => {
    const { port } = await listen(() => {})
    const error = await scope(() => serve(() => {}, { port: String(port) }).catch((error: unknown) => error))
    expect(error).toMatchObject({
      code: "EADDRINUSE",
      message: expect.stringContaining(`port ${port} on 127.0.0.1 is already in use`),
    })
  })

  test.each([
    { port: -1 },
    { port: "http" },
    { port: "" },
    { host: "" },
    { drain: NaN },
    { timeout: NaN },
    { limit: 0 },
    { onError: 1 },
  ])("%o is refused by name", async (options) => {
    await expect(serve(() => {}, options as never)).rejects.toThrow(
      `options.${Object.keys(options)[0]} must be`,
    )
    expect(dump()).toBe("root")
  })

  test("arguments in the wrong order are refused", async () => {
    await expect(serve({ port: 0 } as never)).rejects.toThrow("handler must be a function")
    await expect(serve(() => {}, 8080 as never)).rejects.toThrow(
      "options must be an object such as { port: 8080 }",
    )
  })
})

test("an error of the server, or of a task that its listener starts, is printed and does not stop it", async () => {
  const printed = vi.spyOn(console, "error").mockImplementation(() => {})
  onTestFinished(() => printed.mockRestore())
  const [ofServer, ofTask] = [new Error("accept failed"), new Error("broken")]
  const { url, server } = await listen((_, response) => response.end("up"))
  server.emit("error", ofServer)
  server.prependOnceListener("connection", () => void spawn(() => Promise.reject(ofTask)))
  expect([await reply(url), await reply(url)]).toEqual(["200 up", "200 up"])
  expect(printed.mock.calls.map((call) => call.at(-1))).toEqual([ofServer, ofTask])
})

test.each([
  ["keep-alive", "abandoned"],
  ["close", "abandoned"],
  ["close", "still read"],
])("a body that stalls after its answer is cut off in five seconds: %s, %s", async (connection, body) => {
  useVirtualTimeouts()
  const answered = gate<Socket>()
  const { port } = await listen(async (request, response) => {
    const { socket } = request
    if (body === "still read") request.on("data", () => {})
    else for await (const _ of request) break
    await once(response.setHeader("connection", connection).end("early"), "close")
    answered.open(socket)
  })
  const client = rawClient(port, post("/", "part", 100))
  client.socket.allowHalfOpen = true
  const [socket] = await Promise.all([answered.opened, once(client.socket, "data")])
  await vi.advanceTimersByTimeAsync(4999)
  expect([socket.destroyed, client.received()]).toEqual([false, expect.stringMatching(/early$/)])
  await vi.advanceTimersByTimeAsync(1)
  expect(socket.destroyed).toBe(true)
})
