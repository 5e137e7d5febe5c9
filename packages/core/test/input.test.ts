import { Duration } from "effect"
import * as selvedge from "selvedge"
import {
  abandonOnCancel,
  all,
  bind,
  Channel,
  currentScope,
  detached,
  map,
  Mutex,
  openScope,
  race,
  retry,
  scope,
  ScopeClosedError,
  Semaphore,
  shield,
  sleep,
  spawn,
  timeout,
  TimeoutError,
  toEffect,
} from "selvedge"
import { describe, expect, test } from "vitest"
import { advance, forever, isolateTests, log, note, takeWarnings, thrownBy, watch } from "./support.ts"

isolateTests()

const work = note("ran")
const wrong = (value: unknown) => value as never
const promise = wrong(Promise.resolve())

test("the entry point exports these names and no others", () => {
  const names = `CancelledError Channel ChannelClosedError Mutex ScopeClosedError Semaphore TimeoutError
    abandonOnCancel all allSettled any bind checkpoint currentScope detached dump every map mapStream openScope race retry
    scope select shared shield sleep spawn suppressedErrors timeout toEffect toScopedEffect yieldNow`
  expect(Object.keys(selvedge).sort()).toEqual(names.split(/\s+/))
})

describe("bad input names the mistake and the right call, and starts nothing", () => {
  const rejected: [() => Promise<unknown>, RegExp][] = [
    [() => scope(promise), /^scope\(work\): work .* it is a promise.*Pass \(\) => load\(\), not load\(\)/],
    [
      () => shield(wrong(undefined)),
      /^shield\(work\): work must be a function or an Effect, but it is undefined/,
    ],
    [() => timeout(5, promise), /^timeout\(duration, work\): work .* a promise/],
    [() => timeout(wrong(work), wrong(5)), /^timeout\(duration, work\): duration must be milliseconds/],
    [() => new Mutex().run(promise), /^run\(work\): work .* a promise/],
    [() => all([work, promise]), /^all\(works\): works\[1\] .* a promise/],
    [() => all(wrong(work)), /^all\(works\): works must be an array, such as/],
    [() => race([]), /^race\(works\): works is empty/],
    [
      () => map([1], work, { concurrency: 0 }),
      /concurrency must be a whole number of at least 1, or Infinity, but it is 0/,
    ],
    [() => map([1], work, { concurrency: 1.5 }), /concurrency must be a whole number/],
    [() => map([1], work, wrong(4)), /^map\(items, fn, { concurrency }\): options must be an object/],
    [() => map(wrong(null), work), /items must be an iterable or an async iterable, but it is null/],
    [() => map([1], wrong("fn")), /fn must be a function/],
    [() => retry(promise), /^retry\(work, options\): work .* a promise/],
    [() => retry(work, { attempts: 0 }), /options.attempts must be a whole number of at least 1/],
    [() => retry(work, { factor: 0.5 }), /options.factor must be a number of at least 1/],
    [() => retry(work, { jitter: 2 }), /options.jitter must be from 0 to 1/],
    [() => retry(work, { retryIf: wrong(true) }), /options.retryIf must be a function/],
    [() => retry(work, { schedule: wrong(5) }), /options.schedule must be an Effect Schedule/],
    [() => abandonOnCancel(wrong(work)), /Pass load\(\), not load/],
    [
      () => scope(work, wrong(AbortSignal.abort())),
      /options must be an object such as { name, signal, timeout }/,
    ],
    [() => scope(work, { signal: wrong(new AbortController()) }), /such as controller.signal/],
    [() => scope(work, { name: wrong(1) }), /options.name must be a string/],
    [() => scope(work, { supervise: wrong(true) }), /options.supervise must be a function/],
    [() => scope((s) => s.acquire(promise, work)), /^acquire\(open, close\): open must be a function/],
    [() => scope((s) => s.acquire(work, wrong(undefined))), /close must be a function/],
    [
      () => scope((s) => s.defer(promise)),
      /^defer\(cleanup\): cleanup must be a function, but it is a promise/,
    ],
    [() => scope((s) => s.use(wrong({}))), /For anything else, call acquire\(open, close\)/],
    [() => currentScope().acquire(work, work), /the root scope never ends.*Call it inside scope/],
  ]
  test.each(rejected)("%s rejects", async (call, message) => {
    await expect(call()).rejects.toThrow(message)
    expect(log).toEqual([])
  })

  const thrown: [() => unknown, RegExp][] = [
    [() => spawn(promise), /^spawn\(work\): work .* a promise/],
    [() => spawn(work, { timeout: NaN }), /options.timeout must be milliseconds .* but it is NaN/],
    [() => toEffect(promise), /^toEffect\(work\): work .* a promise/],
    [() => openScope(wrong(work)), /^openScope\(options\): options must be an object/],
    [() => bind(wrong(1)), /^bind\(fn\): fn must be a function/],
    [() => detached(promise), /^detached\(fn\): fn must be a function/],
    [() => new Semaphore(0), /permits must be a whole number of at least 1/],
    [() => new Channel(-1), /capacity must be a whole number of at least 0/],
    [() => currentScope().defer(work), /the root scope never ends/],
  ]
  test.each(thrown)("%s throws", (call, message) => {
    expect(call).toThrow(message)
    expect(log).toEqual([])
  })

  test("a finished scope throws ScopeClosedError", async () => {
    const s = await scope((inside) => inside, { name: "request" })
    const uses = [() => s.spawn(work), () => s.defer(work), () => s.use(null), () => s.acquire(work, work)]
    for (const use of uses) {
      const error = await thrownBy((async () => use())())
      expect(error).toBeInstanceOf(ScopeClosedError)
      expect(String(error)).toMatch(/the scope "request" has ended.*openScope\(\)/)
    }
    await s.cancel()
    expect([s.signal.aborted, log]).toEqual([false, []])
  })
})

describe("durations", () => {
  const DAY = 86_400_000
  const timers = (duration: Duration.Input) => [
    sleep(duration),
    timeout(duration, forever),
    new Channel().receive({ timeout: duration }),
  ]

  test.each([
    [2 ** 31, 2 ** 31],
    ["30 days", 30 * DAY],
    [Duration.weeks(52), 364 * DAY],
    [{ seconds: 2 }, 2000],
    [[1, 5e8], 1500],
    [7_000_000n, 7],
  ] as const)("%o is kept", async (duration, millis) => {
    const views = timers(duration).map(watch)
    await advance(millis - 1)
    expect(views.map((view) => view.state)).toEqual(["pending", "pending", "pending"])
    await advance(1)
    expect(views.map((view) => view.result)).toEqual([
      undefined,
      expect.any(TimeoutError),
      expect.any(TimeoutError),
    ])
    expect(views[0]!.state).toBe("resolved")
  })

  test.each([Infinity, Duration.infinity])("%o never fires, and can be cancelled", async (duration) => {
    const task = spawn(() => Promise.race(timers(duration)))
    await advance(1000 * DAY)
    expect(task.state).toBe("running")
    await task.cancel()
    expect(task.state).toBe("cancelled")
  })

  test.each([0, -1, -Infinity])("%d has passed already", async (duration) => {
    const views = timers(duration).map(watch)
    await advance(1)
    expect(views.map((view) => view.state)).toEqual(["resolved", "rejected", "rejected"])
  })

  test.each([NaN, null, "100", "soon", new Date(0), {}, { second: 1 }, { seconds: NaN }])(
    "%o is a clear error",
    async (duration) => {
      for (const timer of timers(wrong(duration)).map(thrownBy)) {
        expect(String(await timer)).toMatch(/must be milliseconds or a duration such as "5 seconds"/)
      }
    },
  )
})

describe("an option that the call does not know", () => {
  test.each([
    ["timout", "timeout", (options: object) => scope(work, options)],
    ["concurrency", "name", (options: object) => spawn(work, options)],
    ["limit", "concurrency", (options: object) => map([1], work, options)],
    ["retries", "attempts", (options: object) => retry(work, options)],
    ["signal", "timeout", (options: object) => new Channel(1).send(work(), options)],
  ])("%s gives one warning, which offers %s, and the call goes on", async (key, offered, call) => {
    await call({ [key]: 2 })
    await call({ [key]: 2 })
    const message = expect.stringMatching(new RegExp(`'${key}' is not an option.* options are .*${offered}`))
    expect(takeWarnings()).toMatchObject([{ code: "SELVEDGE_UNKNOWN_OPTION", message }])
    expect(log).toEqual(["ran", "ran"])
  })

  test("is not looked for in an instance of a class", async () => {
    await scope(
      work,
      new (class {
        name = "job"
        url = "/"
      })(),
    )
    expect([log, takeWarnings()]).toEqual([["ran"], []])
  })
})
