// The real driver on the simulated network, with a cancel at any step, deadlines, resets and killed sessions.
import assert from "node:assert/strict"
import { drizzle } from "drizzle-orm/node-postgres"
import { Kysely, PostgresDialect, sql } from "kysely"
import { CancelledError, spawn, TimeoutError } from "selvedge"
import { CommitUnknownError, Pool, transaction } from "selvedge/pg"
import { explore, type Sim } from "selvedge/testing"
import { expect, onTestFinished, test, vi } from "vitest"
import { Interruption } from "../src/connection/interruption.ts"
import { Session } from "../src/connection/session.ts"
import { Statement } from "../src/statements/statement.ts"
import { ScriptedServer } from "./scripted-server.ts"
import { caught, warnings } from "./support.ts"

const RUNS = Number(process.env.SWEEP_RUNS ?? 200)

interface World {
  pool: Pool
  server: ScriptedServer
  /** To be called as the last step before the commit. */
  beforeCommit(): void
}

/** It writes the rows "a" and "b", and is cancelled at any step. */
type Subject = (world: World) => Promise<unknown>

const writing = (world: World, send: (text: string) => PromiseLike<unknown>) => async () => {
  await send("INSERT a")
  await send("INSERT b")
  world.beforeCommit()
}

const ours =
  (timeout?: number): Subject =>
  (world) =>
    transaction(world.pool, (client) => writing(world, (text) => client.query(text))(), { timeout })

const kysely: Subject = (world) =>
  new Kysely({ dialect: new PostgresDialect({ pool: world.pool }) })
    .transaction()
    .execute((tx) => writing(world, (text) => sql.raw(text).execute(tx))())

const drizzled: Subject = (world) =>
  drizzle(world.pool).transaction((tx) => writing(world, (text) => tx.execute(text))())

/** It leaves the rollback to the pool. */
const careless: Subject = async (world) => {
  const client = await world.pool.connect()
  try {
    await client.query("BEGIN")
    await writing(world, (text) => client.query(text))()
    await client.query("COMMIT")
  } finally {
    client.release()
  }
}

function endingOf(error: unknown): string {
  if (error instanceof CommitUnknownError) return "unknown"
  if (error instanceof TimeoutError) return "timed out"
  const cancelled = error instanceof CancelledError || Object(error).cause instanceof CancelledError
  return cancelled ? "cancelled" : "lost"
}

/** Runs `body` with a pool of one client and a bystander that wants it too, and checks what holds for any use. */
async function withPool(sim: Sim, faults: number, body: (pool: Pool, server: ScriptedServer) => unknown) {
  const server = new ScriptedServer(sim)
  const pool = new Pool({
    host: "db.test",
    port: 5432,
    user: "test",
    ssl: false,
    max: 1,
    idleTimeoutMillis: 0,
  })
  let dirty = 0
  pool.on("release", (discarded, client: any) => {
    const { status, running } = server.backends[client.processID]!
    if (!discarded && (status !== "I" || running !== undefined)) dirty++
  })
  const [, refusal] = await Promise.all([
    body(pool, server),
    pool.query("INSERT bystander").then(() => undefined, endingOf),
  ])
  await sim.settle()
  assert.equal(dirty, 0, "a client went back dirty")
  for (const text of server.hit) assert.match(text, /^(INSERT|SLEEP) [ab]$/, `a cancel hit ${text}`)
  if (refusal === undefined) assert.ok(server.committed.includes("bystander"), "the bystander's row is lost")
  else assert.deepEqual([refusal, faults], ["lost", 1], "the bystander failed")
  assert.equal(pool.totalCount - pool.idleCount, 0, "a client is still on loan")
  await pool.end()
}

/** With `certain`, only `CommitUnknownError` may leave the caller in doubt. */
function committing(subject: Subject, faults: number, certain: boolean, seen = new Set<string>()) {
  return (sim: Sim) =>
    withPool(sim, faults, async (pool, server) => {
      let [ending, mayCommit] = ["", false]
      const task = spawn(async ({ signal }) => {
        const beforeCommit = () => void (mayCommit = !signal.aborted)
        ending = await subject({ pool, server, beforeCommit }).then(() => "committed", endingOf)
      })
      sim.anytime(() => task.cancel(), "cancel")
      await task.outcome()
      await sim.settle()
      const rows = server.committed.filter((name) => name !== "bystander").join("")
      const inDoubt = mayCommit && ending === (certain ? "unknown" : "lost")
      if (ending === "committed") assert.ok(mayCommit && rows === "ab", `it succeeded with "${rows}"`)
      else
        assert.ok(rows === "" || (inDoubt && rows === "ab"), `it was ${ending}, but "${rows}" is committed`)
      assert.ok(faults > 0 || !["lost", "unknown"].includes(ending), "it failed with no fault")
      seen.add(ending)
    })
}

function sleeping(faults: number) {
  return (sim: Sim) =>
    withPool(sim, faults, async (pool, server) => {
      const task = spawn(async () => {
        await caught(pool.query("SLEEP a"))
        const asleep = server.backends.some(({ running }) => running === "SLEEP a")
        assert.ok(!asleep || faults > 0, "the call ended while its statement ran")
      })
      sim.anytime(() => task.cancel(), "cancel")
      setTimeout(() => void task.cancel(), 100)
      const outcome = await task.outcome()
      if (outcome.status === "failed") throw outcome.error
    })
}

const sweep = (scenario: (sim: Sim) => unknown, faults: number, runs = RUNS) =>
  explore(scenario, { network: true, faults, runs })

test.for<[string, Subject, boolean, string[]]>([
  ["transaction", ours(), true, ["unknown"]],
  ["transaction with a timeout", ours(15), true, ["unknown", "timed out"]],
  ["Kysely", kysely, false, []],
  ["Drizzle", drizzled, false, []],
  ["a borrower that never rolls back", careless, false, []],
])("%s commits all or nothing, and says which", async ([, subject, certain, endings]) => {
  const [seen, codes] = [new Set<string>(), warnings()]
  for (const faults of [0, 1]) await sweep(committing(subject, faults, certain, seen), faults)
  expect([[...seen].toSorted(), codes]).toEqual([
    ["committed", "cancelled", "lost", ...endings].toSorted(),
    [],
  ])
})

test.for([0, 1])("a statement is stopped wherever its cancel lands (faults: %i)", async (faults) => {
  const codes = warnings()
  await sweep(sleeping(faults), faults)
  expect(codes).toEqual([])
})

test.for<[string, () => { mockRestore(): void }, (sim: Sim) => unknown, RegExp]>([
  [
    "release does not roll back",
    () => vi.spyOn(Session.prototype, "inTransaction", "get").mockReturnValue(false),
    committing(careless, 0, false),
    /a client went back dirty/,
  ],
  [
    "no cancel request is sent",
    () => vi.spyOn(Interruption.prototype, "start").mockReturnValue(),
    sleeping(0),
    /the call ended while its statement ran/,
  ],
  [
    "a cancelled task may send COMMIT",
    () => vi.spyOn(Statement.prototype, "treatment", "get").mockReturnValue("harmless"),
    committing(kysely, 0, false),
    /it succeeded with "ab"/,
  ],
  [
    "the next statement does not wait for a cancel request",
    () =>
      vi.spyOn(Session.prototype, "ready").mockImplementation(function (this: Session) {
        this.stopped()
      }),
    committing(ours(), 0, true),
    /a cancel hit/,
  ],
])("the sweep finds a planted fault: %s", async ([, plant, scenario, report]) => {
  const fault = plant()
  onTestFinished(() => fault.mockRestore())
  warnings()
  await expect(sweep(scenario, 0, 5000)).rejects.toThrow(report)
})
