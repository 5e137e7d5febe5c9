import { Cause, Effect, Exit, Fiber, Layer, ManagedRuntime, Scope as EffectScope } from "effect"
import {
  CancelledError,
  checkpoint,
  dump,
  retry,
  type Scope,
  scope,
  sleep,
  spawn,
  suppressedErrors,
  toScopedEffect,
} from "selvedge"
import { describe, expect, test } from "vitest"
import {
  advance,
  forever,
  gate,
  isolateTests,
  kinds,
  log,
  note,
  settle,
  takeWarnings,
  throwing,
  thrownBy,
} from "./support.ts"

isolateTests()

const resource = (name: string) =>
  Effect.acquireRelease(Effect.sync(note(`open ${name}`)), () => Effect.sync(note(`close ${name}`)))

describe("an Effect finalizer in a cancelled task", () => {
  const releasing = (close: () => Promise<unknown>) =>
    Effect.scoped(
      Effect.andThen(
        Effect.acquireRelease(Effect.void, () => Effect.promise(close)),
        Effect.never,
      ),
    )

  test.each([
    ["a retry", () => retry(() => sleep(1).then(note("closed")))],
    ["one wait after another", async () => (await sleep(1), await scope(() => sleep(1)), log.push("closed"))],
    ["a child", async () => await spawn(() => sleep(1).then(note("closed")))],
  ])("can finish %s", async (_, close) => {
    const tasks = [
      spawn(releasing(close)),
      spawn(Effect.all([releasing(close), Effect.never], { concurrency: 2 })),
    ]
    await settle()
    for (const task of tasks) task.cancel()
    await advance(2)
    expect([tasks.map(({ state }) => state), log]).toEqual([
      ["cancelled", "cancelled"],
      ["closed", "closed"],
    ])
  })

  test("leaves the code that the interrupt abandoned cancelled", async () => {
    const abandoned = Effect.promise(() => forever().catch(() => sleep(1).catch(note("refused"))))
    const task = spawn(
      Effect.ensuring(
        abandoned,
        Effect.promise(() => sleep(5)),
      ),
    )
    task.cancel()
    await advance(5)
    expect([task.state, log]).toEqual(["cancelled", ["refused"]])
  })

  test("can still see the cancel", async () => {
    await spawn(
      Effect.ensuring(
        Effect.never,
        Effect.sync(() => log.push(thrownBy((async () => checkpoint())()))),
      ),
    ).cancel()
    expect(await log[0]).toBeInstanceOf(CancelledError)
  })

  test("is a warning if it cannot be told from abandoned code", async () => {
    await spawn(releasing(async () => (await settle(), await retry(note("closed"))))).cancel()
    expect([log, takeWarnings()]).toMatchObject([[], [{ code: "SELVEDGE_FINALIZER_CANCELLED" }]])
  })
})

describe.each(kinds)("a cleanup that spawns on its scope: $name work", (k) => {
  const error = new Error("failed")
  const waiter = k.ensuring(k.never, k.act(note("stopped")))

  test.each<[string, (s: Scope) => unknown]>([
    ["a child fails", (s) => [s.spawn(waiter), s.spawn(k.fail(error))]],
    ["it awaits the waiter", async (s) => await [s.spawn(waiter), s.spawn(k.fail(error))][0]],
    ["it throws", (s) => (s.spawn(waiter), Promise.reject(error))],
  ])("has its waiting child cancelled when %s", async (_, cleanup) => {
    expect(await thrownBy(scope((s) => s.defer(() => cleanup(s))))).toBe(error)
    expect([log, suppressedErrors(error)]).toEqual([["stopped"], []])
  })

  test("starts no child after the failure, but the next cleanup may", async () => {
    const failing = scope((s) => {
      s.defer(() => void s.spawn(k.act(note("next cleanup"))))
      s.defer(() => [s.spawn(throwing(error)), s.spawn(waiter)])
    })
    expect([await thrownBy(failing), log]).toEqual([error, ["next cleanup"]])
  })

  test("may start a daemon, though the body's daemons are gone", async () => {
    await scope((s) => {
      s.spawn(k.never, { daemon: true })
      s.defer(() => void s.spawn(waiter, { daemon: true }))
    })
    expect(log).toEqual(["stopped"])
  })
})

describe("what a cleanup of an Effect task acquires is open until that cleanup ends", () => {
  const use = Effect.andThen(resource("inner"), Effect.sync(note("use")))

  test.each<[string, (s: Scope) => Effect.Effect<unknown, never, EffectScope.Scope>]>([
    ["in a finalizer", () => Effect.addFinalizer(() => use)],
    ["in a deferred Effect", (s) => Effect.sync(() => s.defer(() => use))],
    [
      "by acquire",
      (s) => Effect.sync(() => s.defer(() => s.acquire(resource("inner"), () => {}).then(note("use")))),
    ],
  ])("%s", async (_, addCleanup) => {
    await scope((s) => Effect.andThen(resource("outer"), addCleanup(s)))
    expect(log).toEqual(["open outer", "open inner", "use", "close inner", "close outer"])
  })
})

describe("toScopedEffect", () => {
  const service = async (s: Scope) => {
    s.defer(({ status }) => log.push(`cleanup: ${status}`))
    s.spawn(() => forever().finally(() => settle().then(note("child stopped"))))
    return "service"
  }
  const using = (rest: Effect.Effect<unknown, unknown>, work: (s: Scope) => unknown = service) =>
    Effect.scoped(Effect.andThen(toScopedEffect(work), Effect.andThen(Effect.sync(note("used")), rest)))

  test.each([
    ["succeeded", Effect.void],
    ["failed", Effect.fail("no")],
    ["cancelled", Effect.failCause(Cause.interrupt(7))],
  ] as const)("closing cancels the children, then tells the cleanups %s", async (status, rest) => {
    const exit = await Effect.runPromiseExit(using(rest))
    expect(log).toEqual(["used", "child stopped", `cleanup: ${status}`])
    expect(exit).toEqual(await Effect.runPromiseExit(rest))
  })

  test("it builds a Layer that lives until the runtime is disposed", async () => {
    const runtime = ManagedRuntime.make(Layer.effectDiscard(toScopedEffect(service)))
    await scope(() => runtime.runPromise(Effect.void))
    await settle()
    expect(log).toEqual([])
    await runtime.dispose()
    expect(log).toEqual(["child stopped", "cleanup: succeeded"])
  })

  test("Effect work keeps its resources too", async () => {
    await Effect.runPromise(using(Effect.void, () => resource("pool")))
    expect(log).toEqual(["open pool", "used", "close pool"])
  })

  test("work that fails or is interrupted is cleaned up at once", async () => {
    const open = EffectScope.makeUnsafe()
    const inOpen = (work: (s: Scope) => unknown) => EffectScope.provide(toScopedEffect(work), open)
    expect(await Effect.runPromiseExit(inOpen((s) => service(s).then(throwing("no"))))).toEqual(
      Exit.fail("no"),
    )
    await Effect.runPromise(Fiber.interrupt(Effect.runFork(inOpen((s) => service(s).then(forever)))))
    expect(log).toEqual(["child stopped", "cleanup: failed", "child stopped", "cleanup: cancelled"])
  })

  test("a later failure is a warning at once, keeps the resources, and reaches the exit", async () => {
    const [crash, finish, error] = [gate(), gate(), new Error("crashed")]
    const exit = Effect.runPromiseExit(
      using(
        Effect.promise(() => finish.promise),
        (s) => (s.spawn(() => crash.promise), service(s)),
      ),
    )
    await settle()
    crash.fail(error)
    await settle()
    await settle()
    expect([log, takeWarnings()]).toMatchObject([["used", "child stopped"], [{ cause: error }]])
    finish.open()
    expect([await exit, log.at(-1)]).toEqual([Exit.die(error), "cleanup: failed"])
  })

  test("a cleanup's failure reaches the exit", async () => {
    expect(await Effect.runPromiseExit(using(Effect.void, (s) => s.defer(throwing("stuck"))))).toEqual(
      Exit.die("stuck"),
    )
  })

  test("a finalizer is told the whole Cause, and the exit gains nothing", async () => {
    const failure = Effect.failCause(Cause.combine(Cause.die(new Error("bug")), Cause.fail(new Error("no"))))
    const exit = await Effect.runPromiseExit(
      using(failure, () => Effect.addFinalizer((told) => Effect.sync(note(told)))),
    )
    const expected = await Effect.runPromiseExit(failure)
    expect([exit, log]).toEqual([expected, ["used", expected]])
  })

  test("onDiscard gets a value that comes too late, and never one that was used", async () => {
    const options = { onDiscard: (value: unknown) => log.push(value) }
    for (const ending of [Effect.fail("no"), Effect.interrupt]) {
      const used = toScopedEffect(() => "used", options)
      await Effect.runPromiseExit(Effect.scoped(Effect.andThen(used, ending)))
    }
    const late = toScopedEffect(() => forever().catch(() => "late"), options)
    await Effect.runPromise(Fiber.interrupt(Effect.runFork(Effect.scoped(late))))
    expect(log).toEqual(["late"])
  })

  test("an Effect's value is given as it is, though it is a task or an Effect", async () => {
    const program = Effect.gen(function* () {
      const task = yield* toScopedEffect(Effect.sync(() => spawn(forever)))
      return [task.state, yield* toScopedEffect(Effect.succeed(Effect.never))]
    })
    expect(await Effect.runPromise(Effect.scoped(program))).toEqual(["running", Effect.never])
  })

  test("dump says that it waits for the Effect Scope", async () => {
    const dumped = Effect.map(Effect.promise(settle), dump)
    expect(await Effect.runPromise(using(dumped))).toContain("waits for its Effect Scope to close")
  })

  test("its scope's cancel cleans up without waiting for the Effect Scope", async () => {
    const stoppable = toScopedEffect((s) => service(s).then(() => s.cancel))
    const stopping = Effect.flatMap(stoppable, (stop) => Effect.promise(() => stop().then(note("stopped"))))
    await Effect.runPromise(Effect.scoped(stopping))
    expect(log).toEqual(["child stopped", "cleanup: cancelled", "stopped"])
  })

  test("bad work is refused at once", () => {
    expect(() => toScopedEffect(Promise.resolve() as never)).toThrow(/toScopedEffect\(work\): work must be/)
  })
})

test("a task's cleanups still run, in order, when its Effect Scope is closed by hand", async () => {
  await scope((s) =>
    Effect.gen(function* () {
      s.defer(note("first"))
      yield* resource("file")
      s.defer(note("second"))
      yield* EffectScope.close((yield* Effect.scope) as EffectScope.Closeable, Exit.void)
      s.defer(note("third"))
      log.push("body ended")
    }),
  )
  expect(log).toEqual(["open file", "close file", "body ended", "third", "second", "first"])
})
