import { Exit, Fiber, Effect } from "effect"
import { CancelledError, type Outcome, scope, spawn, type Task } from "selvedge"
import { describe, expect, test } from "vitest"
import {
  advance,
  effectKind,
  gate,
  isolateTests,
  kinds,
  log,
  note,
  settle,
  thrownBy,
  watch,
} from "./support.ts"

isolateTests()

describe.each(kinds)("$name work", (k) => {
  const say = (entry: string) => k.act(note(entry))

  describe("1. nothing outlives its scope", () => {
    test("the order is body, children, daemons, cleanups newest first, outcome", async () => {
      const child = gate()
      const task = spawn(
        k.steps(
          k.cleanup(say("older cleanup")),
          k.act((s) => s.spawn(k.ensuring(k.never, say("daemon")), { daemon: true })),
          k.act((s) => s.spawn(k.steps(k.block(child.promise), say("child")))),
          k.cleanup(say("newer cleanup")),
          say("body"),
          k.value(7),
        ),
      )
      task.then(note("outcome"))
      await settle()
      expect([task.state, log]).toEqual(["running", ["body"]])
      child.open()
      expect(await task).toBe(7)
      expect(log).toEqual(["body", "child", "daemon", "newer cleanup", "older cleanup", "outcome"])
    })

    test.each(["cancel", "failure", "deadline"])(
      "after a %s, finally ends before the release",
      async (end) => {
        const flushing = gate()
        const task = spawn(
          k.steps(
            k.cleanup(say("release")),
            k.act((s) => s.spawn(end === "failure" ? k.steps(k.sleep(5), k.fail("no")) : k.never)),
            k.ensuring(k.never, k.steps(k.block(flushing.promise), say("finally"))),
          ),
          { timeout: 10 },
        )
        const outcome = task.outcome()
        if (end === "cancel") task.cancel()
        await advance(10)
        expect([task.state, log]).toEqual(["cancelling", []])
        flushing.open()
        expect((await outcome).status).toBe(end === "cancel" ? "cancelled" : "failed")
        expect(log).toEqual(["finally", "release"])
      },
    )

    test("cleanups wait for a daemon that is slow to stop", async () => {
      const stopping = gate()
      const daemon = k.ensuring(k.never, k.block(stopping.promise))
      const done = scope(
        k.steps(
          k.cleanup(say("cleanup")),
          k.act((s) => s.spawn(daemon, { daemon: true })),
        ),
      )
      await settle()
      expect(log).toEqual([])
      stopping.open()
      await done
      expect(log).toEqual(["cleanup"])
    })

    test("a child that a child adds after the body has returned is joined too", async () => {
      const done = scope(
        k.act((s) => {
          const late = k.steps(k.sleep(5), say("late"))
          s.spawn(
            k.steps(
              k.sleep(5),
              k.act(() => s.spawn(late)),
            ),
          )
        }),
      ).then(note("done"))
      await advance(5)
      await advance(5)
      await done
      expect(log).toEqual(["late", "done"])
    })

    test("a scope that nobody awaits is joined", async () => {
      const done = scope(k.act(() => scope(k.steps(k.sleep(5), say("inner"))))).then(note("outer"))
      await advance(5)
      await done
      expect(log).toEqual(["inner", "outer"])
    })
  })

  describe("2. a task is a fiber", () => {
    test("the fiber's exit is the outcome, whether it is taken before or after the end", async () => {
      const error = new Error("no")
      const start = () => [spawn(k.steps(k.sleep(1), k.value(1))), spawn(k.steps(k.sleep(1), k.fail(error)))]
      const early = start().map((task) => task.fiber)
      const late = start()
      for (const task of late) task.outcome()
      await advance(1)
      for (const fibers of [early, late.map((task) => task.fiber)]) {
        expect(fibers.every(Fiber.isFiber)).toBe(true)
        const exits = await Effect.runPromise(Effect.forEach(fibers, Fiber.await))
        expect(exits).toEqual([Exit.succeed(1), Exit.fail(error)])
      }
    })

    test("Fiber.interrupt cancels the subtree at once, and waits for cleanup", async () => {
      const closing = gate()
      let child!: Task<unknown>
      const task = spawn(
        k.steps(
          k.cleanup(k.block(closing.promise)),
          k.act(() => (child = spawn(k.ensuring(k.never, k.block(closing.promise))))),
          k.never,
        ),
      )
      const interrupted = watch(Effect.runPromise(Fiber.interrupt(task.fiber)))
      expect([task.state, child.state]).toEqual(["cancelling", "cancelling"])
      await settle()
      expect(interrupted.state).toBe("pending")
      closing.open()
      await settle()
      expect([interrupted.state, task.state, child.state]).toEqual(["resolved", "cancelled", "cancelled"])
    })

    test("cancel shows on the fiber as an interruption", async () => {
      const task = spawn(k.never)
      const { fiber } = task
      await task.cancel()
      expect(Exit.hasInterrupts(await Effect.runPromise(Fiber.await(fiber)))).toBe(true)
      expect(task.fiber).toBe(fiber)
    })

    test("an interrupt during cleanup changes neither the outcome nor the exit", async () => {
      const closing = gate()
      const task = spawn(k.steps(k.cleanup(k.block(closing.promise)), k.value(1)))
      await settle()
      const interrupted = Effect.runPromise(Fiber.interrupt(task.fiber))
      closing.open()
      await interrupted
      expect([await task, await Effect.runPromise(Fiber.join(task.fiber))]).toEqual([1, 1])
    })
  })

  describe("3. a body starts at once", () => {
    test("before spawn or scope returns", async () => {
      const started = [spawn(say("spawn")), scope(say("scope"))]
      expect(log).toEqual(["spawn", "scope"])
      await Promise.all(started)
    })

    test("or on the next microtask, past a depth of 64, or of 32 for Effect work", async () => {
      const most = k === effectKind ? 32 : 64
      let depth = 0
      const nest = k.act(() => ++depth < most + 5 && spawn(nest))
      const task = spawn(nest)
      expect(depth).toBe(most)
      await Promise.resolve()
      expect(depth).toBe(most + 5)
      await task
    })

    test("but never under a cancelled parent", async () => {
      let child!: Task<unknown>
      let inner!: Promise<unknown>
      await spawn(
        k.act((s) => {
          s.cancel()
          child = spawn(say("child"))
          inner = thrownBy(scope(say("inner")))
        }),
      ).outcome()
      expect(await inner).toBeInstanceOf(CancelledError)
      expect([child.state, log]).toEqual(["cancelled", []])
    })

    test("and never under an aborted signal", async () => {
      const signal = AbortSignal.abort("gone")
      expect(await spawn(say("ran"), { signal }).outcome()).toEqual({ status: "cancelled", reason: "gone" })
      expect(await thrownBy(scope(say("ran"), { signal }))).toMatchObject({
        name: "CancelledError",
        cause: "gone",
      })
      expect(log).toEqual([])
    })
  })

  describe("5. one outcome", () => {
    test("a cancelled task never succeeds, though its body returns", async () => {
      const body = gate()
      const task = spawn(k.steps(k.block(body.promise), k.value(1)))
      task.cancel("stop")
      body.open()
      expect(await task.outcome()).toEqual({ status: "cancelled", reason: "stop" })
    })

    test("nor when the cancel lands while it waits for its children", async () => {
      const task = spawn(
        k.steps(
          k.act((s) => s.spawn(k.never)),
          k.value(1),
        ),
      )
      await settle()
      await task.cancel()
      expect(task.state).toBe("cancelled")
    })

    test("a cancel during cleanup, or after the end, changes nothing", async () => {
      const closing = gate()
      let signal!: AbortSignal
      const task = spawn(
        k.steps(
          k.act((s) => (signal = s.signal)),
          k.cleanup(k.block(closing.promise)),
          k.value(1),
        ),
      )
      await settle()
      const cancelled = task.cancel()
      closing.open()
      await cancelled
      await task.cancel()
      expect([await task.outcome(), signal.aborted]).toEqual([{ status: "succeeded", value: 1 }, false])
    })

    test("the first cancel gives the reason", async () => {
      const task = spawn(k.never)
      await Promise.all([task.cancel("first"), task.cancel("second")])
      expect(await task.outcome()).toEqual({ status: "cancelled", reason: "first" })
    })
  })

  describe("6. cleanup always runs, once", () => {
    const error = new Error("body")
    const endings = [
      { ending: k.value(1), outcome: { status: "succeeded", value: 1 } },
      { ending: k.fail(error), outcome: { status: "failed", error, suppressed: [] } },
      { ending: k.act((s) => s.cancel("stop")), outcome: { status: "cancelled", reason: "stop" } },
    ]

    test.each(endings)("it may wait, and is told: $outcome.status", async ({ ending, outcome }) => {
      const task = spawn(
        k.steps(
          k.act((s) => s.defer((told) => log.push(told))),
          k.cleanup(k.steps(k.sleep(5), say("slept"))),
          ending,
        ),
      )
      const ended = task.outcome()
      await advance(5)
      expect([await ended, log]).toEqual([outcome, ["slept", outcome]])
    })

    test("one that throws skips none, and the rest are told failed", async () => {
      const broken = new Error("cleanup")
      const tell = k.act((s) => s.defer(({ status }: Outcome) => log.push(status)))
      const breaks = k.cleanup(k.fail(broken))
      expect(await thrownBy(scope(k.steps(tell, breaks, tell)))).toBe(broken)
      expect(log).toEqual(["succeeded", "failed"])
    })

    test("two cancels both wait for a cleanup, which runs once", async () => {
      const closing = gate()
      const task = spawn(k.steps(k.cleanup(k.steps(say("cleanup"), k.block(closing.promise))), k.never))
      const first = watch(task.cancel())
      await settle()
      const second = watch(task.cancel())
      await settle()
      expect([first.state, second.state]).toEqual(["pending", "pending"])
      closing.open()
      await settle()
      expect([first.state, second.state, log]).toEqual(["resolved", "resolved", ["cleanup"]])
    })

    test("what a cleanup spawns runs even after a cancel, and ends before the next cleanup", async () => {
      const flush = k.act(() => spawn(k.steps(k.sleep(5), say("flushed"))))
      spawn(k.steps(k.cleanup(say("closed")), k.cleanup(flush), k.never)).cancel()
      await advance(5)
      expect(log).toEqual(["flushed", "closed"])
    })
  })
})
