import pg from "pg"
import type { Hunt } from "../hunt.ts"
import { clientSettles } from "../invariants/client.ts"
import { postgresServer } from "../servers/postgres.ts"

export const hunts: readonly Hunt[] = [
  {
    invariant: "connect and every query settle after end",
    scenario: clientSettles(postgresServer, (port) => {
      const client = new pg.Client({ host: "127.0.0.1", port, user: "hunt", ssl: false })
      client.on("error", () => {})
      const connected = client.connect()
      return { request: () => connected.then(() => client.query("select")), close: () => client.end() }
    }),
    options: { network: true, faults: 1 },
    finding: { kind: "deadlock", report: /promise made at .*client\.js/, repro: "pg-connect" },
  },
]
