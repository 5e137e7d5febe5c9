// Keeps a PostgreSQL running until its parent disconnects.
import { once } from "node:events"
import { localBroker } from "selvedge/cluster"

const disconnected = once(process, "disconnect")
const { url, close } = await localBroker()
process.send!(url, () => {})
await disconnected
await close()
