// end() during the handshake closes the connection, and neither resolves nor rejects connect().
import pg from "pg"
import { listen } from "../src/servers/listen.ts"
import { postgresServer } from "../src/servers/postgres.ts"
import { mustSettle } from "./support/must-settle.js"

const port = await listen(postgresServer())
const client = new pg.Client({ host: "127.0.0.1", port, user: "hunt", ssl: false })
client.on("error", () => {})

const connecting = client.connect()
await client.end()

await mustSettle(connecting, "connect()")
