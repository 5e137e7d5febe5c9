import { Effect, Schedule } from "effect"
import {
  all,
  allSettled,
  any,
  CancelledError,
  Channel,
  map,
  race,
  retry,
  sleep,
  spawn,
  suppressedErrors,
  TimeoutError,
} from "selvedge"
import { describe, expect, test, vi } from "vitest"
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

describe.each(kinds)("$name work", (k) => {
  const gives = (millis: number, value: unknown) => k.steps(k.sleep(millis), k.value(value))
  const fails = (millis: number, error: unknown) => k.steps(k.sleep(millis), k.fail(error))
  const loser = k.steps(k.cleanup(k.steps(k.sleep(5), k.act(note("loser cleaned up")))), k.never)

  /** Logs the result, to show that it comes after the loser's cleanup. */
  async function finish(result: Promise<unknown>) {
    result.then(
      (value) => log.push({ value }),
      (error) => log.push({ error }),
    )
    for (let round = 0; round < 3; round++) await advance(5)
    return log
  }

  test("all keeps the order", async () => {
    expect(await finish(all([gives(2, "a"), gives(1, "b")]))).toEqual([{ value: ["a", "b"] }])
  })

  test("all fails after the rest have been cancelled and have ended", async () => {
    expect(await finish(all([loser, fails(1, "no")]))).toEqual(["loser cleaned up", { error: "no" }])
  })

  test("allSettled lets all finish", async () => {
    const value = [
      { status: "rejected", reason: "no" },
      { status: "fulfilled", value: "b" },
    ]
    expect(await finish(allSettled([fails(1, "no"), gives(2, "b")]))).toEqual([{ value }])
  })

  test("race gives the first value", async () => {
    expect(await finish(race([loser, gives(1, "won")]))).toEqual(["loser cleaned up", { value: "won" }])
  })

  test("race gives the first error", async () => {
    expect(await finish(race([loser, fails(1, "no")]))).toEqual(["loser cleaned up", { error: "no" }])
  })

  test("any passes over failures", async () => {
    const result = any([fails(1, "no"), loser, gives(2, "won")])
    expect(await finish(result)).toEqual(["loser cleaned up", { value: "won" }])
  })

  test("any throws every error, in the order of the work", async () => {
    const error = thrownBy(any([fails(2, "a"), fails(1, "b")]))
    await advance(2)
    expect(await error).toBeInstanceOf(AggregateError)
    expect(await error).toHaveProperty("errors", ["a", "b"])
  })

  test.each([race, any])("the winner of %o stands when a loser fails, with a warning", async (run) => {
    const result = run([k.ensuring(k.never, k.fail("late")), gives(1, "won")])
    expect(await finish(result)).toEqual([{ value: "won" }])
    expect(takeWarnings()).toMatchObject([{ code: "SELVEDGE_SUPPRESSED_ERROR", cause: "late" }])
  })

  test.each([all, allSettled, race, any])("%o reports a member that fails after the cancel", async (run) => {
    const task = spawn(() => run([k.ensuring(k.never, k.fail("late")), k.never]))
    task.cancel()
    expect(await thrownBy(task)).toBe("late")
  })

  test("map over 100, ten at a time: the first fails, nine are interrupted, and no more start", async () => {
    const error = new Error("first")
    const started: number[] = []
    const result = map(
      Array(100).keys(),
      (item, s) => {
        started.push(item)
        const work = item === 0 ? fails(1, error) : loser
        return Effect.isEffect(work) ? work : work(s)
      },
      { concurrency: 10 },
    )
    expect(await finish(result)).toEqual([...Array(9).fill("loser cleaned up"), { error }])
    expect(started).toEqual([...Array(10).keys()])
  })

  test("retry cleans up each attempt before the next", async () => {
    const attempt = k.steps(
      k.act(note("try")),
      k.cleanup(k.steps(k.sleep(2), k.act(note("clean")))),
      k.fail("no"),
    )
    const result = retry(attempt, { attempts: 2, delay: 0 })
    expect(await finish(result)).toEqual(["try", "clean", "try", "clean", { error: "no" }])
  })
})

test("empty input is as on Promise", async () => {
  expect([await all([]), await allSettled([]), await map([], forever)]).toEqual([[], [], []])
  expect(await thrownBy(any([]))).toBeInstanceOf(AggregateError)
})

describe("map", () => {
  test("results keep the items' order, and the limit is reached but not passed", async () => {
    let running = 0
    const work = async (millis: number) => {
      log.push(++running)
      await sleep(millis)
      running--
      return millis * 2
    }
    const result = map([5, 1, 3, 2, 1], work, { concurrency: 2 })
    await advance(20)
    expect([await result, Math.max(...(log as number[]))]).toEqual([[10, 2, 6, 4, 2], 2])
  })

  function* count() {
    try {
      for (let item = 0; ; item++) yield (log.push(item), item)
    } finally {
      log.push("closed")
    }
  }
  async function* countSlowly() {
    yield* count()
  }

  test.each([count, countSlowly])("pulls from %o only when there is room, and closes it", async (source) => {
    const first = gate()
    const task = spawn(() =>
      map(source(), (item) => (item === 0 ? first.promise : forever()), { concurrency: 2 }),
    )
    await settle()
    expect(log).toEqual([0, 1])
    first.open()
    await settle()
    await task.cancel()
    expect(log).toEqual([0, 1, 2, "closed"])
  })

  test("a source that fails cancels the items", async () => {
    function* source() {
      yield 1
      throw "source"
    }
    expect(await thrownBy(map(source(), () => forever().finally(note("stopped"))))).toBe("source")
    expect(log).toEqual(["stopped"])
  })

  test("an item that fails ends the wait for the next", async () => {
    const channel = new Channel<string>(1)
    await channel.send("bad")
    expect(await thrownBy(map(channel, (item) => Promise.reject(item)))).toBe("bad")
  })
})

describe("retry", () => {
  function failing() {
    const start = Date.now()
    return () => {
      log.push(Date.now() - start)
      throw new Error(`attempt ${log.length}`)
    }
  }
  const messages = (errors: unknown[]) => errors.map((error) => (error as Error).message)

  test("by default it tries three times, and throws the last error with the earlier ones", async () => {
    const result = watch(retry(failing()))
    await advance(1000)
    expect(log).toEqual([0, 100, 300])
    expect(messages([result.result, ...suppressedErrors(result.result)])).toEqual([
      "attempt 3",
      "attempt 1",
      "attempt 2",
    ])
  })

  test("it stops at the first success", async () => {
    const result = retry(() => (log.push("try") < 2 ? Promise.reject("no") : "yes"))
    await advance(1000)
    expect([await result, log.length]).toEqual(["yes", 2])
  })

  test("pauses grow by factor up to maxDelay, and only ten earlier errors are kept", async () => {
    const result = watch(retry(failing(), { attempts: 20, delay: 10, factor: 3, maxDelay: 50 }))
    await advance(1000)
    expect(log.slice(0, 5)).toEqual([0, 10, 40, 90, 140])
    expect(suppressedErrors(result.result)).toHaveLength(10)
  })

  test("jitter cuts a share of each pause", async () => {
    vi.spyOn(Math, "random").mockReturnValue(0.5)
    watch(retry(failing(), { jitter: 0.5 }))
    await advance(1000)
    expect(log).toEqual([0, 75, 225])
  })

  test("retryIf can stop it", async () => {
    watch(retry(failing(), { attempts: 9, retryIf: (_, attempt) => attempt < 2 }))
    await advance(10_000)
    expect(log).toHaveLength(2)
  })

  const schedule = Schedule.spaced(20).pipe(Schedule.upTo({ times: 3 }))
  test.each([schedule, { schedule }])("a Schedule decides the pauses and the end", async (options) => {
    const result = watch(retry(failing(), options))
    await advance(1000)
    expect([log, messages([result.result])]).toEqual([[0, 20, 40, 60], ["attempt 4"]])
  })

  test("at its deadline, the attempts' errors go with the TimeoutError", async () => {
    const result = watch(retry(failing(), { attempts: Infinity, timeout: 150 }))
    await advance(1000)
    expect(result.result).toBeInstanceOf(TimeoutError)
    expect(messages(suppressedErrors(result.result))).toEqual(["attempt 1", "attempt 2"])
  })

  test.each([forever, throwing("no")])("a cancel during an attempt or a pause ends it", async (work) => {
    const task = spawn(() => retry(() => (log.push("try"), work())))
    await settle()
    await task.cancel()
    expect([task.state, log]).toEqual(["cancelled", ["try"]])
  })

  test("it never retries someone else's cancellation", async () => {
    const error = new CancelledError()
    expect(await thrownBy(retry(() => (log.push("try"), Promise.reject(error))))).toBe(error)
    expect(log).toEqual(["try"])
  })
})
