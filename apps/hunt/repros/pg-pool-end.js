// end() asks the idle clients to disconnect, and resolves without waiting for them.
import assert from "node:assert/strict"
import pg from "pg"
import Pool from "pg-pool"
import { listen } from "../src/servers/listen.ts"
import { postgresServer } from "../src/servers/postgres.ts"

const port = await listen(postgresServer())
const pool = new Pool({ Client: pg.Client, host: "127.0.0.1", port, user: "hunt", ssl: false, max: 1 })

let connected = 0
pool.on("connect", (client) => {
  connected++
  client.on("end", () => connected--)
})
await pool.query("select")
await pool.end()

assert.equal(connected, 0, "a client is still connected when end() resolves")
