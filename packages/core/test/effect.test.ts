import { it } from "@effect/vitest"
import { Cause, Clock, Context, Effect, Exit, Fiber, Scope } from "effect"
import { TestClock } from "effect/testing"
import {
  CancelledError,
  dump,
  Mutex,
  scope,
  sleep,
  spawn,
  suppressedErrors,
  timeout,
  TimeoutError,
  toEffect,
  yieldNow,
} from "selvedge"
import { afterEach, describe, expect, test } from "vitest"
import { forever, gate, log, note, settle, thrownBy, throwing, watch } from "./support.ts"

afterEach(() => {
  log.length = 0
  expect(dump()).toBe("root")
})

class Greeting extends Context.Service<Greeting, string>()("Greeting") {}
const greeting = Effect.service(Greeting)
const release = (name: string) => Effect.acquireRelease(Effect.void, () => Effect.sync(note(name)))
const slowToStop = () => forever().finally(() => settle().then(note("finally")))

describe("Effect work", () => {
  test("it runs in a child of the task's fiber", async () => {
    const parents = new Map<unknown, unknown>()
    const ignore = () => {}
    const supervisor = {
      onStart: parents.set.bind(parents),
      onEnd: ignore,
      onBlock: ignore,
      onUnblock: ignore,
    }
    const program = toEffect(async () => {
      const task = spawn(Effect.fiber)
      return parents.get(await task) === task.fiber
    })
    expect(await Effect.runPromise(Effect.withSupervisor(program, supervisor))).toBe(true)
  })

  test("a function may return it, a defect is thrown as itself, and an interrupt is a CancelledError", async () => {
    expect(await scope(() => Effect.succeed(1))).toBe(1)
    expect(await thrownBy(scope(Effect.die("defect")))).toBe("defect")
    expect(await thrownBy(scope(Effect.interrupt))).toBeInstanceOf(CancelledError)
  })

  test("each error of a cause is kept", async () => {
    const [first, later] = [new Error("first"), new Error("later")]
    expect(await thrownBy(scope(Effect.ensuring(Effect.fail(first), Effect.die(later))))).toBe(first)
    expect(suppressedErrors(first)).toEqual([later])
  })

  test("finalizers and cleanups form one order, after the children", async () => {
    await scope((s) => {
      s.defer(note(1))
      s.spawn(() => settle().then(note("child")))
      return Effect.gen(function* () {
        yield* release("2")
        s.defer(note(3))
        yield* release("4")
      })
    })
    expect(log).toEqual(["child", "4", 3, "2", 1])
  })

  test("finalizers are told of a child's failure, of a cancel, and of a newer finalizer's failure", async () => {
    const tell = Effect.addFinalizer((exit) => Effect.sync(note(exit)))
    await spawn(() => (spawn(async () => throwing("child")()), tell)).outcome()
    await spawn(Effect.andThen(tell, Effect.never)).cancel()
    await spawn(
      Effect.andThen(
        tell,
        Effect.addFinalizer(() => Effect.die("newer")),
      ),
    ).outcome()
    expect(log).toEqual([Exit.fail("child"), Exit.interrupt(), Exit.die("newer")])
  })

  test("forked fibers and forked scopes end with the task", async () => {
    const fiber = (name: string) =>
      Effect.ensuring(
        Effect.never,
        Effect.promise(() => settle().then(note(name))),
      )
    await scope(
      Effect.gen(function* () {
        yield* Scope.provide(release("inner scope"), yield* Scope.fork(yield* Effect.scope))
        yield* Effect.forkScoped(fiber("scoped"), { startImmediately: true })
        yield* Effect.forkChild(fiber("child"), { startImmediately: true })
      }),
    )
    expect(log).toEqual(["child", "scoped", "inner scope"])
  })

  test("the task's Scope is closed afterwards", async () => {
    await Effect.runPromise(Scope.addFinalizer(await scope(Effect.scope), Effect.sync(note("at once"))))
    expect(log).toEqual(["at once"])
  })
})

describe("toEffect", () => {
  it.effect("it is lazy, runs anew each time, and passes on values and errors", () =>
    Effect.gen(function* () {
      const effect = toEffect(async () => log.push("run"))
      expect(log).toEqual([])
      expect([yield* effect, yield* effect]).toEqual([1, 2])
      expect(yield* Effect.flip(toEffect(throwing("no")))).toBe("no")
    }),
  )

  it.effect("an interrupt waits for finally before resources are released", () =>
    Effect.gen(function* () {
      const program = Effect.scoped(Effect.andThen(release("released"), toEffect(slowToStop)))
      yield* Fiber.interrupt(yield* Effect.forkChild(program, { startImmediately: true }))
      expect(log).toEqual(["finally", "released"])
    }),
  )

  it.effect("an error during the interrupt is in the fiber's exit", () =>
    Effect.gen(function* () {
      const program = toEffect(() => forever().finally(throwing("late")))
      const fiber = yield* Effect.forkChild(program, { startImmediately: true })
      yield* Fiber.interrupt(fiber)
      const exit = yield* Fiber.await(fiber)
      expect(Exit.isFailure(exit) && Cause.squash(exit.cause)).toBe("late")
    }),
  )

  test.each([
    ["directly", toEffect(slowToStop)],
    ["in a forked fiber", Effect.all([toEffect(slowToStop), Effect.never], { concurrency: 2 })],
    ["through two layers", toEffect(() => scope(toEffect(slowToStop)))],
  ])("a task's cancel reaches it %s", async (_, effect) => {
    const task = spawn(Effect.andThen(release("released"), effect as Effect.Effect<unknown, unknown>))
    await settle()
    await task.cancel()
    expect([task.state, log]).toEqual(["cancelled", ["finally", "released"]])
  })

  test("in an uninterruptible region it is not cancelled", async () => {
    const flushing = gate()
    const flush = toEffect((s) => flushing.promise.then(() => log.push(s.signal.aborted)))
    const task = spawn(Effect.ensuring(Effect.uninterruptible(flush), Effect.orDie(flush)))
    const cancelled = watch(task.cancel())
    await settle()
    expect(cancelled.state).toBe("pending")
    flushing.open()
    await task.outcome()
    expect(log).toEqual([false, false])
  })
})

describe("what passes to children of both kinds", () => {
  /** Runs the Effect at the bottom of each kind of descendant. */
  const everywhere = (probe: Effect.Effect<unknown, unknown, unknown>) =>
    toEffect(async (s) => {
      await settle()
      s.defer(() => Effect.map(probe, (value) => log.push(value)))
      log.push(
        await spawn(probe),
        await scope(async () => timeout(1000, probe)),
        await new Mutex().run(probe),
      )
    })

  it.effect("services", () =>
    Effect.gen(function* () {
      yield* Effect.provideService(everywhere(greeting), Greeting, "hello")
      expect(log).toEqual(Array(4).fill("hello"))
    }),
  )

  it.effect("spans", () =>
    Effect.gen(function* () {
      yield* Effect.withSpan(everywhere(Effect.map(Effect.currentSpan, (span) => span.name)), "request")
      expect(log).toEqual(Array(4).fill("request"))
    }),
  )

  it.effect("the clock", () =>
    Effect.gen(function* () {
      yield* TestClock.setTime(1234)
      yield* everywhere(Clock.currentTimeMillis)
      expect(log).toEqual(Array(4).fill(1234))
    }),
  )

  it.effect("a test clock drives sleep and timeout", () =>
    Effect.gen(function* () {
      const work = toEffect(() =>
        Promise.all([sleep("1 hour").then(note("slept")), thrownBy(timeout("2 hours", forever))]),
      )
      const fiber = yield* Effect.forkChild(work, { startImmediately: true })
      yield* TestClock.adjust("59 minutes")
      expect(log).toEqual([])
      yield* TestClock.adjust("61 minutes")
      expect([(yield* Fiber.join(fiber))[1], log]).toEqual([expect.any(TimeoutError), ["slept"]])
    }),
  )

  it.effect("yieldNow does not wait for a test clock", () =>
    Effect.gen(function* () {
      setImmediate(note("turned"))
      yield* toEffect(() => yieldNow())
      expect(log).toEqual(["turned"])
    }),
  )

  test("a service provided inside Effect work reaches what it spawns, and no sibling", async () => {
    const spawning = Effect.promise(async () => await spawn(greeting))
    await scope(async () => {
      expect(await scope(Effect.provideService(spawning, Greeting, "inner"))).toBe("inner")
      expect(await thrownBy(scope(greeting))).toHaveProperty("message", expect.stringContaining("Greeting"))
    })
  })
})
