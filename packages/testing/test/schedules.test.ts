// Which schedules exist: all that production allows, and no others.
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import PQueue from "p-queue"
import { sleep, spawn, timeout, yieldNow } from "selvedge"
import { explore, replay, type Scenario, type Sim, simulate } from "selvedge/testing"
import { describe, expect, test } from "vitest"
import { caught, outcomes } from "./support.ts"

const verdictOf = (promise: Promise<unknown>) =>
  promise.then(
    () => "in time",
    (error: Error) => error.name,
  )

describe("sim.io", () => {
  test("ends in every order", async () => {
    const orders = await outcomes(async (sim) => {
      let order = ""
      await Promise.all(["a", "b", "c"].map((label) => sim.io(label).then(() => (order += label))))
      return order
    })
    expect(orders).toEqual(["abc", "acb", "bac", "bca", "cab", "cba"])
  })

  test("ends before or after any timer", async () => {
    const orders = await outcomes(async (sim) => {
      let order = ""
      const note = (name: string) => () => (order += name)
      await Promise.all([sim.io().then(note("x")), sleep(10).then(note("1")), sleep("1 day").then(note("2"))])
      return order
    })
    expect(orders).toEqual(["12x", "1x2", "x12"])
  })

  test("ends after a long deadline, behind thousands of heartbeats", async () => {
    const error = await caught(async (sim) => {
      using _heartbeat = setInterval(() => {}, 1000)
      await timeout("1 hour", ({ signal }) => sim.io("query", { signal }))
    })
    expect(error.message).toMatch(/TimeoutError.*3600000 ms/)
    expect(error.token.length).toBeLessThan(60)
  })

  test.each([
    [100, "600"],
    [10, "6,000"],
  ])("behind a heartbeat of %d ms is one slow operation", async (period, times) => {
    const scenario: Scenario = async (sim) => {
      using _heartbeat = setInterval(() => {}, period)
      await timeout(60_000, ({ signal }) => sim.io("query", { signal }))
    }
    const error = await caught(scenario)
    const cause = `It takes 1 slow operation (io.query.1 is overtaken ${times} times), marked *`
    expect(error.message).toContain(cause)
    expect(error.toHtml()).toContain(cause)
    await expect(replay(error.token, scenario)).rejects.toThrow(error.message)
  })

  test("that is slow is told apart from the other departures", async () => {
    const error = await caught(async (sim) => {
      using _heartbeat = setInterval(() => {}, 10)
      if (sim.choose([false, true])) await timeout(25, () => sim.io("query"))
    })
    expect(error.message).toContain("(io.query.1 is overtaken 3 times) and 1 departure from natural order")
  })

  test("never ends in the step that started it", async () => {
    const seen = await outcomes(async (sim) => {
      let ended = false
      const io = Promise.all([sim.io(), sim.io()].map((each) => each.then(() => (ended = true))))
      for (let count = 0; count < 50; count++) await new Promise((resolve) => process.nextTick(resolve))
      const early = ended
      await io
      return String(early)
    })
    expect(seen).toEqual(["false"])
  })

  test.each([
    [99, ["in time"]],
    [100, ["TimeoutError", "in time"]],
    [101, ["TimeoutError", "in time"]],
  ])("with maxLatency %d against a timeout of 100", async (maxLatency, expected) => {
    expect(await outcomes((sim) => verdictOf(timeout(100, () => sim.io("x", { maxLatency }))))).toEqual(
      expected,
    )
  })

  test.each([
    [49, ["in time"]],
    [60, ["TimeoutError", "in time"]],
  ])("latencies of %d add up", async (maxLatency, expected) => {
    const twice = await outcomes((sim) =>
      verdictOf(timeout(100, () => sim.io("a", { maxLatency }).then(() => sim.io("b", { maxLatency })))),
    )
    expect(twice).toEqual(expected)
  })

  test("can take so long that the sleep after it passes a deadline", async () => {
    const seen = await outcomes(async (sim) => {
      let stage = "io"
      const work = async () => {
        await sim.io()
        stage = sim.now() < 100 ? "sleep" : "late"
        await sleep(50)
      }
      return `${await verdictOf(timeout(100, work))} in ${stage}`
    })
    expect(seen).toEqual(["TimeoutError in late", "TimeoutError in sleep", "in time in sleep"])
  })

  test("is cut short by its signal, and by nothing else", async () => {
    const seen = await outcomes(async (sim) => {
      const log: string[] = []
      const task = spawn(async ({ signal }) => {
        const cut = sim.io("cut", { signal }).catch((error) => log.push(String(error === signal.reason)))
        await Promise.all([cut, sim.io("whole").then(() => log.push("whole"))])
      })
      await task.cancel()
      return log.join()
    })
    expect(seen).toEqual(["true,whole"])
    const aborted = simulate((sim) => sim.io("x", { signal: AbortSignal.abort("why") }))
    await expect(aborted).rejects.toBe("why")
  })
})

describe("sim.anytime", () => {
  test("lands once, at every later step or never", async () => {
    const landings = await outcomes(async (sim) => {
      const landed: number[] = []
      let stage = 0
      await sim.io()
      sim.anytime(() => landed.push(stage))
      for (const wait of [() => sim.io(), () => sleep(5), yieldNow]) await wait().then(() => stage++)
      return landed.join() || "never"
    })
    expect(landings).toEqual(["0", "1", "2", "never"])
  })

  test("runs an Effect that the action returns", async () => {
    const seen = await outcomes(async (sim) => {
      const task = spawn(() => sleep(10))
      sim.anytime(() => Fiber.interrupt(task.fiber))
      return (await task.outcome()).status
    })
    expect(seen).toEqual(["cancelled", "succeeded"])
  })
})

test("sim.choose gives every value, and the first in natural order", async () => {
  expect(await outcomes((sim) => sim.choose(["a", "b"]) + sim.choose([1, 2, 3]))).toHaveLength(6)
  expect(await simulate((sim) => sim.choose(["first", "second"]))).toBe("first")
})

describe("orders that the runtime promises", () => {
  test("hold under every schedule, as they do on the real event loop", async () => {
    const program = (log: string[]) =>
      new Promise<void>((resolve) => {
        const note = (name: string) => () => void log.push(name)
        setTimeout(() => {
          setTimeout(note("timer 1"), 0)
          setTimeout(note("timer 2"), 1)
          setTimeout(resolve, 30)
          setImmediate(() => {
            log.push("immediate 1")
            queueMicrotask(note("between"))
          })
          setImmediate(note("immediate 2"))
          void Promise.resolve().then(note("promise"))
          process.nextTick(note("tick"))
        })
      })
    const real: string[] = []
    await program(real)
    const seen = await outcomes(async (sim) => {
      const log: string[] = []
      sim.anytime(() => {})
      await Promise.all([sim.io(), program(log)])
      return log.join()
    })
    expect(seen).toEqual(["tick,promise,immediate 1,between,immediate 2,timer 1,timer 2"])
    // On a busy machine the real timers may come due in the pass that set them.
    const untimed = (log: string[]) => log.filter((name) => !name.startsWith("timer"))
    expect(untimed(real)).toEqual(untimed(seen[0]!.split(",")))
  })

  test("nothing lands between immediates that were queued together", async () => {
    const seen = await outcomes(async (sim) => {
      let log = ""
      sim.anytime(() => (log += "x"))
      setImmediate(() => (log += "a"))
      setImmediate(() => (log += "b"))
      await yieldNow().then(yieldNow)
      return log
    })
    expect(seen).toEqual(["ab", "abx", "xab"])
  })

  test("an immediate that I/O queues runs before a timer that is due", async () => {
    const seen = await outcomes(async (sim) => {
      let log = ""
      setTimeout(() => (log += "1"), 5)
      setTimeout(() => (log += "2"), 5)
      await Promise.all([sleep(9), sim.io().then(() => ((log += "x"), yieldNow().then(() => (log += "y"))))])
      return log
    })
    expect(seen).toEqual(["12xy", "1xy2", "xy12"])
  })

  test("code takes no time, so a yield cannot miss a deadline", async () => {
    const seen = await outcomes(async (sim) => {
      sim.anytime(() => {})
      return verdictOf(timeout(1, () => yieldNow().then(yieldNow)))
    })
    expect(seen).toEqual(["in time"])
  })

  test("an immediate always beats a short timer, and an operation in its place goes either way", async () => {
    const winners = (rival: (sim: Sim) => Promise<unknown>) =>
      outcomes(async (sim) => {
        const log: string[] = []
        await Promise.all([sleep(1).then(() => log.push("timer")), rival(sim).then(() => log.push("rival"))])
        return log[0]!
      })
    expect(await winners(() => new Promise((resolve) => setImmediate(resolve)))).toEqual(["rival"])
    expect(await winners((sim) => sim.io())).toEqual(["rival", "timer"])
  })

  test("an Effect body starts at once", async () => {
    const seen = await outcomes(async () => {
      let started = 0
      spawn(Effect.sync(() => started++))
      const body = Effect.gen(function* () {
        started++
        yield* Effect.sync(() => {})
      })
      spawn(body)
      Effect.runFork(body)
      return String(started)
    })
    expect(seen).toEqual(["3"])
  })
})

test("p-queue, which has never heard of this library, is explored", async () => {
  const orders = await outcomes(async (sim) => {
    const queue = new PQueue({ concurrency: 2 })
    let order = ""
    await Promise.all(["a", "b", "c"].map((job) => queue.add(() => sim.io(job).then(() => (order += job)))))
    return order
  })
  expect(orders).toEqual(["abc", "acb", "bac", "bca"])
  const error = await caught((sim) => new PQueue({ timeout: 60_000 }).add(() => sim.io("slow")))
  expect(error.cause).toMatchObject({ name: "TimeoutError" })
  await explore(async (sim) => {
    const queue = new PQueue({ intervalCap: 1, interval: 1000 })
    const starts = await Promise.all([1, 2, 3].map(() => queue.add(async () => sim.now())))
    expect(starts).toEqual([0, 1000, 2000])
  })
})
