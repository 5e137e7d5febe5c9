import { scope, spawn } from "selvedge"
import { CompletableFuture, Executors, InterruptedException } from "selvedge/compat"
import { describe, expect, test, vi } from "vitest"
import { job, rejection, throwing, turn } from "./support/gates.ts"
import { collectGarbage, collectWarnings, useFakeTime } from "./support/process.ts"

const { supplyAsync, completedFuture } = CompletableFuture
const warnings = collectWarnings()
useFakeTime()

describe("waits", () => {
  const waits = {
    get: (future) => future.get(),
    "timed get": (future) => future.get(60_000),
    join: (future) => future.join(),
    await: async (future) => await future,
  }

  test.for(Object.keys(waits))("%s is interruptible, and the other waiter gets the value", async (name) => {
    const work = job()
    const shared = supplyAsync(work.run)
    let thrown
    const leaver = spawn(() => waits[name](shared).catch((error) => (thrown = error)))
    const stayer = spawn(() => waits[name](shared))
    await turn()
    await leaver.cancel()
    expect(thrown).toBeInstanceOf(InterruptedException)
    work.finish("value")
    expect([await stayer, vi.getTimerCount()]).toEqual(["value", 0])
  })

  test.for(Object.keys(waits))("%s throws in a cancelled task, even for a finished future", async (name) => {
    let thrown
    await spawn(
      async (s) => (s.cancel(), (thrown = await rejection(waits[name](completedFuture(1))))),
    ).outcome()
    expect(thrown).toBeInstanceOf(InterruptedException)
  })
})

test("waiters are served in order of arrival, whichever of them left before", async () => {
  for (const leaves of [0, 1, 2]) {
    const shared = new CompletableFuture()
    const served = []
    const wait = (name) => spawn(() => shared.get().then(() => served.push(name)))
    const waiters = [0, 1, 2].map(wait)
    await waiters[leaves].cancel()
    const late = wait(3)
    expect(shared.getNumberOfDependents()).toBe(3)
    shared.complete("value")
    await late
    expect(served).toEqual([0, 1, 2, 3].filter((name) => name !== leaves))
  }
})

describe("a failure", () => {
  const warningsOf = (error) => warnings("UNOBSERVED_FAILURE").filter((warning) => warning.cause === error)

  test("that nothing observes is one warning, however many stages it reached, and the scope succeeds", async () => {
    const boom = new Error("boom")
    const value = await scope(() => {
      const failed = supplyAsync(throwing(boom))
      failed.thenApply(String).thenApply(String)
      failed.thenRun(String)
      return "fine"
    })
    await collectGarbage()
    expect(value).toBe("fine")
    expect(warningsOf(boom)).toMatchObject([
      { name: "SelvedgeWarning", message: expect.stringContaining("boom") },
    ])
  })

  test("outside any scope is a warning once its future is collected", async () => {
    const boom = new Error("boom")
    Executors.newCachedThreadPool().submit(throwing(boom))
    await collectGarbage()
    await turn()
    expect(warningsOf(boom)).toHaveLength(1)
  })

  test.for<any[]>([
    ["get", (future) => future.get().catch(String)],
    ["join on a dependent", (future) => future.thenApply(String).join().catch(String)],
    ["await", (future) => future.then(String, String)],
    ["exceptionNow", (future) => future.exceptionNow()],
    ["getNow", (future) => expect(() => future.getNow(0)).toThrow("boom")],
    ["exceptionally", (future) => future.exceptionally(String)],
    ["handle", (future) => future.handle(String)],
    ["whenComplete", (future) => void future.whenComplete(String)],
    ["allOf", (future) => CompletableFuture.allOf(future).exceptionally(String)],
    ["toEffect", (future) => scope(future.toEffect()).catch(String)],
  ])("that is observed late through %s is no warning", async ([, observe]) => {
    const boom = new Error("boom")
    await scope(async () => {
      const failed = supplyAsync(throwing(boom))
      await turn()
      await observe(failed)
    })
    await collectGarbage()
    expect(warningsOf(boom)).toEqual([])
  })
})
