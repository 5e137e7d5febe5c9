import { scope, spawn } from "selvedge"
import {
  CompletableFuture,
  CompletableTask,
  DependentPromise,
  MultitargetException,
  PromiseOrigin,
  Promises,
  TimeoutException,
} from "selvedge/compat"
import { describe, expect, test, vi } from "vitest"
import { job, jobs, manualExecutor, rejection, statesOf, throwing, turn, watch } from "./support/gates.ts"
import { advance, collectWarnings, useFakeTime } from "./support/process.ts"

const { supplyAsync, completedFuture, failedFuture } = CompletableFuture
const boom = new Error("boom")
const warnings = collectWarnings()
useFakeTime()

describe("chains", () => {
  test("a CompletableTask's Async stages run on the executor named last, unless the first is enforced", () => {
    const log = []
    const [first, second] = ["first", "second"].map((name) => ({
      execute: (command) => (log.push(name), command.run()),
    }))
    CompletableTask.supplyAsync(() => 1, first)
      .thenRunAsync(String)
      .thenRunAsync(String, second)
      .thenRunAsync(String)
    expect(log.splice(0)).toEqual(["first", "first", "second", "second"])
    CompletableTask.asyncOn(first, true).thenRunAsync(String, second).thenRunAsync(String)
    completedFuture(1).defaultAsyncOn(second).thenRun(String).thenRunAsync(String)
    expect(log).toEqual(["second", "first", "second"])
  })

  test("CompletableTask.runAsync drops its value, and passes its executor on", async () => {
    const executor = { execute: vi.fn((command) => command.run()) }
    const task = CompletableTask.runAsync(() => "dropped", executor)
    expect(await task.thenApplyAsync((value) => [value])).toEqual([undefined])
    expect(executor.execute).toHaveBeenCalledTimes(2)
  })

  test("asʹ gives what its decorator makes of the future", () => {
    expect(completedFuture(1).asʹ((future) => future.resultNow() + 1)).toBe(2)
  })

  test("dependent() is the same future, and cancelling it cancels the work", async () => {
    const work = job()
    const origin = supplyAsync(work.run)
    const view = DependentPromise.from(origin, PromiseOrigin.ALL)
    expect([view, view.thenRun(String), origin].map((each) => each instanceof DependentPromise)).toEqual([
      true,
      true,
      false,
    ])
    view.cancel(true)
    await origin.terminated()
    expect([origin.state(), work.state]).toEqual(["CANCELLED", "interrupted"])
  })

  test.for([true, false])("waitFor with enlist %s", async (enlist) => {
    const origin = new CompletableFuture()
    CompletableTask.waitFor(origin, manualExecutor(), enlist).cancel(true)
    expect(origin.isCancelled()).toBe(enlist)
  })

  test("delay counts from its source's end, and can let a failure through at once", async () => {
    const source = new CompletableFuture()
    const stages = [
      source.delay(100),
      failedFuture(boom).delay(150),
      failedFuture(boom).delay(150, false),
      CompletableTask.delay(150),
    ]
    await advance(50)
    source.complete("value")
    await advance(99)
    expect(statesOf(stages)).toEqual(["RUNNING", "RUNNING", "FAILED", "RUNNING"])
    await advance(1)
    expect(statesOf(stages)).toEqual(["SUCCESS", "FAILED", "FAILED", "SUCCESS"])
  })

  test.for([
    ["a value", "fallback", undefined, "interrupted"],
    ["a supplier", async () => "fallback", undefined, "interrupted"],
    ["no cancel", "fallback", false, "running"],
  ])("onTimeout with %s", async ([, fallback, flag, state]) => {
    const work = job()
    const stage = supplyAsync(work.run).onTimeout(fallback, 100, flag as boolean)
    await advance(100)
    expect([stage.resultNow(), work.state]).toEqual(["fallback", state])
  })

  test("onTimeout passes on a punctual result, and its scope does not wait for the timer", async () => {
    const fallback = vi.fn()
    expect(await scope(() => supplyAsync(async () => "punctual").onTimeout(fallback, 100))).toBe("punctual")
    expect([vi.getTimerCount(), fallback.mock.calls]).toEqual([0, []])
  })

  test("orTimeout without cancelOnTimeout leaves the work running", async () => {
    const work = job()
    const result = watch(supplyAsync(work.run).orTimeout(100, false))
    await advance(100)
    expect([result.error, work.state]).toEqual([expect.any(TimeoutException), "running"])
  })

  test("onCancel runs only on a cancel, shielded, and its scope waits for it", async () => {
    const [action, never] = [job(), vi.fn()]
    completedFuture(1).onCancel(never)
    failedFuture(boom).onCancel(never)
    const ended = watch(
      spawn(() => supplyAsync(job().run).onCancel(action.run).onCancel(throwing(boom))).cancel(),
    )
    await turn()
    expect([action.state, ended.status]).toEqual(["running", "pending"])
    action.finish()
    await turn()
    expect([ended.status, never.mock.calls, warnings("HOOK_FAILED")[0].cause]).toEqual([
      "fulfilled",
      [],
      boom,
    ])
  })
})

describe("Promises", () => {
  // Each letter ends the next of three jobs: v with a value, e with an error.
  test.for<any[]>([
    ["all", [], "vvv", [0, 1, 2], "finished"],
    ["all", [], "ve", { errors: [undefined, boom, undefined] }, "interrupted"],
    ["all", [false], "ve", { errors: [undefined, boom, undefined] }, "running"],
    ["any", [], "ev", 1, "interrupted"],
    ["any", [false], "v", 0, "running"],
    ["any", [], "eee", { errors: [boom, boom, boom] }, "finished"],
    ["anyStrict", [], "v", 0, "interrupted"],
    ["anyStrict", [], "e", { errors: [boom, undefined, undefined] }, "interrupted"],
    ["atLeast", [2], "evv", [undefined, 1, 2], "finished"],
    ["atLeast", [2], "ee", { errors: [boom, boom, undefined] }, "interrupted"],
    ["atLeastStrict", [2], "vv", [0, 1, undefined], "interrupted"],
    ["atLeastStrict", [2, false], "ve", { errors: [undefined, boom, undefined] }, "running"],
  ])("%s(%o) after %s", async ([name, leading, events, expected, lastJob]) => {
    const work = jobs(3)
    const result = watch(Promises[name](...Array.from(leading), ...work.map((each) => supplyAsync(each.run))))
    for (const [index, event] of events.split("").entries()) {
      expect(result.status).toBe("pending")
      if (event === "v") work[index].finish(index)
      else work[index].fail(boom)
      await turn()
    }
    if (expected.errors)
      expect([result.error.constructor, result.error.getExceptions()]).toEqual([
        MultitargetException,
        expected.errors,
      ])
    else expect(result.value).toEqual(expected)
    expect(work[2].state).toBe(lastJob)
  })

  test("all takes a list, which may be empty or hold promises", async () => {
    expect([await Promises.all([]), await Promises.all([Promises.success(1), Promise.resolve(2)])]).toEqual([
      [],
      [1, 2],
    ])
  })

  test("a map of stages gives a map in the same order, whichever ends first", async () => {
    const stages = new Map([
      ["slow", Promises.from(turn().then(() => 1))],
      ["quick", Promises.success(2)],
    ])
    expect([...(await Promises.all(stages))]).toEqual([
      ["slow", 1],
      ["quick", 2],
    ])
  })

  test("getFirstException skips the stages that have not failed", async () => {
    const error = await rejection(Promises.all(Promises.success(1), Promises.failure(boom)))
    expect(error.getFirstException()).toBe(boom)
  })

  test("partitioned gives an array if it has no collector", async () => {
    expect(await Promises.partitioned([1, 2, 3], 2, async (n) => n * 10)).toEqual([10, 20, 30])
  })

  test("cancelling a combinator stops the stages that nothing else needs", async () => {
    const work = jobs(2)
    const stages = work.map((each) => supplyAsync(each.run))
    stages[1].thenRun(String)
    Promises.all(stages).cancel(true)
    await turn()
    expect(statesOf(work)).toEqual(["interrupted", "running"])
  })

  test("loop feeds its body its own result, and a cancel stops it in any round", async () => {
    expect(
      await Promises.loop(
        1,
        (n) => n < 100,
        (n) => supplyAsync(async () => n * 2),
      ),
    ).toBe(128)
    for (const round of [0, 1, 200]) {
      const work = job()
      const loop = Promises.loop(
        0,
        () => true,
        (n) => supplyAsync(n === round ? work.run : async () => n + 1),
      )
      await turn()
      expect(work.state).toBe("running")
      loop.cancel(true)
      await turn()
      expect(work.state).toBe("interrupted")
    }
  })

  test("a cancel interrupts a loop's async body", async () => {
    const work = job()
    const loop = Promises.loop(
      0,
      () => true,
      async (n) => (await Promise.resolve(), n < 3 ? n + 1 : work.run()),
    )
    await turn()
    expect(work.state).toBe("running")
    loop.cancel(true)
    await turn()
    expect(work.state).toBe("interrupted")
  })
})
