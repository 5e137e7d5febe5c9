// end() neither runs nor rejects a query that is waiting for a client.
import pg from "pg"
import Pool from "pg-pool"
import { listen } from "../src/servers/listen.ts"
import { postgresServer } from "../src/servers/postgres.ts"
import { mustSettle } from "./support/must-settle.js"

const port = await listen(postgresServer())
const pool = new Pool({ Client: pg.Client, host: "127.0.0.1", port, user: "hunt", ssl: false, max: 1 })

const running = pool.query("select")
const queued = pool.query("select")
await Promise.all([running, pool.end()])

await mustSettle(queued, "the queued query")
