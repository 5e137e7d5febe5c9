import { Effect, Fiber } from "effect"
import { TestClock } from "effect/testing"
import { every, scope, sleep, toEffect } from "selvedge"
import { expect, test, vi } from "vitest"
import { advance, forever, isolateTests, log, note, throwing, thrownBy } from "./support.ts"

isolateTests()

test.each([
  ["runs now and at each multiple, without drift", [30, 30, 30, 30], [0, 100, 200, 300]],
  ["skips the runs that a long one has missed", [250, 0], [0, 300]],
  ["runs at once when a run ends on a multiple", [100, 200, 0], [0, 100, 300]],
])("it %s", async (_, lengths, starts) => {
  const begun = performance.now()
  await using _task = every(100, () => sleep(lengths[log.push(performance.now() - begun) - 1]!))
  await advance(399)
  expect(log).toEqual(starts)
})

test("it keeps its period under fake timers that leave the clock alone", async () => {
  vi.spyOn(performance, "now").mockReturnValue(0)
  await using _task = every(100, note("run"))
  await advance(499)
  expect(log).toHaveLength(5)
})

test("each run is a scope that ends before the next begins", async () => {
  await using _task = every(10, (s) => {
    log.push("run")
    s.defer(() => sleep(15).then(note("cleaned")))
  })
  await advance(39)
  expect(log).toEqual(["run", "cleaned", "run", "cleaned"])
})

test("a failure goes to onError and the loop goes on; without it, the task fails", async () => {
  await using _task = every(10, throwing("down"), { onError: (error) => log.push(error) })
  await advance(20)
  expect(log).toEqual(["down", "down", "down"])
  expect(await thrownBy(scope(() => void every(10, throwing("down"))))).toBe("down")
  expect(await thrownBy(every(10, throwing("down"), { onError: throwing("gave up") }))).toBe("gave up")
})

test("a cancel is no error, but a failure during it is", async () => {
  const onError = (error: unknown) => log.push(error)
  const tasks = [
    every(10, forever, { onError }),
    every(10, () => forever().catch(throwing("late")), { onError }),
  ]
  await Promise.all(tasks.map((task) => task.cancel()))
  expect([tasks.map(({ state }) => state), log]).toEqual([["cancelled", "cancelled"], ["late"]])
})

test("it takes spawn's options", async () => {
  const task = await scope(() => ({
    task: every(Infinity, note("run"), { daemon: true, name: "heartbeat" }),
  }))
  expect([task.task.name, task.task.state, log]).toEqual(["heartbeat", "cancelled", ["run"]])
})

test("Effect's TestClock drives it", async () => {
  const program = Effect.gen(function* () {
    const fiber = yield* Effect.forkChild(
      toEffect(() => every("1 hour", note("run"))),
      { startImmediately: true },
    )
    for (let hour = 0; hour < 2; hour++)
      yield* Effect.andThen(
        Effect.promise(() => advance(0)),
        TestClock.adjust("1 hour"),
      )
    yield* Effect.promise(() => advance(0))
    yield* Fiber.interrupt(fiber)
  })
  await Effect.runPromise(Effect.provide(program, TestClock.layer()))
  expect(log).toHaveLength(3)
})

test("bad arguments throw at once", () => {
  expect(() => every(0, forever)).toThrow(/period must be more than zero/)
  expect(() => every(forever as never, 5 as never)).toThrow(/period must be milliseconds/)
  expect(() => every(5, forever, { onError: "log" as never })).toThrow(/options.onError must be a function/)
})
