// Small programs that must give the same result on real loopback sockets and under every simulated schedule.
import { createHash } from "node:crypto"
import { once } from "node:events"
import http from "node:http"
import net, { type AddressInfo, type Server, type Socket } from "node:net"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { text } from "node:stream/consumers"

export async function listen(server: Server, host = "127.0.0.1") {
  await once(server.listen(0, host), "listening")
  return (server.address() as AddressInfo).port
}

const close = (server: Server) => new Promise((resolve) => server.close(resolve))
const closed = (socket: Socket) => new Promise<boolean>((resolve) => socket.once("close", resolve))
const socketPath = (name: string) => join(tmpdir(), `selvedge-${process.pid}-${name}.sock`)

/** The two ends of a connection whose server has stopped listening. */
async function pair(options: net.ServerOpts = {}, clientOptions: Partial<net.TcpNetConnectOpts> = {}) {
  const server = net.createServer(options)
  const port = await listen(server)
  const { allowHalfOpen = false } = options
  const client = net.connect({ host: "127.0.0.1", allowHalfOpen, ...clientOptions, port })
  const [[accepted]] = await Promise.all([once(server, "connection"), once(client, "connect")])
  server.close()
  return [client, accepted as Socket] as const
}

async function errorOf(emitter: NodeJS.EventEmitter) {
  const [{ code, syscall, errno, message }] = await once(emitter, "error")
  return { code, syscall, errno, message: message.replace(/:\d+/, ":PORT") }
}

function events(socket: Socket) {
  const seen: string[] = []
  for (const name of ["end", "finish", "error", "timeout"]) socket.on(name, () => seen.push(name))
  return closed(socket).then((hadError) => [...seen, `close ${hadError}`])
}

/** Reads to the end, and leaves the socket open. */
async function readAll(socket: Socket) {
  let all = ""
  await once(
    socket.setEncoding("utf8").on("data", (chunk) => (all += String(chunk))),
    "end",
  )
  return all
}

async function overHttp(handler: http.RequestListener, use: (port: number) => Promise<unknown>) {
  const server = http.createServer(handler)
  const result = await use(await listen(server))
  server.closeAllConnections()
  await close(server)
  return result
}

const get = (options: http.RequestOptions) =>
  new Promise<http.IncomingMessage>((resolve, reject) =>
    http.get({ host: "127.0.0.1", ...options }, resolve).on("error", reject),
  )

export const programs: Record<string, () => Promise<unknown>> = {
  async "bytes keep their order, in any encoding"() {
    const [client, server] = await pair()
    client.write("héllo ")
    client.cork()
    client.write("776f", "hex")
    client.write(new Uint8Array([114, 108]))
    client.uncork()
    client.end("d")
    return [await text(server), client.bytesWritten, server.bytesRead]
  },
  async "a buffer may be used again once its write has called back"() {
    const [client, server] = await pair()
    const buffer = Buffer.from("one")
    client.write(buffer, () => client.end(buffer.fill("x")))
    return text(server)
  },
  async "a half-closed connection still carries the answer"() {
    const [client, server] = await pair({ allowHalfOpen: true })
    client.end("question")
    const question = await readAll(server)
    const state = server.readyState
    server.end(`${question}?`)
    return [state, await text(client)]
  },
  async "an end is answered with an end"() {
    const [client, server] = await pair()
    const seen = events(server.resume())
    client.resume().end()
    return [await closed(client), await seen]
  },
  async "a destroy reads as an end"() {
    const [client, server] = await pair()
    client.destroy()
    return events(server.resume())
  },
  async "a reset reads as ECONNRESET"() {
    const [client, server] = await pair()
    client.resetAndDestroy()
    return Promise.all([errorOf(server), events(server), events(client)])
  },
  async "a reset that is asked for early waits for the connection"() {
    const server = net.createServer()
    const client = net.connect(await listen(server), "127.0.0.1")
    const seen = events(client)
    let connected = false
    server.on("connection", (socket) => socket.on("error", () => {}))
    client.on("connect", () => (connected = true))
    // By the next tick the socket has its handle, and is still connecting.
    process.nextTick(() => client.resetAndDestroy())
    const result = [await seen, connected]
    await close(server)
    return result
  },
  async "a socket file can be opened to all users"() {
    const path = socketPath("open")
    const server = net.createServer((socket) => socket.end("hi"))
    await once(server.listen({ path, readableAll: true, writableAll: true }), "listening")
    const heard = await text(net.connect(path))
    await close(server)
    return heard
  },
  async "a close with bytes unread is a reset"() {
    const [client, server] = await pair({ pauseOnConnect: true })
    await new Promise((resolve) => client.write("unread", resolve))
    await new Promise((resolve) => setTimeout(resolve, 30))
    server.destroy()
    return errorOf(client)
  },
  async "writes to a peer that has gone end in EPIPE"() {
    const [client, server] = await pair({ allowHalfOpen: true })
    server.destroy()
    await readAll(client)
    using _writes = setInterval(() => client.write("anyone?"), 15)
    return await errorOf(client)
  },
  async "a writer waits for a reader that has paused, and loses nothing"() {
    const [client, server] = await pair()
    const chunk = Buffer.alloc(100_000)
    const [sent, received] = [createHash("md5"), createHash("md5")]
    // Writes until one of them is not taken for a while.
    for (let taken = true, count = 0; taken; count++) {
      sent.update(chunk.fill(count))
      taken = await new Promise<boolean>((resolve) => {
        const timer = setTimeout(resolve, 50, false)
        client.write(chunk, () => (clearTimeout(timer), resolve(true)))
      })
    }
    client.end()
    for await (const bytes of server) received.update(bytes)
    return sent.digest("hex") === received.digest("hex")
  },
  async "a port with no listener refuses"() {
    const server = net.createServer()
    const port = await listen(server)
    await close(server)
    const client = net.connect(port, "127.0.0.1")
    return Promise.all([errorOf(client), events(client)])
  },
  async "a port that is taken cannot be had"() {
    const first = net.createServer()
    const error = await errorOf(net.createServer().listen(await listen(first), "127.0.0.1"))
    await close(first)
    return error
  },
  async "each end knows the other's address"() {
    const [client, server] = await pair()
    const facts = [client.localPort === server.remotePort, client.remotePort === server.localPort]
    const names = [client.localAddress, client.remoteFamily, server.remoteAddress, server.localAddress]
    client.destroy()
    server.destroy()
    return [facts, names]
  },
  async "a write before the connection is sent after it"() {
    const server = net.createServer((socket) => socket.pipe(socket))
    const client = net.connect(await listen(server), "127.0.0.1").end("early")
    return [client.readyState, await text(client), await close(server)]
  },
  async "a socket can connect again"() {
    const server = net.createServer((socket) => socket.end("hi"))
    const port = await listen(server)
    const client = new net.Socket()
    const heard: string[] = []
    client.on("data", (chunk) => heard.push(String(chunk)))
    for (let round = 0; round < 2; round++) await closed(client.connect(port, "127.0.0.1"))
    await close(server)
    return heard.join("")
  },
  async "a lookup of the user's is asked for all addresses when Node would ask"() {
    const server = net.createServer((socket) => socket.end("hi"))
    const port = await listen(server)
    const asked: unknown[] = []
    const lookup: net.LookupFunction = (host, { all }, done) => {
      asked.push(all)
      if (host === "lost.test") done(new Error("no such host"), [])
      else if (all) done(null, [{ address: "127.0.0.1", family: 4 }])
      else done(null, "127.0.0.1", 4)
    }
    for (const options of [{}, { family: 4 }, { autoSelectFamily: false }]) {
      asked.push(await text(net.connect({ host: "shop.test", port, lookup, ...options })))
    }
    asked.push(await errorOf(net.connect({ host: "lost.test", port, lookup })))
    await close(server)
    return asked
  },
  async "an idle socket times out, and stays open"() {
    const [client, server] = await pair()
    await once(client.setTimeout(25), "timeout")
    client.end("still here")
    return text(server)
  },
  async "a server past maxConnections drops the client"() {
    const server = Object.assign(net.createServer(), { maxConnections: 1 })
    const port = await listen(server)
    const first = net.connect(port, "127.0.0.1")
    await once(server, "connection")
    const [seen] = await Promise.all([events(net.connect(port, "127.0.0.1").resume()), once(server, "drop")])
    first.destroy()
    await close(server)
    return seen
  },
  async "onread fills the caller's buffer"() {
    let heard = ""
    const callback = (size: number, buffer: Uint8Array) =>
      Boolean((heard += Buffer.from(buffer).toString("utf8", 0, size)))
    const [client, server] = await pair({}, { onread: { buffer: Buffer.alloc(4), callback } })
    server.end("more than four bytes")
    await closed(client)
    return heard
  },
  async "a Unix socket carries bytes, and a missing one is ENOENT"() {
    const server = net.createServer((socket) => socket.end("by path")).listen(socketPath("up"))
    const answer = await text(net.connect(socketPath("up")))
    const address = server.address()
    await close(server)
    return [answer, address, await errorOf(net.connect(socketPath("missing")))]
  },
  "an agent uses one connection for two requests": () =>
    overHttp(
      (request, response) => response.end(String(request.socket.remotePort)),
      async (port) => {
        const agent = new http.Agent({ keepAlive: true, maxSockets: 1 })
        const [first, second] = await Promise.all([1, 2].map(() => get({ port, agent }).then(text)))
        agent.destroy()
        return first === second
      },
    ),
  "a server that hangs up is ECONNRESET": () =>
    overHttp(
      (request) => request.socket.destroy(),
      (port) => get({ port }).catch(({ code, message }) => [code, message]),
    ),
  "a body that is cut short is an error": () =>
    overHttp(
      (_request, response) => response.writeHead(200).write("half", () => response.destroy()),
      (port) =>
        get({ port })
          .then(text)
          .catch(({ code, message }) => [code, message]),
    ),
  "fetch posts a body and reads a streamed answer": () =>
    overHttp(
      (request, response) => request.pipe(response),
      async (port) => (await fetch(`http://127.0.0.1:${port}`, { method: "POST", body: "échø" })).text(),
    ),
  "fetch uploads a form with a file": () =>
    overHttp(
      (request, response) =>
        request.pipe(response.setHeader("content-type", request.headers["content-type"]!)),
      async (port) => {
        const body = new FormData()
        body.set("file", new Blob(["two ", "parts"]), "note.txt")
        const echo = await (await fetch(`http://127.0.0.1:${port}`, { method: "POST", body })).formData()
        return (echo.get("file") as File).text()
      },
    ),
  "fetch names a connection that the server closed": () =>
    overHttp(
      (request) => request.socket.destroy(),
      (port) => fetch(`http://127.0.0.1:${port}`).catch(({ message, cause }) => [message, cause.code]),
    ),
  async "a request that stalls, in its headers or in its body, gets a 408"() {
    const options = { headersTimeout: 40, requestTimeout: 80, connectionsCheckingInterval: 25 }
    const server = http.createServer(options, (request) => request.on("error", () => {}).resume())
    const port = await listen(server)
    const stall = (start: string) => {
      const client = net.connect(port, "127.0.0.1")
      client.write(start)
      return text(client)
    }
    const answers = [
      await stall("GET / HT"),
      await stall("PUT / HTTP/1.1\r\nhost: a\r\ncontent-length: 9\r\n\r\nhalf"),
    ]
    await close(server)
    return answers
  },
  async "a server hears that its client has aborted"() {
    const abort = new AbortController()
    let left!: Promise<unknown>
    return overHttp(
      (_request, response) => {
        left = once(response, "close").then(() => response.writableFinished)
        abort.abort()
      },
      async (port) => [
        await fetch(`http://127.0.0.1:${port}`, { signal: abort.signal }).catch(({ name }) => name),
        await left,
      ],
    )
  },
}
