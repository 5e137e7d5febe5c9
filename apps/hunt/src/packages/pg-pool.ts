import pg from "pg"
import Pool from "pg-pool"
import type { Hunt } from "../hunt.ts"
import { check } from "../invariants/check.ts"
import { clientSettles } from "../invariants/client.ts"
import { postgresServer } from "../servers/postgres.ts"

function poolOf(port: number, max: number): Pool<pg.Client> {
  return new Pool({ Client: pg.Client, host: "127.0.0.1", port, user: "hunt", ssl: false, max })
}

export const hunts: readonly Hunt[] = [
  {
    invariant: "every query settles after end",
    scenario: clientSettles(postgresServer, (port) => {
      const pool = poolOf(port, 1)
      return { request: () => pool.query("select"), close: () => pool.end() }
    }),
    options: { network: true },
    finding: { kind: "deadlock", report: /task "request 2"/, repro: "pg-pool-queued-query" },
  },
  {
    invariant: "every client has disconnected when end resolves",
    scenario: clientSettles(postgresServer, (port) => {
      const pool = poolOf(port, 2)
      let open = 0
      pool.on("connect", (client) => {
        open++
        client.on("end", () => open--)
      })
      return {
        request: () => pool.query("select"),
        close: () => pool.end().then(() => check(open === 0, "a client is still connected")),
      }
    }),
    options: { network: true },
    finding: { kind: "failure", report: /still connected/, repro: "pg-pool-end" },
  },
]
