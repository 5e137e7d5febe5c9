import { EventEmitter, once } from "node:events"
import { readFile } from "node:fs/promises"
import net from "node:net"
import { setTimeout as delay } from "node:timers/promises"
import { promisify } from "node:util"
import { gunzipSync, gzip } from "node:zlib"
import * as Effect from "effect/Effect"
import * as Ref from "effect/Ref"
import * as Effect3 from "effect3/Effect"
import { sleep, spawn, timeout, TimeoutError } from "selvedge"
import { explore, replay, type Scenario, type Sim, simulate } from "selvedge/testing"
import { describe, expect, onTestFinished, test, vi } from "vitest"
import { caught, outcomes, raceErrorOf } from "./support.ts"

describe("sim.fault", () => {
  const three = (sim: Sim) => [1, 2, 3].map(() => Number(sim.fault("disk"))).join("")

  test.each([
    [undefined, ["000"]],
    [1, ["000", "001", "010", "100"]],
    [2, ["000", "001", "010", "011", "100", "101", "110"]],
  ])("with faults: %s, is true at most that often", async (faults, seen) => {
    expect(await outcomes(three, { faults })).toEqual(seen)
    expect(await simulate(three, { faults })).toBe("000")
  })

  test("shares its allowance with the network", async () => {
    const scenario: Scenario<string> = async (sim) => {
      const first = sim.fault("disk")
      net.createServer((socket) => socket.on("error", () => {})).listen(1)
      let failed = false
      net.connect(1).on("error", () => (failed = true))
      await sim.settle()
      return String([first, failed, sim.fault("disk")].filter(Boolean).length)
    }
    expect(await outcomes(scenario, { network: { maxLatency: 0 }, faults: 1 })).toEqual(["0", "1"])
  })
})

describe("sim.settle", () => {
  test("waits for operations and one-shot timers, but not for intervals or unref'd timers", async () => {
    const time = await simulate(async (sim) => {
      using _ticks = setInterval(() => {}, 7)
      setTimeout(() => {}, 5000).unref()
      void sim
        .io()
        .then(() => delay(100))
        .then(() => sleep(20))
      await sim.settle()
      return sim.now()
    })
    expect(time).toBe(120)
  })

  test("withdraws the actions that have not landed", async () => {
    const seen = await outcomes(async (sim) => {
      let phase = "before"
      let landed = "never"
      sim.anytime(() => (landed = phase))
      await sim.io()
      phase = "after"
      void sim.io()
      await sim.settle()
      await sim.io()
      return landed
    })
    expect(seen).toEqual(["before", "never"])
  })

  test("fires an enclosing deadline", async () => {
    await expect(simulate((sim) => timeout("1 hour", () => sim.settle()))).rejects.toThrow(TimeoutError)
  })

  test.each<[string, Scenario]>([
    [
      "beside it",
      (sim) => (
        spawn(async () => {
          for (;;) await sleep(1)
        }),
        sim.settle()
      ),
    ],
    [
      "of it",
      async (sim) => {
        for (;;) await sim.settle()
      },
    ],
  ])("an endless loop %s is a livelock", async (_where, scenario) => {
    const error = await caught(scenario, { maxSteps: 200 })
    expect([error.kind, error.message]).toEqual([
      "livelock",
      expect.stringContaining("sim.settle() is waiting"),
    ])
  })
})

describe("sim.real", () => {
  test("runs real work in no virtual time, and its result may come in any order", async () => {
    const seen = await outcomes(async (sim) => {
      const order: string[] = []
      await Promise.all([
        sim
          .real("read", () => readFile(import.meta.filename, "utf8"))
          .then((source) => order.push(source.slice(0, 6))),
        sim
          .real("zip", () => promisify(gzip)("zipped"))
          .then((bytes) => order.push(String(gunzipSync(bytes)))),
      ])
      return `${order.join()} at ${sim.now()}`
    })
    expect(seen).toEqual(["import,zipped at 0", "zipped,import at 0"])
  })

  test("keeps the simulation still meanwhile, however long it takes", async () => {
    const first = (sim: Sim) =>
      Promise.race([sim.real("slow", () => delay(20, "real")), delay(1, "timer", { ref: false })])
    expect(await simulate(first)).toBe("real")
    expect(await outcomes(first)).toEqual(["real", "timer"])
  })

  test("delivers an error, thrown or rejected", async () => {
    await explore(async (sim) => {
      await expect(sim.real("read", () => readFile("/no/such/file"))).rejects.toMatchObject({
        code: "ENOENT",
      })
      await expect(sim.real("parse", () => JSON.parse("{"))).rejects.toThrow(SyntaxError)
      await expect(sim.real("none", 5 as never)).rejects.toThrow("sim.real(label, fn): fn must be a function")
    })
  })

  test.each<[string, (sim: Sim) => Promise<unknown>]>([
    ["sim.io", (sim) => sim.io()],
    ["sim.real", (sim) => sim.real("inner", () => 1)],
    ["sim.settle", (sim) => sim.settle()],
  ])("refuses %s in its function, at once or later, where it could never end", async (name, wait) => {
    for (const fn of [wait, (sim: Sim) => delay(1).then(() => wait(sim))]) {
      await expect(simulate((sim) => sim.real("outer", () => fn(sim)))).rejects.toThrow(
        new RegExp(`^${name}.*stands still inside sim.real`),
      )
    }
  })

  test("warns of a function that waits for the run, and names it", async () => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] })
    const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {})
    onTestFinished(() => (vi.useRealTimers(), warn.mockRestore()))
    const gate = new EventEmitter()
    const started = once(gate, "started")
    const run = simulate(async (sim) => {
      await sim.real("quick", () => 1)
      const body = sim.io("body")
      await sim.real("upload", () => (gate.emit("started"), Promise.race([body, once(gate, "rescue")])))
    })
    await started
    vi.advanceTimersByTime(3000)
    gate.emit("rescue")
    await run
    expect(warn.mock.calls).toMatchObject([
      [{ code: "SELVEDGE_SLOW_REAL_WORK", message: expect.stringContaining('sim.real("upload", fn)') }],
    ])
  })
})

describe("preempt", () => {
  const lostUpdate = () =>
    Effect.gen(function* () {
      const ref = yield* Ref.make(0)
      const increment = Effect.flatMap(Ref.get(ref), (count) => Ref.set(ref, count + 1))
      yield* Effect.all([increment, increment], { concurrency: 2 })
      expect(yield* Ref.get(ref)).toBe(2)
    })

  test("false leaves fibers to their budget", async () => {
    expect(await explore(lostUpdate, { preempt: false })).toEqual({ runs: 1, exhausted: true })
  })

  test("only a report that took an early preemption speaks of the budget", async () => {
    const error = await caught(lostUpdate)
    expect(error.message).toContain("default budget of 2,048 operations")
    expect(error.toHtml()).toContain("budget")
    expect(
      (await caught((sim) => Effect.sync(() => expect(sim.fault()).toBe(false)), { faults: 1 })).message,
    ).not.toContain("budget")
  })
})

describe("signal", () => {
  test("stops the search after the current run", async () => {
    const abort = new AbortController()
    let ended = 0
    const search = explore(
      async (sim) => {
        if (sim.choose([1, 2, 3, 4]) && ended === 1) abort.abort("enough")
        await sim.io()
        ended++
      },
      { signal: abort.signal },
    )
    await expect(search).rejects.toBe("enough")
    expect(ended).toBe(2)
  })

  test.each([explore, simulate])("that has aborted lets no run start", async (start) => {
    const scenario = vi.fn()
    await expect(start(scenario, { signal: AbortSignal.abort("early") })).rejects.toBe("early")
    expect(scenario).not.toHaveBeenCalled()
  })
})

describe("options", () => {
  test.each([
    [{ network: "yes" }, "options.network must be true, false or { maxLatency }"],
    [{ network: null }, "options.network must be"],
    [{ network: { maxLatency: -1 } }, "options.network.maxLatency must be 0 or more"],
    [{ network: { maxLatency: Number.NaN } }, "options.network.maxLatency"],
    [{ faults: -1 }, "options.faults"],
    [{ faults: 0.5 }, "options.faults"],
    [{ faults: true }, "options.faults"],
    [{ preempt: 0 }, "options.preempt must be true or false"],
    [{ signal: {} }, "options.signal must be an AbortSignal"],
  ])("%j is refused", async (options, message) => {
    await expect(explore(() => {}, options as never)).rejects.toThrow(message)
  })

  // Users keep tokens in their tests: never regenerate these.
  test.each([
    [{ faults: 2 }, "sel1:0:,faults.2:fault.disk.1/fail"],
    [
      { faults: Infinity, network: { maxLatency: Infinity } },
      "sel1:0:,net.any,faults.9007199254740991:fault.disk.1/fail",
    ],
    [
      { faults: 1, network: true, preempt: false, maxSteps: 50, seed: 3 },
      "sel1:3:50,net.10,faults.1,nopreempt:fault.disk.1/fail",
    ],
  ])("%j goes into the token", async (options, body) => {
    const scenario = (sim: Sim) => expect(sim.fault("disk")).toBe(false)
    const { token } = await caught(scenario, options)
    expect(token.slice(0, -5)).toBe(body)
    expect((await raceErrorOf(replay(token, scenario))).token).toBe(token)
  })
})

describe("work that nothing would run is refused", () => {
  test.each<[string, Scenario]>([
    ["a failed Effect 3", () => Effect3.fail("lost")],
    ["an Effect 3 program", () => Effect3.sync(() => expect.unreachable())],
    ["an Effect 3 from an async scenario", async () => Effect3.fail("lost")],
    ["an Effect 3 from an action", (sim) => (sim.anytime(() => Effect3.fail("lost")), sim.io())],
    ["a generator from an action", (sim) => (sim.anytime(function* () {}), sim.io())],
  ])("%s", async (_what, scenario) => {
    expect((await caught(scenario)).cause).toMatchObject({
      name: "TypeError",
      message: expect.stringContaining("which nothing would run"),
    })
  })

  test("but not an Effect 3 that is run", async () => {
    expect(await simulate(() => Effect3.runPromise(Effect3.delay(Effect3.succeed(1), "1 hour")))).toBe(1)
  })
})

describe("clocks", () => {
  test("process.uptime and Intl's default date are virtual", async () => {
    const format = new Intl.DateTimeFormat("en", { year: "numeric", timeZone: "UTC" })
    const read = () => [process.uptime(), format.format(), format.formatToParts()[0]!.value]
    expect(await simulate(() => sleep("400 days").then(read))).toEqual([1 + 400 * 86_400, "2031", "2031"])
    expect(format.format()).toBe(String(new Date().getUTCFullYear()))
  })

  test("Temporal.Now is virtual where there is one", async () => {
    const { Temporal } = await import("temporal-polyfill")
    // The polyfill reads Date.now, so these stand for a runtime's own, which do not.
    const unpatched = () => expect.unreachable()
    const Now = {
      timeZoneId: () => "UTC",
      instant: unpatched,
      plainDateISO: unpatched,
      plainDateTimeISO: unpatched,
      plainTimeISO: unpatched,
    } as unknown as typeof Temporal.Now
    vi.stubGlobal("Temporal", { Instant: Temporal.Instant, Now })
    onTestFinished(() => void vi.unstubAllGlobals())
    const read = () =>
      [
        Now.instant(),
        Now.plainDateISO(),
        Now.plainDateISO("America/Lima"),
        Now.plainDateTimeISO(),
        Now.plainTimeISO("America/Lima"),
      ].map(String)
    expect(await simulate(() => sleep(1500).then(read))).toEqual([
      "2030-01-01T00:00:01.5Z",
      "2030-01-01",
      "2029-12-31",
      "2030-01-01T00:00:01.5",
      "19:00:01.5",
    ])
  })
})
