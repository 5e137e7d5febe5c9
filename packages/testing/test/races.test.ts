import { explore, replay, simulate } from "selvedge/testing"
import { describe, expect, test } from "vitest"
import { programs } from "../races/index.ts"
import { caught, raceErrorOf, runFixture } from "./support.ts"

test("there are 18 programs", () => {
  expect(new Set(programs.map((program) => program.id)).size).toBe(18)
})

describe.each(programs)("$id", (program) => {
  test("the broken form passes an ordinary test", async () => {
    await expect(simulate((sim) => program.run(sim, false))).resolves.toBeUndefined()
  })

  test.each(["auto", "exhaustive", "random", "pct"] as const)("%s search catches it", async (strategy) => {
    const error = await caught(
      (sim) => program.run(sim, false),
      strategy === "auto" ? undefined : { strategy },
    )
    expect(error.kind).toBe(program.kind)
    expect(error.message).toMatch(program.message)
    const again = await raceErrorOf(replay(error.token, (sim) => program.run(sim, false)))
    expect([again.kind, again.token]).toEqual([error.kind, error.token])
  })

  test("the fixed form holds under every schedule", async () => {
    expect(await explore((sim) => program.run(sim, true))).toMatchObject({ exhausted: true })
  })
})

test("every token replays to the same failure in a fresh process", async () => {
  const tokens: Record<string, string> = {}
  const expected: Record<string, unknown> = {}
  for (const program of programs) {
    const { kind, token, message, trace } = await caught((sim) => program.run(sim, false))
    const events = trace.map(({ step, time, task, text }) => [step, time, task, text])
    tokens[program.id] = token
    expected[program.id] = { kind, token, summary: message.split("\n")[0], events }
  }
  expect(JSON.parse(await runFixture("replay.ts", [JSON.stringify(tokens)]))).toEqual(expected)
})
