import { scope, spawn } from "selvedge"
import {
  CompletableFuture,
  CompletableTask,
  Executors,
  PromiseOrigin,
  Promises,
  TimeoutException,
} from "selvedge/compat"
import { describe, expect, test, vi } from "vitest"
import { job, turn, watch } from "./support/gates.ts"
import { advance, collectWarnings, useFakeTime } from "./support/process.ts"
import { TWO_INPUTS } from "./support/two-inputs.ts"

const { supplyAsync, completedFuture, allOf, anyOf } = CompletableFuture
collectWarnings()
useFakeTime()

describe("up", () => {
  const other = () => new CompletableFuture()
  const oneInput = ["thenApply", "thenAccept", "thenRun", "thenCompose", "handle", "whenComplete"]
  const recovering = ["exceptionally", "exceptionallyCompose"]
  const forms = (names, ...args) =>
    names.flatMap((name) => [
      [name, (from) => from[name](...args.map((make) => make()), String)],
      [`${name}Async`, (from) => from[`${name}Async`](...args.map((make) => make()), String)],
      [`${name}Async on a pool`, (from) => from[`${name}Async`](...args.map((make) => make()), String, pool)],
    ])
  const pool = Executors.newCachedThreadPool()
  const operators = [
    ...forms([...oneInput, ...recovering]),
    ...forms(TWO_INPUTS, other),
    ["copy", (from) => from.copy()],
    ["orTimeout", (from) => from.orTimeout(60_000)],
    ["completeOnTimeout", (from) => from.completeOnTimeout(0, 60_000)],
    ["onTimeout", (from) => from.onTimeout(0, 60_000)],
    ["delay", (from) => from.delay(60_000)],
    ["onCancel", (from) => from.onCancel(() => {})],
    ["defaultAsyncOn", (from) => from.defaultAsyncOn(pool)],
    ["allOf", (from) => allOf(from, other()).dependent(PromiseOrigin.ALL)],
    ["anyOf", (from) => anyOf(from, other()).dependent(PromiseOrigin.ALL)],
  ]

  test.for(operators)("a cancel travels up an enlisted chain through %s", async ([, through]) => {
    const work = job()
    through(supplyAsync(work.run).dependent(PromiseOrigin.ALL)).thenApply(String).cancel(true)
    await turn()
    expect([work.state, work.cleaned, vi.getTimerCount()]).toEqual(["interrupted", true, 0])
  })

  test.for([
    ...operators,
    ["thenFilter", (from) => from.thenFilter(Boolean)],
    ["a timeout on a copy", (from) => from.orTimeout(60_000, false)],
    ["minimalCompletionStage", (from) => from.minimalCompletionStage()],
    ["waitFor", (from) => CompletableTask.waitFor(from, pool)],
    ["tryApply", (from) => Promises.tryApply(from, String)],
    ["Promises.any", (from) => Promises.any(from, other())],
    ["a compose that returns it", (from) => completedFuture(0).thenCompose(() => from)],
    ["an async compose that returns it", (from) => completedFuture(0).thenCompose(async () => from)],
    ["a function that waits for it", (from) => supplyAsync(() => from.join())],
    ["a function that derives from it", (from) => supplyAsync(() => from.thenApply(String))],
    ["a scope in a function", (from) => supplyAsync(() => scope(() => from.thenApply(String)))],
    ["a pool's job that waits for it", (from) => pool.submit(() => from.get())],
    ["a task that waits for it", (from) => spawn(() => from.get())],
    ["an Effect that waits for it", (from) => from.toEffect()],
    ["retryFuture", (from) => Promises.retryFuture(() => from)],
    [
      "loop",
      (from) =>
        Promises.loop(
          0,
          () => true,
          () => from,
        ),
    ],
  ])(
    "a cancel of Promises.all stops a source and what %s made of it, in either order",
    async ([, through]) => {
      for (const order of ["slice", "reverse"]) {
        const work = job()
        const source = supplyAsync(work.run)
        const both = Promises.all([source, through(source)][order]())
        await turn()
        both.cancel(true)
        await turn()
        expect([order, work.state]).toEqual([order, "interrupted"])
      }
    },
  )

  test.for<any[]>([
    ["a plain stage", (origin) => origin.thenApply(String)],
    ["a dependent() stage that does not ask", (origin) => origin.dependent().thenApply(String)],
    [
      "a stage that opts out of the default",
      (origin) => origin.dependent(PromiseOrigin.ALL).thenApply(String, false),
    ],
    ["a chain with one plain link", (origin) => origin.thenApply(String).dependent().thenApply(String, true)],
    ["a plain allOf", (origin) => allOf(origin)],
  ])("cancelling %s leaves the origin running", async ([, derive]) => {
    const work = job()
    derive(supplyAsync(work.run)).cancel(true)
    await turn()
    expect(work.state).toBe("running")
  })

  test.for(["orTimeout", "completeOnTimeout"])("the deadline of %s travels up", async (method) => {
    const work = job()
    const tail = supplyAsync(work.run).dependent(PromiseOrigin.ALL).thenApply(String)
    const result = watch(
      (method === "orTimeout" ? tail.orTimeout(50) : tail.completeOnTimeout("late", 50)).join(),
    )
    await advance(50)
    expect(work.state).toBe("interrupted")
    if (method === "orTimeout") expect(result.error.cause).toBeInstanceOf(TimeoutException)
    else expect(result.value).toBe("late")
  })

  test.for<any[]>([
    ["a plain stage", (origin) => origin.thenApply(String), "running"],
    ["get", (origin) => origin.get().catch(String), "running"],
    ["then", (origin) => origin.then(String, String), "running"],
    ["toEffect", async (origin) => scope(origin.toEffect()).catch(String), "running"],
    ["a stage after a whenComplete", (origin) => origin.whenComplete(String).thenRun(String), "running"],
    ["a waiter on a whenComplete", (origin) => origin.whenComplete(String).join().catch(String), "running"],
    ["a bare whenComplete", (origin) => origin.whenComplete(String), "interrupted"],
    [
      "two whenCompletes in a row",
      (origin) => origin.whenComplete(String).whenComplete(String),
      "interrupted",
    ],
    ["a stage that was cancelled", (origin) => origin.thenApply(String).cancel(true), "interrupted"],
    ["a waiter that was cancelled", (origin) => spawn(() => origin.get()).cancel(), "interrupted"],
    ["a get that timed out", (origin) => origin.get(5).catch(String), "interrupted"],
    ["terminated()", (origin) => origin.terminated(), "interrupted"],
  ])("an enlisted origin that also has %s", async ([, use, expected]) => {
    const work = job()
    const origin = supplyAsync(work.run)
    use(origin)
    await advance(5)
    origin.dependent().thenApply(String, true).cancel(true)
    await turn()
    expect(work.state).toBe(expected)
  })

  test("a diamond's origin stops when the join is cancelled", async () => {
    const work = job()
    const origin = supplyAsync(work.run).dependent(PromiseOrigin.ALL)
    origin.thenApply(String).thenApply(String).thenCombine(origin.thenApply(String), String).cancel(true)
    await turn()
    expect(work.state).toBe("interrupted")
  })
})
