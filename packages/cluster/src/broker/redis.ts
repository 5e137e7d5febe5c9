import { once } from "node:events"
import { isIP } from "node:net"
import type { Redis, RedisOptions } from "ioredis"
import type { Address } from "./address.ts"
import type { Connections, Driver } from "./driver.ts"
import { type Engine, loadPeer } from "./peers.ts"

const MAX_RECONNECT_DELAY = 200

export async function redisDriver(engine: Engine, address: Address): Promise<Driver> {
  const ioredis = await loadPeer(() => import("ioredis"), "ioredis")
  const Client = ioredis.default as unknown as typeof Redis
  const url = address.reveal()
  const host = url.hostname.replace(/^\[|\]$/g, "")

  function open(_role: string, patience: number, onError: (error: unknown) => void): Connections {
    const clients: Redis[] = []
    let destroyed = false
    const options: RedisOptions = {
      maxRetriesPerRequest: null,
      // The default backs off to seconds, which would turn a short outage into a lost lease.
      retryStrategy: (tries) => (destroyed ? null : Math.min(tries * 25, MAX_RECONNECT_DELAY)),
      connectTimeout: patience,
      socketTimeout: patience,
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
      clients.push(client)
      if (destroyed) client.disconnect()
      return client
    }
    const main = create()
    return {
      connection: main,
      opened: once(main, "ready"),
      destroy(): void {
        destroyed = true
        for (const client of clients) client.disconnect()
      },
    }
  }

  return { queueBackend: undefined, relayBackend: engine.createRedisRelayBackend, open }
}
