import { AsyncLocalStorage } from "node:async_hooks"
import fs from "node:fs"
import { Socket } from "node:net"
import timers from "node:timers"
import timerPromises, { setTimeout as delay } from "node:timers/promises"
import { it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { MixedScheduler } from "effect/Scheduler"
import { dump, sleep, spawn } from "selvedge"
import { explore, replay, type Scenario, type Sim, simulate } from "selvedge/testing"
import { expect, onTestFinished, test, vi } from "vitest"
import { caught, runFixture } from "./support.ts"

const threeOperations: Scenario = (sim) => Promise.all([sim.io(), sim.io(), sim.io()])

test("every patch is undone, however the calls end or overlap", async () => {
  const owners = [timers, timerPromises, timerPromises.scheduler, AbortSignal, Date, Date.prototype, Math]
  const others = [performance, process.hrtime, Socket.prototype, MixedScheduler.prototype]
  const snapshot = () => [
    ...[...owners, ...others].map((owner) => Object.getOwnPropertyDescriptors(owner)),
    ...[
      "setTimeout",
      "clearTimeout",
      "setInterval",
      "clearInterval",
      "setImmediate",
      "clearImmediate",
      "Date",
      "queueMicrotask",
    ].map((key) => Object.getOwnPropertyDescriptor(globalThis, key)),
    ...["write", "writev"].map((key) => Object.getOwnPropertyDescriptor(fs, key)),
    ...["emit", "hrtime"].map((key) => Object.getOwnPropertyDescriptor(process, key)),
    delay,
  ]
  const before = snapshot()
  const results = await Promise.allSettled([
    simulate(() => expect(snapshot()).not.toEqual(before)),
    explore(threeOperations),
    explore(() => new Promise(() => {})),
    replay("sel1:0::io.x.1/act.1:0000", threeOperations),
    simulate(() => Promise.reject(new Error("failed"))),
  ])
  expect(results.map(({ status }) => status)).toEqual([
    "fulfilled",
    "fulfilled",
    "rejected",
    "rejected",
    "rejected",
  ])
  expect(snapshot()).toEqual(before)
})

test("explorations that overlap each keep their own time", async () => {
  const wait = (millis: number) =>
    explore(async (sim) => {
      const start = Date.now()
      await threeOperations(sim, undefined as never)
      await Promise.all([delay(millis), sleep(millis)])
      expect(Date.now() - start).toBe(millis)
    })
  expect(await Promise.all([10, 2000, 3e6].map(wait))).toEqual(Array(3).fill({ runs: 6, exhausted: true }))
})

test("code outside keeps real timers, the real clock and real randomness", async () => {
  const state = { stop: false }
  const busy = simulate(
    async () => {
      while (!state.stop) await sleep("1 hour")
    },
    { maxSteps: Infinity },
  )
  const start = [performance.now(), Date.now()] as const
  await delay(20)
  await sleep(20)
  await Effect.runPromise(Effect.sleep(20))
  expect(performance.now() - start[0]).toBeGreaterThan(50)
  expect(Date.now() - start[1]).toBeLessThan(3_600_000)
  expect(new Set([Math.random(), await simulate(Math.random), await simulate(Math.random)]).size).toBe(2)
  expect(dump()).toBe("root")
  state.stop = true
  await busy
})

test("a test runner's fake timers and spies are left as they were", async () => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const fake = setTimeout
  const outside = vi.fn()
  setTimeout(outside, 10)
  expect(await simulate((sim) => new Promise((resolve) => setTimeout(resolve, 50)).then(sim.now))).toBe(50)
  expect(outside).not.toHaveBeenCalled()
  expect(setTimeout).toBe(fake)
  vi.advanceTimersByTime(10)
  expect(outside).toHaveBeenCalledOnce()
})

test("a mock made in a scenario lasts until it is restored, and leaves no patch for good", async () => {
  const real = Math.random
  const seeded = await simulate(() => Math.random())
  await explore((sim, scope) => {
    const spy = vi.spyOn(Math, "random").mockReturnValue(2)
    scope.defer(() => spy.mockRestore())
    return threeOperations(sim, scope)
  })
  expect(Math.random).toBe(real)
  const { spy } = await simulate(() => ({ spy: vi.spyOn(Math, "random").mockReturnValue(2) }))
  expect(Math.random()).toBe(2)
  spy.mockRestore()
  expect(Math.random()).not.toBe(Math.random())
  expect(await simulate(() => Math.random())).toBe(seeded)
  expect(Math.random).toBe(real)
})

test("a timer that a module keeps from a run works afterwards", async () => {
  let fired!: () => void
  const kept = await simulate(() => setTimeout(() => fired(), 1).unref())
  await new Promise<void>((resolve) => ((fired = resolve), kept.ref().refresh()))
  expect(kept.hasRef()).toBe(true)
})

test("the caller's AsyncLocalStorage reaches every run, and each callback keeps its own", async () => {
  const store = new AsyncLocalStorage<string>()
  const scenario: Scenario = async (sim) => {
    store.run("action", () => sim.anytime(() => expect(store.getStore()).toBe("action")))
    store.run("timer", () => setTimeout(() => expect(store.getStore()).toBe("timer"), 1))
    await Promise.all([sim.io(), sleep(2)])
    expect(store.getStore()).toBe("test")
  }
  expect(await store.run("test", () => explore(scenario))).toMatchObject({ exhausted: true })
})

test("a scenario may print", async () => {
  const log = vi.spyOn(console, "log")
  onTestFinished(() => log.mockRestore())
  await simulate(() => sleep(1).then(() => console.log("printed from a scenario")))
  expect(log).toHaveBeenCalledOnce()
})

test("a scenario may print by file descriptor, as a logger does", async () => {
  expect(await runFixture("print.ts")).toBe(`${"one two 4 4\n".repeat(2)}{"runs":2,"exhausted":true}\n`)
})

test("a generator is refused, since nothing would run it", async () => {
  function* forgotten() {
    yield* Effect.fail("boom")
  }
  const refusal = /scenario is a generator function.*Effect.gen/
  await expect(explore(forgotten)).rejects.toThrow(refusal)
  await expect(simulate(async function* () {})).rejects.toThrow(refusal)
  await expect(replay("sel1:0:::qlfk", forgotten)).rejects.toThrow(refusal)
  await expect(explore(() => forgotten())).rejects.toThrow(/returned a generator.*Effect.gen/)
})

test.each([-1, -0.5, -Infinity, "-5 seconds"] as const)("a maxLatency of %s is refused", (maxLatency) =>
  expect(simulate((sim) => sim.io("x", { maxLatency }))).rejects.toThrow("options.maxLatency must be"),
)

it.effect("it works under @effect/vitest, whose test clock stays out of the scenario", () =>
  Effect.gen(function* () {
    const elapsed = yield* Effect.promise(() => simulate((sim) => Effect.map(Effect.sleep("1 day"), sim.now)))
    expect(elapsed).toBe(86_400_000)
    const error = yield* Effect.promise(() =>
      caught((sim) =>
        Effect.timeout(
          Effect.promise((signal) => sim.io("query", { signal })),
          "1 second",
        ),
      ),
    )
    expect(error.message).toMatch(/^The scenario failed: TimeoutError/)
  }),
)

test("it works under node:test", async () => {
  const printed = await runFixture("node-test.ts", [], ["--test-reporter=tap"])
  expect(printed).toMatch(/^# pass 21\n# fail 0$/m)
})

test("bad input gets an error that names it, and runs nothing", async () => {
  const scenario = vi.fn()
  await expect(explore("x" as never)).rejects.toThrow("scenario must be a function")
  await expect(explore(scenario, 5 as never)).rejects.toThrow("options must be an object")
  await expect(explore(scenario, { runs: 0 })).rejects.toThrow("options.runs must be a whole number")
  await expect(explore(scenario, { maxSteps: NaN })).rejects.toThrow(
    "options.maxSteps must be a whole number",
  )
  await expect(explore(scenario, { seed: NaN })).rejects.toThrow("options.seed must be a finite number")
  await expect(explore(scenario, { strategy: "dfs" as never })).rejects.toThrow('must be one of "auto"')
  expect(scenario).not.toHaveBeenCalled()
  await expect(simulate((sim) => sim.choose([]))).rejects.toThrow("at least one value")
  await expect(simulate((sim) => sim.io({} as never))).rejects.toThrow("label must be a string")
  await expect(simulate((sim) => sim.io("x", { maxLatency: NaN }))).rejects.toThrow(
    "options.maxLatency must be",
  )
  await expect(simulate((sim) => sim.io("x", { signal: {} as never }))).rejects.toThrow(
    "must be an AbortSignal",
  )
  await expect(simulate((sim) => sim.anytime(spawn(() => {}) as never))).rejects.toThrow(
    "action must be a function",
  )
  await expect(simulate(() => simulate(scenario))).rejects.toThrow("cannot start inside another")
  const stale: Sim = await simulate((sim) => sim)
  await expect(stale.io()).rejects.toThrow("this sim's run has ended")
})
