import { AsyncLocalStorage } from "node:async_hooks"
import { once } from "node:events"
import pg from "pg"
import { CancelledError, dump, scope, shield, sleep, spawn, timeout, TimeoutError } from "selvedge"
import { Pool } from "selvedge/pg"
import { describe, expect, onTestFinished, test, vi } from "vitest"
import { caught, deferred, FOREVER, INSERT, proxyTo, until, useDatabase, warnings } from "./support.ts"

const db = useDatabase()

const pidOf = async (pool: Pool) => (await pool.query("SELECT pg_backend_pid() AS pid")).rows[0].pid

/** Runs `work` with a client, in a task that has been cancelled. */
async function afterCancel(pool: Pool, before: string, work: (client: pg.PoolClient) => Promise<unknown>) {
  let result: unknown
  await caught(
    scope(async (s) => {
      const client = await pool.connect()
      s.defer(() => client.release())
      await client.query(before)
      void s.cancel()
      result = await caught(work(client))
    }),
  )
  return result
}

describe("a cancel", () => {
  const borrowing = (use: (client: pg.PoolClient) => Promise<unknown>) => async (pool: Pool) => {
    const client = await pool.connect()
    await use(client).finally(() => client.release())
  }
  test.for<[string, (pool: Pool) => Promise<unknown>]>([
    ["pool.query", (pool) => pool.query(FOREVER)],
    ["a statement with values", (pool) => pool.query("SELECT pg_sleep($1)", [3600])],
    ["a named statement", (pool) => pool.query({ name: "nap", text: FOREVER })],
    ["a pool's callback", (pool) => new Promise((_, reject) => pool.query(FOREVER, reject))],
    ["client.query", borrowing((client) => client.query(FOREVER))],
    ["a client's callback", borrowing((client) => new Promise((_, no) => client.query(FOREVER, [], no)))],
    [
      "a callback in the config",
      borrowing((client) => new Promise((_, callback) => client.query({ text: FOREVER, callback } as any))),
    ],
    ["text that would go on to commit", (pool) => pool.query(`BEGIN; ${INSERT}; ${FOREVER}; COMMIT`)],
  ])("stops %s on the server, and keeps the connection", async ([, work]) => {
    const pool = db.pool()
    const pid = await pidOf(pool)
    let error: unknown
    await db.cancelAsleep(async () => (error = await caught(work(pool))))
    expect(error).toBeInstanceOf(CancelledError)
    expect([await db.sessions(), await db.notes()]).toMatchObject([[{ pid, state: "idle" }], []])
  })

  test("waits for a statement that nothing awaits", async () => {
    const pool = db.pool()
    const status = await db.cancelAsleep(() => {
      void pool.query(FOREVER)
      return sleep(Infinity)
    })
    expect([status, pool.idleCount, await db.states()]).toEqual(["cancelled", 1, ["idle"]])
  })

  test("that comes right behind the statement stops it, and never the next", async () => {
    const pool = db.pool()
    const client = await pool.connect()
    for (let round = 0; round < 40; round++) {
      const task = spawn(() => client.query(round % 2 ? FOREVER : "SELECT 1"))
      const next = client.query("SELECT pg_sleep(0.005)")
      await Promise.all([task.cancel(), next])
    }
    client.release()
  })

  test("that is still on its way holds back the next statement, and the finished one keeps its result", async () => {
    const [proxy, open] = [await proxyTo(db.url), await db.closeGate()]
    const client = await db.pool({ connectionString: proxy.url }).connect()
    proxy.held = []
    let result: unknown
    const task = spawn(async () => (result = (await client.query("SELECT gate(), 7 AS n")).rows[0].n))
    await db.waiting("advisory")
    const next = client.query("SELECT pg_sleep(0.05) AS later")
    const cancelled = task.cancel()
    await until(() => expect(proxy.held).toHaveLength(1))
    const ready = once(client.connection, "readyForQuery")
    await Promise.all([open(), ready])
    await db.sessions()
    expect([proxy.sent.includes("later"), task.state]).toEqual([false, "cancelling"])
    proxy.held[0]!()
    await Promise.all([cancelled, next])
    expect(result).toBe(7)
    client.release()
  })

  test("withdraws a statement that waits its turn, and spares the one that runs", async () => {
    const open = await db.closeGate()
    const client = await db.pool({ pipeline: true }).connect()
    const first = spawn(() => client.query("SELECT gate()"))
    const second = spawn(() => client.query(INSERT))
    const third = spawn(() => client.query("SELECT 3 AS n"))
    await db.waiting("advisory")
    await second.cancel()
    await open()
    await first
    expect([(await third).rows, await db.notes()]).toEqual([[{ n: 3 }], []])
    client.release()
  })

  test("reaches a chain of callbacks, even after its task has ended", async () => {
    const pool = db.pool()
    const { promise: last, resolve } = deferred<unknown>()
    await db.cancelAsleep(() => {
      pool.connect((_, client, done) => {
        client!.query(`BEGIN; ${INSERT}`, () =>
          client!.query(FOREVER, () => client!.query("SELECT 1", () => client!.query("COMMIT", end))),
        )
        const end = (error: Error) => [done(), resolve(error)]
      })
      return sleep(Infinity)
    })
    expect(await last).toBeInstanceOf(CancelledError)
  })

  test("keeps code that outlives its task from committing that task's transaction", async () => {
    const client = await db.pool().connect()
    const { promise: late, resolve } = deferred<void>()
    let commit!: Promise<unknown>
    await caught(
      scope(async (s) => {
        await client.query(`BEGIN; ${INSERT}`)
        commit = late.then(() => client.query("COMMIT"))
        void s.cancel()
      }),
    )
    resolve()
    await expect(commit).rejects.toThrow(CancelledError)
    client.release()
  })

  test("does not interrupt a COMMIT that is sent", async () => {
    const [pool, open] = [db.pool(), await db.closeGate()]
    const task = spawn(async (s) => {
      const client = await pool.connect()
      s.defer(() => client.release())
      await client.query(`BEGIN; ${INSERT}`)
      await client.query("/* at last */ end work;")
    })
    await db.waiting("advisory")
    const cancelled = task.cancel()
    await sleep(50)
    await Promise.all([open(), cancelled])
    expect(await db.notes()).toEqual([1])
  })

  test("of one statement makes its transaction's COMMIT reject, which the server would roll back in silence", async () => {
    const client = await db.pool().connect()
    await client.query(`BEGIN; ${INSERT}`)
    await db.cancelAsleep(() => client.query(FOREVER))
    await expect(client.query("COMMIT")).rejects.toThrow("a statement in it was cancelled")
    await caught(client.query("BEGIN; SELECT 1 / 0"))
    expect([(await client.query("COMMIT")).command, await db.notes()]).toEqual(["ROLLBACK", []])
    client.release()
  })

  test("does not refuse the statements of the pool's own listeners", async () => {
    const pool = db.pool().once("release", (_, client) => void client.query("RESET ALL"))
    await afterCancel(pool, "SET work_mem = '77MB'", async () => {})
    expect((await pool.query("SHOW work_mem")).rows).not.toEqual([{ work_mem: "77MB" }])
  })

  test("that throws a borrower past its release costs the connection, and warns", async () => {
    const [pool, codes] = [db.pool(), warnings()]
    const task = spawn(async () => (await pool.connect()).query(FOREVER))
    await db.waiting()
    const timers = vi.spyOn(globalThis, "setTimeout")
    await task.cancel()
    const [reclaim] = timers.mock.calls.findLast(([, millis]) => millis === 5000)!
    timers.mockRestore()
    expect(pool.totalCount).toBe(1)
    reclaim()
    expect([pool.totalCount, codes]).toEqual([0, ["SELVEDGE_PG_CLIENT_LEAKED"]])
  })

  test("leaves cleanups and shields free to query", async () => {
    const pool = db.pool()
    await db.cancelAsleep(async (s) => {
      s.defer(() => pool.query("INSERT INTO notes VALUES (2)"))
      await pool.query(FOREVER).finally(() => shield(() => pool.query(INSERT)))
    })
    expect(await db.notes()).toEqual([1, 2])
  })

  test("shows in dump() what it would stop", async () => {
    const pool = db.pool()
    const tasks = [spawn(() => pool.query(FOREVER)), spawn(() => pool.connect())]
    await db.waiting()
    expect(dump()).toContain(`PostgreSQL: ${FOREVER}`)
    expect(dump()).toContain("a PostgreSQL connection")
    await Promise.all(tasks.map((task) => task.cancel()))
  })
})

describe("a cancelled task", () => {
  test.for([
    "COMMIT",
    "end",
    "PREPARE TRANSACTION 'x'",
    "SELECT 1",
    "ROLLBACK; INSERT INTO notes VALUES (2)",
    "BEGIN; COMMIT",
    "/* ROLLBACK */ COMMIT",
    "-- ROLLBACK\rCOMMIT",
    "ROLLBACK /* /* */ */; INSERT INTO notes VALUES (2)",
    "RELEASE a",
    "SAVEPOINT b",
  ])("cannot send %j", async (text) => {
    const error = await afterCancel(db.pool(), `BEGIN; SAVEPOINT a; ${INSERT}`, (client) =>
      client.query(text),
    )
    expect(error).toBeInstanceOf(CancelledError)
    expect([await db.notes(), await db.states()]).toEqual([[], ["idle"]])
  })

  test.for([
    "begin",
    "START TRANSACTION ISOLATION LEVEL SERIALIZABLE, READ ONLY",
    " \n rollback ; ",
    "ABORT WORK",
    "/* a /* nested; */ note */ ROLLBACK -- ; COMMIT",
    'rollback to "a; COMMIT"',
    'ROLLBACK TRANSACTION TO SAVEPOINT "a; COMMIT"; RELEASE "a; COMMIT"',
    "ROLLBACK AND CHAIN",
  ])("can send %j", async (text) => {
    const before = /^(begin|start)/i.test(text) ? "SELECT 1" : `BEGIN; SAVEPOINT "a; COMMIT"; ${INSERT}`
    expect(await afterCancel(db.pool(), before, (client) => client.query({ text }))).not.toBeInstanceOf(Error)
    expect([await db.notes(), await db.states()]).toEqual([[], ["idle"]])
  })
})

describe("a wait for a connection", () => {
  test.for([0, 60_000])(
    "can be cancelled, and leaves the queue (timeout %i)",
    async (connectionTimeoutMillis) => {
      const pool = db.pool({ connectionTimeoutMillis })
      const held = await pool.connect()
      const patient = pool.query("SELECT 1")
      await expect(timeout(1, () => pool.connect())).rejects.toThrow(TimeoutError)
      await expect(timeout(1, () => pool.query(INSERT))).rejects.toThrow(TimeoutError)
      expect(pool.waitingCount).toBe(1)
      held.release()
      await patient
      expect([pool.idleCount, await db.notes()]).toEqual([1, []])
    },
  )

  test("gives a connection that arrives late to the pool, set up as usual", async () => {
    const pool = db.pool().on("connect", (client) => void client.query("SET my.mark = 'set'"))
    await spawn(() => pool.connect()).cancel()
    await until(() => expect(pool.idleCount).toBe(1))
    expect((await pool.query("SHOW my.mark")).rows).toEqual([{ "my.mark": "set" }])
  })

  test("fails when pg's own timeout passes, or the pool ends", async () => {
    const pool = db.pool()
    const held = await pool.connect()
    pool.options.connectionTimeoutMillis = 1
    await expect(scope(() => pool.connect())).rejects.toThrow("timeout exceeded")
    pool.options.connectionTimeoutMillis = 0
    const [waiter, ended] = [pool.query("SELECT 1"), pool.end()]
    await expect(waiter).rejects.toThrow("after calling end")
    held.release()
    await ended
    await expect(pool.query("SELECT 1")).rejects.toThrow("after calling end")
  })
})

describe("a client that is released", () => {
  test.for([`BEGIN; ${INSERT}`, `BEGIN; ${INSERT}; SELECT 1 / 0`])(
    "after %j is rolled back first",
    async (text) => {
      const pool = db.pool()
      const client = await pool.connect()
      await caught(client.query(text))
      client.release()
      await pool.query("COMMIT")
      expect([await db.notes(), await db.states()]).toEqual([[], ["idle"]])
    },
  )

  test("with a statement running goes back when that has ended", async () => {
    const [pool, open] = [db.pool(), await db.closeGate()]
    const client = await pool.connect()
    const floating = client.query(INSERT)
    client.release()
    await db.waiting("advisory")
    expect(pool.idleCount).toBe(0)
    await Promise.all([open(), floating])
    expect([pool.idleCount, await db.notes()]).toEqual([1, [1]])
  })

  test("to be destroyed has its statement stopped first", async () => {
    const client = await db.pool().connect()
    const floating = caught(client.query(FOREVER))
    await db.waiting()
    client.release(true)
    expect(String(await floating)).toContain("was released")
    await until(async () => expect(await db.sessions()).toEqual([]))
  })

  test("takes no more statements, and cannot be released twice", async () => {
    const client = await db.pool().connect()
    client.release()
    await expect(client.query("BEGIN")).rejects.toThrow("has been released")
    expect(() => client.release()).toThrow("already been released")
  })

  test("by pool.query inside a transaction is rolled back, with a warning", async () => {
    const [pool, codes] = [db.pool(), warnings()]
    await scope(() => pool.query("BEGIN"))
    expect([codes, await db.states()]).toEqual([["SELVEDGE_PG_OPEN_TRANSACTION"], ["idle"]])
  })
})

describe("a lost connection", () => {
  test.for(["idle", "on loan", "running"])(
    "that is %s spares the process and frees its place",
    async (state) => {
      const pool = db.pool()
      const client = await pool.connect()
      const statements =
        state === "running" ? [FOREVER, "SELECT 1"].map((text) => caught(client.query(text))) : []
      if (state === "idle") client.release()
      if (state === "running") await db.waiting()
      await db.kill()
      await until(() => expect(pool.totalCount).toBe(0))
      for (const statement of statements) expect(await statement).toBeInstanceOf(Error)
      await expect(client.query("SELECT 1")).rejects.toThrow("not queryable")
      if (state !== "idle") client.release()
      expect((await pool.query("SELECT 1")).rowCount).toBe(1)
    },
  )

  test("is told to the pool's listener if it was idle", async () => {
    const pool = db.pool()
    await pool.query("SELECT 1")
    const [[error]] = await Promise.all([once(pool, "error"), db.kill()])
    expect(error.code).toBe("57P01")
  })

  test("in the instant of its hand-over fails the statement", async () => {
    const pool = db.pool()
    pool.once("acquire", (client) => process.nextTick(() => client.emit("error", new Error("killed"))))
    await expect(pool.query("SELECT 1")).rejects.toThrow("killed")
    expect((await pool.query("SELECT 1")).rowCount).toBe(1)
  })
})

describe("a server that cannot be reached", () => {
  /** Lets the five seconds of patience pass at once. */
  async function outwait(start: () => PromiseLike<unknown>, ready: () => unknown) {
    const timers = vi.spyOn(globalThis, "setTimeout")
    const ended = start()
    await until(ready)
    const patience = timers.mock.calls.filter(([, millis]) => millis === 5000)
    timers.mockRestore()
    expect(patience).toHaveLength(1)
    patience[0]![0]()
    await ended
  }

  test.for(["refused", "unanswered"])(
    "by a cancel request (%s) costs the connection, and warns",
    async (how) => {
      const [proxy, codes] = [await proxyTo(db.url), warnings()]
      const pool = db.pool({ connectionString: proxy.url })
      const task = spawn(() => pool.query(FOREVER))
      await db.waiting()
      if (how === "refused") proxy.refuseNewConnections()
      else proxy.held = []
      await outwait(() => task.cancel(), db.sessions)
      expect([task.state, pool.totalCount, codes]).toEqual(["cancelled", 0, ["SELVEDGE_PG_CANCEL_FAILED"]])
    },
  )

  test("by the rollback of a released client costs the connection", async () => {
    const proxy = await proxyTo(db.url)
    const pool = db.pool({ connectionString: proxy.url })
    const client = await pool.connect()
    await client.query("BEGIN")
    proxy.deaf = true
    await outwait(
      () => scope(() => client.release()),
      () => expect(proxy.sent).toContain("ROLLBACK"),
    )
    expect(pool.totalCount).toBe(0)
  })
})

describe("otherwise", () => {
  test("it is a pg.Pool, with pg's results and errors", async () => {
    const pool = db.pool()
    expect(pool).toBeInstanceOf(pg.Pool)
    expect((await pool.query({ text: "SELECT $1::int", rowMode: "array" }, [1])).rows).toEqual([[1]])
    expect(await pool.query("SELECT 1; SELECT 2")).toHaveLength(2)
    await expect(pool.query(null as any)).rejects.toThrow("null or undefined")
    await expect(pool.query("SELEC")).rejects.toMatchObject({
      stack: expect.stringContaining("pool.test.ts"),
    })
  })

  const circular = {
    toPostgres() {
      throw new Error("cannot be sent")
    },
  }
  test.for<[any, any, string]>([
    ["SELECT $1::int, $2::int", [1], "supplies 1 parameters"],
    ["SELECT $1", "one", "must be an array"],
    ["SELECT $1", [circular], "cannot be sent"],
    [{}, undefined, "either text or a name"],
  ])("a mistake in %j gets its own error, and the client goes on", async ([text, values, message]) => {
    const client = await db.pool().connect()
    await expect(scope(() => client.query(text, values))).rejects.toThrow(message)
    expect((await client.query("SELECT 1 AS n")).rows).toEqual([{ n: 1 }])
    client.release()
  })

  test("a statement that waits its turn is sent as it was given", async () => {
    const client = await db.pool().connect()
    const config = { text: "" }
    const results = [1, 2, 3].map((n) => client.query(Object.assign(config, { text: `SELECT ${n} AS n` })))
    expect((await Promise.all(results)).map(({ rows }) => rows[0].n)).toEqual([1, 2, 3])
    client.release()
  })

  test("an error in a statement with pg's rows option does not wedge the pool", async () => {
    const pool = db.pool()
    const client = await pool.connect()
    await expect(client.query({ text: "SELECT 1 / 0", rows: 1 } as any)).rejects.toThrow("by zero")
    client.release()
    expect((await pool.query("SELECT 1")).rowCount).toBe(1)
  })

  test("the server's statement_timeout is a failure, not a cancel", async () => {
    const pool = db.pool({ statement_timeout: 20 })
    await expect(scope(() => pool.query(FOREVER))).rejects.toMatchObject({ code: "57014" })
  })

  test("pg's query_timeout stops the statement too", async () => {
    const client = await db.pool().connect()
    await expect(client.query({ text: FOREVER, query_timeout: 20 } as any)).rejects.toThrow("read timeout")
    expect(await db.states()).toEqual(["idle"])
    client.release()
  })

  test("a statement that a task leaves behind when it succeeds still runs", async () => {
    const pool = db.pool()
    const { floating } = await scope(() => ({ floating: pool.query(INSERT) }))
    await floating
    expect(await db.notes()).toEqual([1])
  })

  test("the Client option is kept, and a queued statement is sent in its caller's context", async () => {
    const [store, seen] = [new AsyncLocalStorage(), [] as unknown[]]
    class Traced extends pg.Client {
      override query(...args: any[]): any {
        seen.push(store.getStore())
        return (super.query as any)(...args)
      }
    }
    const client = await db.pool({ Client: Traced }).connect()
    await Promise.all([1, 2, 3].map((n) => store.run(n, () => client.query("SELECT 1"))))
    expect(seen).toEqual([1, 2, 3])
    client.release()
  })

  test("bad options name the right call, and show no password", () => {
    expect(() => new Pool("postgres://u:secret@h" as any)).toThrow(
      /{ connectionString }, but it is a string\.$/,
    )
    expect(() => new Pool({ Client: class {} as any })).toThrow("options.Client must be pg.Client")
  })
})

test("a callback that throws is an uncaught exception, and the client goes on", async () => {
  const broken = new Error("broken")
  const uncaught = new Promise((resolve) => process.setUncaughtExceptionCaptureCallback(resolve))
  onTestFinished(() => process.setUncaughtExceptionCaptureCallback(null))
  await scope(async (s) => {
    const client = await db.pool().connect()
    s.defer(() => client.release())
    client.query("SELECT 1", () => {
      throw broken
    })
    expect((await client.query("SELECT 2 AS n")).rows).toEqual([{ n: 2 }])
  })
  expect(await uncaught).toBe(broken)
})
