import { Redis } from "ioredis"
import type { Hunt } from "../hunt.ts"
import { clientSettles } from "../invariants/client.ts"
import { redisServer } from "../servers/redis.ts"

function connect(port: number): Redis {
  return new Redis({ host: "127.0.0.1", port, protocol: 2, disableClientInfo: true }).on("error", () => {})
}

export const hunts: readonly Hunt[] = [
  {
    invariant: "every command settles after a reset and disconnect",
    scenario: clientSettles(redisServer, (port) => {
      const redis = connect(port)
      return { request: () => redis.get("key"), close: () => redis.disconnect() }
    }),
    options: { network: true, faults: 1 },
    finding: { kind: "deadlock", report: /promise made at .*Command\.js/, repro: "ioredis-disconnect" },
  },
]
