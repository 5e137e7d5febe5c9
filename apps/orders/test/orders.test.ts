import pg from "pg"
import { openScope, scope, sleep, TimeoutError } from "selvedge"
import { localBroker } from "selvedge/cluster"
import { serve } from "selvedge/node"
import type { Pool } from "selvedge/pg"
import { afterEach, beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest"
import { ordersApp } from "../src/app.ts"
import { openPool } from "../src/database.ts"
import { BODY_LIMIT } from "../src/http.ts"
import { type Interference, startPartners } from "../src/local/partners.ts"
import type { Partners } from "../src/partners.ts"
import { QuoteService } from "../src/quote.ts"
import { migrate } from "../src/schema.ts"

let interfere: Interference = () => {}
let url: string
let partners: Partners
let pool: Pool
let admin: pg.Pool
const errors: unknown[] = []

beforeAll(async () => {
  const world = openScope()
  const databaseUrl = world.use(await localBroker()).url
  partners = await world.run(() => startPartners((...call) => interfere(...call)))
  // One connection, so that each request gets whatever the last one left.
  pool = openPool(databaseUrl, 1)
  admin = new pg.Pool({ connectionString: databaseUrl }).on("error", () => {})
  const onError = (error: unknown) => errors.push(error)
  url = (await world.run(() => serve(ordersApp(pool, partners, 60_000).callback(), { onError }))).url
  return () => Promise.all([admin.end(), pool.end()]).then(() => world.cancel())
})

const until = (check: () => unknown) => vi.waitFor(check, { timeout: 60_000, interval: 5 })
const rows = async (text: string) => (await admin.query(text)).rows
const SESSIONS = "FROM pg_stat_activity WHERE application_name = 'orders'"
const sessions = () => rows(`SELECT pid, state, wait_event_type AS wait ${SESSIONS}`)
const blocked = () => until(async () => expect(await sessions()).toMatchObject([{ wait: "Lock" }]))
const idle = () => until(async () => expect(await sessions()).toMatchObject([{ state: "idle" }]))
const books = () =>
  rows("SELECT stock, (SELECT count(*)::int FROM orders) AS orders FROM items WHERE name = 'silk'")
const UNCHANGED = [{ stock: 10, orders: 0 }]
const cart = { id: "a", item: "silk", quantity: 2, card: "good" }

async function call(path: string, init?: RequestInit) {
  const response = await fetch(url + path, init)
  return [response.status, await response.json()]
}

const order = (body: unknown, init?: RequestInit) =>
  call("/orders", { method: "POST", body: typeof body === "string" ? body : JSON.stringify(body), ...init })

async function lock(what = "SELECT FROM items FOR UPDATE") {
  const holder = await admin.connect()
  await holder.query(`BEGIN; ${what}`)
  let released: Promise<void> | undefined
  const release = () => (released ??= holder.query("ROLLBACK").then(() => holder.release()))
  onTestFinished(release)
  return release
}

/** Makes the partners wait for ever, and records how each call ends. */
function hangPartners(which = ["pricing", "payment"]) {
  const calls: Record<string, string> = {}
  interfere = (name, _body, _response, s) => {
    if (!which.includes(name)) return
    calls[name] = "running"
    s.defer(({ status }) => (calls[name] = status))
    return sleep(Infinity)
  }
  return calls
}

beforeEach(async () => {
  interfere = () => {}
  vi.spyOn(console, "log").mockImplementation(() => {})
  await admin.query("DROP TABLE IF EXISTS orders, items")
  await migrate(pool)
})

afterEach(() => expect(errors.splice(0)).toEqual([]))

describe("a checkout", () => {
  test("commits, can be read back, and can be retried safely", async () => {
    const placed = { id: "a", item: "silk", quantity: 2, cents: 2500 }
    expect([await order(cart), await order(cart), await call("/orders/a")]).toEqual([
      [201, placed],
      [201, placed],
      [200, placed],
    ])
    expect((await order({ ...cart, quantity: 1 }))[0]).toBe(409)
    expect((await call("/items"))[1]).toContainEqual({ name: "silk", stock: 8 })
    expect(await books()).toEqual([{ stock: 8, orders: 1 }])
  })

  test("never sells more than the stock", async () => {
    const answers = await Promise.all(Array.from({ length: 8 }, () => order({ ...cart, id: undefined })))
    expect(answers.filter(([status]) => status === 201)).toHaveLength(5)
    expect(await books()).toEqual([{ stock: 0, orders: 5 }])
  })

  test.each([
    ["{", 400, "not valid JSON"],
    ["", 400, "not valid JSON"],
    ["null", 400, "must be a JSON object"],
    [{ ...cart, quantity: 1.5 }, 400, "quantity must be"],
    [{ ...cart, quantity: -1 }, 400, "quantity must be"],
    [{ ...cart, item: "silk'; DROP TABLE items; --" }, 400, "item must be"],
    [{ ...cart, card: undefined }, 400, "card must be"],
    [{ ...cart, item: "tweed" }, 404, "no item named tweed"],
    [{ ...cart, quantity: 11 }, 409, "Only 10"],
    [{ ...cart, card: "declined" }, 402, "declined"],
  ])("refuses %j with %i and changes nothing", async (body, status, message) => {
    expect(await order(body)).toEqual([status, { error: expect.stringContaining(message) }])
    expect(await books()).toEqual(UNCHANGED)
  })

  test("refuses a body over the limit, however large, and takes one at the limit", async () => {
    for (const size of [BODY_LIMIT + 1, 5_000_000]) {
      expect(await order(JSON.stringify(cart).padEnd(size))).toEqual([
        413,
        { error: expect.stringContaining("16384 bytes") },
      ])
    }
    expect(await books()).toEqual(UNCHANGED)
    expect((await order(JSON.stringify(cart).padEnd(BODY_LIMIT)))[0]).toBe(201)
  })

  test("other mistakes get a 4xx too", async () => {
    const answers = [
      call("/"),
      call("/orders/none"),
      call("/orders/%00"),
      order(cart, { headers: { "x-deadline-ms": "soon" } }),
    ]
    expect((await Promise.all(answers)).map(([status]) => status)).toEqual([404, 404, 400, 400])
  })
})

describe("a checkout that is stopped", () => {
  test("during its calls cancels both services, rolls back, and keeps the connection", async () => {
    const [calls, client] = [hangPartners(), new AbortController()]
    const answer = order(cart, { signal: client.signal })
    await until(() => expect(calls).toEqual({ pricing: "running", payment: "running" }))
    const [{ pid, state }] = await sessions()
    expect(state).toBe("idle in transaction")
    client.abort()
    await expect(answer).rejects.toThrow("aborted")
    await until(() => expect(calls).toEqual({ pricing: "cancelled", payment: "cancelled" }))
    await idle()
    expect([await books(), (await sessions())[0].pid]).toEqual([UNCHANGED, pid])
  })

  test("during a statement stops it on the server, and keeps the connection", async () => {
    const [release, client] = [await lock(), new AbortController()]
    const answer = order(cart, { signal: client.signal })
    await blocked()
    const [{ pid }] = await sessions()
    client.abort()
    await expect(answer).rejects.toThrow("aborted")
    await idle()
    await release()
    expect([(await order(cart))[0], (await sessions())[0].pid]).toEqual([201, pid])
  })

  test("by its deadline is rolled back before the 504", async () => {
    await lock()
    expect((await order(cart, { headers: { "x-deadline-ms": "50" } }))[0]).toBe(504)
    expect([await sessions(), await books()]).toMatchObject([[{ state: "idle" }], UNCHANGED])
  })

  test("by one failing service cancels the other, and hides the details", async () => {
    const calls = hangPartners()
    const hang = interfere
    interfere = async (name, body, response, s) => {
      if (name === "pricing") return hang(name, body, response, s)
      await until(() => expect(calls.pricing).toBe("running"))
      response.writeHead(500).end("secret")
    }
    expect(await order(cart)).toEqual([502, { error: "The payment service failed." }])
    await until(() => expect(calls).toEqual({ pricing: "cancelled" }))
    expect(await books()).toEqual(UNCHANGED)
  })

  test("by the loss of its connection gets 503, and the next gets a new connection", async () => {
    const release = await lock()
    const answer = order(cart)
    await blocked()
    await rows(`SELECT pg_terminate_backend(pid) ${SESSIONS}`)
    expect(await answer).toEqual([503, { error: "The database is unavailable." }])
    await release()
    expect((await order(cart))[0]).toBe(201)
  })
})

describe("a quote, on the facade", () => {
  test("does not warn of a connection that is lost after its deadline", async () => {
    const warned = vi.spyOn(process, "emitWarning").mockImplementation(() => {})
    onTestFinished(() => warned.mockRestore())
    const query: any = () => sleep(Infinity).catch(() => Promise.reject(new Error("Connection terminated")))
    await expect(scope(() => new QuoteService({ query }, partners).quote("silk", 1, 20))).rejects.toThrow(
      TimeoutError,
    )
    expect(warned).not.toHaveBeenCalled()
  })

  test("combines the stock and the price", async () => {
    expect(await call("/quote?item=silk&quantity=11")).toEqual([200, { cents: 13_750, inStock: false }])
    expect([(await call("/quote?item=tweed"))[0], (await call("/quote"))[0]]).toEqual([404, 400])
  })

  test("fails as soon as one of its parts does", async () => {
    const [calls, release] = [hangPartners(), await lock("LOCK items")]
    const answer = call("/quote?item=tweed")
    await until(() => expect(calls).toEqual({ pricing: "running" }))
    await release()
    expect((await answer)[0]).toBe(404)
    await until(() => expect(calls).toEqual({ pricing: "cancelled" }))
  })

  test.each(["leaves", "runs out of time"])(
    "stops its statement and its call when the client %s",
    async (how) => {
      const [calls, client] = [hangPartners(), new AbortController()]
      await lock("LOCK items")
      const headers = { "x-deadline-ms": how === "leaves" ? "60000" : "1500" }
      const answer = call("/quote?item=silk", { signal: client.signal, headers }).catch(() => ["left"])
      await blocked()
      await until(() => expect(calls).toEqual({ pricing: "running" }))
      if (how === "leaves") client.abort()
      expect((await answer)[0]).toBe(how === "leaves" ? "left" : 504)
      await until(() => expect(calls).toEqual({ pricing: "cancelled" }))
      await idle()
    },
  )
})

describe("an export", () => {
  const stock = (count: number) =>
    rows(
      `INSERT INTO orders SELECT lpad(n::text, 6, '0'), 'silk', 1, 1, '' FROM generate_series(1, ${count}) n`,
    )

  test("streams a line for each order, a page at a time", async () => {
    await stock(300)
    const lines = (await (await fetch(`${url}/orders?after=000100&limit=150`)).text()).trim().split("\n")
    expect([lines.length, JSON.parse(lines[0]!).id]).toEqual([150, "000101"])
    expect((await call("/orders?limit=0"))[0]).toBe(400)
  })

  test("answers 503 when its connection is lost before the first line", async () => {
    await lock("LOCK orders")
    const answer = fetch(`${url}/orders`)
    await blocked()
    await rows(`SELECT pg_terminate_backend(pid) ${SESSIONS}`)
    expect((await answer).status).toBe(503)
  })

  test("stops its statement and keeps the connection when the client leaves", async () => {
    const client = new AbortController()
    await lock("LOCK orders")
    const answer = fetch(`${url}/orders`, { signal: client.signal }).then((response) => response.text())
    await blocked()
    const [{ pid }] = await sessions()
    client.abort()
    await expect(answer).rejects.toThrow("aborted")
    await idle()
    expect(await sessions()).toMatchObject([{ pid }])
  })
})

test("a mistake in a statement is reported as itself, not as an outage", async () => {
  const logged = vi.spyOn(console, "error").mockImplementation(() => {})
  onTestFinished(() => logged.mockRestore())
  const query = pool.query.bind(pool)
  vi.spyOn(pool, "query").mockImplementationOnce((text: any) => query(text, ["one", "too many"]))
  expect((await fetch(`${url}/orders/a`)).status).toBe(500)
  expect(String(logged.mock.calls)).toContain("supplies 2 parameters")
})
