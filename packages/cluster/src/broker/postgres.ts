import { Socket } from "node:net"
import { noop } from "@selvedge/core/util"
import type { RelayBackendFactory } from "bullmq"
import type { ClientConfig, Pool } from "pg"
import type { Address } from "./address.ts"
import type { Connections, Driver, Waits } from "./driver.ts"
import { type Engine, loadPeer } from "./peers.ts"
import type { Line } from "./watchdog.ts"

/** In each pool, one connection listens and the rest run queries. */
const POOL_SIZE = { node: 5, worker: 4 }
const MAX_FRAMES_READ = 8
const MIN_SEND_TIMEOUT = 1000

/** BullMQ keeps its tables in the schema `bullmq`, and the first process to connect makes them. */
export async function postgresDriver(engine: Engine, address: Address): Promise<Driver> {
  const pg = (await loadPeer(() => import("pg"), "pg")).default

  function open(role: keyof typeof POOL_SIZE, waits: Waits, onError: (error: unknown) => void): Connections {
    const url = address.reveal()
    // A server that cannot send an answer keeps that request's locks, which the next connection needs.
    const options = `-c search_path=bullmq -c tcp_user_timeout=${Math.max(waits.block, MIN_SEND_TIMEOUT)}`
    url.searchParams.set("options", `${url.searchParams.get("options") ?? ""} ${options}`.trim())
    const sockets = new Set<Socket>()
    const lines = new Set<Line>()
    const stream = (): Socket => {
      const socket = new Socket().once("close", () => sockets.delete(socket))
      sockets.add(socket)
      return socket
    }

    class WatchedClient extends pg.Client {
      #waiting = true

      constructor(config?: ClientConfig) {
        const socket = stream()
        super({ ...config, stream: () => socket })
        const line: Line = {
          isWaiting: () => this.#waiting,
          bytesRead: () => socket.bytesRead,
          blocksFor: 0,
          drop: (error) => void socket.destroy(error),
        }
        lines.add(line)
        socket.once("close", () => lines.delete(line))
        const answered = (): void => void (this.#waiting = false)
        this.on("connect", answered).on("drain", answered)
      }

      override query(...args: unknown[]): never {
        this.#waiting = true
        return super.query(...(args as [string])) as never
      }
    }

    const settings = { connectionString: url.href, fallback_application_name: "selvedge", stream }
    const pool = new pg.Pool({
      ...settings,
      max: POOL_SIZE[role],
      Client: WatchedClient,
      connectionTimeoutMillis: waits.connect,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
    })
    // A client that is on loan has no listener, and its error would end the process.
    pool.on("error", onError).on("connect", (client) => client.on("error", noop))
    prepareStatements(pool)

    /** It has a client of its own, since a migration, ours or another process's, may be silent for long. */
    async function ensureSchema(): Promise<void> {
      const client = new pg.Client(settings).on("error", noop)
      try {
        await client.connect()
        // Looking first lets a role with no right to create anything use a schema that is up to date.
        const version = await engine.assertSchemaCompatibility(client as never).catch(() => 0)
        if (version < engine.LATEST_SCHEMA_VERSION) await engine.runMigrations(client as never)
      } finally {
        client.end().catch(noop)
      }
    }

    return {
      connection: pool as never,
      opened: role === "node" ? ensureSchema() : Promise.resolve(),
      lines: () => lines,
      repeats: () => 0,
      destroy(): void {
        pool.end().catch(noop)
        for (const socket of sockets) socket.destroy()
      },
    }
  }

  return {
    queueBackend: engine.createPostgresBackend as never,
    relayBackend: withShortReads(engine.createPostgresRelayBackend as never),
    open,
  }
}

/** A read locks the row that holds the reader's lease until its last byte is sent, so a long one would lose the lease. */
function withShortReads(create: RelayBackendFactory): RelayBackendFactory {
  return (options) => {
    const backend = create(options)
    const read = backend.readInbox.bind(backend)
    backend.readInbox = (node, cursor, { blockMs }) => read(node, cursor, { blockMs, count: MAX_FRAMES_READ })
    return backend
  }
}

/** BullMQ repeats a few dozen statements. Given a name, each is parsed once for a connection and not at every use. */
function prepareStatements(pool: Pool): void {
  const query = pool.query.bind(pool)
  const names = new Map<string, string>()
  pool.query = ((text: string, values?: unknown[]) => {
    if (!values?.length) return query(text)
    if (!names.has(text)) names.set(text, `selvedge_${names.size}`)
    return query({ name: names.get(text)!, text, values })
  }) as Pool["query"]
}
