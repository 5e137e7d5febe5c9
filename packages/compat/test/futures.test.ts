import { inspect } from "node:util"
import * as Effect from "effect/Effect"
import { CancelledError, currentScope, spawn, suppressedErrors, TimeoutError } from "selvedge"
import * as compat from "selvedge/compat"
import { describe, expect, test, vi } from "vitest"
import { gate, job, manualExecutor, rejection, statesOf, throwing, turn, watch } from "./support/gates.ts"
import { advance, collectWarnings, useFakeTime } from "./support/process.ts"

const { CompletableFuture, CompletionException, ExecutionException, Executors, FutureTask, TimeUnit } = compat
const { supplyAsync, runAsync, completedFuture, failedFuture, allOf, anyOf } = CompletableFuture
const boom = new Error("boom")
collectWarnings()
useFakeTime()

describe("functions", () => {
  test.for<any[]>([
    ["a value", () => 7],
    ["a promise", async () => 7],
    ["an Effect", () => Effect.succeed(7)],
    ["a future", () => supplyAsync(async () => 7)],
    ["a task", () => spawn(async () => 7)],
  ])("may return %s", async ([, fn]) => {
    const futures = [
      supplyAsync(fn),
      completedFuture(1).thenApply(fn),
      completedFuture(1).thenCombineAsync(completedFuture(2), fn),
      failedFuture(boom).exceptionally(fn),
      Executors.newFixedThreadPool(1).submit(fn),
    ]
    await Promise.all(futures)
    expect(futures.map((future) => future.resultNow())).toEqual([7, 7, 7, 7, 7])
  })

  test.for(["thenAccept", "thenRun", "whenComplete"])("%s waits for an async action", async (method) => {
    const work = job()
    const stage = completedFuture("source")[method](work.run)
    await turn()
    expect(stage.isDone()).toBe(false)
    work.finish("ignored")
    expect(await stage).toBe(method === "whenComplete" ? "source" : undefined)
  })

  test("suppliers, callables and runnables get their Scope, and objects are called as methods", async () => {
    const pool = Executors.newFixedThreadPool(1)
    const own = (...args) => args.length === 1 && args[0] === currentScope()
    const callable = {
      own,
      call(s) {
        return this.own(s)
      },
    }
    const runnable = {
      seen: [],
      run(s) {
        return this.seen.push(own(s))
      },
    }
    expect(await Promise.all([supplyAsync(own), pool.submit(own), pool.submit(callable)])).toEqual([
      true,
      true,
      true,
    ])
    expect(
      await Promise.all([runAsync(runnable), pool.submit(runnable), pool.submit(runnable, "given")]),
    ).toEqual([undefined, undefined, "given"])
    await completedFuture(1).thenRun(runnable as never)
    await completedFuture(1).runAfterBoth(completedFuture(2), runnable as never)
    expect(runnable.seen).toEqual([true, true, true, false, false])
  })

  test("dependents fire in the order in which they were added", () => {
    const [source, order] = [new CompletableFuture(), []]
    const methods = ["thenRun", "handle", "thenApplyAsync", "whenComplete", "thenAccept"]
    for (const method of methods) source[method](() => void order.push(method))
    source.complete(1)
    expect(order).toEqual(methods)
  })

  test("a dependent that an earlier one cancels does not run, and the rest do", () => {
    const [source, order] = [new CompletableFuture(), []]
    source.thenRun(() => void second.cancel(true))
    const second = source.thenRun(() => order.push(2))
    source.thenRun(() => order.push(3))
    source.complete(1)
    expect(order).toEqual([3])
  })

  test("an either-stage fails when both inputs do", async () => {
    const [left, right] = [new CompletableFuture(), new CompletableFuture()]
    const either = left.applyToEither(right, String)
    right.completeExceptionally(boom)
    left.completeExceptionally(new Error("later"))
    expect(await rejection(either)).toBe(boom)
  })

  test("allOf and anyOf of nothing are as in Java", () => {
    expect(statesOf([allOf(), anyOf()])).toEqual(["SUCCESS", "RUNNING"])
  })
})

describe("errors", () => {
  test.for([boom, "text", 0, undefined, null, { cause: 1 }])(
    "await rethrows %s as itself; get and join wrap it",
    async (thrown) => {
      const future = supplyAsync(throwing(thrown)).thenApply(String)
      expect(await rejection(future)).toBe(thrown)
      const [got, joined] = [await rejection(future.get()), await rejection(future.join())]
      expect([got.constructor, joined.constructor]).toEqual([ExecutionException, CompletionException])
      expect([got.cause, joined.cause, future.exceptionNow()]).toEqual([thrown, thrown, thrown])
      expect(await rejection(Executors.newCachedThreadPool().submit(throwing(thrown)))).toBe(thrown)
    },
  )

  test("a failure with undefined still looks like one to handle", async () => {
    for (const future of [failedFuture(undefined), CompletableFuture.from(Promise.reject(undefined))]) {
      expect(await future.handle((_, error) => error)).toBeInstanceOf(CompletionException)
      expect(await rejection(future)).toBeUndefined()
    }
  })

  test("a wrapper prints its cause", async () => {
    const error = await rejection(failedFuture(boom).get())
    expect(String(error)).toBe("ExecutionException: Error: boom")
    expect(inspect(error)).toContain("[cause]: Error: boom")
  })

  test.for([
    "Cancellation",
    "Completion",
    "Execution",
    "RejectedExecution",
    "IllegalState",
    "UnsupportedOperation",
  ])("%sException takes a message and a cause", (kind) => {
    const name = `${kind}Exception`
    expect(new compat[name]("why", boom)).toMatchObject({ name, message: "why", cause: boom })
    expect(new compat[name]("why", { cause: boom }).cause).toBe(boom)
  })

  test("the interrupt and the timeout are core's", () => {
    expect([compat.InterruptedException, compat.TimeoutException]).toEqual([CancelledError, TimeoutError])
  })

  test("a whenComplete action that throws does not replace its source's error", async () => {
    const [first, second] = [new Error("first"), new Error("second")]
    const stage = failedFuture(first).whenComplete(throwing(second))
    expect(await rejection(stage)).toBe(first)
    expect(suppressedErrors(first)).toEqual([second])
  })

  test("getNow gives the fallback, the value, or what join would throw", () => {
    expect([new CompletableFuture().getNow("fallback"), completedFuture(0).getNow(1)]).toEqual([
      "fallback",
      0,
    ])
    expect(() => failedFuture(boom).getNow(1)).toThrow(CompletionException)
  })
})

describe("time", () => {
  test.for<any[]>([[2, TimeUnit.SECONDS], [2_000_000, TimeUnit.MICROSECONDS], [2000], ["2 seconds"]])(
    "a get with a time of %o gives up and leaves the work running",
    async (time) => {
      const work = job()
      const future = supplyAsync(work.run)
      const got = watch(future.get(...time))
      await advance(1999)
      expect(got.status).toBe("pending")
      await advance(1)
      expect([got.error, work.state]).toEqual([expect.any(TimeoutError), "running"])
      work.finish("value")
      expect(await future.get(...time)).toBe("value")
    },
  )

  test("orTimeout and completeOnTimeout return their receiver, and leave a punctual result alone", async () => {
    const future = new CompletableFuture()
    expect(future.orTimeout(1, TimeUnit.SECONDS)).toBe(future)
    expect(future.completeOnTimeout("late", 1, TimeUnit.SECONDS)).toBe(future)
    future.complete("punctual")
    expect([vi.getTimerCount(), await future]).toEqual([0, "punctual"])
  })

  test.for([2 ** 31, 30 * 86_400_000])("a time of %i ms is kept", async (millis) => {
    const futures = [
      new CompletableFuture().completeOnTimeout(1, millis),
      supplyAsync(() => 1, CompletableFuture.delayedExecutor(millis)),
      Executors.newScheduledThreadPool(1).schedule(() => 1, millis, TimeUnit.MILLISECONDS),
    ]
    await advance(millis - 1)
    expect(statesOf(futures)).toEqual(["RUNNING", "RUNNING", "RUNNING"])
    await advance(1)
    expect(statesOf(futures)).toEqual(["SUCCESS", "SUCCESS", "SUCCESS"])
  })

  test("a time of Infinity never comes, and can be cancelled", () => {
    const futures = [
      new CompletableFuture().orTimeout(Infinity),
      supplyAsync(() => 1, CompletableFuture.delayedExecutor(Infinity)),
      Executors.newScheduledThreadPool(1).schedule(() => 1, Infinity, TimeUnit.DAYS),
    ]
    expect(vi.getTimerCount()).toBe(0)
    expect(futures.map((future) => future.cancel(true))).toEqual([true, true, true])
  })

  test("delayedExecutor hands over to its executor after the delay, and a cancel stops its timer", async () => {
    const inner = manualExecutor()
    const delayed = CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, inner)
    const future = supplyAsync(() => 1, delayed)
    supplyAsync(() => 2, delayed).cancel(true)
    expect(vi.getTimerCount()).toBe(1)
    await advance(999)
    expect(inner.commands).toHaveLength(0)
    await advance(1)
    await inner.runNext()
    expect(future.resultNow()).toBe(1)
  })

  test("TimeUnit converts as Java does", () => {
    expect([
      TimeUnit.SECONDS.toMillis(2),
      TimeUnit.SECONDS.toMinutes(119),
      TimeUnit.SECONDS.toMinutes(-119),
    ]).toEqual([2000, 1, -1])
    expect([TimeUnit.HOURS.convert(2, TimeUnit.DAYS), TimeUnit.SECONDS.convert("90 minutes")]).toEqual([
      48, 5400,
    ])
    expect([TimeUnit.SECONDS.ordinal(), TimeUnit.SECONDS.compareTo(TimeUnit.DAYS)]).toEqual([3, -3])
    expect(TimeUnit.values().map((unit) => TimeUnit.valueOf(unit.name()).toNanos(1))).toEqual([
      1, 1e3, 1e6, 1e9, 6e10, 3.6e12, 8.64e13,
    ])
    const { MINUTES } = TimeUnit
    expect([MINUTES.toMicros(2), MINUTES.toSeconds(2), MINUTES.toHours(179), MINUTES.toDays(2880)]).toEqual([
      120e6, 120, 2, 2,
    ])
  })

  test("TimeUnit sleeps in its own unit, until a cancel, and rejects a bad amount", async () => {
    const slept = watch(TimeUnit.SECONDS.sleep(2))
    await advance(1999)
    expect(slept.status).toBe("pending")
    await advance(1)
    expect(slept.status).toBe("fulfilled")
    let cut
    await spawn(() => (cut = TimeUnit.DAYS.sleep(1))).cancel()
    await expect(cut).rejects.toThrow(compat.InterruptedException)
    await expect(TimeUnit.SECONDS.sleep(NaN)).rejects.toThrow(/amount must be a number/)
  })
})

describe("subclasses", () => {
  test("newIncompleteFuture and defaultExecutor pass down a chain", async () => {
    const executor = manualExecutor()
    class Custom extends CompletableFuture<unknown> {
      newIncompleteFuture() {
        return new Custom() as any
      }
      defaultExecutor() {
        return executor
      }
    }
    const head = new Custom()
    const tail = head
      .thenApply(String)
      .copy()
      .thenApplyAsync((text) => `${text}!`)
    head.complete(1)
    expect([tail instanceof Custom, tail.isDone()]).toEqual([true, false])
    await executor.runNext()
    expect(tail.resultNow()).toBe("1!")
  })

  test("a FutureTask runs on an executor once, and reports through set and done", async () => {
    const log = []
    class Logged extends FutureTask<unknown> {
      set(value) {
        super.set(`${value}!`)
      }
      done() {
        log.push(this.resultNow())
      }
    }
    const work = job()
    const task = new Logged(work.run)
    const pool = Executors.newFixedThreadPool(2)
    pool.execute(task)
    pool.execute(task)
    work.finish("value")
    await pool.close()
    expect([work.calls, await task.get(), log]).toEqual([1, "value!", ["value!"]])
  })

  test("a FutureTask on a pool is interrupted by its own cancel, and holds the slot to the end", async () => {
    const [pool, cleanup, next] = [Executors.newSingleThreadExecutor(), gate(), job()]
    const work = job({ cleanup })
    const task = new FutureTask(work.run)
    pool.execute(task)
    pool.execute(next.run)
    task.cancel(true)
    await turn()
    expect(statesOf([work, next])).toEqual(["interrupted", "unstarted"])
    cleanup.open()
    await turn()
    expect(next.state).toBe("running")
  })
})

test("getNumberOfDependents counts the stages that still wait", () => {
  const source = new CompletableFuture()
  const [first] = [source.thenRun(String), source.thenRun(String)]
  expect(source.getNumberOfDependents()).toBe(2)
  first.cancel(true)
  expect(source.getNumberOfDependents()).toBe(1)
})

test("exceptions have Java's accessors", async () => {
  const original = new RangeError("too big")
  const thrown = await CompletableFuture.failedFuture(original)
    .get()
    .catch((error) => error)
  expect([thrown.getCause(), thrown.getMessage()]).toEqual([original, "RangeError: too big"])
})

test("a future prints its state", () => {
  const [pending, cancelled] = [new CompletableFuture(), new CompletableFuture()]
  cancelled.cancel(true)
  expect([pending, failedFuture(boom), cancelled].map((future) => inspect(future))).toEqual([
    "CompletableFuture[Not completed]",
    "CompletableFuture[Completed exceptionally: Error: boom]",
    "CompletableFuture[Cancelled]",
  ])
})
