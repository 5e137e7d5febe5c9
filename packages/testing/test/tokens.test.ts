import * as Effect from "effect/Effect"
import * as fc from "fast-check"
import { scope, sleep, spawn, timeout } from "selvedge"
import { replay, type Scenario } from "selvedge/testing"
import { describe, expect, test } from "vitest"
import { caught, raceErrorOf } from "./support.ts"

const checkout: Scenario = async (sim) => {
  let held = false
  const task = spawn(async () => {
    await sim.io("connect")
    held = true
    await sleep(10)
    held = false
  })
  sim.anytime(() => task.cancel())
  await task.outcome()
  if (held) throw new Error("still held")
}

// Users keep tokens in their tests. These must replay for as long as version 1 is read: never regenerate them.
describe("stored version 1 tokens", () => {
  test.each<[string, Scenario, string]>([
    ["sel1:0::io.connect.1/act.1:045b", checkout, "still held"],
    [
      "sel1:0::io.slow_query.1/timer+5:whoz",
      async (sim) => {
        using _heartbeat = setInterval(() => {}, 10)
        await timeout(55, () => sim.io("slow query"))
      },
      "timed out after 55 ms",
    ],
    [
      "sel1:42::choose.1/2,time.io.read.1/late:2ezi",
      async (sim) => {
        const size = sim.choose(["S", "M", "L"])
        await sim.io("read", { maxLatency: 30 })
        throw new Error(`${size} ${new Date().toISOString()} ${performance.now()} ${Math.random()}`)
      },
      "L 2030-01-01T00:00:00.030Z 1030 0.21884025167673826",
    ],
    [
      "sel1:0::op.worker.2/yield,turn.1/act.stop.1:4czn",
      async (sim) => {
        let steps = 0
        const step = Effect.sync(() => steps++)
        const body = Effect.gen(function* () {
          yield* step
          yield* step
        })
        const task = spawn(body, { name: "worker" })
        sim.anytime(() => task.cancel(), "stop")
        await task.outcome()
        throw new Error(`stopped after ${steps}`)
      },
      "stopped after 1",
    ],
    [
      "sel1:0:20::hply",
      async () => {
        for (;;) await sleep(1)
      },
      "still running after 20 steps",
    ],
  ])("%s", async (token, scenario, message) => {
    const error = await raceErrorOf(replay(token, scenario))
    expect(error.message).toContain(message)
    expect(error.token).toBe(token)
  })
})

test("a replay runs once and gives the same error, whose message holds the call", async () => {
  let runs = 0
  const counted: Scenario = (sim, self) => (runs++, checkout(sim, self))
  const error = await caught(counted)
  expect(error.message).toContain(`await replay("${error.token}", scenario)`)
  runs = 0
  const again = await raceErrorOf(replay(` ${error.token}\n`, counted))
  expect(runs).toBe(1)
  expect(again).toMatchObject({
    kind: error.kind,
    message: error.message,
    trace: error.trace,
    cause: error.cause,
  })
})

test("a token outlives changes that leave its choices in place", async () => {
  const { token } = await caught(checkout)
  const reworked: Scenario = async (sim, self) => {
    await Effect.runPromise(Effect.sleep(5))
    await sim.io("log in")
    await scope(() => checkout(sim, self))
  }
  expect((await raceErrorOf(replay(token, reworked))).message).toContain("still held")
  const mended: Scenario = (sim) => (sim.anytime(() => {}), sim.io("connect").then(() => "mended"))
  expect(await replay(token, mended)).toBe("mended")
})

test("a token that no longer fits is refused, whether the scenario passes or fails", async () => {
  const { token } = await caught(checkout)
  const misfit = /no longer fits the scenario, which does not offer act.1 at io.connect.1/
  await expect(replay(token, (sim) => sim.io("connect"))).rejects.toThrow(misfit)
  const error = await replay(token, () => Promise.reject(new Error("other"))).catch((thrown) => thrown)
  expect(error).toBeInstanceOf(RangeError)
  expect(error).toMatchObject({ message: expect.stringMatching(misfit), cause: { kind: "failure" } })
})

test("any cut or changed character is refused", async () => {
  const { token } = await caught(checkout)
  for (let at = 0; at < token.length; at++) {
    const changed = token.slice(0, at) + (token[at] === "x" ? "y" : "x") + token.slice(at + 1)
    for (const damaged of [changed, token.slice(0, at), token.slice(0, at) + token.slice(at + 1)]) {
      await expect(replay(damaged, checkout)).rejects.toThrow(/token .* is damaged/)
    }
  }
  await expect(replay(token.replace("sel1", "sel2"), checkout)).rejects.toThrow(
    /has version 2.* reads version 1/,
  )
  await expect(replay(checkout as never, token as never)).rejects.toThrow("token must be the string")
})

test("any labels give a short token that is safe to paste", () =>
  fc.assert(
    fc.asyncProperty(fc.string({ unit: "binary", maxLength: 200 }), fc.string(), async (first, second) => {
      const scenario: Scenario = async (sim) => {
        if (await Promise.race([sim.io(first), sim.io(second).then(() => true)]))
          throw new Error("second won")
      }
      const { token } = await caught(scenario)
      expect(token).toMatch(/^[\w:.,/+]{1,80}$/)
      expect((await raceErrorOf(replay(token, scenario))).message).toContain("second won")
    }),
    { seed: 4, numRuns: 40 },
  ))
