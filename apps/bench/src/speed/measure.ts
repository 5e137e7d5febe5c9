import { isDeepStrictEqual } from "node:util"
import { type Plan, type Subject, turn, type Workload } from "./workload.ts"

const METERS: Record<Workload["meter"], () => number> = {
  time: () => performance.now() * 1e6,
  cpu() {
    const { user, system } = process.cpuUsage()
    return (user + system) * 1e3
  },
  heap() {
    if (globalThis.gc === undefined) throw new Error("To measure the heap, run Node with --expose-gc.")
    globalThis.gc()
    return process.memoryUsage().heapUsed
  },
}

/** The middle value, or the mean of the middle two. */
export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2
}

/** Our cost as a share of the peer's, in each round that measured both. */
export function ratios(ours: readonly number[], theirs: readonly number[]): number[] {
  return theirs.map((cost, round) => ours[round]! / cost)
}

/** The cost for each item, in each of `count` trials, or of as many as start within the time limit. */
async function runTrials(
  workload: Workload,
  subject: Subject,
  size: number,
  count: number,
  timeLimit: number,
): Promise<number[]> {
  const read = METERS[workload.meter]
  const items = [...Array(size).keys()]
  const expected = workload.expected(items)
  const costs: number[] = []
  const deadline = performance.now() + timeLimit
  while (costs.length < count) {
    let to: number | undefined
    let from = read()
    const result = await subject.run({ size, items, start: () => (from = read()), stop: () => (to = read()) })
    costs.push(((to ?? read()) - from) / size)
    if (!isDeepStrictEqual(result, expected)) throw new Error(`${workload.id} gave a wrong result.`)
    await turn()
    if (performance.now() > deadline) break
  }
  return costs
}

/**
 * Runs one side in this process, and gives its mean cost for each item. Rejects if any result is wrong.
 * A median would jump with whether most trials hold a garbage collection.
 */
export async function measure(workload: Workload, side: string, plan: Plan): Promise<number> {
  const subject = await workload.sides[side]!()
  const { size, trials, warmUps, warmUpSize = size, timeLimit = Infinity } = plan
  try {
    await runTrials(workload, subject, warmUpSize, warmUps, timeLimit / 2)
    const costs = await runTrials(workload, subject, size, trials, timeLimit)
    return costs.reduce((sum, cost) => sum + cost) / costs.length
  } finally {
    await subject.close?.()
  }
}
