import { fileURLToPath } from "node:url"
import { expect, test } from "vitest"
import { BROKERS, compareOn, report } from "../src/cluster/compare.ts"

test("both sides of the cluster benchmark give the right results, and a figure for each row", async () => {
  const program = ["--import", "tsx", fileURLToPath(new URL("../src/cluster/one-side.ts", import.meta.url))]
  const { text } = report(BROKERS.postgres, await compareOn(BROKERS.postgres, program, 1, 0.02))
  expect(text.match(/\d +\| at/g)).toHaveLength(3)
})

test("a time misses its target from above, and a rate from below", () => {
  const BullMQ = { roundTrip: 1, jobsPerSecond: 100 }
  const onTarget = { roundTrip: 2, jobsPerSecond: 80, cancel: 1 }
  const changes = [{}, { roundTrip: 2.1 }, { jobsPerSecond: 79 }, { cancel: 1.1 }]
  const verdicts = changes.map((change) =>
    report(BROKERS.postgres, [{ BullMQ, Selvedge: { ...onTarget, ...change } }]),
  )
  expect(verdicts.map(({ missed }) => missed)).toEqual([false, true, true, true])
})
