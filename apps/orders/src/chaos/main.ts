import { parseArgs } from "node:util"
import { main } from "selvedge/node"
import { chaos, HEAP_ALLOWANCE, heapGrowth } from "./run.ts"
import { type Sabotage, SABOTAGES } from "./service.ts"

const USAGE = `Usage: chaos [--seed 1] [--requests 10000] [--without ${SABOTAGES.join("|")}]`

function readOptions(): { seed: number; requests: number; without: Sabotage | undefined } {
  const text = { type: "string" } as const
  try {
    const args = process.argv.slice(2).filter((each) => each !== "--")
    const { values } = parseArgs({ args, options: { seed: text, requests: text, without: text } })
    const [seed, requests] = [Number(values.seed ?? 1), Number(values.requests ?? 10_000)]
    const without = SABOTAGES.find((each) => each === values.without)
    if (!Number.isInteger(seed)) throw new Error("--seed must be a whole number.")
    if (!Number.isInteger(requests) || requests < 100) throw new Error("--requests must be 100 or more.")
    if (without !== values.without) throw new Error(`--without cannot take out ${values.without}.`)
    return { seed, requests, without }
  } catch (error) {
    console.error(`${(error as Error).message}\n${USAGE}`)
    process.exit(2)
  }
}

await main(async () => {
  const options = readOptions()
  const began = performance.now()
  const {
    problems,
    sent,
    answers,
    orders,
    killedConnections,
    cancelledPartnerCalls,
    streams,
    heap,
    shutdown,
  } = await chaos(options)
  const row = (label: string, text: string | number): void => console.log(label.padEnd(25) + text)

  row("seed", options.seed)
  row("requests", `${sent} in ${((performance.now() - began) / 1000).toFixed(1)} s`)
  row(
    "answers",
    Object.entries(answers)
      .map(([answer, amount]) => `${answer}: ${amount}`)
      .join(", "),
  )
  row("orders in the database", orders)
  row("connections killed", killedConnections)
  row("partner calls cancelled", cancelledPartnerCalls)
  row("streams", `${streams.whole} whole, ${streams.left} left by their client`)
  row("heap by round, MiB", heap.map((bytes) => (bytes / 2 ** 20).toFixed(1)).join(" "))
  if (shutdown !== undefined) {
    row(
      "growth in second half",
      `${Math.round(heapGrowth(heap) / 1024)} KiB (at most ${HEAP_ALLOWANCE / 1024})`,
    )
    row(
      "at SIGTERM",
      `${shutdown.inFlight} requests in flight, ${shutdown.blockedStatements} statements blocked`,
    )
    row("exit", `${shutdown.exit} after ${shutdown.millis} ms`)
  }
  for (const problem of problems.slice(0, 20)) console.log(`FAILED: ${problem}`)
  if (problems.length > 20) console.log(`FAILED: and ${problems.length - 20} more`)
  if (problems.length > 0) process.exitCode = 1
  else console.log("PASSED: nothing was left open or running, and stock, orders and answers agree.")
})
