import { sql as drizzleSql } from "drizzle-orm"
import { drizzle } from "drizzle-orm/node-postgres"
import * as Effect from "effect/Effect"
import { Kysely, PostgresDialect, sql } from "kysely"
import pg from "pg"
import { CancelledError, dump, scope, sleep, spawn, timeout, TimeoutError } from "selvedge"
import { CommitUnknownError, type Pool, transaction } from "selvedge/pg"
import { describe, expect, test, vi } from "vitest"
import { caught, deferred, FOREVER, INSERT, proxyTo, until, useDatabase } from "./support.ts"

const db = useDatabase()
const insert = (n: number) => `INSERT INTO notes VALUES (${n})`
const untouched = async () => expect([await db.notes(), await db.states()]).toEqual([[], ["idle"]])

describe("transaction", () => {
  test("commits what the work, its children and its cleanups did", async () => {
    const value = await transaction(db.pool(), (client, s) => {
      s.defer(() => client.query(insert(3)))
      s.spawn(() => sleep(1).then(() => client.query(insert(2))))
      void client.query(insert(1))
      return Effect.succeed("done")
    })
    expect([value, await db.notes(), await db.states()]).toEqual(["done", [1, 2, 3], ["idle"]])
  })

  test.for(["work", "child", "cleanup"])(
    "rolls back, after the cleanups, when the %s fails",
    async (where) => {
      const fail = (here: string) => (here === where ? Promise.reject(new Error(where)) : undefined)
      let seen: unknown
      const result = transaction(db.pool(), async (client, s) => {
        await client.query(INSERT)
        s.defer(async () => (seen = (await client.query("TABLE notes")).rowCount))
        s.defer(() => fail("cleanup"))
        s.spawn(() => fail("child"))
        await fail("work")
      })
      await expect(result).rejects.toThrow(where)
      expect(seen).toBe(1)
      await untouched()
    },
  )

  test("rolls back when it is cancelled, though the work swallows that", async () => {
    const pool = db.pool()
    const work = (client: pg.PoolClient) => client.query(INSERT).then(() => caught(client.query(FOREVER)))
    expect(await db.cancelAsleep(() => [void transaction(pool, work), sleep(Infinity)][1])).toBe("cancelled")
    await untouched()
  })

  test.for([true, false])("has a timeout that covers a statement (awaited: %s)", async (awaited) => {
    const pool = db.pool()
    await pool.query("SELECT 1")
    const work = async (client: pg.PoolClient) => {
      await client.query(INSERT)
      const statement = client.query(FOREVER)
      if (awaited) await statement
    }
    await expect(transaction(pool, work, { timeout: 100 })).rejects.toThrow(TimeoutError)
    await untouched()
  })

  test("has a timeout that covers the wait for a connection", async () => {
    const [pool, work] = [db.pool(), vi.fn()]
    const held = await pool.connect()
    await expect(transaction(pool, work, { timeout: 5 })).rejects.toThrow(TimeoutError)
    held.release()
    expect(work).not.toHaveBeenCalled()
  })

  test("gives its value when its timeout passes, or a cancel comes, during the commit", async () => {
    const [pool, open] = [db.pool(), await db.closeGate()]
    const timers = vi.spyOn(globalThis, "setTimeout")
    let value: unknown
    const task = spawn(async () => {
      value = await transaction(pool, (client) => client.query(INSERT).then(() => "kept"), {
        timeout: 99_999,
      })
    })
    await db.waiting("advisory")
    const [deadline] = timers.mock.calls.find(([, millis]) => millis === 99_999)!
    timers.mockRestore()
    deadline()
    await Promise.all([task.cancel(), sleep(30).then(open)])
    expect([value, await db.notes()]).toEqual(["kept", [1]])
  })

  test.for(["killed", "reset"])(
    "throws CommitUnknownError if the connection is %s in the commit",
    async (how) => {
      const proxy = await proxyTo(db.url)
      const pool = db.pool({ connectionString: proxy.url })
      await db.closeGate()
      const result = caught(transaction(pool, (client) => client.query(INSERT)))
      await db.waiting("advisory")
      await (how === "killed" ? db.kill() : proxy.reset())
      expect(await result).toBeInstanceOf(CommitUnknownError)
      expect(pool.totalCount).toBe(0)
    },
  )

  test("throws CommitUnknownError if pg's query_timeout passes in the commit", async () => {
    await db.closeGate()
    const result = transaction(db.pool(), async (client) => {
      await client.query(INSERT)
      ;(client as any).connectionParameters.query_timeout = 20
    })
    await expect(result).rejects.toThrow(CommitUnknownError)
  })

  test("knows that nothing was committed if the connection was lost before", async () => {
    const pool = db.pool()
    const result = transaction(pool, async (client) => {
      await client.query(INSERT)
      await db.kill()
      await until(() => expect(pool.totalCount).toBe(0))
    })
    await expect(result).rejects.toMatchObject({ code: "57P01" })
  })

  test("throws the server's own error when that refuses the commit", async () => {
    await db.rows("ALTER TABLE notes DROP CONSTRAINT notes_n_key, ADD UNIQUE (n) INITIALLY DEFERRED")
    const result = transaction(db.pool(), (client) => client.query(`${INSERT}; ${INSERT}`))
    await expect(result).rejects.toMatchObject({ code: "23505" })
    await untouched()
  })

  test("rejects, with the cause, when a failed statement was swallowed", async () => {
    const result = transaction(db.pool(), (client) => caught(client.query(`${INSERT}; SELECT 1 / 0`)))
    await expect(result).rejects.toMatchObject({
      message: expect.stringContaining("rolled back"),
      cause: { code: "22012" },
    })
    await untouched()
  })

  test("goes on after an inner deadline, from a savepoint", async () => {
    await transaction(db.pool(), async (client) => {
      await client.query(`${INSERT}; SAVEPOINT a`)
      await timeout(20, () => client.query(FOREVER)).catch(() => client.query("ROLLBACK TO a"))
    })
    expect(await db.notes()).toEqual([1])
  })

  test.for(["COMMIT", "SELECT $a$ ' $a$, E'\\''; end", "rollback"])(
    "does not let the work send %j",
    async (text) => {
      const result = transaction(db.pool(), (client) =>
        client.query(INSERT).then(() => caught(client.query(text))),
      )
      await expect(result).rejects.toThrow("must not send COMMIT")
      await untouched()
    },
  )

  test.for([
    "SELECT CASE WHEN true THEN '; COMMIT' END AS \"; end\"",
    "DO $$ BEGIN PERFORM 1; END $$",
    "SELECT E'\\'; COMMIT'",
    "CREATE FUNCTION pg_temp.f() RETURNS int BEGIN ATOMIC SELECT 1; SELECT CASE WHEN true THEN 2 END; END",
    "PREPARE transaction AS SELECT 1",
  ])("does not take %j for a commit", async (text) => {
    await expect(transaction(db.pool(), (client) => client.query(text))).resolves.toBeDefined()
  })

  test("keeps its client from code that outlives the work, and from release", async () => {
    const pool = db.pool()
    const kept = await transaction(pool, (client) => client)
    await transaction(pool, () => expect(kept.query(INSERT)).rejects.toThrow("transaction has ended"))
    await expect(transaction(pool, (client) => client.release())).rejects.toThrow("must not release")
    await untouched()
  })

  test("sets the isolation level, and names its task after the work", async () => {
    const level = async (client: pg.PoolClient) => [
      dump(),
      (await client.query("SHOW transaction_isolation")).rows,
    ]
    expect(await transaction(db.pool(), level, { isolation: "serializable" })).toEqual([
      expect.stringMatching(/transaction .*\n +level /),
      [{ transaction_isolation: "serializable" }],
    ])
  })

  test.for<[string, (pool: any) => Promise<unknown>]>([
    ['a Pool from "selvedge/pg"', () => transaction(new pg.Pool() as any, () => {})],
    ["work must be a function", (pool) => transaction(pool, Promise.resolve() as any)],
    ["options.isolation must be", (pool) => transaction(pool, () => {}, { isolation: "x; DROP" as any })],
    ["options.timeout must be", (pool) => transaction(pool, () => {}, { timeout: NaN })],
    ["options must be an object", (pool) => transaction(pool, () => {}, 5 as any)],
  ])("says %s before it connects", async ([message, call]) => {
    const pool = db.pool()
    await expect(call(pool)).rejects.toThrow(message)
    expect(pool.totalCount).toBe(0)
  })
})

type Run = (text: string) => Promise<unknown>
type Transact = (work: (run: Run, nested: Transact) => Promise<unknown>) => Promise<unknown>

const viaDrizzle =
  (owner: Pick<ReturnType<typeof drizzle>, "transaction">): Transact =>
  (work) =>
    owner.transaction((tx) => work(async (text) => tx.execute(drizzleSql.raw(text)), viaDrizzle(tx)))

describe.for<[string, (pool: Pool) => Transact]>([
  [
    "Kysely",
    (pool) => (work) =>
      new Kysely({ dialect: new PostgresDialect({ pool }) })
        .transaction()
        .setIsolationLevel("serializable")
        .execute((tx) => work((text) => sql.raw(text).execute(tx), undefined!)),
  ],
  ["Drizzle", (pool) => viaDrizzle(drizzle(pool))],
])("a transaction of %s", ([, on]) => {
  test("commits", async () => {
    await scope(() => on(db.pool())((run) => run(INSERT)))
    expect(await db.notes()).toEqual([1])
  })

  test("is stopped on the server and rolled back at a deadline", async () => {
    const pool = db.pool()
    await pool.query("SELECT 1")
    const result = timeout(200, () => on(pool)((run) => run(INSERT).then(() => run(FOREVER))))
    await expect(result).rejects.toThrow(TimeoutError)
    await untouched()
  })

  test("ends as cancelled, not as failed", async () => {
    const pool = db.pool()
    expect(await db.cancelAsleep(() => on(pool)((run) => run(FOREVER)))).toBe("cancelled")
  })

  test("cannot commit after a cancel that its work never noticed", async () => {
    const pool = db.pool()
    const result = scope((s) => on(pool)((run) => run(INSERT).then(() => s.cancel())))
    await expect(result).rejects.toThrow(CancelledError)
    await untouched()
  })

  test("cannot commit after an interrupted Effect has dropped its promise", async () => {
    const [pool, inserted, resume] = [db.pool(), deferred<void>(), deferred<void>()]
    let dropped!: Promise<unknown>
    const work = (run: Run) => run(INSERT).then(() => [inserted.resolve(), resume.promise][1])
    const task = spawn(Effect.promise(() => (dropped = caught(on(pool)(work)) as Promise<unknown>)))
    await inserted.promise
    await task.cancel()
    resume.resolve()
    await dropped
    await untouched()
  })

  test("gives its client back when it is cancelled, or the connection is lost, at its BEGIN", async () => {
    const pool = db.pool()
    const atBegin = (act: (client: pg.PoolClient) => unknown) =>
      pool.once("acquire", (client) => {
        const spy = vi.spyOn(client.connection, "query").mockImplementationOnce((text) => {
          spy.mockRestore()
          client.connection.query(text)
          act(client)
        })
      })
    await expect(
      scope((s) => [atBegin(() => s.cancel()), on(pool)((run) => run(INSERT))][1]),
    ).rejects.toThrow(CancelledError)
    expect(pool.idleCount).toBe(1)
    atBegin((client) => client.connection.stream.destroy())
    await expect(on(pool)((run) => run(INSERT))).rejects.toThrow(/terminated|begin/)
    expect(pool.totalCount).toBe(0)
  })
})

test("an Effect's finalizer can query, and run a transaction, in a cancelled task", async () => {
  const pool = db.pool()
  const work = Effect.promise(() => pool.query(FOREVER)).pipe(
    Effect.ensuring(Effect.promise(() => pool.query(insert(1)))),
    Effect.ensuring(Effect.promise(() => transaction(pool, (client) => client.query(insert(2))))),
  )
  expect([await db.cancelAsleep(work), await db.notes()]).toEqual(["cancelled", [1, 2]])
})

test("a deadline around Drizzle's nested transaction undoes only that", async () => {
  await viaDrizzle(drizzle(db.pool()))(async (run, nested) => {
    await run(insert(1))
    const inner = timeout(200, () => nested((again) => again(insert(2)).then(() => again(FOREVER))))
    await expect(inner).rejects.toThrow(TimeoutError)
    await run(insert(3))
  })
  expect(await db.notes()).toEqual([1, 3])
})
