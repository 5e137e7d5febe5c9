import { availableParallelism, cpus, type } from "node:os"
import { parseArgs } from "node:util"
import manifest from "../../package.json" with { type: "json" }
import { buildInto } from "../build.ts"
import { askNode } from "../child.ts"
import { versionsOf } from "../versions.ts"
import { compared, scaled } from "./catalogue.ts"
import { publish } from "./pages.ts"
import { report } from "./report.ts"
import { type Comparison, hasTargets, type Scaling } from "./results.ts"
import { compare, scale } from "./rounds.ts"

const MIN_ROUNDS = 3
const MAX_ROUNDS = 7
const PEERS = [
  "effect",
  "piscina",
  ...Object.keys(manifest.devDependencies).filter((name) => !name.startsWith("@types/")),
]

const scalings = Object.entries(scaled).map(([title, workload]) => ({
  id: `scale-${workload.id}`,
  title,
  workload,
}))
const ids = [...compared, ...scalings].map(({ id }) => id)

const USAGE = `Usage: pnpm bench [row...] [--node <binary>]... [--rounds <count>] [--write] [--check]

  row       Run only the row of this name, or else the rows whose names start with it:
            ${compared.map(({ id }) => id).join(", ")},
            ${scalings.map(({ id }) => id).join(", ")}
  --node    A Node binary to measure; it can be repeated. The default is the one that runs this.
  --rounds  How many processes each library gets for each row. The default is ${MIN_ROUNDS}, and up to ${MAX_ROUNDS} near a target.
  --write   Put the figures into docs/performance.md and README.md.
  --check   Exit with 1 if a target is missed. A wrong result always does.`

interface Settings {
  /** Undefined for a whole run. */
  readonly rows: readonly string[] | undefined
  readonly nodes: readonly { readonly node: string; readonly version: string }[]
  readonly rounds: number | undefined
  readonly write: boolean
  readonly check: boolean
}

function rowsNamed(name: string): string[] {
  const rows = ids.includes(name) ? [name] : ids.filter((id) => id.startsWith(name))
  if (rows.length === 0) throw new Error(`No row's name starts with "${name}".`)
  return rows
}

/** Prints the usage and exits, if it is asked for or an argument is wrong. */
function readArguments(): Settings {
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: {
        node: { type: "string", multiple: true, default: [process.execPath] },
        rounds: { type: "string" },
        write: { type: "boolean", default: false },
        check: { type: "boolean", default: false },
        help: { type: "boolean", short: "h" },
      },
    })
    if (values.help) {
      console.log(USAGE)
      process.exit()
    }
    const { rounds, write, check } = values
    const rows = positionals.length === 0 ? undefined : positionals.flatMap(rowsNamed)
    if (rounds !== undefined && !/^[1-9]\d*$/.test(rounds)) {
      throw new Error(`--rounds must be a whole number of at least 1, but it is "${rounds}".`)
    }
    const nodes = values.node.map((node) => ({
      node,
      version: askNode<string>(node, ["--print", "JSON.stringify(process.versions.node)"]),
    }))
    return { rows, nodes, rounds: rounds === undefined ? undefined : Number(rounds), write, check }
  } catch (error) {
    console.error(`${(error as Error).message.trim()}\n\n${USAGE}`)
    process.exit(2)
  }
}

const { rows, nodes, rounds, write, check } = readArguments()
const folder = await buildInto("bench")
const machine = `${type()}, ${availableParallelism()} cores of ${cpus()[0]?.model.trim()}`

for (const { node, version } of nodes) {
  const judged = hasTargets(version)
  const bench = {
    node,
    folder,
    minRounds: rounds ?? MIN_ROUNDS,
    maxRounds: rounds ?? (judged ? MAX_ROUNDS : MIN_ROUNDS),
  }
  const results = {
    version,
    machine,
    peers: versionsOf(PEERS),
    comparisons: [] as Comparison[],
    scalings: [] as Scaling[],
  }

  /** Progress goes to stderr, so that stdout is only Markdown. A row that fails costs no other its figures. */
  const measureRow = (id: string, run: () => void): void => {
    const start = performance.now()
    try {
      run()
    } catch (error) {
      console.error(`${id} failed: ${(error as Error).message}`)
      process.exitCode = 1
      return
    }
    if (write) publish(results, ids)
    console.error(`Measured ${id} on Node ${version} in ${Math.round((performance.now() - start) / 1000)} s`)
  }

  for (const workload of compared.filter(({ id }) => rows?.includes(id) ?? true)) {
    measureRow(workload.id, () => results.comparisons.push(compare(bench, workload)))
  }
  for (const { id, title, workload } of scalings.filter((each) => rows?.includes(each.id) ?? judged)) {
    measureRow(id, () => results.scalings.push(scale(bench, id, title, workload)))
  }
  const { text, missed } = report(results)
  console.log(`${text}\n`)
  if (check && missed.length > 0) process.exitCode = 1
}
