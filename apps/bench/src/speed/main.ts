import { availableParallelism, cpus, type } from "node:os"
import { parseArgs } from "node:util"
import { buildInto } from "../build.ts"
import { askNode } from "../child.ts"
import { versionsOf } from "../versions.ts"
import { compared, scaled } from "./catalogue.ts"
import { report } from "./report.ts"
import { compare, scale } from "./rounds.ts"

const PEERS = ["effect", "effection", "p-queue", "p-limit", "p-map", "bluebird", "piscina"]

const scalings = Object.entries(scaled).map(([title, workload]) => ({
  id: `scale-${workload.id}`,
  title,
  workload,
}))
const ids = [...compared, ...scalings].map(({ id }) => id)

const USAGE = `Usage: pnpm bench [row...] [--node <binary>] [--rounds <count>] [--warm] [--check]

  row       Run only the rows whose names start with this:
            ${compared.map(({ id }) => id).join(", ")},
            ${scalings.map(({ id }) => id).join(", ")}
  --node    The Node binary to measure. The default is the one that runs this.
  --rounds  How many processes each library gets for each row. The default is 3.
  --warm    Warm up ten times as long, so that the heap has stopped growing.
  --check   Exit with 1 if a target is missed. A wrong result always does.`

interface Settings {
  readonly filters: readonly string[]
  readonly node: string
  readonly version: string
  readonly rounds: number
  readonly warm: boolean
  readonly check: boolean
}

/** Prints the usage and exits, if it is asked for or an argument is wrong. */
function readArguments(): Settings {
  try {
    const { values, positionals: filters } = parseArgs({
      allowPositionals: true,
      options: {
        node: { type: "string", default: process.execPath },
        rounds: { type: "string", default: "3" },
        warm: { type: "boolean", default: false },
        check: { type: "boolean", default: false },
        help: { type: "boolean", short: "h" },
      },
    })
    if (values.help) {
      console.log(USAGE)
      process.exit()
    }
    const { node, rounds, warm, check } = values
    const unknown = filters.find((filter) => !ids.some((id) => id.startsWith(filter)))
    if (unknown !== undefined) throw new Error(`No row's name starts with "${unknown}".`)
    if (!/^[1-9]\d*$/.test(rounds)) {
      throw new Error(`--rounds must be a whole number of at least 1, but it is "${rounds}".`)
    }
    const version = askNode<string>(node, ["--print", "JSON.stringify(process.versions.node)"])
    return { filters, node, version, rounds: Number(rounds), warm, check }
  } catch (error) {
    console.error(`${(error as Error).message.trim()}\n\n${USAGE}`)
    process.exit(2)
  }
}

const { filters, node, version, rounds, warm, check } = readArguments()

/** Measures the rows that were asked for. Progress goes to stderr, so that stdout is only Markdown. */
function measureRows<Row extends { id: string }, Result>(
  rows: readonly Row[],
  run: (row: Row) => Result,
): Result[] {
  return rows
    .filter(({ id }) => filters.length === 0 || filters.some((filter) => id.startsWith(filter)))
    .map((row) => {
      console.error(`Measuring ${row.id}`)
      return run(row)
    })
}

const bench = { node, rounds, warm, folder: await buildInto("bench") }
const { text, missed } = report(
  measureRows(compared, (workload) => compare(bench, workload)),
  measureRows(scalings, ({ title, workload }) => scale(bench, title, workload)),
)

console.log(`## Node ${version}${warm ? ", after a long warm-up" : ""}\n`)
console.log(`${type()}, ${availableParallelism()} cores of ${cpus()[0]?.model.trim()}. Rounds: ${rounds}.`)
console.log(`Peers: ${versionsOf(PEERS)}.\n`)
console.log(text)
if (check && missed.length > 0) process.exitCode = 1
