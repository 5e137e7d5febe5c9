import { EventEmitter, on } from "node:events"
import { PassThrough } from "node:stream"
import { Effect, Fiber, Stream } from "effect"
import { Channel, map, retry, scope, sleep, spawn, suppressedErrors, timeout, toEffect } from "selvedge"
import { describe, expect, test } from "vitest"
import {
  advance,
  forever,
  gate,
  isolateTests,
  log,
  note,
  runProgram,
  settle,
  takeWarnings,
  throwing,
  thrownBy,
} from "./support.ts"

describe("beside other code", () => {
  isolateTests()

  test("a failure in map destroys a Node stream that is idle", async () => {
    const stream = new PassThrough({ objectMode: true })
    const mapper = gate()
    const error = new Error("bad row")
    stream.write(1)
    const failure = thrownBy(map(stream, () => mapper.promise))
    await settle()
    mapper.fail(error)
    expect(await failure).toBe(error)
    expect(suppressedErrors(error)).toEqual([])
    expect(stream.destroyed).toBe(true)
  })

  test("a cancel of map closes an iterator that is idle", async () => {
    const emitter = new EventEmitter()
    const task = spawn(() => map(on(emitter, "row"), (row) => row))
    await task.cancel()
    expect([task.state, emitter.listenerCount("row")]).toEqual(["cancelled", 0])
  })

  test("an interrupted Stream takes nothing more from a channel", async () => {
    const channel = new Channel<number>(1)
    const fiber = Effect.runFork(Stream.runDrain(Stream.fromAsyncIterable(channel, (error) => error)))
    await settle()
    await Effect.runPromise(Fiber.interrupt(fiber))
    await channel.send(1)
    expect(channel.size).toBe(1)
  })

  test.each([
    ["Effect.runPromise", (signal: AbortSignal) => Effect.runPromise(Effect.never, { signal })],
    ["Promise.any", () => Promise.any([forever(), forever()])],
  ])("the rejection of a cancelled %s is the cancellation", async (_, work) => {
    const task = spawn(({ signal }) => work(signal))
    await task.cancel()
    expect(task.state).toBe("cancelled")
  })

  test("an AggregateError with a real error in it is a failure", async () => {
    const task = spawn(() => Promise.any([forever(), Promise.reject(new Error("real"))]))
    const outcome = task.outcome()
    task.cancel()
    expect((await outcome).status).toBe("failed")
  })

  test("an error that Effect.race drops is a warning", async () => {
    const error = new Error("rollback failed")
    const loser = toEffect(() => forever().catch(throwing(error)))
    expect(await Effect.runPromise(Effect.race(loser, Effect.succeed(1)))).toBe(1)
    expect(takeWarnings()).toMatchObject([{ code: "SELVEDGE_SUPPRESSED_ERROR", cause: error }])
  })

  test("toEffect shields a finalizer in a cancelled task", async () => {
    const flush = toEffect(() => sleep(5).then(note("flushed")))
    spawn(Effect.ensuring(Effect.never, Effect.orDie(flush))).cancel()
    await advance(5)
    expect(log).toEqual(["flushed"])
  })

  test("a timeout around retry carries the attempts' errors", async () => {
    const refused = new Error("refused")
    const failure = thrownBy(timeout(50, () => retry(throwing(refused), { delay: 100 })))
    await advance(50)
    expect(suppressedErrors(await failure)).toEqual([refused])
  })

  test("a scope can be destructured, acquires an Effect, and takes a null signal", async () => {
    await scope(
      async ({ acquire, defer, use, spawn }) => {
        defer(note("deferred"))
        use({ [Symbol.dispose]: note("used") })
        await acquire(Effect.succeed("acquired"), (resource) => log.push(resource))
        await spawn(({ cancel }) => cancel()).outcome()
      },
      { signal: null },
    )
    expect(log).toEqual(["acquired", "used", "deferred"])
  })

  test("an async isCancellation is an error, and hides nothing", async () => {
    const error = new Error("real")
    const task = spawn(() => forever().catch(throwing(error)), {
      isCancellation: (async () => false) as never,
    })
    const outcome = task.outcome()
    task.cancel()
    expect(await outcome).toMatchObject({ status: "failed", error, suppressed: [expect.any(TypeError)] })
  })
})

test("a failure in an open scope that is never closed is reported before the process ends", async () => {
  const { stderr } = await runProgram(`
    import { openScope } from "selvedge"
    openScope({ name: "app" }).spawn(() => Promise.reject(new Error("the refresher died")))`)
  expect(stderr).toMatch(/SELVEDGE_UNOBSERVED_FAILURE.*app .*close\(\).*the refresher died/)
})
