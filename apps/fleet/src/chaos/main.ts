import { parseArgs } from "node:util"
import { main } from "selvedge/node"
import { FAULTS } from "./plan.ts"
import { type ChaosSettings, runChaos } from "./run.ts"

const USAGE =
  "Usage: pnpm chaos:cluster [--calls 10000] [--seed 1] [--broker postgres|redis] [--without-confirmation]"
const MIN_CALLS = 20
const PROBLEMS_SHOWN = 20

function readArguments(): ChaosSettings {
  try {
    const { values } = parseArgs({
      options: {
        calls: { type: "string", default: "10000" },
        seed: { type: "string", default: "1" },
        broker: { type: "string", default: "postgres" },
        "without-confirmation": { type: "boolean", default: false },
      },
    })
    const { broker, calls, seed } = values
    if (broker !== "postgres" && broker !== "redis") throw new Error("--broker must be postgres or redis.")
    if (!/^\d+$/.test(seed)) throw new Error("--seed must be a whole number.")
    if (!/^\d+$/.test(calls) || Number(calls) < MIN_CALLS) {
      throw new Error(`--calls must be a whole number of at least ${MIN_CALLS}.`)
    }
    return { broker, calls: Number(calls), seed: Number(seed), confirm: !values["without-confirmation"] }
  } catch (error) {
    console.error(`${(error as Error).message}\n${USAGE}`)
    process.exit(2)
  }
}

const settings = readArguments()

await main(async () => {
  const { calls, endings, faults, problems } = await runChaos(settings)
  const counts = (entries: [string, number][]): string =>
    entries.map(([name, count]) => `${count} ${name}`).join(", ")
  const orphans = calls - Object.values(endings).reduce((sum, count) => sum + count)
  console.log(`Seed ${settings.seed} on ${settings.broker}: ${calls} calls, with those that jobs made.`)
  console.log(
    `Faults: ${counts(FAULTS.map((kind) => [kind, faults.filter((each) => each === kind).length]))}.`,
  )
  console.log(
    `Calls: ${counts([...Object.entries(endings), [problems.length > 0 ? "with no end" : "died with their caller", orphans]])}.`,
  )
  for (const problem of problems.slice(0, PROBLEMS_SHOWN)) console.log(problem)
  if (problems.length > 0) throw new Error(`The chaos run found ${problems.length} problems.`)
  console.log("No call hung, started twice or ended before its cleanup, and the broker is empty.")
})
