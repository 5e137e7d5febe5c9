// Correct programs on unchanged clients. None may give an alarm, with any faults that it names.
import assert from "node:assert/strict"
import { once } from "node:events"
import http from "node:http"
import net from "node:net"
import { text } from "node:stream/consumers"
import { Redis } from "ioredis"
import pg from "pg"
import { retry, sleep } from "selvedge"
import { serve } from "selvedge/node"
import type { Scenario } from "selvedge/testing"
import * as undici from "undici"
import { WebSocket, WebSocketServer } from "ws"
import { listen } from "./conformance.ts"

/** Calls back with each whole message. `measure` gives the size of the first, or 0 if it has not all come. */
function onMessages(
  socket: net.Socket,
  measure: (bytes: Buffer) => number,
  handle: (message: Buffer) => void,
) {
  let bytes = Buffer.alloc(0)
  socket
    .on("error", () => {})
    .on("data", (chunk: Buffer) => {
      bytes = Buffer.concat([bytes, chunk])
      for (let size; (size = measure(bytes)) > 0 && size <= bytes.length; bytes = bytes.subarray(size)) {
        handle(bytes.subarray(0, size))
      }
    })
}

/** Enough of PostgreSQL's protocol to answer each simple query with its own text. */
function postgres(socket: net.Socket) {
  let started = false
  const send = (type: string, body: string) => {
    const message = Buffer.from(`${type}\0\0\0\0${body}`, "latin1")
    message.writeInt32BE(body.length + 4, 1)
    socket.write(message)
  }
  const measure = (bytes: Buffer) =>
    bytes.length < 5 ? 0 : started ? bytes.readInt32BE(1) + 1 : bytes.readInt32BE(0)
  onMessages(socket, measure, (message) => {
    if (started && message[0] !== "Q".charCodeAt(0)) return void socket.end()
    if (started) {
      const query = message.toString("latin1", 5, message.length - 1)
      send("T", `\0\x01echo\0${"\0".repeat(9)}\x19${"\0".repeat(8)}`)
      send("D", `\0\x01\0\0\0${String.fromCharCode(query.length)}${query}`)
      send("C", "SELECT 1\0")
    } else send("R", "\0\0\0\0")
    started = true
    send("Z", "I")
  })
}

/** Enough of Redis's protocol for GET and SET. */
function redis() {
  const store = new Map<string, string>()
  const measure = (bytes: Buffer) => {
    const lines = bytes.toString("latin1").split("\r\n")
    const count = 1 + 2 * Number(lines[0]!.slice(1))
    return lines.length > count ? lines.slice(0, count).join("\r\n").length + 2 : 0
  }
  return net.createServer((socket) =>
    onMessages(socket, measure, (message) => {
      const [, , command, , key, , value] = String(message).toLowerCase().split("\r\n")
      if (command === "set") store.set(key!, value!)
      if (command === "hello") return void socket.write("-ERR unknown command 'HELLO'\r\n")
      const bulk = command === "get" ? store.get(key!) : command === "info" ? "loading:0" : undefined
      socket.write(bulk === undefined ? "+OK\r\n" : `$${bulk.length}\r\n${bulk}\r\n`)
    }),
  )
}

const hello = () => serve((_request, response) => void response.end("hello"))

export const services: Record<string, [scenario: Scenario, faults?: number]> = {
  "fetch and serve": [
    async () => {
      await using server = await hello()
      for (let round = 0; round < 2; round++) assert.equal(await (await fetch(server.url)).text(), "hello")
    },
  ],
  "fetch that retries, under faults": [
    async () => {
      await using server = await hello()
      assert.equal(await retry(async () => (await fetch(server.url)).text()), "hello")
    },
    2,
  ],
  "node:http on its global agent, by host name, with all left open": [
    async () => {
      http.createServer((request, response) => response.end(request.headers.host)).listen(80)
      const [response] = await once(http.get("http://orders.test/"), "response")
      assert.equal(await text(response), "orders.test")
      assert.equal(response.headers.date, "Tue, 01 Jan 2030 00:00:00 GMT")
    },
  ],
  "undici's pool": [
    async () => {
      await using server = await hello()
      const pool = new undici.Pool(server.url, { connections: 2 })
      const ask = async () => (await pool.request({ path: "/", method: "GET" })).body.text()
      assert.deepEqual(await Promise.all([ask(), ask(), ask()]), ["hello", "hello", "hello"])
      await pool.close()
    },
  ],
  "undici's own timeout, in every run": [
    async (sim) => {
      const port = await listen(http.createServer(() => {}))
      const asked = undici.request(`http://localhost:${port}`, { headersTimeout: 5000 })
      await assert.rejects(asked, { code: "UND_ERR_HEADERS_TIMEOUT" })
      assert.ok(sim.now() >= 5000 && sim.now() < 6000)
    },
  ],
  "fetch's own timeout, in every run": [
    async (sim) => {
      const port = await listen(http.createServer(() => {}))
      const error = await fetch(`http://localhost:${port}`).catch((thrown) => thrown)
      assert.equal(error.cause.code, "UND_ERR_HEADERS_TIMEOUT")
      assert.ok(sim.now() >= 300_000 && sim.now() < 301_000)
    },
  ],
  "a slow answer to a whole request, which no server timeout cuts": [
    async () => {
      await using server = await serve((_request, response) =>
        sleep("10 minutes").then(() => void response.end("late")),
      )
      assert.equal(await text((await once(http.get(server.url), "response"))[0]), "late")
    },
  ],
  "an idle keep-alive connection that times out": [
    async () => {
      const server = http.createServer((_request, response) => response.end())
      const port = await listen(server)
      await (await fetch(`http://localhost:${port}`)).text()
      await sleep("1 minute")
      assert.equal(
        await new Promise((resolve) => server.getConnections((_error, count) => resolve(count))),
        0,
      )
    },
  ],
  ws: [
    async () => {
      const server = new WebSocketServer({ port: 8080 })
      server.on("connection", (peer) => peer.on("message", (message) => peer.send(message)))
      const client = new WebSocket("ws://chat.test:8080")
      await once(client, "open")
      client.send("ping")
      assert.equal(String((await once(client, "message"))[0]), "ping")
      client.close(1000)
      assert.equal((await once(client, "close"))[0], 1000)
      server.close()
    },
  ],
  "pg, with its pool left open": [
    async () => {
      net.createServer(postgres).listen(5432)
      const pool = new pg.Pool({ connectionString: "postgres://app@db.test/app", max: 2 })
      const answers = await Promise.all(["one", "two", "three"].map((query) => pool.query(query)))
      assert.deepEqual(
        answers.map(({ rows }) => rows[0].echo),
        ["one", "two", "three"],
      )
    },
  ],
  "ioredis, which reconnects under faults and is left open": [
    async () => {
      redis().listen(6379)
      const client = new Redis({ host: "cache.test", port: 6379, disableClientInfo: true }).on(
        "error",
        () => {},
      )
      await client.set("key", "value")
      assert.equal(await client.get("key"), "value")
    },
    1,
  ],
}
