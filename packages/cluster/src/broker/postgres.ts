import { Socket } from "node:net"
import { noop } from "@selvedge/core/util"
import type { Pool } from "pg"
import type { Address } from "./address.ts"
import type { Connections, Driver } from "./driver.ts"
import { type Engine, loadPeer } from "./peers.ts"

/** In each pool, one connection listens and the rest run queries. */
const POOL_SIZE = { node: 5, worker: 4 }

/** BullMQ keeps its tables in the schema `bullmq`, and the first process to connect makes them. */
export async function postgresDriver(engine: Engine, address: Address): Promise<Driver> {
  const pg = (await loadPeer(() => import("pg"), "pg")).default
  const url = address.reveal()
  url.searchParams.set("options", `${url.searchParams.get("options") ?? ""} -c search_path=bullmq`.trim())

  function open(
    role: keyof typeof POOL_SIZE,
    patience: number,
    onError: (error: unknown) => void,
  ): Connections {
    const sockets = new Set<Socket>()
    const stream = (): Socket => {
      const socket = new Socket().once("close", () => sockets.delete(socket))
      sockets.add(socket)
      return socket
    }
    const settings = { connectionString: url.href, fallback_application_name: "selvedge", stream }
    const pool = new pg.Pool({
      ...settings,
      max: POOL_SIZE[role],
      connectionTimeoutMillis: patience,
      query_timeout: patience,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
    })
    // A client that is on loan has no listener, and its error would end the process.
    pool.on("error", onError).on("connect", (client) => client.on("error", noop))
    prepareStatements(pool)

    /** It has a client of its own, since a migration, ours or another process's, may outlast the pool's patience. */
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
      destroy(): void {
        pool.end().catch(noop)
        for (const socket of sockets) socket.destroy()
      },
    }
  }

  return {
    queueBackend: engine.createPostgresBackend as never,
    relayBackend: engine.createPostgresRelayBackend as never,
    open,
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
