import { Cause, Context, Data, Effect, Exit, Fiber } from "effect"
import { all, every, mapStream, openScope, retry, scope, spawn, timeout, toEffect, type Work } from "selvedge"
import { describe, expect, test } from "vitest"
import { forever, isolateTests, log, note, settle, takeWarnings, throwing } from "./support.ts"

isolateTests()

class NotFound extends Data.TaggedError("NotFound") {}

const causeOf = (exit: Exit.Exit<unknown, unknown>) => (Exit.isFailure(exit) ? exit.cause : Cause.empty)
const run = async (effect: Effect.Effect<unknown, unknown>) => causeOf(await Effect.runPromiseExit(effect))
const brief = (cause: Cause.Cause<unknown>) =>
  cause.reasons.map((each) => [
    each._tag,
    each._tag === "Fail" ? each.error : each._tag === "Die" ? each.defect : each.fiberId,
  ])

const rethrow = (error: unknown) => throwing(error)()

const routes: [string, (effect: Effect.Effect<unknown, unknown>) => Work<unknown>][] = [
  ["as the work", (effect) => effect],
  ["awaited in a scope", (effect) => async () => await scope(async () => await timeout(1000, effect))],
  ["in a child that nobody awaits", (effect) => () => void spawn(effect)],
  ["in an isolated child", (effect) => async () => await spawn(effect, { isolated: true })],
  ["in a combinator", (effect) => () => all([forever, effect])],
  ["in a retry", (effect) => () => retry(effect, { attempts: 1 })],
  ["in a cleanup", (effect) => (s) => s.defer(() => effect)],
  ["in an outer scope's acquire", (effect) => (s) => scope(() => s.acquire(effect, () => {}))],
  [
    "in an open scope's run",
    (effect) => async () => {
      await using open = openScope()
      await open.run(effect)
    },
  ],
  [
    "out of an open scope that another task closes",
    (effect) => {
      const open = openScope()
      open.spawn(effect)
      return () => open.close()
    },
  ],
  [
    "out of a loop that leaves another task's mapStream",
    (effect) => {
      const items = mapStream([Effect.void, Effect.andThen(Effect.yieldNow, effect)], (item) => item)
      return async () => {
        for await (const _ of items) return await settle()
      }
    },
  ],
  ["thrown again by onError", (effect) => () => every(10, effect, { onError: rethrow })],
  ["thrown again by supervise", (effect) => () => scope(() => void spawn(effect), { supervise: rethrow })],
  ["through a second toEffect", (effect) => () => scope(toEffect(effect))],
]

describe.each(routes)("a Cause passes whole %s", (_, route) => {
  test.each(["bug", new Error("bug")])("a defect stays a defect: %o", async (bug) => {
    expect(brief(await run(toEffect(route(Effect.die(bug)))))).toEqual([["Die", bug]])
  })

  test("later reasons and spans are kept", async () => {
    const [first, later] = [new NotFound(), new Error("later")]
    const effect = Effect.withSpan(Effect.ensuring(Effect.fail(first), Effect.die(later)), "lookup")
    const [direct, lifted] = [await run(effect), await run(toEffect(route(effect)))]
    expect(brief(lifted)).toEqual(brief(direct))
    expect(Context.getOrUndefined(Cause.reasonAnnotations(lifted.reasons[0]!), Cause.StackTrace)?.name).toBe(
      "lookup",
    )
  })
})

test("Effect.retry does not repeat a defect", async () => {
  await run(Effect.retry(toEffect(Effect.andThen(Effect.sync(note("try")), Effect.die("bug"))), { times: 2 }))
  expect(log).toEqual(["try"])
})

test("one error object may be a defect in one task and a failure in another", async () => {
  const error = new Error("shared")
  await run(toEffect(() => scope(Effect.die(error))))
  expect(brief(await run(toEffect(throwing(error))))).toEqual([["Fail", error]])
})

test("a defect reaches a waiter that is not its parent, early or late", async () => {
  const task = spawn(Effect.andThen(Effect.yieldNow, Effect.die("bug")))
  const waiter = toEffect(async () => await task)
  expect([brief(await run(waiter)), brief(await run(waiter))]).toEqual([[["Die", "bug"]], [["Die", "bug"]]])
})

test("an async task's later errors are later reasons", async () => {
  const [first, later] = [new Error("first"), new Error("later")]
  const work = toEffect((s) => (s.defer(throwing(later)), Promise.reject(first)))
  expect(brief(await run(work))).toEqual([
    ["Fail", first],
    ["Fail", later],
  ])
})

describe("the interruptor", () => {
  const interruptAs = (fiber: Fiber.Fiber<unknown, unknown>) =>
    Effect.runPromise(Fiber.interruptAs(fiber, 4242))
  const telling = Effect.onInterrupt(Effect.never, (ids) => Effect.sync(note([...ids])))

  test("is in the exit of a task's fiber, and is told to the Effects below", async () => {
    const task = spawn(
      (s) => (
        s.spawn(telling),
        Effect.andThen(
          Effect.addFinalizer((exit) => Effect.sync(note(brief(causeOf(exit))))),
          telling,
        )
      ),
    )
    await interruptAs(task.fiber)
    expect(brief(causeOf(task.fiber.pollUnsafe()!))).toEqual([["Interrupt", 4242]])
    expect(log).toEqual([[4242], [4242], [["Interrupt", 4242]]])
  })

  test("passes through toEffect", async () => {
    await interruptAs(Effect.runFork(toEffect(() => scope(telling))))
    expect(log).toEqual([[4242]])
  })

  test("stands beside a failure that comes during the interrupt", async () => {
    const task = spawn(() => forever().catch(throwing("late")), { isolated: true })
    const outcome = task.outcome()
    await interruptAs(task.fiber)
    await outcome
    expect(brief(causeOf(task.fiber.pollUnsafe()!))).toEqual([
      ["Fail", "late"],
      ["Interrupt", 4242],
    ])
  })
})

describe("toEffect's options", () => {
  test("name, isCancellation and onDiscard mean what they do for spawn", async () => {
    const stubborn = toEffect(() => forever().catch(() => "late"), { onDiscard: (value) => log.push(value) })
    const odd = toEffect(() => forever().catch(throwing("odd")), {
      isCancellation: (error) => error === "odd",
    })
    for (const effect of [stubborn, odd]) await Effect.runPromise(Fiber.interrupt(Effect.runFork(effect)))
    expect(log).toEqual(["late"])
    const loud = toEffect(() => forever().catch(throwing("no")), { name: "checkout" })
    await Effect.runPromise(Fiber.interrupt(Effect.runFork(loud)))
    expect(takeWarnings().map(({ message }) => message)).toEqual([expect.stringContaining('"checkout"')])
  })

  test("bad ones are named, and it still works as a callback", async () => {
    expect(() => toEffect(forever, { name: 5 as never })).toThrow(/toEffect\(work, options\): options.name/)
    expect(await Effect.runPromise(Effect.all([() => 1, () => 2].map(toEffect)))).toEqual([1, 2])
  })
})

describe("toEffect.typed", () => {
  test("keeps the work's own failure typed", async () => {
    const error = new NotFound()
    expect(await Effect.runPromise(Effect.flip(toEffect.typed(() => Effect.fail(error))))).toBe(error)
  })

  test("makes a defect of any error that the type does not name", async () => {
    const child = toEffect.typed((s) => (s.spawn(() => settle().then(throwing("child"))), Effect.never))
    const cleanup = toEffect.typed((s) => (s.defer(() => Effect.fail("cleanup")), Effect.void))
    expect([brief(await run(child)), brief(await run(cleanup))]).toEqual([
      [["Die", "child"]],
      [["Die", "cleanup"]],
    ])
    expect(brief(await run(toEffect.typed(throwing("thrown"))))).toEqual([["Die", "thrown"]])
  })
})

describe("an error or an Exit that a hook hands back is a value", () => {
  test("in a supervisor, a cleanup, a close and an onDiscard", async () => {
    const error = new NotFound()
    await scope((s) => void s.spawn(throwing(error)), { supervise: (each) => each })
    await scope(
      async (s) =>
        await s.acquire(
          async () => Exit.fail("no"),
          (exit) => exit,
        ),
    )
    await scope(async (s) => (s.defer((outcome) => outcome.status === "succeeded" && outcome.value), error))
    const late = spawn(() => forever().catch(() => error), { onDiscard: (value) => value })
    await late.cancel()
    expect(late.state).toBe("cancelled")
  })

  test("but one that the hook makes is run", async () => {
    await expect(scope((s) => s.defer(() => new NotFound()))).rejects.toBeInstanceOf(NotFound)
  })
})

describe("an Effect that async work returns", () => {
  test("is not run, and one warning says how to run it", async () => {
    const effect = Effect.sync(note("ran"))
    expect(await scope(async () => await scope(async () => effect))).toBe(effect)
    expect(log).toEqual([])
    expect(takeWarnings()).toMatchObject([
      { code: "SELVEDGE_EFFECT_NOT_RUN", message: expect.stringContaining("await scope(effect)") },
    ])
  })

  test("is no mistake if it is an error or an Exit", async () => {
    expect(await all([async () => new NotFound(), async () => Exit.succeed(1)])).toHaveLength(2)
    expect(takeWarnings()).toEqual([])
  })
})
