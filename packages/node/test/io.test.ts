import { EventEmitter, getEventListeners } from "node:events"
import type { ServerResponse } from "node:http"
import { PassThrough, Readable, Writable } from "node:stream"
import { text } from "node:stream/consumers"
import { ReadableStream as WebStream } from "node:stream/web"
import { CancelledError, scope, shield, sleep, spawn, yieldNow } from "selvedge"
import { fetch, once, pipeline } from "selvedge/node"
import { describe, expect, test } from "vitest"
import { gate, listen, until } from "./support.ts"

const sink = () => new Writable({ write: (_, __, done) => done() })

/** Cancels a task once `ready` has resolved. Returns what the work threw, and the task's own error. */
async function cancelDuring(work: () => Promise<unknown>, ready: Promise<unknown> = yieldNow()) {
  let seen: unknown[] = []
  const task = spawn(({ signal }) => work().catch((error: unknown) => (seen = [error, signal.reason])))
  await ready
  await task.cancel()
  expect(seen[0]).toBeInstanceOf(CancelledError)
  expect(seen[0]).toBe(seen[1])
}

/** A server that begins an answer at /part, and otherwise sends nothing. */
async function slowServer() {
  const [arrived, left] = [gate<ServerResponse>(), gate()]
  const { url } = await listen((request, response, s) => {
    s.defer(() => left.open())
    if (request.url === "/part") response.write("part")
    arrived.open(response)
  })
  return { url, arrived: arrived.opened, left: left.opened }
}

describe.each<[string, (signal?: AbortSignal) => Promise<unknown>]>([
  ["fetch", async (signal) => fetch((await slowServer()).url, { signal })],
  ["fetch of a Request", async (signal) => fetch(new Request((await slowServer()).url, { signal }))],
  ["once", (signal) => once(new EventEmitter(), "never", { signal })],
  ["once of an EventTarget", (signal) => once(new EventTarget(), "never", { signal })],
  ["pipeline", (signal) => pipeline(new PassThrough(), sink(), { signal })],
  ["pipeline of an array", (signal) => pipeline([new PassThrough(), sink()], { signal })],
  [
    "pipeline of a web stream",
    (signal) => pipeline(new ReadableStream() as never as Readable, sink(), { signal }),
  ],
  [
    "pipeline of a web transform",
    (signal) => pipeline(new TransformStream() as never as Readable, sink(), { signal }),
  ],
  [
    "pipeline of a function that makes a web stream",
    (signal) => pipeline(() => new ReadableStream(), sink(), { signal }),
  ],
])("%s", (_, call) => {
  test("throws the task's own error on a cancel, with or without a signal", async () => {
    await cancelDuring(() => call(), sleep(20))
    await cancelDuring(() => call(new AbortController().signal), sleep(20))
  })

  test("throws it in a task that is already cancelled", async () => {
    await cancelDuring(() => sleep(Infinity).catch(() => call()))
  })

  test("obeys the caller's signal, as Node's does", async () => {
    const controller = new AbortController()
    const failed = scope(() => call(controller.signal)).catch((error: unknown) => error)
    await sleep(20)
    controller.abort()
    expect(await failed).toMatchObject({ name: "AbortError" })
    await expect(scope(() => call(controller.signal))).rejects.toMatchObject({ name: "AbortError" })
  })
})

describe("a response's body", () => {
  test("stops with the task, and the server sees the client leave", async () => {
    const [{ url, left }, reading] = [await slowServer(), gate()]
    await cancelDuring(
      () => fetch(`${url}/part`).then((each) => (reading.open(), each.text())),
      reading.opened,
    )
    await left
  })

  test("outlives a task that succeeded", async () => {
    const { url, arrived } = await slowServer()
    const response = await scope(() => fetch(`${url}/part`))
    ;(await arrived).end(" and the rest")
    expect(await response.text()).toBe("part and the rest")
  })

  test("then stops with the task that reads it", async () => {
    const [{ url }, reading] = [await slowServer(), gate()]
    const read = () => scope(() => fetch(`${url}/part`)).then((each) => (reading.open(), each.text()))
    await cancelDuring(read, reading.opened)
  })

  test("is closed when its task fails", async () => {
    const { url, left } = await slowServer()
    await expect(scope(() => fetch(`${url}/part`).then(() => Promise.reject("no")))).rejects.toBe("no")
    await left
  })
})

test("fetch keeps Node's rules for its arguments", async () => {
  const { url } = await listen(async (request, response) =>
    response.end(request.method + (await text(request))),
  )
  await scope(async () => {
    const aborted = new Request(url, { signal: AbortSignal.abort() })
    expect(await (await fetch(aborted, { signal: null })).text()).toBe("GET")
    expect(await (await fetch(url, new Request(url, { method: "PUT", body: "a" }))).text()).toBe("PUTa")
    await expect(fetch("no url")).rejects.toThrow(TypeError)
    await expect(fetch(url, { signal: 1 as never })).rejects.toThrow(TypeError)
  })
  expect(await (await fetch(url)).text()).toBe("GET")
})

test("calls share one listener on a signal, and leave none", async () => {
  const { url } = await listen((_, response) => response.end("ok"))
  const [{ signal }, emitter] = [new AbortController(), new EventEmitter().setMaxListeners(0)]
  await scope(async () => {
    const calls = Array.from({ length: 12 }).flatMap(() => [
      fetch(url, { signal }).then((each) => each.text()),
      once(emitter, "go", { signal }),
      pipeline(["a"], text, { signal }),
    ])
    expect(getEventListeners(signal, "abort")).toHaveLength(1)
    emitter.emit("go", 1, 2)
    expect((await Promise.all(calls)).slice(0, 3)).toEqual(["ok", [1, 2], "a"])
    await until(() => expect(getEventListeners(signal, "abort")).toEqual([]))
  })
})

test("a shield keeps a call going", async () => {
  const emitter = new EventEmitter()
  const got = gate<unknown>()
  const cancelled = spawn(() => shield(() => once(emitter, "go").then(got.open))).cancel()
  emitter.emit("go", 1)
  expect(await got.opened).toEqual([1])
  await cancelled
})

test("pipeline waits for a generator's finally, and throws its failure as itself", async () => {
  const error = new Error("the finally broke")
  const close = () => Promise.reject(error)
  async function* source() {
    try {
      yield "a"
      await sleep(Infinity)
    } finally {
      await close()
    }
  }
  const task = spawn(() => pipeline(source, sink()).catch((thrown: unknown) => thrown), {
    onDiscard: (thrown) => expect([thrown, ...(Object(thrown).errors ?? [])]).toContain(error),
  })
  await sleep(10)
  await task.cancel()
  expect(task.state).toBe("cancelled")
  expect.assertions(2)
})

describe.each<[string, (rows: AsyncGenerator<string>) => AsyncIterable<string>]>([
  ["itself", (rows) => rows],
  ["behind a Node stream", (rows) => Readable.from(rows)],
  ["behind a web stream", (rows) => WebStream.from(rows)],
])("pipeline of a generator, %s,", (_, streamOf) => {
  test("lets it end before the cleanups of a cancelled task", async () => {
    const [log, querying, query] = [[] as string[], gate(), gate()]
    async function* rows() {
      querying.open()
      await query.opened
      log.push("used")
      yield "row"
    }
    const task = spawn((s) => (s.defer(() => log.push("released")), pipeline(streamOf(rows()), sink())))
    await querying.opened
    const cancelled = task.cancel()
    for (let turn = 0; turn < 3; turn++) await yieldNow()
    query.open()
    await cancelled
    expect([log, task.state]).toEqual([["used", "released"], "cancelled"])
  })

  test("passes on its rows, and its failure", async () => {
    const error = new Error("broken")
    async function* rows(fails: boolean) {
      yield* ["a", "b"]
      if (fails) throw error
    }
    expect(await scope(() => pipeline(streamOf(rows(false)), text))).toBe("ab")
    await expect(scope(() => pipeline(streamOf(rows(true)), sink()))).rejects.toBe(error)
  })
})

test("fetch lets go of the caller's signal once a half-read body is collected", async () => {
  const { url } = await listen((_, response) => response.end("whole"))
  const { signal } = new AbortController()
  const readSome = () => fetch(url, { signal }).then(({ body }) => body!.getReader().read())
  await scope(async () => {
    await readSome()
    expect(getEventListeners(signal, "abort")).toHaveLength(1)
    await until(() => (globalThis.gc!(), expect(getEventListeners(signal, "abort")).toEqual([])))
  })
})
