// One process of a benchmark: one-side.js <workload> <side> [plan as JSON]. It prints the cost for each item.
import { workloads } from "./catalogue.ts"
import { measure } from "./measure.ts"
import type { Plan } from "./workload.ts"

const [id, side = "", plan = "{}"] = process.argv.slice(2)
const workload = workloads.find((each) => each.id === id)
if (workload === undefined) {
  throw new Error(`The first argument must be one of: ${workloads.map((each) => each.id).join(", ")}.`)
}
if (!Object.hasOwn(workload.sides, side)) {
  throw new Error(`The second argument must be one of: ${Object.keys(workload.sides).join(", ")}.`)
}
const cost = await measure(workload, side, { ...workload.plan, ...(JSON.parse(plan) as Partial<Plan>) })
console.log(JSON.stringify(cost))
