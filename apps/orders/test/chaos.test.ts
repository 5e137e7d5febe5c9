import { expect, test } from "vitest"
import { planFor } from "../src/chaos/plan.ts"
import { chaos } from "../src/chaos/run.ts"

const run = { seed: 7, requests: 1000 }
const timeout = 300_000

test("a seed fixes the plans", () => {
  const plans = (seed: number) => Array.from({ length: 100 }, (_, index) => planFor(seed, index))
  expect(plans(1)).toEqual(plans(1))
  expect(plans(1)).not.toEqual(plans(2))
})

test("a short run meets every fault and leaves nothing behind", { timeout }, async () => {
  const report = await chaos(run)
  expect(report.problems).toEqual([])
  expect(Object.keys(report.answers)).toEqual(
    expect.arrayContaining(["201", "400", "402", "404", "413", "502", "504", "left"]),
  )
  expect(report.killedConnections).toBeGreaterThan(0)
  expect(report.cancelledPartnerCalls).toBeGreaterThan(0)
  expect(Math.min(report.streams.whole, report.streams.left)).toBeGreaterThan(0)
  expect(report.shutdown?.blockedStatements).toBeGreaterThanOrEqual(2)
  expect(report.shutdown?.exit).toBe(143)
})

test.concurrent.for([
  ["rollback", /transactions are open|do not add up/],
  ["cancel", /statements are running/],
  ["abort", /partner calls are running/],
  ["memory", /the heap grew/],
] as const)(
  "the same run fails without its cleanup: %s",
  { timeout },
  async ([without, problem], { expect }) => {
    expect((await chaos({ ...run, without })).problems.join("\n")).toMatch(problem)
  },
)
