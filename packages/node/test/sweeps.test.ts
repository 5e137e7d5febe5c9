// `route`, `onUpgrade` and the drain on the simulated network, with clients that leave, resets and deadlines.
import assert from "node:assert/strict"
import type { ServerResponse } from "node:http"
import { Readable } from "node:stream"
import { currentScope, scope, type Scope, sleep } from "selvedge"
import { pipeline, type RequestHandler, type RequestOptions, route, serve } from "selvedge/node"
import { explore, type Sim } from "selvedge/testing"
import { describe, expect, test } from "vitest"
import { WebSocket, WebSocketServer } from "ws"
import { EXPRESS, FASTIFY } from "./frameworks.ts"

const OPTIONS = { network: true, faults: 1, runs: 80 }
const SECRET = "a secret"

/** A database whose calls take no signal. `misuse` lists what must never happen to it. */
function database(sim: Sim) {
  const io = (label: string) => sim.io(label, { maxLatency: 5 })
  const db = { borrowed: 0, committed: [] as string[], misuse: [] as string[], closed: false, begin }
  async function begin(s: Scope) {
    const rows: string[] = []
    let released = false
    await s.acquire(
      () => io("connect").then(() => db.borrowed++),
      async (_, { status }) => {
        released = true
        await io("end")
        if (db.closed) db.misuse.push("used after the pool closed")
        if (status === "succeeded") db.committed.push(...rows)
        db.borrowed--
      },
    )
    return async (row: string) => {
      await io("insert")
      if (released) db.misuse.push("used after release")
      if (sim.fault("the insert fails")) throw new Error(SECRET)
      rows.push(row)
      return row
    }
  }
  return db
}

type Database = ReturnType<typeof database>
type Handler = (s: Scope) => Promise<string | AsyncIterable<string>>
type Wrap = typeof route

/** Each makes an app of one handler, which answers with text or a stream. */
type Mount = (wrap: Wrap, handler: Handler, options: RequestOptions) => Promise<RequestHandler>

const APPS: [string, Mount][] = [
  ...EXPRESS.map(([name, express]): [string, Mount] => [
    name,
    async (wrap, handler, options) => {
      const answer = async (_: unknown, response: ServerResponse, s: Scope) => {
        const body = await handler(s)
        await (typeof body === "string" ? response.end(body) : pipeline(body, response))
      }
      return express().get("/", wrap(answer, options))
    },
  ]),
  ...FASTIFY.map(([name, fastify]): [string, Mount] => [
    name,
    async (wrap, handler, options) => {
      const answer = async (_: unknown, __: unknown, s: Scope) => {
        const body = await handler(s)
        return typeof body === "string" ? body : Readable.from(body)
      }
      const app = fastify().get("/", wrap(answer, options))
      await app.ready()
      return (request, response) => app.routing(request, response)
    },
  ]),
]

const buffered =
  (db: Database): Handler =>
  async (s) => {
    const insert = await db.begin(s)
    const first = await insert("a")
    await sleep(10)
    return first + (await insert("b"))
  }

const streamed =
  (db: Database): Handler =>
  async (s) => {
    const insert = await db.begin(s)
    return (async function* () {
      yield await insert("a")
      await sleep(10)
      yield await insert("b")
    })()
  }

interface Case {
  readonly handler: (db: Database) => Handler
  readonly disturbance: "leave" | "close"
  readonly timeout?: number
  readonly wrap?: Wrap
}

/** Resolves the statuses that the client has seen, with "lost" for no whole answer. */
async function sweep(mount: Mount, { handler, disturbance, timeout, wrap = route }: Case) {
  const seen = new Set<string>()
  await explore(async (sim) => {
    const db = database(sim)
    const logged: Error[] = []
    const onError = (error: unknown) => logged.push(error as Error)
    const { url, close } = await serve(await mount(wrap, handler(db), { timeout }), { drain: 8, onError })
    const client = new AbortController()
    sim.anytime(disturbance === "close" ? close : () => client.abort(), disturbance)
    const [status, body] = await fetch(url, { signal: client.signal })
      .then(async (response) => [String(response.status), await response.text()] as const)
      .catch(() => ["lost", ""] as const)
    await close()
    assert.equal(db.borrowed, 0, "close resolved before a release")
    await sim.settle()
    assert.deepEqual(db.misuse, [])
    assert.match(db.committed.join(""), /^(ab)?$/, "half was committed")
    assert.ok(!body.includes(SECRET), "the client saw the error")
    if (status === "200") assert.equal(body, "ab", "half an answer passed for whole")
    if (status === "500") assert.deepEqual([db.committed, logged.length], [[], 1])
    for (const error of logged) if (error.message !== SECRET && error.name !== "TimeoutError") throw error
    seen.add(status)
  }, OPTIONS)
  return [...seen]
}

describe.each(APPS)("route on %s", (_, mount) => {
  describe.each([buffered, streamed].map((handler) => [handler.name, handler] as const))(
    "%s",
    (_, handler) => {
      test.each<[string, Omit<Case, "handler">, string[]]>([
        ["a client leaves", { disturbance: "leave" }, ["200", "lost"]],
        ["the drain runs out", { disturbance: "close" }, ["200", "lost"]],
        ["a deadline passes", { disturbance: "leave", timeout: 12 }, ["200", "lost"]],
      ])("commits all or nothing, and releases last, when %s", async (_, options, statuses) => {
        expect(await sweep(mount, { handler, ...options })).toEqual(expect.arrayContaining(statuses))
      })
    },
  )
})

describe("the sweep finds a planted fault", () => {
  const [, express] = APPS[0]!

  test("a handler without route", async () => {
    const wrap = ((handler: (...args: unknown[]) => Promise<unknown>) => (q: unknown, r: ServerResponse) =>
      handler(q, r, currentScope()).catch(() => r.destroy())) as Wrap
    const handler = (db: Database) => buffered(db)
    await expect(sweep(express, { handler, disturbance: "leave", wrap })).rejects.toThrow(
      /used after release|before a release|half was committed/,
    )
  })

  test("a stream that swallows its error", async () => {
    const handler: Case["handler"] = (db) => async (s) => {
      const rows = (await streamed(db)(s)) as AsyncIterable<string>
      return (async function* () {
        try {
          yield* rows
        } catch {}
      })()
    }
    await expect(sweep(express, { handler, disturbance: "leave" })).rejects.toThrow(/half/)
  })
})

describe("the drain", () => {
  /** A service on a shared pool, with one request and one WebSocket. `early` plants a release ahead of the drain. */
  function service(early: boolean, codes = new Set<number>()) {
    return async (sim: Sim) => {
      const db = database(sim)
      const sockets = new WebSocketServer({ noServer: true })
      const logged: Error[] = []
      const clients: Promise<unknown>[] = []
      const closePool = () => void (db.closed = true)
      const running = scope(async (s) => {
        s.defer(closePool)
        const { url } = await serve(
          async (_, response, request) => response.end(await buffered(db)(request)),
          {
            drain: 20,
            onError: (error) => logged.push(error as Error),
            async onUpgrade(request, socket, head, upgrade) {
              const insert = await db.begin(upgrade)
              await insert("socket")
              sockets.handleUpgrade(request, socket, head, (ws) => upgrade.defer(() => ws.close(1001)))
            },
          },
        )
        const client = new WebSocket(url, { perMessageDeflate: false }).on("error", () => {})
        clients.push(new Promise((resolve) => client.on("close", (code) => resolve(codes.add(code)))))
        clients.push(fetch(url).then((response) => response.text()))
        clients[1]!.catch(() => {})
        sim.anytime(() => s.cancel(), "SIGTERM")
        await sleep(50).finally(early ? closePool : undefined)
        s.cancel()
      })
      await running.catch(() => {})
      assert.equal(db.borrowed, 0, "the scope ended before a release")
      await Promise.allSettled(clients)
      assert.deepEqual(db.misuse, [])
      for (const error of logged) if (error.message !== SECRET) throw error
    }
  }

  test("ends each request and WebSocket before what they share is released", async () => {
    const codes = new Set<number>()
    await explore(service(false, codes), OPTIONS)
    expect([...codes].toSorted((a, b) => a - b)).toEqual([1001, 1006])
  })

  test("the sweep finds a planted release in the body's finally", async () => {
    await expect(explore(service(true), OPTIONS)).rejects.toThrow("used after the pool closed")
  })
})
