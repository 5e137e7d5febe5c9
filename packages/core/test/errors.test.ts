import { inspect } from "node:util"
import {
  CancelledError,
  currentScope,
  type Scope,
  scope,
  sleep,
  spawn,
  suppressedErrors,
  type Task,
  timeout,
  TimeoutError,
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
  thrownBy,
  throwing,
  watch,
} from "./support.ts"

isolateTests()

const errors = (...names: string[]) => names.map((name) => new Error(name))

describe.each(kinds)("7. no error is lost: $name work", (k) => {
  const failsLater = (error: unknown) => k.steps(k.sleep(5), k.fail(error))
  const failsOnCancel = (error: unknown) => k.ensuring(k.never, k.fail(error))

  test("a body's failure cancels its children, and goes to the caller alone", async () => {
    const error = new Error("body")
    const child = k.act(() => spawn(k.ensuring(k.never, k.act(note("child stopped")))))
    const caught = await scope(() => thrownBy(scope(k.steps(child, k.fail(error)))))
    expect(caught).toBe(error)
    expect(log).toEqual(["child stopped"])
  })

  test.each([false, true])("a child's failure cancels and fails the scope (daemon: %s)", async (daemon) => {
    const error = new Error("child")
    let sibling!: Task<unknown>
    const children = k.act(() => {
      sibling = spawn(k.never)
      spawn(failsLater(error), { daemon })
    })
    const caught = thrownBy(scope(k.steps(children, k.never)))
    await advance(5)
    expect(await caught).toBe(error)
    expect([sibling.state, suppressedErrors(error)]).toEqual(["cancelled", []])
  })

  test.each([undefined, null, 0, "", NaN, Symbol("thrown"), { plain: true }])(
    "%s is rethrown as itself",
    async (value) => {
      expect(await thrownBy(scope(k.fail(value)))).toBe(value)
      expect(await thrownBy(scope(() => void spawn(k.fail(value))))).toBe(value)
      expect(await thrownBy(scope(k.cleanup(k.fail(value))))).toBe(value)
    },
  )

  test("later errors are on the outcome, are listed, and are printed", async () => {
    const [first, ...later] = errors("first", "child", "its cleanup", "cleanup")
    const child = k.steps(k.cleanup(k.fail(later[1])), failsOnCancel(later[0]))
    const task = spawn(
      k.steps(
        k.cleanup(k.fail(later[2])),
        k.act(() => spawn(child)),
        k.fail(first),
      ),
    )
    expect(await task.outcome()).toEqual({ status: "failed", error: first, suppressed: later })
    expect(suppressedErrors(first)).toEqual(later)
    expect(inspect(first)).toMatch(/first.*Error: child.*Error: cleanup/s)
    expect(JSON.stringify(first)).toBe("{}")
  })

  test.each(["text", Object.freeze(new Error("frozen"))])(
    "what cannot go on %s is a warning",
    async (first) => {
      const later = new Error("later")
      const task = spawn(() => void spawn(k.steps(k.cleanup(k.fail(later)), k.fail(first))))
      expect(await task.outcome()).toEqual({ status: "failed", error: first, suppressed: [later] })
      expect(takeWarnings()).toMatchObject([{ code: "SELVEDGE_SUPPRESSED_ERROR", cause: later }])
    },
  )

  describe.each(["throws", "rejects"])("when the middle one of three cleanups %s", (how) => {
    test.each(["success", "failure", "cancel"])("after %s, all run and every error shows", async (end) => {
      const [body, broken] = errors("body", "cleanup")
      const breaks = how === "throws" ? k.act(throwing(broken)) : k.fail(broken)
      const outcome = await spawn(
        k.steps(
          k.cleanup(k.act(note(1))),
          k.cleanup(k.steps(k.act(note(2)), breaks)),
          k.cleanup(k.act(note(3))),
          end === "failure" ? k.fail(body) : k.act((s) => end === "cancel" && s.cancel()),
        ),
      ).outcome()
      const [error, ...suppressed] = end === "failure" ? [body, broken] : [broken]
      expect([log, outcome]).toEqual([[3, 2, 1], { status: "failed", error, suppressed }])
    })
  })

  test("a cancel during the cleanup of a failed body changes nothing", async () => {
    const task = spawn(k.steps(k.cleanup(k.steps(k.sleep(5), k.act(note("cleaned")))), k.fail("body")))
    const outcome = task.outcome()
    await settle()
    task.cancel()
    await advance(5)
    expect([await outcome, log]).toEqual([{ status: "failed", error: "body", suppressed: [] }, ["cleaned"]])
  })

  test("an error from work that ignored the cancel fails the task", async () => {
    const late = gate()
    const task = spawn(k.block(late.promise))
    const outcome = task.outcome()
    task.cancel()
    late.fail("late")
    expect(await outcome).toMatchObject({ status: "failed", error: "late" })
  })

  test("a child's uncaught timeout is a failure", async () => {
    const outcome = spawn(() => void spawn(() => timeout(5, k.never))).outcome()
    await advance(5)
    expect(await outcome).toMatchObject({ status: "failed", error: expect.any(TimeoutError) })
  })

  test("so is awaiting a task that someone else cancels", async () => {
    const other = spawn(k.never)
    const outcome = spawn(() => void spawn(() => other)).outcome()
    await other.cancel()
    expect(await outcome).toMatchObject({ status: "failed", error: expect.any(CancelledError) })
  })

  test("catching an inner scope's error does not hide the outer scope's own failure", async () => {
    const [inner, outer] = errors("inner", "outer")
    const both = gate()
    const failsAtGate = (error: unknown) => k.steps(k.block(both.promise), k.fail(error))
    const caught = thrownBy(
      scope(async () => {
        const failing = thrownBy(scope(() => void spawn(failsAtGate(inner))))
        spawn(failsAtGate(outer))
        log.push(await failing, await thrownBy(sleep(1000)))
      }),
    )
    both.open()
    expect(await caught).toBe(outer)
    expect(log).toEqual([inner, expect.any(CancelledError)])
  })

  test.each(["at once", "later"])(
    "the waiter of a child that fails %s gets its error, yet the scope fails",
    async (when) => {
      const error = new Error("child")
      const work = when === "later" ? failsLater(error) : k.act(throwing(error))
      const caught = thrownBy(scope(async () => log.push(await thrownBy(spawn(work)))))
      await advance(5)
      expect([await caught, log]).toEqual([error, [error]])
    },
  )

  describe("isolated", () => {
    const looks: Record<string, (task: Task<unknown>) => unknown> = {
      await: thrownBy,
      catch: (task) => task.catch(() => {}),
      outcome: (task) => task.outcome(),
      "a late await": (task) => sleep(10).then(() => thrownBy(task)),
    }

    test.each(Object.entries(looks))("a failure that is seen by %s spares the parent", async (_, look) => {
      const task = spawn(() => look(spawn(failsLater("no"), { isolated: true })))
      await advance(10)
      expect(task.state).toBe("succeeded")
    })

    test("a failure that nobody saw fails the parent at its end, before its cleanups", async () => {
      const caught = thrownBy(
        scope(async (s) => {
          s.defer(({ status }) => log.push(status))
          spawn(k.fail("no"), { isolated: true })
          await sleep(5)
          log.push("body went on")
        }),
      )
      await advance(5)
      expect([await caught, log]).toEqual(["no", ["body went on", "failed"]])
    })

    test("a waiter that was cancelled has not seen it", async () => {
      const outcome = spawn(async () => {
        const child = spawn(failsLater("no"), { isolated: true })
        await thrownBy(timeout(1, () => child))
      }).outcome()
      await advance(5)
      expect(await outcome).toMatchObject({ status: "failed", error: "no" })
    })
  })

  describe("supervise", () => {
    test("gets each failure with its task, and the scope goes on", async () => {
      const supervise = (error: unknown, task: Task<unknown>) => log.push([error, task.name, task.state])
      const body = () => {
        spawn(k.fail(1), { name: "a" })
        spawn(failsLater(2), { name: "b" })
        return sleep(10).then(() => "done")
      }
      const done = scope(body, { supervise })
      await advance(10)
      expect(await done).toBe("done")
      expect(log).toEqual([
        [1, "a", "failed"],
        [2, "b", "failed"],
      ])
    })

    test("gets a failure that follows the scope's cancel, but not the body's own", async () => {
      const body = k.steps(
        k.act(() => spawn(failsOnCancel("child"))),
        k.fail("body"),
      )
      expect(await thrownBy(scope(body, { supervise: (error) => log.push(error) }))).toBe("body")
      expect(log).toEqual(["child"])
    })

    test.each([throwing("broken"), () => Promise.reject("broken")])(
      "fails the scope if it fails",
      async (supervise) => {
        const body = () => (spawn(k.fail("child")), forever())
        expect(await thrownBy(scope(body, { supervise }))).toBe("broken")
      },
    )

    test("can restart a child, which is supervised and cancelled like the first", async () => {
      const start = () => spawn(log.push("started") < 3 ? failsLater("again") : k.never)
      const task = spawn(() => void start(), { supervise: start })
      await advance(5)
      await advance(5)
      const cancelled = watch(task.cancel())
      await settle()
      expect([log.length, cancelled.state, task.state]).toEqual([3, "resolved", "cancelled"])
    })
  })

  describe("an error after a cancel", () => {
    const named = (name: string) => Object.assign(new Error(name), { name })
    const isCancellation = (error: unknown) => error === "driver stopped"
    const cancellations: Record<string, (reason: unknown) => unknown> = {
      CancelledError: () => new CancelledError(),
      AbortError: () => new DOMException("aborted", "AbortError"),
      CanceledError: () => named("CanceledError"),
      "the signal's reason": (reason) => reason,
      "an error caused by the reason": (cause) =>
        new Error("outer", { cause: new Error("inner", { cause }) }),
      "an error that isCancellation accepts": () => "driver stopped",
    }

    describe.each(Object.entries(cancellations))("%s", (_, make) => {
      const raise = k.act((s) => throwing(make(s.signal.reason))())

      test("is the cancellation, in the task and below it", async () => {
        const work = k.ensuring(k.never, raise)
        const task = spawn(
          k.steps(
            k.act(() => spawn(work)),
            work,
          ),
          { isCancellation },
        )
        await task.cancel()
        expect(task.state).toBe("cancelled")
      })

      test("is a failure without a cancel", async () => {
        expect((await spawn(raise, { isCancellation }).outcome()).status).toBe("failed")
      })
    })

    test("any other fails the task, even one whose causes form a ring", async () => {
      const error = new Error("ring")
      error.cause = error
      const task = spawn(failsOnCancel(error))
      task.cancel()
      expect(await thrownBy(task)).toBe(error)
    })

    test("a TimeoutError still stands, with that error suppressed", async () => {
      const late = new Error("late")
      const caught = thrownBy(timeout(5, failsOnCancel(late)))
      await advance(5)
      expect(await caught).toBeInstanceOf(TimeoutError)
      expect(suppressedErrors(await caught)).toEqual([late])
    })
  })
})

test("an isCancellation that throws loses neither error", async () => {
  const [late, broken] = errors("late", "broken")
  const task = spawn(() => forever().catch(throwing(late)), { isCancellation: throwing(broken) })
  task.cancel()
  expect(await task.outcome()).toEqual({ status: "failed", error: late, suppressed: [broken] })
})

test("an error that a cancel explains away does not take its suppressed errors with it", async () => {
  const broken = new Error("cleanup")
  const inner = (s: Scope) => {
    s.defer(() => sleep(5).then(throwing(broken)))
    throw new DOMException("aborted by someone else", "AbortError")
  }
  const task = spawn(() => scope(inner))
  const outcome = task.outcome()
  task.cancel()
  await advance(5)
  expect(await outcome).toEqual({ status: "failed", error: broken, suppressed: [] })
})

test("suppressedErrors takes any value, and gives a copy", async () => {
  expect([undefined, null, 1, new Error("alone")].flatMap(suppressedErrors)).toEqual([])
  const [first, later] = errors("first", "later")
  await thrownBy(scope((s) => (s.defer(throwing(later)), Promise.reject(first))))
  suppressedErrors(first).pop()
  expect(suppressedErrors(first)).toEqual([later])
})

test("the root cannot be cancelled", async () => {
  const task = spawn(forever)
  await currentScope().cancel()
  expect([currentScope().signal.aborted, task.state]).toEqual([false, "running"])
  await task.cancel()
})

test("a parent that keeps awaiting the child that failed it gets the failure, and lets the event loop turn", async () => {
  const broken = new Error("broken")
  const seen = new Set<unknown>()
  let turned = false
  const retrying = scope(async () => {
    const child = spawn(() => Promise.reject(broken))
    await forever().catch(() => {})
    setImmediate(() => (turned = true))
    for (let attempt = 0; attempt < 20; attempt++) seen.add(await thrownBy(child))
    log.push(turned)
  })
  expect([await thrownBy(retrying), [...seen], log]).toEqual([broken, [broken], [true]])
})
