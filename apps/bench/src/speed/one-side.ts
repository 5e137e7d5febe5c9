// One process of a benchmark: one-side.js <workload> <side> [plan as JSON]. It prints the cost for each item.
import { workloads } from "./catalogue.ts"
import { measure } from "./measure.ts"
import type { Plan } from "./workload.ts"

const MIN: Required<Plan> = { size: 1, trials: 1, warmUps: 0, warmUpSize: 1, timeLimit: 1 }

const [id, side = "", plan = "{}"] = process.argv.slice(2)
const workload = workloads.find((each) => each.id === id)
if (workload === undefined) {
  throw new Error(`The first argument must be one of: ${workloads.map((each) => each.id).join(", ")}.`)
}
if (!Object.hasOwn(workload.sides, side)) {
  throw new Error(`The second argument must be one of: ${Object.keys(workload.sides).join(", ")}.`)
}
const changes = JSON.parse(plan) as Partial<Plan>
for (const [key, count] of Object.entries(changes)) {
  if (Object.hasOwn(MIN, key) && Number.isInteger(count) && count >= MIN[key as keyof Plan]) continue
  throw new Error(
    `The third argument sets ${key} to ${count}. It takes whole numbers of at least ${JSON.stringify(MIN)}.`,
  )
}
const cost = await measure(workload, side, {
  ...workload.plan,
  ...("trials" in changes && { timeLimit: undefined }),
  ...changes,
})
console.log(JSON.stringify(cost))
