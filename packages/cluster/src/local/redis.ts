// For the project's own tests, chaos run and benchmark. It is no part of the published package.
import { randomUUID } from "node:crypto"
import { existsSync } from "node:fs"
import { writeFile } from "node:fs/promises"
import { createConnection } from "node:net"
import { delimiter, join } from "node:path"
import { sleep, timeout } from "selvedge"
import { type Ending, Keeper } from "./keeper.ts"
import { freePort, type LocalServer } from "./postgres.ts"

/** The path of the first Valkey or Redis server on the `PATH`. */
export function findRedis(): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => [join(folder, "valkey-server"), join(folder, "redis-server")])
    .find((path) => existsSync(path))
}

/** What can be changed about the server. */
export interface RedisOptions {
  /** Lines of its configuration, after the defaults. */
  readonly settings?: (port: number) => readonly string[]
  /** Files for its folder, by name. */
  readonly files?: Record<string, string | Uint8Array>
}

/** Starts a server with a random password. It logs each write, so `stop` and `start` lose nothing. */
export async function startRedis({ settings, files }: RedisOptions = {}): Promise<LocalServer> {
  const command = findRedis()
  if (command === undefined) throw new Error("There is no valkey-server or redis-server on the PATH.")
  const keeper = new Keeper()
  const close = (): Promise<void> => keeper.close()
  const [folder, port, password] = [await keeper.folder, await freePort(), randomUUID()]
  let running: Promise<Ending>
  const start = (): Promise<void> => {
    let ending: Ending | undefined
    running = keeper.run({ command, args: ["redis.conf"], stopSignal: "SIGKILL" })
    void running.then((result) => (ending = result))
    return timeout("1 minute", async function waitForRedis() {
      while (!(await isListening(port))) {
        if (ending !== undefined) throw new Error(`${command} failed. ${ending.output}`)
        await sleep(25)
      }
    })
  }
  const stop = async (): Promise<void> => {
    keeper.signal("SIGKILL")
    await running
  }
  try {
    const defaults = ["bind 127.0.0.1", `port ${port}`, `requirepass ${password}`, 'save ""']
    const lines = [...defaults, "appendonly yes", "appendfsync no", ...(settings?.(port) ?? [])]
    for (const [name, content] of Object.entries({ ...files, "redis.conf": lines.join("\n") })) {
      await writeFile(join(folder, name), content)
    }
    await start()
  } catch (error) {
    await close()
    throw error
  }
  const url = `redis://default:${password}@127.0.0.1:${port}`
  return { url, port, folder, stop, start, close, [Symbol.asyncDispose]: close }
}

function isListening(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = createConnection(port, "127.0.0.1")
    socket.on("error", () => resolve(false)).on("connect", () => resolve(socket.destroy().destroyed))
  })
}
