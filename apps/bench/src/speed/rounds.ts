import { join } from "node:path"
import { askNode } from "../child.ts"
import { ratios } from "./measure.ts"
import { type Comparison, type Scaling, SIZES } from "./results.ts"
import { OURS, type Plan, type Workload } from "./workload.ts"

/** Where and how often the processes run. */
export interface Bench {
  /** The Node binary. */
  readonly node: string
  /** The folder that holds the build. */
  readonly folder: string
  /** Every side gets this many rounds. */
  readonly minRounds: number
  /** A peer gets up to this many, while its target is undecided. */
  readonly maxRounds: number
}

const MARGIN = 1.15

/** Whether every round has met the target by a margin, or every round has missed it by one. */
export function isDecided(roundRatios: readonly number[], target: number): boolean {
  return (
    roundRatios.every((ratio) => ratio * MARGIN < target) ||
    roundRatios.every((ratio) => ratio > target * MARGIN)
  )
}

function runSide(bench: Bench, workload: Workload, side: string, plan: Plan, flags: string[]): number {
  const program = join(bench.folder, "speed/one-side.js")
  const cost = askNode<number>(bench.node, [...flags, program, workload.id, side, JSON.stringify(plan)])
  return Number(cost.toPrecision(4))
}

/** Runs a process for each side in turn, round after round, so that a slow spell falls on all of them. */
export function compare(bench: Bench, workload: Workload): Comparison {
  const { id, title, meter, targets, ceiling, plan } = workload
  const flags = meter === "heap" ? ["--expose-gc"] : []
  let peers = Object.keys(workload.sides).filter((side) => side !== OURS)
  const rounds = Object.fromEntries([OURS, ...peers].map((side): [string, number[]] => [side, []]))
  for (let round = 0; round < bench.maxRounds; round++) {
    if (round >= bench.minRounds) {
      peers = peers.filter(
        (peer) => peer in targets && !isDecided(ratios(rounds[OURS]!, rounds[peer]!), targets[peer]!),
      )
      if (peers.length === 0) break
    }
    for (const side of [OURS, ...peers]) rounds[side]!.push(runSide(bench, workload, side, plan, flags))
  }
  return { id, title, meter, targets, ceiling, rounds }
}

/** Measures ours at both sizes in turn: one trial in each process, after the same warm-up. */
export function scale(bench: Bench, id: string, title: string, workload: Workload): Scaling {
  const costs = SIZES.map((): number[] => [])
  for (let round = 0; round < bench.minRounds; round++) {
    for (const [index, size] of SIZES.entries()) {
      const plan = { size, trials: 1, warmUps: 5, warmUpSize: 10_000 }
      costs[index]!.push(runSide(bench, workload, OURS, plan, ["--max-old-space-size=4096"]))
    }
  }
  return { id, title, small: costs[0]!, large: costs[1]! }
}
