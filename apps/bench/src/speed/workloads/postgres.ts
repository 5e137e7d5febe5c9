import { fork } from "node:child_process"
import { once } from "node:events"
import type pg from "pg"
import { OURS, type Subject, type Trial, type Workload, workloadFile } from "../workload.ts"

type Around = (work: () => Promise<number[]>) => Promise<number[]>

/** The server is started by another process, so that pg's side loads nothing of ours. */
async function querying(Pool: typeof pg.Pool, around: Around): Promise<Subject> {
  const program = workloadFile("postgres-server")
  // The tests run this from source, where only a loader can find the package.
  const server = fork(program, { execArgv: String(program).endsWith(".ts") ? ["--import", "tsx"] : [] })
  const exited = once(server, "exit")
  const [connectionString] = await Promise.race([
    once(server, "message"),
    exited.then(() => Promise.reject(new Error("PostgreSQL did not start."))),
  ])
  const pool = new Pool({ connectionString, max: 1 })
  const queryEach = async ({ items }: Trial): Promise<number[]> => {
    const found: number[] = []
    for (const item of items) found.push((await pool.query("SELECT $1::int AS n", [item])).rows[0].n)
    return found
  }
  return {
    run: (trial) => around(() => queryEach(trial)),
    async close() {
      await pool.end()
      server.disconnect()
      await exited
    },
  }
}

export const postgres: Workload = {
  id: "pg",
  title: "A one-row query through `Pool`, in a task",
  meter: "time",
  plan: { size: 500, warmUps: 10, trials: 20, timeLimit: 800 },
  targets: { "pg.Pool": 1.1 },
  expected: (items) => items,
  sides: {
    async [OURS]() {
      const [{ scope }, { Pool }] = await Promise.all([import("selvedge"), import("selvedge/pg")])
      return querying(Pool, scope)
    },
    async "pg.Pool"() {
      return querying((await import("pg")).Pool, (work) => work())
    },
  },
}
