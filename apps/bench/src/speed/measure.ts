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

/** The cost for each item, in each of `count` trials. */
async function runTrials(
  workload: Workload,
  subject: Subject,
  size: number,
  count: number,
): Promise<number[]> {
  const read = METERS[workload.meter]
  const items = [...Array(size).keys()]
  const expected = workload.expected(items)
  const costs: number[] = []
  while (costs.length < count) {
    let to: number | undefined
    let from = read()
    const result = await subject.run({ size, items, start: () => (from = read()), stop: () => (to = read()) })
    costs.push(((to ?? read()) - from) / size)
    if (!isDeepStrictEqual(result, expected)) throw new Error(`${workload.id} gave a wrong result.`)
    await turn()
  }
  return costs
}

/** Runs one side in this process, and gives its median cost for each item. Rejects if any result is wrong. */
export async function measure(workload: Workload, side: string, plan: Plan): Promise<number> {
  const subject = await workload.sides[side]!()
  try {
    await runTrials(workload, subject, plan.warmUpSize ?? plan.size, plan.warmUps)
    return median(await runTrials(workload, subject, plan.size, plan.trials))
  } finally {
    await subject.close?.()
  }
}
