// Prints the figures in docs/testing-reference.md, and exits with 1 if the explorer misses a target.
import { cpus } from "node:os"
import { spawn } from "selvedge"
import { serve } from "selvedge/node"
import { explore, RaceError, type Sim, type Strategy } from "selvedge/testing"
import { programs } from "../races/index.ts"
import { runsToFailure } from "./fast-check.ts"

const SEEDS = Array.from({ length: 50 }, (_, index) => index + 1)
const RUNS = 1000
const TARGET = 2000
const NETWORK_TARGET = 500
const TIMED_RUNS = 5000
const NETWORK_RUNS = 1000
const ROUNDS = 5

type Program = (sim: Sim) => Promise<unknown>

async function ours(scenario: Program, seed: number, strategy: Strategy): Promise<number | undefined> {
  try {
    await explore(scenario, { seed, strategy, runs: RUNS })
    return undefined
  } catch (error) {
    if (error instanceof RaceError) return error.runs
    throw error
  }
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]!

/** The median and the worst, over all seeds. */
async function spread(measure: (seed: number) => Promise<number | undefined>): Promise<string> {
  const counts: number[] = []
  for (const seed of SEEDS) counts.push((await measure(seed)) ?? Infinity)
  return [median(counts), Math.max(...counts)]
    .map((count) => (count === Infinity ? "missed" : count))
    .join(" / ")
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}\n`)
console.log(`Runs to the first failure, as median / worst of ${SEEDS.length} seeds:\n`)
console.log("| Program | Verdict | auto | random | pct | fast-check |\n|---|---|---|---|---|---|")
for (const program of programs) {
  const broken: Program = (sim) => program.run(sim, false)
  const cells = [`[${program.id}](${program.source})`, program.kind]
  for (const strategy of ["auto", "random", "pct"] as const) {
    cells.push(await spread((seed) => ours(broken, seed, strategy)))
  }
  if (program.needs !== undefined) cells.push(`needs ${program.needs}`)
  else {
    // A peer that also flagged the fixed form would not be finding the bug.
    const alarm = await runsToFailure((sim) => program.run(sim, true), 1, 100)
    if (alarm !== undefined) throw new Error(`fast-check flags the fixed form of ${program.id}`)
    cells.push(await spread((seed) => runsToFailure(broken, seed, RUNS)))
  }
  console.log(`| ${cells.join(" | ")} |`)
}

/** Five tasks of two operations each: ten steps, and 113,400 schedules. */
const tenSteps: Program = (sim) =>
  Promise.all(["a", "b", "c", "d", "e"].map((name) => spawn(() => sim.io(name).then(() => sim.io(name)))))

async function rate(search: () => Promise<unknown>, runs = TIMED_RUNS): Promise<number> {
  const start = performance.now()
  await search()
  return (runs / (performance.now() - start)) * 1000
}

const rates: [ours: number[], theirs: number[]] = [[], []]
for (let round = 0; round < ROUNDS; round++) {
  rates[0].push(await rate(() => explore(tenSteps, { runs: TIMED_RUNS, seed: round })))
  rates[1].push(await rate(() => runsToFailure(tenSteps, round, TIMED_RUNS)))
}
const [explorer, peer] = rates.map((each) => Math.round(median(each))) as [number, number]
console.log(`\nSchedules a second on ten steps, as the median of ${ROUNDS} rounds of ${TIMED_RUNS}:\n`)
console.log(
  `explore ${explorer} (target ${TARGET}), fast-check ${peer}, ratio ${(explorer / peer).toFixed(2)}`,
)

async function oneFetch(): Promise<void> {
  await using server = await serve((_request, response) => void response.end("hello"))
  await (await fetch(server.url)).text()
}

/** The same work on real loopback sockets, one run after another. */
async function onLoopback(): Promise<void> {
  for (let run = 0; run < NETWORK_RUNS; run++) await oneFetch()
}

const networkRates: [simulated: number[], real: number[]] = [[], []]
for (let round = 0; round < ROUNDS; round++) {
  const start = performance.now()
  // The search may run out of schedules, so only those that it ran are counted.
  const { runs } = await explore(oneFetch, { network: true, runs: NETWORK_RUNS, seed: round })
  networkRates[0].push((runs / (performance.now() - start)) * 1000)
  networkRates[1].push(await rate(onLoopback, NETWORK_RUNS))
}
const [simulated, real] = networkRates.map((each) => Math.round(median(each))) as [number, number]
console.log(
  `\nSchedules a second on one fetch to serve, as the median of ${ROUNDS} rounds of up to ${NETWORK_RUNS}:\n`,
)
console.log(
  `explore ${simulated} (target ${NETWORK_TARGET}), real loopback ${real}, ratio ${(simulated / real).toFixed(2)}`,
)
if (explorer < TARGET || simulated < NETWORK_TARGET) process.exitCode = 1
