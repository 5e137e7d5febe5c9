// abort() rejects the waiting jobs, but drops the callback that would resolve drained().
import { setImmediate as nextTurn } from "node:timers/promises"
import fastq from "fastq"
import { mustSettle } from "./support/must-settle.js"

const queue = fastq.promise(() => nextTurn().then(() => nextTurn()), 1)
queue.push("job")
const drained = queue.drained()
await nextTurn()
queue.abort()

await mustSettle(drained, "drained()")
