import { join } from "node:path"
import { askNode } from "../child.ts"
import { type Comparison, type Rounds, type Scaling, SIZES } from "./report.ts"
import { FLOOR, OURS, type Plan, type Workload } from "./workload.ts"

/** Where and how often the processes run. */
export interface Bench {
  /** The Node binary. */
  readonly node: string
  /** The folder that holds the build. */
  readonly folder: string
  readonly rounds: number
  /** Whether the compared rows warm up ten times as long. */
  readonly warm: boolean
}

/** What one process runs. */
interface Entry {
  readonly side: string
  readonly plan: Plan
}

/** Runs a process for each entry in turn, round after round, so that a slow spell falls on all of them. */
function alternate(bench: Bench, workload: Workload, entries: readonly Entry[], flags: string[]): number[][] {
  const program = [...flags, join(bench.folder, "speed/one-side.js"), workload.id]
  const costs = entries.map((): number[] => [])
  for (let round = 0; round < bench.rounds; round++) {
    for (const [index, { side, plan }] of entries.entries()) {
      costs[index]!.push(askNode(bench.node, [...program, side, JSON.stringify(plan)]))
    }
  }
  return costs
}

/** Measures every side of a workload. */
export function compare(bench: Bench, workload: Workload): Comparison {
  const { plan } = workload
  const warmed = bench.warm ? { ...plan, warmUps: 10 * plan.warmUps } : plan
  const entries = Object.keys(workload.sides).map((side) => ({
    side,
    // Effection's trials are so long that eleven would take most of a run.
    plan: side === "Effection" ? { ...plan, trials: 1 } : warmed,
  }))
  const costs = alternate(bench, workload, entries, workload.meter === "heap" ? ["--expose-gc"] : [])
  return { workload, rounds: Object.fromEntries(entries.map(({ side }, index) => [side, costs[index]!])) }
}

/** Measures ours and the floor at both sizes: one trial in each process, after the same warm-up. */
export function scale(bench: Bench, title: string, workload: Workload): Scaling {
  const sides = [OURS, FLOOR].filter((side) => side in workload.sides)
  const entries = sides.flatMap((side) =>
    SIZES.map((size) => ({ side, plan: { size, trials: 1, warmUps: 5, warmUpSize: 10_000 } })),
  )
  const costs = alternate(bench, workload, entries, ["--max-old-space-size=4096"])
  const at = (size: number): Rounds =>
    Object.fromEntries(
      entries.flatMap(({ side, plan }, index) => (plan.size === size ? [[side, costs[index]!]] : [])),
    )
  return { title, small: at(SIZES[0]), large: at(SIZES[1]) }
}
