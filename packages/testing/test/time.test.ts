import { setTimeout as importedSetTimeout } from "node:timers"
import {
  scheduler,
  setImmediate as immediate,
  setInterval as every,
  setTimeout as delay,
} from "node:timers/promises"
import { promisify } from "node:util"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Random from "effect/Random"
import * as fc from "fast-check"
import { retry, sleep, timeout, TimeoutError } from "selvedge"
import { simulate } from "selvedge/testing"
import { expect, test } from "vitest"

const HOUR = 3_600_000

test.each<[string, () => Promise<unknown>]>([
  ["sleep", () => sleep("1 hour")],
  ["timeout", () => expect(timeout(HOUR, () => sleep(Infinity))).rejects.toBeInstanceOf(TimeoutError)],
  ["Effect.sleep", () => Effect.runPromise(Effect.sleep("1 hour"))],
  ["setTimeout", () => new Promise((resolve) => setTimeout(resolve, HOUR))],
  ["node:timers", () => new Promise((resolve) => importedSetTimeout(resolve, HOUR))],
  ["node:timers/promises", () => delay(HOUR)],
  ["promisify(setTimeout)", () => promisify(setTimeout)(HOUR)],
  ["scheduler.wait", () => scheduler.wait(HOUR).then(() => scheduler.yield())],
  [
    "AbortSignal.timeout",
    () => new Promise((resolve) => AbortSignal.timeout(HOUR).addEventListener("abort", resolve)),
  ],
])("an hour of %s moves every clock by an hour", async (_, wait) => {
  const moved = await simulate(async (sim) => {
    const read = () => [
      sim.now(),
      Date.now(),
      new Date().getTime(),
      performance.now(),
      Number(process.hrtime.bigint()) / 1e6,
      process.hrtime()[0] * 1000,
      Effect.runSync(Clock.currentTimeMillis),
    ]
    const before = read()
    await wait()
    return read().map((time, index) => time - before[index]!)
  })
  expect(moved).toEqual(Array(7).fill(HOUR))
})

test("timers fire by due time, then in the order they were set, unless cleared", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.nat(20), fc.boolean()), { maxLength: 60, size: "max" }),
      async (timers) => {
        const fired = await simulate(async (sim) => {
          const log: number[][] = []
          const handles = timers.map(([millis], id) => setTimeout(() => log.push([sim.now(), id]), millis))
          for (const [id, [, cleared]] of timers.entries()) if (cleared) clearTimeout(handles[id])
          await sleep(21)
          return log
        })
        const kept = timers.flatMap(([millis, cleared], id) => (cleared ? [] : [[Math.max(1, millis), id]]))
        expect(fired).toEqual(kept.toSorted((a, b) => a[0]! - b[0]!))
      },
    ),
    { seed: 3 },
  ))

test("timer handles work as Node's do", () =>
  simulate(async (sim) => {
    const log: unknown[] = []
    const refreshed = setTimeout((word) => log.push([word, sim.now()]), 10, "refreshed")
    clearTimeout(Number(setTimeout(() => log.push("by number"), 1)))
    clearImmediate(setImmediate(() => log.push("cleared")))
    setTimeout(() => log.push(["too long", sim.now()]), 2 ** 31)
    const interval = setInterval(() => log.push(["tick", sim.now()]) > 2 && clearInterval(interval), 4)
    expect([refreshed.unref().hasRef(), refreshed.ref().hasRef()]).toEqual([false, true])
    expect(() => setTimeout(undefined as never as () => void)).toThrow(/callback/)
    await sleep(5)
    refreshed.refresh()
    await sleep(100)
    expect(log).toEqual([
      ["too long", 1],
      ["tick", 4],
      ["tick", 8],
      ["refreshed", 15],
    ])
  }))

test("an immediate's handle works as Node's does", () =>
  simulate(async () => {
    let ran = false
    const handle = setImmediate(() => (ran = true))
    expect([handle.hasRef(), handle.unref().hasRef(), handle.ref().hasRef()]).toEqual([true, false, true])
    await sleep(1)
    expect(ran).toBe(true)
  }))

test("Effect.runSync runs the fibers that its Effect yields to", async () => {
  expect(await simulate(() => Effect.runSync(Effect.as(Effect.yieldNow, "resumed")))).toBe("resumed")
})

test("node:timers/promises passes values and obeys signals", () =>
  simulate(async (sim) => {
    expect([await delay(1, "a"), await immediate("b")]).toEqual(["a", "b"])
    const aborted = { name: "AbortError", code: "ABORT_ERR", cause: { name: "TimeoutError" } }
    await expect(delay(HOUR, 0, { signal: AbortSignal.timeout(9) })).rejects.toMatchObject(aborted)
    const times: number[] = []
    const consume = async () => {
      for await (const _ of every(10, 0, { signal: AbortSignal.timeout(35) })) times.push(sim.now())
    }
    await expect(consume()).rejects.toMatchObject(aborted)
    expect(times).toEqual([20, 30, 40])
  }))

test("the library's long durations are kept", async () => {
  expect(await simulate((sim) => sleep("90 days").then(sim.now))).toBe(90 * 24 * HOUR)
})

test("a Date is still a Date", () =>
  simulate(() => {
    class Later extends Date {}
    expect(new Later()).toBeInstanceOf(Later)
    expect(new Date().constructor).toBe(Date)
    expect(new Date(5).getTime()).toBe(5)
    expect(Date()).toBe(new Date().toString())
  }))

test("randomness is seeded for Math, for Effect and for jitter", async () => {
  const draw = (seed: number) =>
    simulate(
      async (sim) => {
        const fail = () => Promise.reject(new Error("again"))
        await retry(fail, { attempts: 3, delay: 1000, jitter: true }).catch(() => {})
        return [sim.now(), Math.random(), Effect.runSync(Random.next)]
      },
      { seed },
    )
  const [first, second, other] = [await draw(1), await draw(1), await draw(2)]
  expect(second).toEqual(first)
  for (const [index, value] of other.entries()) expect(value).not.toBe(first[index])
})
