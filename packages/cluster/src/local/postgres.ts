import { randomUUID } from "node:crypto"
import { once } from "node:events"
import { readFile, writeFile } from "node:fs/promises"
import { type AddressInfo, createServer } from "node:net"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { abandonOnCancel, checkpoint, sleep, timeout } from "selvedge"
import { exec } from "selvedge/node"
import { type Ending, Keeper, type Program } from "./keeper.ts"
import { findPrograms } from "./postgres-programs.ts"

const USER = "selvedge"
const INITDB = `-D data -U ${USER} --pwfile=password --auth=password --locale=C -E UTF8 --no-sync`.split(" ")
const SETTINGS = {
  listen_addresses: "127.0.0.1",
  unix_socket_directories: "",
  dynamic_shared_memory_type: "mmap",
  max_connections: "300",
  fsync: "off",
  log_min_messages: "fatal",
}
/** Another process may take a free port before the server binds it. */
const MAX_PORTS_TRIED = 3

/** What the project's own tests can change about the server. */
export interface PostgresOptions {
  /** Server settings, over the defaults. A function is given the server's folder. */
  readonly settings?: Record<string, string> | ((folder: string) => Record<string, string>)
  /** Files for the data folder, by name, that only the server may read: `server.key` or `pg_hba.conf`, say. */
  readonly files?: Record<string, string | Uint8Array>
}

/** A server on loopback, with throwaway data. */
export interface LocalServer extends AsyncDisposable {
  readonly url: string
  readonly port: number
  readonly folder: string
  /** Stops the server as a crash would, and keeps its data. */
  readonly stop: () => Promise<void>
  /** Starts it again on the same port. */
  readonly start: () => Promise<void>
  readonly close: () => Promise<void>
}

/** Starts a real PostgreSQL, which lasts until `close` or the end of this process. A cancel stops the start. */
export async function startPostgres({ settings, files = {} }: PostgresOptions = {}): Promise<LocalServer> {
  checkpoint()
  const keeper = new Keeper()
  const close = (): Promise<void> => keeper.close()
  try {
    const folder = await keeper.folder
    const password = randomUUID()
    const user = await unprivilegedUser()
    // Programs are tried as the server's user, from a folder that it may enter.
    const bin = await findPrograms(folder, { ...user, cwd: tmpdir() })
    const place = async (contents: Record<string, string | Uint8Array>, under: string): Promise<void> => {
      for (const [name, content] of Object.entries(contents)) {
        await writeFile(join(folder, under, name), content, { mode: 0o600 })
      }
      if (user.uid !== undefined) await exec("chown", ["-R", `${user.uid}:${user.gid}`, folder])
    }
    await place({ password }, ".")
    const made = await abandonOnCancel(keeper.run({ command: join(bin, "initdb"), args: INITDB, ...user }))
    if (made.code !== 0) throw failure("initdb", made)
    await place(files, "data")

    const all = { ...SETTINGS, ...(typeof settings === "function" ? settings(folder) : settings) }
    const flags = Object.entries(all).flatMap(([name, value]) => ["-c", `${name}=${value}`])
    let running: Promise<Ending>
    const listen = (port: number): Promise<void> => {
      const args = ["-D", "data", "-p", String(port), ...flags]
      running = keeper.run({ command: join(bin, "postgres"), args, ...user })
      return untilReady(folder, running)
    }
    const port = await onFreePort(listen)
    return {
      url: `postgres://${USER}:${password}@127.0.0.1:${port}/postgres`,
      port,
      folder,
      async stop(): Promise<void> {
        keeper.signal("SIGQUIT")
        await running
      },
      start: () => listen(port),
      close,
      [Symbol.asyncDispose]: close,
    }
  } catch (error) {
    await close()
    throw error
  }
}

function failure(program: string, { output }: Ending): Error {
  return new Error(`localBroker(): ${program} failed. ${output.trim()}`)
}

/** PostgreSQL refuses to run as root. */
async function unprivilegedUser(): Promise<Pick<Program, "uid" | "gid">> {
  if (process.getuid?.() !== 0) return {}
  const id = async (flag: string): Promise<number> => Number((await exec("id", [flag, "nobody"])).stdout)
  return { uid: await id("-u"), gid: await id("-g") }
}

/** A loopback port that nothing listens on just now. */
export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1")
  await once(server, "listening")
  const { port } = server.address() as AddressInfo
  await once(server.close(), "close")
  return port
}

async function onFreePort(listen: (port: number) => Promise<void>): Promise<number> {
  for (let tried = 1; ; tried++) {
    const port = await freePort()
    try {
      await listen(port)
      return port
    } catch (error) {
      if (tried === MAX_PORTS_TRIED || !String(error).includes("socket")) throw error
    }
  }
}

/** The server writes its state into its pid file, which is where `pg_ctl` looks too. */
function untilReady(folder: string, running: Promise<Ending>): Promise<void> {
  let ending: Ending | undefined
  void running.then((result) => (ending = result))
  return timeout("1 minute", async function waitForPostgres() {
    while (!/^ready/m.test(await readFile(join(folder, "data/postmaster.pid"), "utf8").catch(() => ""))) {
      if (ending !== undefined) throw failure("postgres", ending)
      await sleep(25)
    }
  })
}
