import { Socket } from "node:net"
import { noop } from "@selvedge/core/util"
import type { Address } from "./address.ts"
import type { Connections, Driver } from "./driver.ts"
import { type Engine, loadPeer } from "./peers.ts"

/** In each pool, one connection listens and the rest run queries. */
const POOL_SIZE = { node: 5, worker: 4 }

/** BullMQ keeps its tables in the schema `bullmq`, and the first process to connect makes them. */
export async function postgresDriver(engine: Engine, address: Address): Promise<Driver> {
  const { Pool } = (await loadPeer(() => import("pg"), "pg")).default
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
    const pool = new Pool({
      connectionString: url.href,
      max: POOL_SIZE[role],
      connectionTimeoutMillis: patience,
      query_timeout: patience,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
      fallback_application_name: "selvedge",
      stream,
    })
    // A client that is on loan has no listener, and its error would end the process.
    pool.on("error", onError).on("connect", (client) => client.on("error", noop))

    async function ensureSchema(): Promise<void> {
      const client = await pool.connect()
      try {
        // Looking first lets a role with no right to create anything use a schema that is up to date.
        const version = await engine.assertSchemaCompatibility(client as never).catch(() => 0)
        if (version < engine.LATEST_SCHEMA_VERSION) await engine.runMigrations(client as never)
      } finally {
        client.release()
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
