import { once } from "node:events"
import { type AddressInfo, connect, createServer, type Socket } from "node:net"
import pg from "pg"
import { spawn, type Work } from "selvedge"
import { localBroker } from "selvedge/cluster"
import { Pool } from "selvedge/pg"
import { beforeAll, beforeEach, expect, onTestFinished, vi } from "vitest"

export const FOREVER = "SELECT pg_sleep(3600)"
export const INSERT = "INSERT INTO notes VALUES (1)"

export const until = (check: () => unknown) => vi.waitFor(check, { timeout: 60_000, interval: 5 })
export const caught = (promise: PromiseLike<unknown>) => promise.then(undefined, (error: unknown) => error)

export function deferred<A>() {
  let resolve!: (value: A) => void
  return { promise: new Promise<A>((given) => (resolve = given)), resolve }
}

/** The codes of the warnings that are emitted during the test. */
export function warnings() {
  const codes: unknown[] = []
  const spy = vi.spyOn(process, "emitWarning").mockImplementation((warning: any) => codes.push(warning.code))
  onTestFinished(() => spy.mockRestore())
  return codes
}

/** One server for the file, with an empty table `notes` for each test, and ways to ask it what happened. */
export function useDatabase() {
  let admin: pg.Pool
  const SESSIONS = "FROM pg_stat_activity WHERE application_name = 'subject'"
  const db = {
    url: "",
    rows: async (text: string) => (await admin.query(text)).rows,
    notes: async () => (await db.rows("SELECT n FROM notes ORDER BY n")).map((row) => row.n),
    sessions: () => db.rows(`SELECT pid, state, wait_event AS wait ${SESSIONS}`),
    states: async () => (await db.sessions()).map((row) => row.state),
    kill: () => db.rows(`SELECT pg_terminate_backend(pid) ${SESSIONS}`),
    waiting: (wait = "PgSleep") =>
      until(async () => expect(await db.sessions()).toContainEqual(expect.objectContaining({ wait }))),

    /** One connection by default, so that each borrower gets whatever the last one left. */
    pool(options?: pg.PoolConfig) {
      const pool = new Pool({ connectionString: db.url, application_name: "subject", max: 1, ...options })
      onTestFinished(async () => {
        await pool[Symbol.asyncDispose]()
        await db.kill()
        await until(async () => expect(await db.sessions()).toEqual([]))
      })
      return pool
    },

    /** Cancels `work` once it sleeps on the server, and gives its status. */
    async cancelAsleep(work: Work<unknown>) {
      const task = spawn(work, { isolated: true })
      const outcome = task.outcome()
      await db.waiting()
      await task.cancel()
      const result = await outcome
      return result.status === "failed" ? result.error : result.status
    },

    /** Makes `SELECT gate()`, and the commit of any insert, wait until the returned function is called. */
    async closeGate() {
      await admin.query(`CREATE CONSTRAINT TRIGGER stall AFTER INSERT ON notes INITIALLY DEFERRED
        FOR EACH ROW EXECUTE FUNCTION stall()`)
      const holder = await admin.connect()
      await holder.query("BEGIN; SELECT gate()")
      let opened: Promise<void> | undefined
      const open = () => (opened ??= holder.query("ROLLBACK").then(() => holder.release()))
      onTestFinished(open)
      return open
    },
  }
  beforeAll(async () => {
    const { url, close } = await localBroker()
    db.url = url
    admin = new pg.Pool({ connectionString: url }).on("error", () => {})
    await admin.query(`CREATE FUNCTION gate() RETURNS void LANGUAGE sql AS 'SELECT pg_advisory_xact_lock(1)';
      CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM gate(); RETURN NULL; END'`)
    return () => admin.end().then(close)
  })
  beforeEach(() => db.rows("DROP TABLE IF EXISTS notes; CREATE TABLE notes (n int UNIQUE)"))
  return db
}

/** Stands between a pool and the server. It records what is sent, and can hold back cancel requests. */
export async function proxyTo(url: string) {
  const target = new URL(url)
  const sockets = new Set<Socket>()
  const proxy = {
    url: "",
    sent: "",
    /** While this is an array, cancel requests wait in it. Calling one passes it on. */
    held: undefined as (() => void)[] | undefined,
    /** Drops what clients send. */
    deaf: false,
    refuseNewConnections: () => void server.close(),
    reset: () => sockets.forEach((socket) => socket.resetAndDestroy()),
  }
  const server = createServer((client) => {
    sockets.add(client.on("error", () => {}).on("close", () => sockets.delete(client)))
    client.once("data", (first) => {
      const pass = () => {
        const upstream = connect(Number(target.port), target.hostname).on("error", () => client.destroy())
        upstream.write(first)
        upstream.pipe(client)
        client.on("close", () => upstream.destroy())
        client.on("data", (chunk) => {
          proxy.sent += chunk.toString("latin1")
          if (!proxy.deaf) upstream.write(chunk)
        })
      }
      if (first.length === 16 && proxy.held) proxy.held.push(pass)
      else pass()
    })
  })
  await once(server.listen(0, "127.0.0.1"), "listening")
  proxy.url = Object.assign(new URL(url), { port: (server.address() as AddressInfo).port }).href
  onTestFinished(() => {
    server.close()
    for (const socket of sockets) socket.destroy()
  })
  return proxy
}
