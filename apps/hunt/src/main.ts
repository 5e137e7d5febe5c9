// Prints the explorer's report for each scenario of the named packages, or of all.
import { parseArgs } from "node:util"
import { explore, RaceError } from "selvedge/testing"
import { huntsOf, packageNames } from "./catalog.ts"

const { values, positionals } = parseArgs({ allowPositionals: true, options: { runs: { type: "string" } } })

const unknown = positionals.find((name) => !packageNames.includes(name))
if (unknown !== undefined) {
  console.error(`There are no scenarios for "${unknown}". Choose from: ${packageNames.join(", ")}.`)
  process.exit(2)
}

for (const name of positionals.length > 0 ? positionals : packageNames) {
  for (const { invariant, scenario, options } of await huntsOf(name)) {
    console.log(`\n# ${name}: ${invariant}`)
    try {
      const { runs, exhausted } = await explore(scenario, {
        ...options,
        ...(values.runs && { runs: Number(values.runs) }),
      })
      console.log(`Held in ${exhausted ? "all " : ""}${runs} schedules.`)
    } catch (error) {
      if (!(error instanceof RaceError)) throw error
      console.log(`Broken in schedule ${error.runs}. ${error.message}`)
    }
  }
}
