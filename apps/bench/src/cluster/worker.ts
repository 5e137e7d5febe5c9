// A worker process of the benchmark: worker.js <side>, with the broker in BROKER_URL.
import { type SideName, SIDES } from "./sides.ts"

process.once("disconnect", () => process.exit())
await SIDES[process.argv[2] as SideName].work(process.env.BROKER_URL!, (message) => process.send!(message))
process.send!("ready")
