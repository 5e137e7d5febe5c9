import * as fc from "fast-check"
import { CancelledError, sleep, spawn, timeout, yieldNow } from "selvedge"
import { explore, replay, type Scenario, type Sim, simulate } from "selvedge/testing"
import { describe, expect, onTestFinished, test, vi } from "vitest"
import { caught, raceErrorOf } from "./support.ts"

const strategies = ["auto", "exhaustive", "random", "pct"] as const

/** Tasks that each do some operations in turn. Gives the order in which those ended. */
async function interleave(sim: Sim, lengths: number[]) {
  let order = ""
  const work = async (length: number, name: number) => {
    for (let count = 0; count < length; count++) await sim.io(`t${name}`).then(() => (order += name))
  }
  await Promise.all(lengths.map((length, name) => spawn(() => work(length, name))))
  return order
}

const factorial = (n: number): number => (n <= 1 ? 1 : n * factorial(n - 1))
const interleavings = (lengths: number[]) =>
  lengths.reduce((ways, length) => ways / factorial(length), factorial(lengths.reduce((a, b) => a + b)))

describe("exhausted", () => {
  test("is true exactly when every interleaving has run, each once", () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.integer({ min: 1, max: 2 }), { minLength: 1, maxLength: 3 }),
        fc.constantFrom(...strategies),
        fc.integer({ min: 1, max: 100 }),
        fc.nat(),
        async (lengths, strategy, runs, seed) => {
          const orders: string[] = []
          const scenario: Scenario = async (sim) => orders.push(await interleave(sim, lengths))
          const result = await explore(scenario, { strategy, runs, seed })
          const all = interleavings(lengths)
          expect(result).toEqual({ runs: Math.min(runs, all), exhausted: runs >= all })
          expect(new Set(orders).size).toBe(result.runs)
          expect(orders).toHaveLength(result.runs)
        },
      ),
      { seed: 1, numRuns: 150 },
    ))

  test.each(strategies)("turns on the very last schedule under %s", async (strategy) => {
    const scenario: Scenario = (sim) => interleave(sim, [2, 2])
    expect(await explore(scenario, { strategy, runs: 5 })).toEqual({ runs: 5, exhausted: false })
    expect(await explore(scenario, { strategy, runs: 6 })).toEqual({ runs: 6, exhausted: true })
  })

  test("the default budget is 1,000 runs", async () => {
    expect(await explore((sim) => interleave(sim, [4, 4, 4]))).toEqual({ runs: 1000, exhausted: false })
    expect(await explore(() => sleep(5))).toEqual({ runs: 1, exhausted: true })
  })
})

test("auto starts in natural order, and then lands the action at each step in turn", async () => {
  const landings: number[] = []
  await explore(
    async (sim) => {
      let stage = 0
      let landed = -1
      sim.anytime(() => (landed = stage))
      const other = interleave(sim, [1])
      for (; stage < 30; stage++) await sim.io()
      await other
      landings.push(landed)
    },
    { runs: 32 },
  )
  expect(landings).toEqual([-1, 0, ...Array.from({ length: 30 }, (_, stage) => stage)])
})

test.each(["auto", "pct"] as const)(
  "%s finds a task that is starved for long, in a large space",
  async (strategy) => {
    const error = await caught(
      async (sim) => expect(await interleave(sim, [12, 12, 12])).not.toMatch(/^[^0]{24}/),
      { strategy },
    )
    expect(error.kind).toBe("failure")
    expect(error.message).toContain("not to match")
  },
)

test("a seed fixes the search and Math.random", async () => {
  const record = async (seed?: number) => {
    const log: string[] = []
    await explore(async (sim) => log.push(`${await interleave(sim, [4, 4, 4])} ${Math.random()}`), {
      seed,
      runs: 20,
      strategy: "random",
    })
    return log
  }
  expect(await record(7)).toEqual(await record(7))
  expect(await record()).toEqual(await record())
  for (const other of [8, -7, 0.5, 2 ** 40]) expect(await record(other)).not.toEqual(await record(7))
})

describe.each(strategies)("loops that end cause no alarm under %s", (strategy) => {
  const poll =
    (start: (sim: Sim) => Promise<unknown>, pause: (sim: Sim) => Promise<unknown>) => async (sim: Sim) => {
      const state = { done: false }
      void start(sim).then(() => (state.done = true))
      while (!state.done) await pause(sim)
    }

  test.each<[string, Scenario]>([
    [
      "a sleep that polls for I/O",
      poll(
        (sim) => sim.io(),
        () => sleep(10),
      ),
    ],
    ["a yield that polls for I/O", poll((sim) => sim.io(), yieldNow)],
    [
      "a heartbeat beside I/O",
      async (sim) => {
        using _heartbeat = setInterval(() => {}, 10)
        await sim.io()
      },
    ],
    [
      "retrying until I/O beats its timeout",
      async (sim, scope) => {
        // Each search makes some 30,000 errors, and their stacks would be most of its cost.
        const { stackTraceLimit } = Error
        scope.defer(() => (Error.stackTraceLimit = stackTraceLimit))
        Error.stackTraceLimit = 0
        const attempt = () => timeout(5, ({ signal }) => sim.io("try", { signal }).then(() => true))
        while (!(await attempt().catch(() => false)));
      },
    ],
  ])("%s, which is never exhausted", async (_, scenario) => {
    expect(await explore(scenario, { strategy, runs: 300 })).toMatchObject({ exhausted: false })
  })

  // Time speeds up after a quarter of maxSteps, so a low limit goes through the same stages in a shorter run.
  test.each([{ runs: 300, maxSteps: 2000 }, { runs: 4 }])(
    "I/O that polls for a timer, with %j",
    async (options) => {
      const scenario = poll(
        () => sleep("1 hour"),
        (sim) => sim.io(),
      )
      expect(await explore(scenario, { strategy, ...options })).toMatchObject({ exhausted: false })
    },
  )

  test("a yield that polls for a timer or the clock, with little room", async () => {
    await explore(
      poll(() => sleep("1 hour"), yieldNow),
      { strategy, maxSteps: 400 },
    )
    const end = await simulate(async () => {
      const start = Date.now()
      while (Date.now() < start + 5000) await yieldNow()
      return Date.now() - start
    })
    expect(end).toBeGreaterThanOrEqual(5000)
  })
})

test("more ticks than the default limit, on the way to a deadline, are no livelock", async () => {
  const ticks = await simulate(async () => {
    let count = 0
    using _heartbeat = setInterval(() => count++, 10)
    await sleep(1_200_005)
    return count
  })
  expect(ticks).toBe(120_000)
})

test("cancelling the caller stops the search", async () => {
  let runs = 0
  const search = spawn(() => explore((sim) => (runs++, interleave(sim, [4, 4, 4]))))
  await search.cancel()
  expect(await search.outcome()).toEqual({ status: "cancelled", reason: expect.any(CancelledError) })
  expect(runs).toBe(1)
})

describe("shrinking", () => {
  const departures = (error: { trace: readonly { departure: boolean }[] }) =>
    error.trace.filter((event) => event.departure).length

  test("leaves only the departures that matter", () =>
    fc.assert(
      fc.asyncProperty(
        fc.uniqueArray(fc.nat(7), { minLength: 1, maxLength: 3 }),
        fc.nat(),
        async (needed, seed) => {
          const scenario: Scenario = async (sim) => {
            const coins = Array.from({ length: 8 }, () => sim.choose([false, true]))
            await interleave(sim, [2, 2])
            if (needed.every((index) => coins[index])) throw new Error("all heads")
          }
          const error = await caught(scenario, { strategy: "random", seed })
          expect(departures(error)).toBe(needed.length)
          expect((await raceErrorOf(replay(error.token, scenario))).message).toBe(error.message)
        },
      ),
      { seed: 2, numRuns: 25 },
    ))

  test("finds a shorter schedule that is no part of the first", async () => {
    const scenario: Scenario = (sim) => {
      const [a, b, c, d] = [1, 2, 3, 4].map(() => sim.choose([false, true]))
      if ((b && c && d) || (a && !b && !c && !d)) throw new Error("reached")
    }
    const error = await caught(scenario, { strategy: "exhaustive" })
    expect(error.runs).toBe(8)
    expect(departures(error)).toBe(1)
  })

  test("does not slide to a different failure", async () => {
    const scenario: Scenario = (sim) => {
      const [a, b, c] = [1, 2, 3].map(() => sim.choose([false, true]))
      if (a || (b && c)) throw new Error(a ? "shallow" : "deep")
    }
    const error = await caught(scenario, { strategy: "exhaustive" })
    expect(error.cause).toEqual(new Error("deep"))
    expect(departures(error)).toBe(2)
  })
})

test("a misspelt option gives one warning, and does not make the scenario nondeterministic", async () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  const scenario = (sim: Sim) => Promise.all([sim.io("a", { latency: 5 } as object), sim.io("b")])
  expect(await explore(scenario, { run: 1 } as object)).toEqual({ runs: 2, exhausted: true })
  expect(warn.mock.calls.map(([warning]) => (warning as Error).message)).toEqual([
    expect.stringContaining("'run' is not an option"),
    expect.stringContaining("'latency' is not an option"),
  ])
})
