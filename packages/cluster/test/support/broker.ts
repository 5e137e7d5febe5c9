// Starts a local broker, prints its URL, and leaves it running.
import { localBroker } from "selvedge/cluster"

console.log((await localBroker()).url)
console.log("ready")
