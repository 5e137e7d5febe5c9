import { randomUUID } from "node:crypto"
import { mkdtemp, rm, writeFile } from "node:fs/promises"
import { tmpdir } from "node:os"
import { join } from "node:path"
import pg from "pg"
import { type Scope, sleep, timeout } from "selvedge"
import { exec, type ExecOptions, serve } from "selvedge/node"
import { findPrograms } from "./postgres-programs.ts"

const SETTINGS = [
  "listen_addresses=127.0.0.1",
  "unix_socket_directories=",
  "dynamic_shared_memory_type=mmap",
  "fsync=off",
  "log_min_messages=fatal",
]

/** Starts a real PostgreSQL with throwaway data, for as long as `s` lasts. Resolves with its URL. */
export async function startPostgres(s: Scope): Promise<string> {
  const home = await s.acquire(
    () => mkdtemp(join(tmpdir(), "orders-postgres-")),
    (folder) => rm(folder, { recursive: true, force: true, maxRetries: 5 }),
  )
  const password = randomUUID()
  await writeFile(join(home, "password"), password)
  const options = { cwd: home, ...(await unprivilegedUser()) }
  // Programs are tried as the server's user, from a folder that it may enter.
  const bin = await findPrograms(home, { ...options, cwd: tmpdir() })
  if (options.uid !== undefined) await exec("chown", ["-R", `${options.uid}:${options.gid}`, home])
  const initdb = [
    "-D",
    "data",
    "-U",
    "orders",
    "--pwfile=password",
    "--auth=password",
    "--locale=C",
    "-E",
    "UTF8",
    "--no-sync",
  ]
  await exec(join(bin, "initdb"), initdb, { ...options, name: "initdb" })

  const port = await freePort()
  const args = ["-D", "data", "-p", String(port), ...SETTINGS.flatMap((setting) => ["-c", setting])]
  s.spawn(async function postgres() {
    await exec(join(bin, "postgres"), args, { ...options, name: "server", grace: "5 seconds" })
    throw new Error("PostgreSQL has stopped.")
  })
  const url = `postgres://orders:${password}@127.0.0.1:${port}/postgres`
  await timeout("1 minute", async function waitForPostgres() {
    while (!(await accepts(url))) await sleep(25)
  })
  return url
}

/** PostgreSQL refuses to run as root. */
async function unprivilegedUser(): Promise<Pick<ExecOptions, "uid" | "gid">> {
  if (process.getuid?.() !== 0) return {}
  const id = async (flag: string): Promise<number> => Number((await exec("id", [flag, "nobody"])).stdout)
  return { uid: await id("-u"), gid: await id("-g") }
}

async function freePort(): Promise<number> {
  const { port, close } = await serve(() => {})
  await close()
  return port
}

async function accepts(url: string): Promise<boolean> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000 })
  const connected = await client.connect().then(
    () => true,
    () => false,
  )
  await client.end()
  return connected
}
