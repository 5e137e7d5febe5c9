import { createRequire } from "node:module"
import { Data, Effect, Exit } from "effect"
import { scope } from "selvedge"
import {
  CompletableFuture,
  CompletableTask,
  CompletionStage,
  DependentPromise,
  Executors,
  Future,
  FutureTask,
  IllegalArgumentException,
  NoSuchElementException,
  NullPointerException,
  Promises,
  RetryPolicy,
} from "selvedge/compat"
import { afterEach, describe, expect, test, vi } from "vitest"
import { job, jobs, manualExecutor, rejection, statesOf, turn } from "./support/gates.ts"
import { advance, collectWarnings, useFakeTime } from "./support/process.ts"

const { supplyAsync, completedFuture, failedFuture } = CompletableFuture
const boom = new Error("boom")
collectWarnings()
useFakeTime()
afterEach(() => void vi.unstubAllGlobals())

test("instanceof tells futures and stages from other values", () => {
  const kindsOf = (value) =>
    [Future, CompletionStage, CompletableTask, DependentPromise]
      .map((kind) => Number(value instanceof kind))
      .join("")
  const pool = Executors.newScheduledThreadPool(1)
  const futures = [new FutureTask(String), pool.submit(String), pool.schedule(String, 5)]
  const own = { cancel: String, isCancelled: String, isDone: String, get: String }
  const stages = [completedFuture(1), CompletableTask.complete(1), completedFuture(1).dependent()]
  expect([...futures, own].map(kindsOf)).toEqual(Array(4).fill("1000"))
  expect(stages.map(kindsOf)).toEqual(["1100", "1110", "1101"])
  expect([null, undefined, 1, {}, new Map(), Promise.resolve(1)].map(kindsOf)).toEqual(Array(6).fill("0000"))
  pool.shutdownNow()
})

describe("an object with Java's method stands for a function", () => {
  const other = () => completedFuture(2)
  test.for<any[]>([
    ["thenApply", "apply", [1]],
    ["thenCompose", "apply", [1]],
    ["handle", "apply", [1, undefined]],
    ["exceptionally", "apply", [boom]],
    ["exceptionallyCompose", "apply", [boom]],
    ["thenAccept", "accept", [1]],
    ["whenComplete", "accept", [1, undefined]],
    ["thenRun", "run", []],
    ["thenFilter", "test", [1]],
    ["thenCombine", "apply", [1, 2], other],
    ["applyToEither", "apply", [1], other],
    ["thenAcceptBoth", "accept", [1, 2], other],
    ["acceptEither", "accept", [1], other],
    ["runAfterBoth", "run", [], other],
    ["runAfterEither", "run", [], other],
  ])("in %s", async ([name, method, args, second]) => {
    for (const form of [name, `${name}Async`]) {
      const object = { [method]: vi.fn(() => completedFuture(true)) }
      const source = args[0] === boom ? failedFuture(boom) : completedFuture(1)
      const before = second ? [second()] : []
      await source[form](...before, object)
      expect([object[method].mock.calls, object[method].mock.contexts]).toEqual([[args], [object]])
      expect(() => source[form](...before, {})).toThrow(NullPointerException)
    }
  })

  test("as a supplier, which a future is not", async () => {
    expect(await supplyAsync({ get: () => 1 })).toBe(1)
    expect(await new CompletableFuture().completeAsync({ get: async () => 2 })).toBe(2)
    expect(() => supplyAsync(completedFuture(1) as never)).toThrow(NullPointerException)
  })
})

describe.for<any[]>([
  ["a tagged error", new (Data.TaggedError("Tagged"))(undefined as never)],
  ["an Exit", Exit.fail(boom)],
])("%s that a function is handed and returns is a value", ([, given]) => {
  test.for<any[]>([
    ["handle", () => failedFuture(given).handle((_, error) => error)],
    ["exceptionally", () => failedFuture(given).exceptionallyAsync((error) => error)],
    [
      "a wrapped failure",
      () =>
        failedFuture(given)
          .copy()
          .exceptionally((error: any) => error.cause),
    ],
    ["thenApply", () => completedFuture(given).thenApply((value) => value)],
    ["thenCombine", () => completedFuture(1).thenCombine(completedFuture(given), (_, value) => value)],
    ["whenComplete", () => completedFuture(given).whenComplete((value) => value)],
    ["onTimeout", () => new CompletableFuture().onTimeout(given, 1)],
  ])("in %s", async ([, make]) => {
    const future = make()
    await advance(1)
    expect(future.resultNow()).toBe(given)
  })

  test("but any other Effect is run", async () => {
    expect(await failedFuture(given).handle(() => Effect.succeed(1))).toBe(1)
  })
})

test("stages work when the global Promise is Bluebird", async () => {
  vi.stubGlobal("Promise", createRequire(new URL("../../../apps/bench/", import.meta.url))("bluebird"))
  const [pool, work] = [Executors.newSingleThreadExecutor(), job()]
  const loop = (left) => completedFuture(0).thenCompose(async () => (left > 0 ? loop(left - 1) : 3))
  const values = await scope(() =>
    Promises.all(
      supplyAsync(async () => 0, pool).thenApplyAsync((zero) => Promise.resolve(zero + 1), pool),
      completedFuture(2).thenCompose((two) => Promise.resolve(two)),
      loop(200),
      Promises.any(supplyAsync(work.run), Promise.resolve(4)),
      CompletableFuture.from(Promise.reject(boom)).exceptionally(async () => 5),
    ),
  )
  expect([values, work.state]).toEqual([[1, 2, 3, 4, 5], "interrupted"])
})

describe("Tascalate's", () => {
  test.for([true, false])("delay passes a cancel at once, when delayOnError is %s", (onError) => {
    const source = new CompletableFuture()
    const delayed = [source.delay(1000, onError), source.copy().delay(1000, onError)]
    source.cancel(true)
    expect([...statesOf(delayed), vi.getTimerCount()]).toEqual(["FAILED", "FAILED", 0])
  })

  test("thenFilter passes an accepted value on, and fails for another", async () => {
    const one = completedFuture(1)
    expect(await one.thenFilter((n) => n > 0)).toBe(1)
    expect(await one.thenFilterAsync(() => Effect.succeed(true), true)).toBe(1)
    expect(await rejection(one.thenFilter(async (n) => n < 0))).toBeInstanceOf(NoSuchElementException)
    expect(
      await rejection(
        one.thenFilter(
          () => false,
          () => boom,
        ),
      ),
    ).toBe(boom)
  })

  test("unwrap takes off one layer, and raw all", () => {
    const [future, executor] = [new CompletableFuture(), manualExecutor()]
    const dependent = future.dependent("ALL")
    const bound = dependent.defaultAsyncOn(executor)
    expect(bound.unwrap()).toBe(dependent)
    expect(bound.raw()).toBe(future)
    const later = bound.thenApply(String)
    expect(later.defaultExecutor()).toBe(executor)
    expect(later.unwrap().defaultExecutor()).toBe(future.defaultExecutor())
    expect([later.unwrap(), later.raw()].map((each) => each instanceof DependentPromise)).toEqual([
      true,
      false,
    ])
    later.raw().cancel(true)
    expect(future.isCancelled()).toBe(true)
  })

  test("as, isIn, maybe and unwrapCompletionException", async () => {
    const one = Promises.maybe(1)
    expect([
      one.as((it) => it.resultNow()),
      one.isIn("FAILED", "SUCCESS"),
      one.isIn(new Set(["RUNNING"] as const)),
    ]).toEqual([1, true, false])
    expect(() => one.isIn("DONE" as never)).toThrow(/Future\.State/)
    expect(await rejection(Promises.maybe(null))).toBeInstanceOf(NoSuchElementException)
    expect(Promises.unwrapCompletionException(await rejection(failedFuture(boom).join()))).toBe(boom)
  })

  test("combinators take a map, and a limit on failures", async () => {
    const stages = new Map([
      ["a", new CompletableFuture()],
      ["b", completedFuture(2)],
    ])
    expect(await Promises.any(stages)).toEqual(new Map([["b", 2]]))
    expect(stages.get("a").isCancelled()).toBe(true)
    const [failing, pending] = [failedFuture(boom), new CompletableFuture()]
    expect(Promises.atLeast(1, 1, false, failing, pending).isDone()).toBe(false)
    expect((await rejection(Promises.atLeast(1, 0, false, failing, pending))).errors).toEqual([
      boom,
      undefined,
    ])
  })

  test("partitioned runs one batch at a time, and collects in order", async () => {
    const work = jobs(3)
    const joining = {
      supplier: () => () => [],
      accumulator: () => (list, value) => list.push(value),
      finisher: () => (list) => list.join(),
    }
    const result = Promises.partitioned(work, 2, ({ run }) => supplyAsync(run), joining)
    work[1].finish("b")
    await turn()
    expect(statesOf(work)).toEqual(["running", "finished", "unstarted"])
    work[0].finish("a")
    work[2].finish("c")
    expect(await result).toBe("a,b,c")
    expect(await Promises.partitioned([], 2, completedFuture)).toEqual([])
    expect(() => Promises.partitioned([], 0, completedFuture)).toThrow(IllegalArgumentException)
  })

  test.for(["cancel", "failure"])(
    "partitioned stops its batch and closes its values after a %s",
    async (end) => {
      const [work, closed] = [jobs(3), vi.fn()]
      function* values() {
        try {
          yield* work
        } finally {
          closed()
        }
      }
      const result = Promises.partitioned(values(), 2, ({ run }) => supplyAsync(run))
      if (end === "cancel") result.cancel(true)
      else work[0].fail(boom)
      await rejection(result)
      await turn()
      expect([...statesOf(work.slice(1)), closed.mock.calls.length]).toEqual(["interrupted", "unstarted", 1])
    },
  )

  test("retryOptional tries again until there is a value", async () => {
    const answers = [null, undefined, 0]
    const result = Promises.retryOptional({ call: () => answers.shift() }, new RetryPolicy(5, 1))
    await advance(10)
    expect(result.resultNow()).toBe(0)
  })

  test("CompletableTask.delay ends later, on its executor's chain", async () => {
    const executor = manualExecutor()
    const delayed = CompletableTask.delay(50, executor)
    delayed.thenRunAsync(String)
    await advance(49)
    expect(executor.commands).toHaveLength(0)
    await advance(1)
    expect(executor.commands).toHaveLength(1)
  })
})
