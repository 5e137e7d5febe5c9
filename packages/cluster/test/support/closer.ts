// A worker that closes its cluster on SIGTERM. Nothing forces an exit, so a socket or timer left behind would show.
import { sleep } from "selvedge"
import { connect } from "selvedge/cluster"

const [url, name, lease] = process.argv.slice(2)
const cluster = await connect(url!, { name, lease: Number(lease) })
await cluster.work({ hold: () => (console.log("started"), sleep("1 hour")) }, { drain: 0 })
process.once("SIGTERM", () => cluster.close().then(() => console.log("closed")))
console.log("ready")
