import { Effect } from "effect"
import {
  all,
  any,
  allSettled,
  CancelledError,
  map,
  race,
  retry,
  type Scope,
  scope,
  sleep,
  spawn,
  timeout,
  TimeoutError,
} from "selvedge"
import { describe, expect, test } from "vitest"
import {
  advance,
  forever,
  gate,
  isolateTests,
  log,
  microtasks,
  note,
  settle,
  thrownBy,
  throwing,
} from "./support.ts"

isolateTests()

const record = (value: unknown) => void log.push(value)

describe.each([
  { name: "async", from: <A>(promise: Promise<A>) => promise },
  { name: "Effect", from: <A>(promise: Promise<A>) => Effect.promise(() => promise) },
])("acquire, with $name open and close", ({ from }) => {
  test("close gets the resource and then the outcome, and is awaited", async () => {
    const close = (...args: unknown[]) => from(sleep(5).then(note(args)))
    const done = scope((s) => s.acquire(() => from(Promise.resolve("db")), close)).then(record)
    await advance(5)
    await done
    expect(log).toEqual([["db", { status: "succeeded", value: "db" }], "db"])
  })

  test("a resource that arrives after the cancel is closed once, and acquire throws", async () => {
    const opening = gate<string>()
    const task = spawn(async (s) => {
      await s.acquire(() => from(opening.promise), record)
      log.push("unreachable")
    })
    task.cancel()
    await settle()
    expect(task.state).toBe("cancelling")
    opening.open("db")
    expect([(await task.outcome()).status, log]).toEqual(["cancelled", ["db"]])
  })

  test("wherever the cancel lands, what was opened is closed once", async () => {
    for (let step = 0; step < 20; step++) {
      log.length = 0
      const task = spawn(async (s) => {
        await microtasks(2)
        await s.acquire(() => (log.push("open"), from(microtasks(2))), note("close"))
        await forever()
      })
      await microtasks(step)
      await task.cancel()
      expect(log).toEqual(log.includes("open") || step > 5 ? ["open", "close"] : [])
    }
  })

  test("an open that fails goes to the caller, and nothing is closed", async () => {
    const caught = await scope((s) => thrownBy(s.acquire(() => from(Promise.reject("refused")), record)))
    expect([caught, log]).toEqual(["refused", []])
  })

  test("an acquire that nobody awaits still holds the scope, and is closed first", async () => {
    const opening = gate<string>()
    const done = scope((s) => {
      s.defer(note("older"))
      s.acquire(() => from(opening.promise), record)
    })
    await settle()
    opening.open("db")
    await done
    expect(log).toEqual(["db", "older"])
  })
})

test("open gets the scope's signal, and may stop early", async () => {
  const open = (signal: AbortSignal) =>
    new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)))
  const task = spawn((s) => s.acquire(open, record))
  await task.cancel()
  expect([task.state, log]).toEqual(["cancelled", []])
})

test("open is not called in a cancelled task", async () => {
  const task = spawn((s) => (s.cancel(), s.acquire(note("opened"), record)))
  expect([await thrownBy(task), log]).toEqual([expect.any(CancelledError), []])
})

test("use returns its argument, prefers async disposal, and lets null pass", async () => {
  const both = {
    [Symbol.dispose]: note("wrong"),
    [Symbol.asyncDispose]: () => microtasks(5).then(note("async")),
  }
  const sync = {
    label: "sync",
    [Symbol.dispose]() {
      log.push(this.label)
    },
  }
  await scope((s) => {
    for (const each of [sync, null, undefined, both]) expect(s.use(each)).toBe(each)
  })
  expect(log).toEqual(["async", "sync"])
})

test("a cleanup may add a cleanup, which runs next", async () => {
  await scope((s) => {
    s.defer(note("oldest"))
    s.defer(() => s.defer(note("added")))
  })
  expect(log).toEqual(["added", "oldest"])
})

describe("onDiscard", () => {
  const connect = () => new Promise<string>((resolve) => setTimeout(resolve, 10, "socket"))
  const onDiscard = (value: unknown) => sleep(5).then(note(value))
  const options = { onDiscard, timeout: 5 }

  test.each(
    Object.entries({
      spawn: () => spawn(connect, options),
      scope: () => scope(connect, options),
      timeout: () => timeout(5, connect, { onDiscard }),
      retry: () => retry(connect, options),
      map: () => map([1], connect, options),
      all: () => all([connect], options),
      allSettled: () => allSettled([connect], options),
      race: () => race([connect], options),
      any: () => any([connect], options),
    }),
  )("%s hands it a value that came too late, and waits for it", async (_, start) => {
    thrownBy(start()).then(record)
    await advance(10)
    await advance(5)
    expect(log).toEqual(["socket", expect.any(TimeoutError)])
  })

  test("it gets the value of a body whose child or cleanup then fails", async () => {
    const failures = [(s: Scope) => s.spawn(throwing("no")), (s: Scope) => s.defer(throwing("no"))]
    for (const fail of failures) await thrownBy(scope((s) => (fail(s), "socket"), { onDiscard: record }))
    expect(log).toEqual(["socket", "socket"])
  })

  test("it runs before the cleanups, since the value may depend on them", async () => {
    await spawn((s) => (s.defer(note("pool")), s.cancel(), "socket"), { onDiscard: record }).outcome()
    expect(log).toEqual(["socket", "pool"])
  })

  test("it is not called for a value that is delivered, or when there is none", async () => {
    await scope(() => "socket", { onDiscard: record })
    await spawn(forever, { onDiscard: record }).cancel()
    expect(log).toEqual([])
  })

  test("it gets the values that a failed all had collected", async () => {
    await thrownBy(
      all([() => "a", async () => "b", () => microtasks(9).then(throwing("no"))], { onDiscard: record }),
    )
    expect(log).toEqual(["b", "a"])
  })

  test("it gets each loser of a race, even one that was already cleaning up, but not the winner", async () => {
    const closing = (s: Scope) => (s.defer(() => sleep(5)), "closing")
    const winner = race([closing, connect, async () => "winner"], { onDiscard: record })
    await advance(10)
    expect([await winner, log]).toEqual(["winner", ["closing", "socket"]])
  })

  test("wherever the cancel lands, each value is either returned or discarded, once", async () => {
    const make = async () => (await microtasks(2), "socket")
    for (const run of [all, race, any]) {
      for (let step = 0; step < 20; step++) {
        log.length = 0
        const task = spawn(
          async () => void log.push(...[await run([make, make], { onDiscard: record })].flat()),
        )
        await microtasks(step)
        await task.cancel()
        expect(log).toEqual(["socket", "socket"])
      }
    }
  })
})
