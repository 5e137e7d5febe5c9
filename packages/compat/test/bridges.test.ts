import { getEventListeners } from "node:events"
import { Context, Effect, Fiber } from "effect"
import { race, scope, spawn, toEffect } from "selvedge"
import { CancellationException, CompletableFuture, Executors } from "selvedge/compat"
import { describe, expect, test, vi } from "vitest"
import { gate, job, jobs, rejection, statesOf, throwing, turn, watch } from "./support/gates.ts"
import { collectWarnings } from "./support/process.ts"

const { supplyAsync, completedFuture, failedFuture } = CompletableFuture
const from = (source) => CompletableFuture.from(source)
const boom = new Error("boom")
collectWarnings()

describe("from", () => {
  test.for<any[]>([
    ["a promise", () => Promise.resolve(1), () => Promise.reject(boom)],
    ["a thenable", () => ({ then: (resolve) => resolve(1) }), () => ({ then: (_, reject) => reject(boom) })],
    ["a task", () => spawn(async () => 1), () => spawn(async () => Promise.reject(boom), { isolated: true })],
    ["a finished task", () => spawn(() => 1), () => spawn(throwing(boom), { isolated: true })],
    ["an Effect", () => Effect.succeed(1), () => Effect.fail(boom)],
    [
      "a FutureTask",
      () => Executors.newCachedThreadPool().submit(async () => 1),
      () => Executors.newCachedThreadPool().submit(throwing(boom)),
    ],
  ])("%s gives its value or its error, and stands for a stage", ([, good, bad]) =>
    scope(async () => {
      expect(
        await from(good())
          .thenCombine(good(), (a: number, b: number) => a + b)
          .thenCompose((sum) => from(good()).thenApply((c: number) => sum + c)),
      ).toBe(3)
      expect((await rejection(from(bad()).get())).cause).toBe(boom)
    }),
  )

  test.for<any[]>([
    ["a task", (run) => spawn(run)],
    ["an Effect", (run) => toEffect(run)],
    ["a FutureTask", (run) => Executors.newCachedThreadPool().submit(run)],
  ])("%s is interrupted by a cancel, and terminated() waits for its cleanup", async ([, start]) => {
    const cleanup = gate()
    const work = job({ cleanup })
    const future = from(start(work.run))
    await turn()
    future.cancel(true)
    const terminated = watch(future.terminated())
    await turn()
    expect([work.state, terminated.status]).toEqual(["interrupted", "pending"])
    cleanup.open()
    await turn()
    expect(terminated.status).toBe("fulfilled")
  })

  test("a compose function can build its future from async calls that wait", async () => {
    const work = jobs(3)
    const race = completedFuture(1).thenCompose(() => CompletableFuture.anyOf(work[0].run(), work[1].run()))
    const cancelled = completedFuture(1).thenCompose(() => from(work[2].run()))
    await turn()
    expect(statesOf(work)).toEqual(["running", "running", "running"])
    work[1].finish("second")
    cancelled.cancel(true)
    expect(await race).toBe("second")
    await turn()
    expect(statesOf(work)).toEqual(["interrupted", "finished", "interrupted"])
  })

  test("a task that is cancelled cancels its future", async () => {
    const task = spawn(job().run)
    const future = from(task)
    await task.cancel()
    expect(future.isCancelled()).toBe(true)
  })

  test("a promise that rejects after the cancel raises nothing", async () => {
    const late = gate()
    const future = from(late.promise)
    future.cancel(true)
    late.fail(boom)
    await turn()
    expect(future.state()).toBe("CANCELLED")
  })
})

describe("Effect", () => {
  test("toEffect gives the value or the original error", async () => {
    expect(await Effect.runPromise(supplyAsync(async () => 1).toEffect())).toBe(1)
    expect(await Effect.runPromise(Effect.flip(failedFuture(boom).thenApply(String).toEffect()))).toBe(boom)
  })

  test("interrupting toEffect ends only the wait, unless the future was started inside the Effect", async () => {
    const [outside, inside] = [job(), job()]
    const shared = supplyAsync(outside.run)
    const fibers = [
      Effect.runFork(shared.toEffect()),
      Effect.runFork(toEffect(() => supplyAsync(inside.run))),
    ]
    await turn()
    await Effect.runPromise(Fiber.interruptAll(fibers))
    expect([...statesOf([outside, inside]), shared.getNumberOfDependents()]).toEqual([
      "running",
      "interrupted",
      0,
    ])
  })

  test("an Effect that a function returns has its finalizers run on a cancel", async () => {
    const release = vi.fn()
    const stage = completedFuture(1).thenApply(() =>
      Effect.andThen(
        Effect.acquireRelease(Effect.void, () => Effect.sync(release)),
        Effect.never,
      ),
    )
    await turn()
    stage.cancel(true)
    await stage.terminated()
    expect(release).toHaveBeenCalledOnce()
  })

  test("services reach a queued function from the code that handed it in", async () => {
    const Name = Context.Reference("Name", { defaultValue: () => "nobody" })
    const pool = Executors.newSingleThreadExecutor()
    pool.submit(turn)
    const read = toEffect(() => pool.submit(() => Effect.service(Name)))
    expect(await Effect.runPromise(Effect.provideService(read, Name, "Ada"))).toBe("Ada")
  })
})

describe("signals", () => {
  test("cancelOn cancels with the signal's reason, and leaves no listener on it", async () => {
    const [controller, work] = [new AbortController(), job()]
    await supplyAsync(async () => 1).cancelOn(controller.signal)
    expect(getEventListeners(controller.signal, "abort")).toEqual([])
    const future = supplyAsync(work.run).cancelOn(controller.signal)
    controller.abort(boom)
    expect(await rejection(future)).toMatchObject({ name: "CancellationException", cause: boom })
    await future.terminated()
    expect([work.state, new CompletableFuture().cancelOn(controller.signal).state()]).toEqual([
      "interrupted",
      "CANCELLED",
    ])
  })

  test("a cancel passes along a chain of signals that is too long for the stack", async () => {
    const futures = [new CompletableFuture()]
    while (futures.length < 5000) futures.push(new CompletableFuture().cancelOn(futures.at(-1).toSignal()))
    futures[0].cancel(true)
    await turn()
    expect(new Set(statesOf(futures))).toEqual(new Set(["CANCELLED"]))
  })

  test("toSignal aborts unless the future succeeds", () => {
    const futures = [1, 2, 3].map(() => new CompletableFuture())
    const signals = futures.map((future) => future.toSignal())
    futures[0].complete(1)
    futures[1].completeExceptionally(boom)
    futures[2].cancel(true)
    expect(signals.map(({ reason }) => reason)).toEqual([undefined, boom, expect.any(CancellationException)])
  })
})

test("core's combinators cancel and await the futures of their losers", async () => {
  const loser = job()
  expect(await race([() => supplyAsync(loser.run), () => supplyAsync(async () => "winner")])).toBe("winner")
  expect([loser.state, loser.cleaned]).toEqual(["interrupted", true])
})

test("catch and finally work as on a promise", async () => {
  const action = vi.fn()
  expect([
    await failedFuture(boom)
      .thenApply(String)
      .catch((error) => error),
    await completedFuture(1).finally(action),
  ]).toEqual([boom, 1])
  expect(action).toHaveBeenCalledOnce()
})
