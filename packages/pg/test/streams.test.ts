import { once } from "node:events"
import { Readable, Writable } from "node:stream"
import { pipeline } from "node:stream/promises"
import { Kysely, PostgresDialect } from "kysely"
import pg from "pg"
import { from as copyFrom, to as copyTo } from "pg-copy-streams"
import Cursor from "pg-cursor"
import QueryStream from "pg-query-stream"
import { CancelledError, type Scope, scope, sleep, spawn } from "selvedge"
import { type Pool, transaction } from "selvedge/pg"
import { expect, test } from "vitest"
import { caught, FOREVER, INSERT, until, useDatabase } from "./support.ts"

const db = useDatabase()
const MANY = "SELECT generate_series(1, 1000) AS n"
const sink = () => new Writable({ objectMode: true, write: (_chunk, _encoding, done) => done() })

async function borrow(s: Scope, pool: Pool) {
  const client = await pool.connect()
  s.defer(() => client.release())
  return client
}

async function expectSound(pool: Pool) {
  expect([pool.idleCount, await db.states()]).toEqual([1, ["idle"]])
  const answers = await Promise.all([1, 2].map((n) => pool.query("SELECT $1::int AS n", [n])))
  expect(answers.map(({ rows }) => rows)).toEqual([[{ n: 1 }], [{ n: 2 }]])
}

const readers: [string, (client: pg.PoolClient, text: string) => Promise<unknown>][] = [
  [
    "a cursor",
    async (client, text) => {
      const cursor = client.query(new Cursor(text))
      try {
        while ((await cursor.read(100)).length > 0);
      } finally {
        await cursor.close()
      }
    },
  ],
  ["a query stream", (client, text) => pipeline(client.query(new QueryStream(text)), sink())],
  ["COPY TO", (client, text) => pipeline(client.query(copyTo(`COPY (${text}) TO STDOUT`)), sink())],
  [
    "a pg.Query",
    (client, text) =>
      new Promise((yes, no) => client.query(new pg.Query(text)).on("end", yes).on("error", no)),
  ],
]

test.for(readers)("%s runs to its end, and reports the server's errors", async ([, read]) => {
  const pool = db.pool()
  await scope(async (s) => read(await borrow(s, pool), MANY))
  await expect(scope(async (s) => read(await borrow(s, pool), "SELECT 1 / 0"))).rejects.toThrow("by zero")
  await expectSound(pool)
})

test.for(readers)("a cancel stops %s on the server", async ([, read]) => {
  const pool = db.pool()
  expect(await db.cancelAsleep(async (s) => read(await borrow(s, pool), FOREVER))).toBe("cancelled")
  await expectSound(pool)
})

test.for(readers)("a cancelled task cannot start %s", async ([, read]) => {
  const pool = db.pool()
  const result = scope(async (s) => {
    const client = await borrow(s, pool)
    void s.cancel()
    await read(client, FOREVER)
  })
  await expect(result).rejects.toThrow(CancelledError)
  await expectSound(pool)
})

test.for(readers)("a lost connection fails %s", async ([, read]) => {
  const pool = db.pool()
  const result = caught(scope(async (s) => read(await borrow(s, pool), FOREVER)))
  await db.waiting()
  await db.kill()
  expect(await result).toMatchObject({ code: "57P01" })
})

test("a cursor that is cancelled between reads fails the next, and does not pass for finished", async () => {
  const pool = db.pool()
  let next: unknown
  const result = scope(async (s) => {
    const cursor = (await borrow(s, pool)).query(new Cursor(MANY))
    await cursor.read(1)
    void s.cancel()
    await until(async () => expect(await db.states()).toEqual(["idle"]))
    next = await caught(cursor.read(1))
    await cursor.close()
  })
  await expect(result).rejects.toThrow(CancelledError)
  expect(next).toBeInstanceOf(CancelledError)
  await expectSound(pool)
})

test("a cursor that is cancelled between reads commits none of its writes", async () => {
  const pool = db.pool()
  await db.rows("INSERT INTO notes VALUES (1), (2), (3)")
  const result = scope(async (s) => {
    const cursor = (await borrow(s, pool)).query(new Cursor("DELETE FROM notes RETURNING n"))
    s.defer(() => cursor.close())
    await cursor.read(1)
    void s.cancel()
  })
  await expect(result).rejects.toThrow(CancelledError)
  expect(await db.notes()).toEqual([1, 2, 3])
  await expectSound(pool)
})

test.for(["cancelled", "destroyed"])("a COPY TO that nobody reads stops when it is %s", async (how) => {
  const pool = db.pool()
  const endless = copyTo("COPY (SELECT repeat('x', 1000), generate_series(1, 1e12)) TO STDOUT")
  const task = spawn(async (s) => {
    await once((await borrow(s, pool)).query(endless), "readable")
    await db.waiting("ClientWrite")
    if (how === "cancelled") void s.cancel()
    else await once(endless.destroy(), "close")
  })
  expect((await task.outcome()).status).toBe(how === "cancelled" ? "cancelled" : "succeeded")
  await expectSound(pool)
})

test("a listener of a pg.Query runs in its task, so it cannot commit after the cancel", async () => {
  const pool = db.pool()
  let commit: unknown
  await db.cancelAsleep(async (s) => {
    const client = await borrow(s, pool)
    await client.query(`BEGIN; ${INSERT}`)
    commit = await new Promise((resolve) =>
      client.query(new pg.Query(FOREVER)).on("error", () => resolve(caught(client.query("COMMIT")))),
    )
  })
  expect(commit).toBeInstanceOf(CancelledError)
  await expectSound(pool)
})

test("a cursor may be closed by a cleanup, and one that is left open is closed at release", async () => {
  const pool = db.pool()
  for (const closes of [true, false]) {
    await scope(async (s) => {
      const cursor = (await borrow(s, pool)).query(new Cursor(MANY))
      if (closes) s.defer(() => cursor.close())
      await cursor.read(1)
    })
    await expectSound(pool)
  }
})

test("a stream with no error listener does not end the process on a cancel or a loss", async () => {
  const pool = db.pool()
  const work = async (s: Scope) => {
    ;(await borrow(s, pool)).query(new QueryStream(FOREVER)).pipe(sink())
    await sleep(Infinity)
  }
  expect(await db.cancelAsleep(work)).toBe("cancelled")
  const task = spawn(work)
  await db.waiting()
  await db.kill()
  await until(() => expect(pool.totalCount).toBe(0))
  await task.cancel()
})

test("COPY FROM loads rows, and loads none when it is cancelled while the server waits for more", async () => {
  const pool = db.pool()
  const load = (source: Readable) => async (s: Scope) =>
    pipeline(source, (await borrow(s, pool)).query(copyFrom("COPY notes FROM STDIN")))
  await scope(load(Readable.from(["1\n"])))
  const stalled = new Readable({ read() {} })
  stalled.push("2\n")
  const task = spawn(load(stalled))
  await until(async () =>
    expect(await db.sessions()).toMatchObject([{ state: "active", wait: "ClientRead" }]),
  )
  await task.cancel()
  expect([task.state, await db.notes()]).toEqual(["cancelled", [1]])
  await expectSound(pool)
})

test("a transaction commits after a stream is left early, and refuses one that is left open", async () => {
  const pool = db.pool()
  await transaction(pool, async (client) => {
    await client.query(INSERT)
    for await (const _row of client.query(new QueryStream(MANY))) break
  })
  const open = transaction(pool, async (client) => {
    await client.query("DELETE FROM notes")
    await client.query(new Cursor(MANY)).read(1)
  })
  await expect(open).rejects.toThrow("still open")
  expect(await db.notes()).toEqual([1])
  await expectSound(pool)
})

test("Kysely's stream ends as cancelled, inside a transaction too", async () => {
  const pool = db.pool()
  await db.rows("INSERT INTO notes SELECT generate_series(1, 10)")
  const kysely = new Kysely<{ notes: { n: number } }>({
    dialect: new PostgresDialect({ pool, cursor: Cursor }),
  })
  let seen = 0
  const result = scope((s) =>
    kysely.transaction().execute(async (tx) => {
      for await (const _row of tx.selectFrom("notes").selectAll().stream(2)) if (++seen === 1) void s.cancel()
    }),
  )
  await expect(result).rejects.toThrow(CancelledError)
  expect(seen).toBe(2)
  await expectSound(pool)
})

const streams: [string, (text: string) => pg.Submittable][] = [
  ["a cursor", (text) => new Cursor(text)],
  ["a query stream", (text) => new QueryStream(text)],
  ["a COPY TO", (text) => copyTo(`COPY (${text}) TO STDOUT`)],
  ["a COPY FROM", () => copyFrom("COPY notes FROM STDIN")],
]
const ENDLESS = "SELECT repeat('x', 1000), generate_series(1, 1e12)"

test.for(streams)("%s that its task leaves open does not block the task's cleanup", async ([, open]) => {
  const pool = db.pool()
  const openers = [(work: () => unknown) => work(), (work: () => unknown) => scope(work)]
  for (const opener of openers) {
    await scope(async (s) => {
      const client = await borrow(s, pool)
      await client.query(`BEGIN; ${INSERT}`)
      s.defer(() => client.query("ROLLBACK"))
      await opener(() => client.query(open(ENDLESS)))
    })
    await expectSound(pool)
  }
})

test("a cleanup commits after a cursor that was left open, whose next read fails", async () => {
  const pool = db.pool()
  const cursor = new Cursor(MANY)
  await scope(async (s) => {
    const client = await borrow(s, pool)
    await client.query(`BEGIN; ${INSERT}`)
    s.defer(() => client.query("COMMIT"))
    await client.query(cursor).read(1)
  })
  expect(await db.notes()).toEqual([1])
  await expect(cursor.read(1)).rejects.toThrow("still open")
})

test("a cursor outlives the task that opened it, and may be read by a cleanup or past a waiting statement", async () => {
  const pool = db.pool()
  const counts: number[] = []
  await scope(async (s) => {
    const client = await borrow(s, pool)
    const cursor = await scope(() => client.query(new Cursor(MANY)))
    const waiting = client.query(INSERT)
    counts.push((await cursor.read(1)).length)
    s.defer(async () => {
      counts.push((await cursor.read(1000)).length)
      await waiting
    })
  })
  expect([counts, await db.notes()]).toEqual([[1, 999], [1]])
})

test("a cancel stops a cursor that was opened by acquire, or by a child that has succeeded", async () => {
  const pool = db.pool()
  const openers = [
    (s: Scope, open: () => Cursor) => s.acquire(open, (cursor) => cursor.close()),
    (_: Scope, open: () => Cursor) => scope(() => scope(open)),
  ]
  for (const opener of openers) {
    const status = await db.cancelAsleep(async (s) => {
      const client = await borrow(s, pool)
      await (await opener(s, () => client.query(new Cursor(FOREVER)))).read(1)
    })
    expect(status).toBe("cancelled")
    await expectSound(pool)
  }
})

test.for(streams)("%s that has only just been sent counts as open", async ([, open]) => {
  const pool = db.pool()
  const work = (client: pg.PoolClient) => void client.query(open(ENDLESS))
  await expect(transaction(pool, work)).rejects.toThrow("still open")
  await expectSound(pool)
  await scope(async (s) => work(await borrow(s, pool)))
  await expectSound(pool)
})

test("pool.query of a cursor settles, and gives its client back, when the cursor ends or is cancelled", async () => {
  const pool = db.pool()
  const cursor = new Cursor(MANY)
  const settled = Promise.resolve(pool.query(cursor))
  expect(await cursor.read(2000)).toHaveLength(1000)
  await settled
  await expectSound(pool)
  const task = spawn(() => pool.query(new Cursor(MANY)))
  await until(async () => expect(await db.states()).toEqual(["active"]))
  await task.cancel()
  expect(task.state).toBe("cancelled")
  await expectSound(pool)
})
