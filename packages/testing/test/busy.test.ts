import { sleep, timeout, yieldNow } from "selvedge"
import { explore, type Scenario, type Sim, simulate } from "selvedge/testing"
import { expect, test } from "vitest"
import { caught } from "./support.ts"

const rounds =
  (count: number, pause: (sim: Sim) => Promise<unknown> = () => yieldNow()): Scenario<number> =>
  (sim) =>
    timeout("30 seconds", async () => {
      for (let round = 0; round < count; round++) await pause(sim)
      return sim.now()
    })

async function watchTheClock(millis: number) {
  const end = Date.now() + millis
  while (Date.now() < end) await yieldNow()
}

test.each([
  [1000, 0],
  [5000, 40],
  [25_000, 240],
])("a loop of %d rounds takes %d ms", async (count, millis) => {
  expect(await simulate(rounds(count))).toBe(millis)
  expect(await simulate(rounds(count, (sim) => sim.io("row")))).toBe(millis)
})

test("a long loop meets its deadline under other schedules too", async () => {
  expect(await explore(rounds(5000))).toEqual({ runs: 1, exhausted: true })
  const rows = rounds(5000, (sim) => sim.io("row", { maxLatency: 1 }))
  expect(await explore(rows, { runs: 10 })).toMatchObject({ runs: 10 })
})

test("a loop so long that time is sped up is told so, and the advice works", async () => {
  const error = await caught(rounds(30_000))
  expect(error.message).toMatch(/TimeoutError.*over 25,000 steps, so time was sped up.*raise maxSteps/s)
  expect(await simulate(rounds(30_000), { maxSteps: 120_001 })).toBe(290)
  expect((await caught(rounds(5000, () => sleep(10)))).message).not.toContain("sped up")
})

test("loops that poll are no livelock, in turn or side by side", async () => {
  await simulate(async () => {
    for (let count = 0; count < 10; count++) await sleep(1).then(() => watchTheClock(60_000))
  })
  await simulate(() => Promise.all(Array.from({ length: 10 }, () => watchTheClock(60_000))))
})

test("a loop that polls for a far timer ends with no step limit", async () => {
  const waited = simulate(
    async (sim) => {
      const state = { done: false }
      void sleep("90 days").then(() => (state.done = true))
      while (!state.done) await yieldNow()
      return sim.now()
    },
    { maxSteps: Infinity },
  )
  expect(await waited).toBe(90 * 86_400_000)
})
