import { randomUUID } from "node:crypto"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as ManagedRuntime from "effect/ManagedRuntime"
import { abandonOnCancel, Channel, detached, Mutex, race, sleep, spawn, yieldNow } from "selvedge"
import { explore, replay, type Scenario, simulate } from "selvedge/testing"
import { describe, expect, onTestFinished, test, vi } from "vitest"
import { caught, raceErrorOf } from "./support.ts"

const never = () => new Promise<never>(() => {})
const boom = new Error("boom")
const explode = () => {
  throw boom
}

describe("failure", () => {
  test.each([boom, undefined, null, "text", Object.create(null)])(
    "keeps a thrown %o as its cause",
    async (thrown) => {
      const error = await caught(async (sim) => {
        if (sim.choose([false, false, true])) throw thrown
      })
      expect(error).toMatchObject({ name: "RaceError", kind: "failure", runs: 3 })
      expect(error.message).toMatch(/^The scenario failed: /)
      expect("cause" in error && error.cause).toBe(thrown)
    },
  )

  test.each<[string, Scenario, string]>([
    ["a child", () => void spawn(() => sleep(1).then(explode)), "failed"],
    ["a cleanup", (_, scope) => scope.defer(explode), "failed"],
    ["an Effect", () => Effect.fail(boom), "failed"],
    ["an action", (sim) => (sim.anytime(explode), sleep(1)), "failed in an action"],
    ["an async action", (sim) => (sim.anytime(async () => explode()), sleep(1)), "failed in an action"],
    ["a timer", () => (setTimeout(explode, 1), sleep(5)), "threw an uncaught exception"],
    ["a tick", () => process.nextTick(explode), "threw an uncaught exception"],
    ["a microtask", () => queueMicrotask(explode), "threw an uncaught exception"],
    ["a floating promise", (sim) => void sim.io().then(explode), "left an unhandled rejection"],
    [
      "a detached task",
      () => void detached(() => spawn(explode)),
      "left a failed task that nobody looked at",
    ],
  ])("in %s", async (_, scenario, how) => {
    const error = await caught(scenario)
    expect(error).toMatchObject({ kind: "failure", cause: boom })
    expect(error.message).toContain(`The scenario ${how}: Error: boom`)
  })

  test("comes before the hang that it leads to, and the error names what is stuck", async () => {
    const error = await caught(() => {
      spawn(never, { name: "stubborn" })
      explode()
    })
    expect(error).toMatchObject({ kind: "failure", cause: boom })
    expect(error.message).toMatch(
      /did not end even when cancelled.*stubborn \(cancelled\) waits for a promise/s,
    )
  })

  test("is still one failure when its message holds a fresh id", async () => {
    const error = await caught(() => Promise.reject(new Error(`order ${randomUUID()} is lost`)))
    expect(error).toMatchObject({ kind: "failure", message: expect.stringContaining("is lost") })
  })

  test("simulate rejects with the scenario's own error", async () => {
    await expect(simulate(explode)).rejects.toBe(boom)
  })

  test("a warning is emitted once, and fails nothing", async () => {
    const emit = vi.spyOn(process, "emitWarning").mockImplementation(() => {})
    onTestFinished(() => emit.mockRestore())
    const { runs } = await explore((sim) =>
      race([() => sleep(Infinity).catch(explode), () => Promise.all([sim.io(), sim.io()])]),
    )
    expect(runs).toBe(2)
    expect(emit.mock.calls).toMatchObject([[{ code: "SELVEDGE_SUPPRESSED_ERROR", cause: boom }]])
  })
})

describe("deadlock", () => {
  test("says who waits for what, where, and inside what", async () => {
    const error = await caught((sim) => {
      const [a, b] = [new Mutex(), new Mutex()]
      spawn(() => a.run(() => sim.io("x").then(() => b.run(() => {}))), { name: "left" })
      spawn(() => sim.io("y").then(() => b.run(() => sim.io("z").then(() => a.run(() => {})))), {
        name: "right",
      })
    })
    expect(error.kind).toBe("deadlock")
    expect(error.message).toMatch(/^Deadlock: /)
    expect(error.message).toMatch(/left waits for a Mutex at .*verdicts.test.ts:\d+, inside Mutex.run\n/)
    expect(error.message).toMatch(/right waits for a Mutex at .*verdicts.test.ts:\d+, inside Mutex.run\n/)
  })

  test("an action may never come, so it cannot be relied on", async () => {
    const error = await caught(async (sim) => {
      const task = spawn(() => sleep(Infinity))
      sim.anytime(() => task.cancel(), "stop")
      await task.outcome()
    })
    expect(error.kind).toBe("deadlock")
    expect(error.message).toContain('An action may never come, and here these did not: action "stop"')
  })

  test.each<[string, Scenario]>([
    ["a bare promise", never],
    ["a cleanup", (_, scope) => scope.defer(never)],
    ["an uninterruptible Effect", () => Effect.uninterruptible(Effect.never)],
  ])("is reported when %s cannot be torn down", async (_, scenario) => {
    const error = await raceErrorOf(simulate(scenario))
    expect(error.kind).toBe("deadlock")
    expect(error.message).toMatch(/^Deadlock: .*scenario waits for/s)
  })

  test("cleanups end before the next run starts", async () => {
    let open = 0
    const error = await caught(async (sim, scope) => {
      expect(open++).toBe(0)
      scope.defer(() =>
        sleep("1 minute")
          .then(() => sim.io())
          .then(() => open--),
      )
      if (sim.choose([false, true])) await new Channel().receive()
    })
    expect(error.kind).toBe("deadlock")
    expect(error.message).not.toContain("left behind")
    expect(open).toBe(0)
  })

  test("lists a task that no cancel ends once, and again only if others did end", async () => {
    const stuck = () => spawn(never, { name: "stubborn" })
    const alone = await caught(stuck)
    expect(alone.message.match(/^ +stubborn .*waits for a promise from/gm)).toHaveLength(1)
    expect(alone.message).toContain("The tasks above did not end even when cancelled")
    const mixed = await caught(() => Promise.all([stuck(), spawn(() => new Channel().receive())]))
    expect(mixed.message).toMatch(/These did not end even when cancelled.*stubborn \(cancelled\)/s)
  })
})

describe("leak", () => {
  test.each<[string, Scenario, RegExp]>([
    [
      "a timeout",
      () => void setTimeout(() => {}, 500),
      /setTimeout\(500\) is pending at .*verdicts.test.ts:\d+/,
    ],
    ["an interval", () => void setInterval(() => {}, 20), /setInterval\(20\) is pending/],
    [
      "a detached task",
      () => void detached(() => spawn(() => sleep(5), { name: "stray" })),
      /stray waits for sleep\(5\)/,
    ],
    ["a detached fiber", () => Effect.forkDetach(Effect.never), /an Effect fiber is still running/],
    [
      "an endless loop of I/O",
      (sim) => {
        const poll = (): void => void sim.io("poll").then(poll)
        poll()
      },
      /io "poll" is pending/,
    ],
  ])("names %s", async (_, scenario, what) => {
    const error = await caught(scenario)
    expect(error.kind).toBe("leak")
    expect(error.message).toMatch(/^Leak: /)
    expect(error.message).toMatch(what)
  })

  test("is not what keeps no process alive, nor what winds down by itself", async () => {
    let opened = 0
    let closed = 0
    const result = await explore(async (sim) => {
      setInterval(() => {}, 1e6).unref()
      AbortSignal.timeout(2e6)
      const connect = sim.io("connect", { maxLatency: 5 }).then(() => opened++)
      await spawn(() => abandonOnCancel(connect, () => sleep(5).then(() => closed++))).cancel()
    })
    expect(result.exhausted).toBe(true)
    expect([opened, closed]).toEqual([result.runs, result.runs])
  })
})

describe("livelock", () => {
  const forever = (wait: () => Promise<unknown>) => () =>
    spawn(async function spinner() {
      for (;;) await wait()
    })

  test("is found with the default limit", async () => {
    const error = await caught(forever(() => sleep(10)))
    expect(error.kind).toBe("livelock")
    expect(error.message).toMatch(/^Livelock: .* 100,000 steps.*spinner waits for sleep\(10\) at .*verdicts/s)
    expect(error.message.length).toBeLessThan(15_000)
  })

  test("follows maxSteps, which the token remembers", async () => {
    const scenario = forever(yieldNow)
    const error = await caught(scenario, { maxSteps: 50 })
    expect(error.message).toMatch(/^Livelock: .* 50 steps/)
    expect((await raceErrorOf(replay(error.token, scenario))).message).toBe(error.message)
    const steps = (count: number) => async () => {
      for (let step = 0; step < count; step++) await sleep(1)
    }
    await explore(steps(50), { maxSteps: 50 })
    expect((await caught(steps(51), { maxSteps: 50 })).kind).toBe("livelock")
  })

  test("is found in a loop that swallows its cancel", async () => {
    const error = await caught(
      forever(() => sleep(10).catch(() => {})),
      { maxSteps: 100 },
    )
    expect(error.message).toMatch(/^Livelock: .*left behind.*spinner \(cancelled\)/s)
  })

  test("is found in tasks that never leave the microtask queue", async () => {
    const error = await caught(() => {
      const channel = new Channel<number>()
      void forever(() => channel.send(1))()
      void forever(() => channel.receive())()
    })
    expect(error.message).toMatch(/^Livelock: .*no turn for timers or I\/O/)
  })
})

describe("nondeterministic", () => {
  test("a runtime that is built on first use gets a hint, which works", async () => {
    const using =
      (runtime: ManagedRuntime.ManagedRuntime<never, never>): Scenario =>
      (sim) =>
        runtime.runPromise(Effect.promise(() => sim.io()))
    const error = await caught(using(ManagedRuntime.make(Layer.empty)))
    expect(error.message).toMatch(/^Nondeterministic: .*ManagedRuntime.*Use it once before explore/s)
    const warm = ManagedRuntime.make(Layer.empty)
    await warm.runPromise(Effect.void)
    expect(await explore(using(warm))).toMatchObject({ exhausted: true })
  })

  test.each<[string, (run: number) => Scenario, RegExp]>([
    [
      "other choices",
      (run) => (sim) => Promise.all([sim.io("a"), sim.io(`b${run}`)]),
      /between io.a.1, io.b1.1, and another to .* io.b2.1/,
    ],
    ["other steps", (run) => (sim) => sleep(run).then(() => sim.choose([1, 2])), /took different steps/],
    ["fewer choices", (run) => (sim) => run === 1 && sim.choose([1, 2]), /another had ended/],
    ["a failure that does not repeat", (run) => () => run === 1 && explode(), /boom", and another passed/],
    [
      "state that an earlier run left",
      (run) => (sim) => sim.choose([1, 2]) && run > 1 && explode(),
      /Natural order passed at first/,
    ],
  ])("%s", async (_, scenarioOf, difference) => {
    let runs = 0
    const error = await caught((sim, scope) => scenarioOf(++runs)(sim, scope))
    expect(error.kind).toBe("nondeterministic")
    expect(error.message).toMatch(/^Nondeterministic: /)
    expect(error.message).toMatch(difference)
  })
})

test("a detached task's failure is no verdict if it is read at once", async () => {
  const outcome = await simulate(() => detached(() => spawn(explode)).outcome())
  expect(outcome).toMatchObject({ status: "failed", error: boom })
})

test("a report names the raw timer that a task waits for", async () => {
  const nap = () => new Promise((resolve) => setTimeout(resolve, 50))
  const error = await caught(() => void detached(() => spawn(nap)))
  expect(error.message).toContain("nap waits for setTimeout(50)")
})
