import { once } from "node:events"
import { isIP } from "node:net"
import type { Redis, RedisOptions } from "ioredis"
import type { Address } from "./address.ts"
import type { Connections, Driver, Waits } from "./driver.ts"
import { type Engine, loadPeer } from "./peers.ts"
import { redisRelayBackend } from "./redis-inbox.ts"
import type { Line } from "./watchdog.ts"

const MAX_RECONNECT_DELAY = 200

export async function redisDriver(engine: Engine, address: Address): Promise<Driver> {
  const ioredis = await loadPeer(() => import("ioredis"), "ioredis")
  const Client = ioredis.default as unknown as typeof Redis
  const url = address.reveal()
  const host = url.hostname.replace(/^\[|\]$/g, "")

  function open(_role: string, waits: Waits, onError: (error: unknown) => void): Connections {
    const lines = new Map<Redis, Line>()
    let closes = 0
    let destroyed = false
    const options: RedisOptions = {
      maxRetriesPerRequest: null,
      // The default backs off to seconds, which would turn a short outage into a lost lease.
      retryStrategy: (tries) => (destroyed ? null : Math.min(tries * 25, MAX_RECONNECT_DELAY)),
      connectTimeout: waits.connect,
      disconnectTimeout: 0,
      ...(url.protocol === "rediss:" && { tls: isIP(host) ? {} : { servername: host } }),
    }
    // BullMQ makes its blocking connections with `duplicate`, and `destroy` must reach those too.
    const create = (more?: Partial<RedisOptions>): Redis => {
      const client = new Client(url.href, { ...options, ...more, lazyConnect: destroyed }).on(
        "error",
        onError,
      )
      client.duplicate = create as Redis["duplicate"]
      lines.set(client, toLine(client, lines.size === 0 ? 0 : waits.block))
      if (destroyed) client.disconnect()
      return client
    }
    const main = create().on("close", () => closes++)
    return {
      connection: main,
      opened: once(main, "ready"),
      lines: () => lines.values(),
      repeats: () => closes,
      destroy(): void {
        destroyed = true
        for (const client of lines.keys()) client.disconnect()
      },
    }
  }

  return { queueBackend: undefined, relayBackend: redisRelayBackend(engine), open }
}

/** A client has no socket at first, and a new one after each reconnection. */
function toLine(client: Redis, blocksFor: number): Line {
  const socket = (): Redis["stream"] | undefined => client.stream
  const isOpening = (): boolean => client.status === "connecting" || client.status === "connect"
  return {
    isWaiting: () => isOpening() || (client.status === "ready" && client.commandQueue.length > 0),
    bytesRead: () => socket()?.bytesRead ?? 0,
    get blocksFor() {
      return isOpening() ? 0 : blocksFor
    },
    drop: (error) => void socket()?.destroy(error),
  }
}
