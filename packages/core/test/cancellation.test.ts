import {
  abandonOnCancel,
  all,
  allSettled,
  any,
  CancelledError,
  Channel,
  checkpoint,
  map,
  Mutex,
  race,
  retry,
  type Scope,
  scope,
  shield,
  sleep,
  spawn,
  type Task,
  timeout,
  TimeoutError,
  type Work,
  yieldNow,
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
  watch,
} from "./support.ts"

isolateTests()

describe.each(kinds)("4. cancellation is immediate, ordered and lasting: $name work", (k) => {
  test("the subtree is marked first, then signals abort parent first, in start order, depth first", async () => {
    const tasks: Task<unknown>[] = []
    let statesAtFirstAbort: string[] | undefined
    const start =
      (name: string, ...children: (() => unknown)[]) =>
      () => {
        const listen = k.act((s) => {
          s.signal.addEventListener("abort", () => {
            statesAtFirstAbort ??= tasks.map((task) => task.state)
            log.push(name)
          })
          for (const child of children) child()
        })
        tasks.push(spawn(k.steps(listen, k.never)))
      }
    start("top", start("a", start("a1"), start("a2")), start("b", start("b1")))()
    const cancelled = tasks.at(-1)!.cancel()
    expect(log).toEqual(["top", "a", "a1", "a2", "b", "b1"])
    expect(statesAtFirstAbort).toEqual(Array(6).fill("cancelling"))
    await cancelled
  })

  test("a cancel reaches no parent and no sibling", async () => {
    const done = scope(async (s) => {
      const sibling = s.spawn(k.steps(k.sleep(5), k.value("sibling")))
      await s.spawn(k.never).cancel()
      return [s.signal.aborted, await sibling]
    })
    await advance(5)
    expect(await done).toEqual([false, "sibling"])
  })

  test("cancelling one waiter spares the awaited task and its other waiter", async () => {
    const shared = spawn(k.steps(k.sleep(5), k.value(1)))
    const [leaves, stays] = [spawn(() => shared), spawn(async () => await shared)]
    await settle()
    await leaves.cancel()
    await advance(5)
    expect([leaves.state, await stays]).toEqual(["cancelled", 1])
  })

  test("cancel resolves even when cleanup fails", async () => {
    const task = spawn(k.steps(k.cleanup(k.fail("broken")), k.never))
    const outcome = task.outcome()
    await expect(task.cancel()).resolves.toBeUndefined()
    expect(await outcome).toMatchObject({ status: "failed", error: "broken" })
  })

  test("an outside signal cancels, with its reason", async () => {
    const controller = new AbortController()
    const task = spawn(k.never, { signal: controller.signal })
    controller.abort("left")
    expect(await task.outcome()).toEqual({ status: "cancelled", reason: "left" })
  })

  test("a shield stops the cancel, and the task waits for it", async () => {
    const task = spawn(() => shield(k.steps(k.sleep(5), k.act(note("kept")))))
    const cancelled = watch(task.cancel())
    await advance(4)
    expect(cancelled.state).toBe("pending")
    await advance(1)
    expect([task.state, log]).toEqual(["cancelled", ["kept"]])
  })

  test("a shield runs in a cancelled task, and its own deadlines and signal still act", async () => {
    const controller = new AbortController()
    spawn(async (s) => {
      s.cancel()
      log.push(await shield(k.value("ran")))
      log.push(await thrownBy(shield(k.never, { timeout: 5 })))
      log.push(await thrownBy(shield(() => timeout(5, k.never))))
      log.push(await thrownBy(shield(k.never, { signal: controller.signal })))
    })
    await advance(5)
    await advance(5)
    controller.abort()
    await settle()
    expect(log).toEqual([
      "ran",
      expect.any(TimeoutError),
      expect.any(TimeoutError),
      expect.any(CancelledError),
    ])
  })

  test("timeout cancels at the deadline, waits for the work, then throws", async () => {
    const stopping = gate()
    const result = watch(
      timeout("1 second", k.ensuring(k.never, k.steps(k.act(note("stop")), k.block(stopping.promise)))),
    )
    await advance(999)
    expect(log).toEqual([])
    await advance(1)
    expect([log, result.state]).toEqual([["stop"], "pending"])
    stopping.open()
    await settle()
    expect(result).toEqual({ state: "rejected", result: expect.any(TimeoutError) })
  })

  test("timeout gives a value that is in time, however long its cleanup takes", async () => {
    const result = timeout(5, k.steps(k.cleanup(k.sleep(10)), k.value(1)))
    await advance(10)
    expect(await result).toBe(1)
  })

  test("a cancel that comes before the deadline stays a cancel", async () => {
    const stopping = gate()
    const task = spawn(() => timeout(5, k.block(stopping.promise)))
    task.cancel()
    await advance(5)
    stopping.open()
    expect((await task.outcome()).status).toBe("cancelled")
  })

  test("long after the cancel, one warning names a task that has not stopped", async () => {
    const stuck = gate()
    const task = spawn(() => timeout(5, k.block(stuck.promise), { name: "report" }))
    const outcome = task.outcome()
    await advance(5)
    task.cancel()
    await advance(9_000)
    expect(takeWarnings()).toEqual([])
    await advance(60_000)
    const message = expect.stringMatching(/report \[cancelling, \d+ ms\] waits for (a promise|its Effect)/)
    expect(takeWarnings()).toMatchObject([{ name: "SelvedgeWarning", code: "SELVEDGE_SLOW_CANCEL", message }])
    stuck.open()
    await outcome
  })
})

describe("which waits throw", () => {
  const waits: Record<string, (s: Scope, other: Task<unknown>) => PromiseLike<unknown>> = {
    sleep: () => sleep(1000),
    yieldNow: () => yieldNow(),
    "await task": (_, other) => other,
    outcome: (_, other) => other.outcome(),
    send: () => new Channel<number>(0).send(1),
    receive: () => new Channel(0).receive(),
    "for await": () => new Channel(0)[Symbol.asyncIterator]().next(),
    lock: () => new Mutex().run(forever),
    abandonOnCancel: () => abandonOnCancel(new Promise(() => {})),
    acquire: (s) => s.acquire(forever, note("closed")),
    scope: () => scope(forever),
    timeout: () => timeout(1000, forever),
    retry: () => retry(forever),
    map: () => map([1], forever),
    ...Object.fromEntries([all, allSettled, race, any].map((run) => [run.name, () => run([forever])])),
  }

  describe.each(Object.entries(waits))("%s", (_, wait) => {
    test("throws at the cancel and ever after, and a loop around it cannot freeze the process", async () => {
      await using other = spawn(forever)
      let turned = false
      const task = spawn(async (s) => {
        while (!turned && log.length < 1000) log.push(await thrownBy(wait(s, other)))
      })
      setImmediate(() => (turned = true))
      await task.cancel()
      expect(log.length).toBeGreaterThan(2)
      expect(log.length).toBeLessThan(20)
      expect(log.every((error) => error instanceof CancelledError)).toBe(true)
    })

    // Vitest fails the run on any unhandled rejection.
    test("raises no unhandled rejection when it is left floating", async () => {
      await using other = spawn(forever)
      const task = spawn((s) => {
        wait(s, other)
        s.cancel()
        for (let again = 0; again < 12; again++) wait(s, other)
      })
      expect((await task.outcome()).status).toBe("cancelled")
    })
  })

  test("even a wait whose result is ready", async () => {
    const finished = spawn(() => 1)
    const channel = new Channel<number>(2)
    await channel.send(1)
    await spawn(async (s) => {
      s.cancel()
      const ready = [finished, finished.outcome(), channel.receive(), channel.send(2), sleep(0)]
      for (const wait of ready) log.push(await thrownBy(wait))
    }).outcome()
    expect([log, channel.size]).toEqual([Array(5).fill(expect.any(CancelledError)), 1])
  })

  test("checkpoint throws only after the cancel, with the signal's reason", async () => {
    const task = spawn((s) => {
      checkpoint()
      s.cancel("why")
      log.push(s.signal.reason)
      checkpoint()
      log.push("unreachable")
    })
    expect(log).toEqual([await thrownBy(task)])
    expect(log[0]).toMatchObject({ name: "CancelledError", cause: "why" })
  })

  test("cancel and disposal do not throw in a cancelled task, and still wait", async () => {
    const slow: Work<void> = (s) => (s.defer(() => sleep(5)), forever())
    const [first, second] = [spawn(slow), spawn(slow)]
    spawn(async (s) => {
      s.cancel()
      await Promise.all([first.cancel(), second[Symbol.asyncDispose]()])
      log.push(first.state, second.state)
    })
    await advance(5)
    expect(log).toEqual(["cancelled", "cancelled"])
  })

  test("from inside their own target they resolve once it is marked", async () => {
    const task: Task<void> = spawn(async (s) => {
      s.defer(() => task.cancel().then(note("from a cleanup")))
      await yieldNow()
      await scope(() => task.cancel().then(note("from a child"))).catch(() => {})
      await s.cancel()
      await task[Symbol.asyncDispose]()
      log.push(task.state)
    })
    await task.outcome()
    expect(log).toEqual(["from a child", "cancelling", "from a cleanup"])
  })

  test("a wait that is left behind ends with its task", async () => {
    let left!: Promise<void>
    await scope(() => void (left = sleep(1000)))
    expect(await thrownBy(left)).toBeInstanceOf(CancelledError)
  })
})

describe("abandonOnCancel", () => {
  test("passes on a value or an error that is in time, and disposes of nothing", async () => {
    expect(await scope(() => abandonOnCancel(Promise.resolve(1), note("disposed")))).toBe(1)
    expect(await thrownBy(scope(() => abandonOnCancel(Promise.reject("no"), note("disposed"))))).toBe("no")
    await settle()
    expect(log).toEqual([])
  })

  test.each(["before", "after"])(
    "hands a late value to dispose, with the cancel %s the call",
    async (when) => {
      const late = gate<string>()
      await spawn((s) => {
        if (when === "before") s.cancel()
        return abandonOnCancel(late.promise, (value) => sleep(1).then(note(value)))
      }).cancel()
      late.open("socket")
      await advance(1)
      expect(log).toEqual(["socket"])
    },
  )

  test("warns when dispose fails", async () => {
    const late = gate()
    await spawn(() => abandonOnCancel(late.promise, () => Promise.reject("stuck"))).cancel()
    late.open()
    await settle()
    expect(takeWarnings()).toMatchObject([{ code: "SELVEDGE_DISPOSE_FAILED", cause: "stuck" }])
  })
})
