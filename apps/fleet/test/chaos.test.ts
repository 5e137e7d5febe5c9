import { findRedis } from "@selvedge/cluster/private"
import { expect, test } from "vitest"
import { audit, type Event } from "../src/chaos/audit.ts"
import { runChaos } from "../src/chaos/run.ts"

const TIMEOUT = 300_000

for (const broker of ["postgres", "redis"] as const) {
  test.skipIf(broker === "redis" && !findRedis())(
    `300 calls on ${broker} keep the rules through every kind of fault`,
    { timeout: TIMEOUT },
    async () => {
      const { endings, faults, problems } = await runChaos({ broker, calls: 300, seed: 1, confirm: true })
      expect([problems, new Set(faults).size]).toEqual([[], 3])
      expect(Math.min(endings.succeeded, endings.cancelled, endings["timed out"])).toBeGreaterThan(0)
    },
  )
}

test("the run fails when the claim's confirmation is taken out", { timeout: TIMEOUT }, async () => {
  const { problems } = await runChaos({ broker: "postgres", calls: 300, seed: 1, confirm: false })
  expect(problems).toContainEqual(expect.stringMatching(/started after its call had ended|started twice/))
})

test("the audit sees a hang, a second start and an early end, and excuses only the lost and the killed", () => {
  const called: Event = { type: "called", id: "1", pid: 1, attempts: 1 }
  const started: Event = { type: "started", id: "1", pid: 2, run: "a" }
  expect(audit([called, started]).unfinished).toEqual(["the call 1", "the job 1"])
  expect(audit([called, started, { type: "killed", pid: 1 }]).unfinished).toEqual(["the job 1"])
  expect(audit([called, started, { ...started, run: "b" }]).violations).toEqual([
    "1 started twice in one attempt",
  ])
  expect(audit([called, started, { type: "ended", id: "1", ending: "cancelled" }]).violations).toEqual([
    "1 ended before its cleanup",
  ])
  expect(audit([called, started, { type: "ended", id: "1", ending: "lost" }]).violations).toEqual([])
})
