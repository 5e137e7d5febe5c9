import { once } from "node:events"
import type { Duplex } from "node:stream"
import { currentScope, dump, type Outcome, type Scope, sleep } from "selvedge"
import { serve, type ServeOptions } from "selvedge/node"
import { expect, onTestFinished, test, vi } from "vitest"
import { WebSocket, WebSocketServer } from "ws"
import { gate, listen, rawClient, reply, until, useVirtualTimeouts } from "./support.ts"

const UPGRADE = "GET /raw?secret HTTP/1.1\r\nHost: test\r\nConnection: Upgrade\r\nUpgrade: test\r\n\r\n"

async function webSockets(work: (ws: WebSocket, s: Scope) => unknown, options?: ServeOptions) {
  const server = new WebSocketServer({ noServer: true })
  const running = await listen((_, response) => response.end("plain"), {
    async onUpgrade(request, socket, head, s) {
      await work(await new Promise((resolve) => server.handleUpgrade(request, socket, head, resolve)), s)
    },
    ...options,
  })
  async function connect() {
    const client = new WebSocket(running.url)
    onTestFinished(() => client.terminate())
    await once(client, "open")
    return client
  }
  return { ...running, connect }
}

test.each(["close", "terminate"] as const)("the task lasts until the peer leaves by %s", async (leave) => {
  const ended = vi.fn()
  const { connect, errors } = await webSockets(
    (ws, s) => (s.defer(ended), ws.on("message", () => ws.send(String(currentScope() === s)))),
    { timeout: 1 },
  )
  const client = await connect()
  await sleep(10)
  client.send("whose task?")
  expect(String((await once(client, "message"))[0])).toBe("true")
  expect(dump()).toContain("waits for its socket to close")
  expect(ended).not.toHaveBeenCalled()
  client[leave]()
  await until(() => expect(ended).toHaveBeenCalledWith(expect.objectContaining({ status: "cancelled" })))
  expect(errors).toEqual([])
})

test("the drain cancels it at once, and its cleanup can close with 1001", async () => {
  const { connect, close } = await webSockets(
    (ws, s) => s.defer(() => sleep(10).then(() => ws.close(1001))),
    { drain: Infinity },
  )
  const closed = once(await connect(), "close")
  await close()
  expect((await closed)[0]).toBe(1001)
})

test("the drain's end destroys the socket under a slow cleanup, which is still awaited", async () => {
  const [cleanup, stopped] = [gate(), vi.fn()]
  const { connect, close } = await webSockets((_, s) => s.defer(() => cleanup.opened), { drain: 10 })
  const client = await connect()
  const closing = close().then(stopped)
  expect((await once(client, "close"))[0]).toBe(1006)
  expect(stopped).not.toHaveBeenCalled()
  cleanup.open()
  await closing
})

test("limit counts it, for requests and for other upgrades", async () => {
  const { connect, url } = await webSockets(() => {}, { limit: 1 })
  const client = await connect()
  expect(await reply(url)).toBe("503 Service Unavailable")
  await expect(connect()).rejects.toThrow("503")
  client.terminate()
  await until(async () => expect(await reply(url)).toBe("200 plain"))
})

test("a listener that throws fails only that socket", async () => {
  const { connect, errors, url } = await webSockets((ws) =>
    ws.on("message", (data) => JSON.parse((data as Buffer).toString())),
  )
  const [first, second] = [await connect(), await connect()]
  first.send("{")
  await once(first, "close")
  expect(errors).toEqual([expect.any(SyntaxError)])
  expect(second.readyState).toBe(WebSocket.OPEN)
  expect(await reply(url)).toBe("200 plain")
})

test("a failure before the handshake is logged, and answered with a bare 500", async () => {
  const { port, errors } = await listen(() => {}, { onUpgrade: () => Promise.reject("secret") })
  expect(await rawClient(port, UPGRADE).closed).toMatch(/^HTTP\/1.1 500[^]*\r\n\r\nInternal Server Error$/)
  expect(errors).toEqual(["secret"])
})

test.each(["end", "resetAndDestroy"] as const)(
  "a peer's %s cancels a handler that reads nothing",
  async (leave) => {
    const [started, ended] = [gate(), gate<Outcome>()]
    const { port, errors } = await listen(() => {}, {
      onUpgrade: (_, __, ___, s) => (s.defer(ended.open), started.open(), sleep(Infinity)),
    })
    const client = rawClient(port, UPGRADE)
    await started.opened
    expect(dump()).toContain("GET /raw [running")
    await new Promise((resolve) => client.socket.write("unread", resolve))
    client.socket[leave]()
    expect([(await ended.opened).status, errors]).toEqual(["cancelled", []])
  },
)

test("an onUpgrade that is no function is refused", async () => {
  await expect(serve(() => {}, { onUpgrade: 1 as never })).rejects.toThrow(
    "options.onUpgrade must be a function",
  )
})

test.each([true, false])("what a failed task wrote has five seconds to be read: %s", async (reads) => {
  useVirtualTimeouts()
  const size = 32 * 1024 * 1024
  const failed = gate()
  let upgraded!: Duplex
  const { port } = await listen(() => {}, {
    onError: () => failed.open(),
    onUpgrade(_, socket) {
      upgraded = socket
      socket.write(Buffer.alloc(size))
      throw new Error("broken")
    },
  })
  const client = rawClient(port, UPGRADE)
  client.socket.pause()
  await failed.opened
  await vi.advanceTimersByTimeAsync(4999)
  expect(upgraded.destroyed).toBe(false)
  if (!reads) await vi.advanceTimersByTimeAsync(1)
  client.socket.resume()
  expect((await client.closed).length === size).toBe(reads)
})
