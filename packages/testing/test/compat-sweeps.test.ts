// Cancels of stages and executors, under every schedule.
import { currentScope, sleep, spawn } from "selvedge"
import {
  CancellationException,
  CompletableFuture,
  CompletionException,
  ExecutorCompletionService,
  Executors,
  PromiseOrigin,
  TimeUnit,
} from "selvedge/compat"
import type { Sim } from "selvedge/testing"
import { describe, expect, test } from "vitest"
import { sweep } from "./support.ts"

/** A function for a stage, which does one operation and remembers how far it got. */
function work(sim: Sim, name: string, swallow = false) {
  const run = async () => {
    run.state = "running"
    try {
      await sim.io(name, { signal: currentScope().signal })
      run.state = "finished"
    } catch (error) {
      run.state = "interrupted"
      if (!swallow) throw error
    }
    return name
  }
  run.state = "idle"
  return run
}

/** Waits until each stage's function has ended. A `join` would count as needing the stage, and so protect it. */
async function quiet(...futures: CompletableFuture<unknown>[]) {
  for (const future of futures) await future.terminated()
}

const states = (...functions: { state: string }[]) => functions.map(({ state }) => state).join(" ")

test("a swallowed interrupt never gives a mix", () =>
  sweep(["true idle", "false finished", "undefined finished"], async (sim) => {
    const next = work(sim, "two")
    const first = CompletableFuture.supplyAsync(work(sim, "one", true))
    const second = first.thenApplyAsync(next)
    let said: boolean | undefined
    sim.anytime(() => (said = first.cancel(true)))
    await quiet(first, second)
    if (said) {
      const error = await second.join().catch((thrown: unknown) => thrown)
      expect(error).toBeInstanceOf(CompletionException)
      expect((error as Error).cause).toBeInstanceOf(CancellationException)
      expect(first.state()).toBe("CANCELLED")
    } else expect([await first, await second]).toEqual(["one", "two"])
    return `${said} ${next.state}`
  }))

test.each([
  ["cancel", ["true interrupted idle", "false finished finished", "undefined finished finished"]],
  ["cancelTree", ["true interrupted idle", "true finished interrupted", "undefined finished finished"]],
] as const)("%s on the head, before and after it has finished", (method, endings) =>
  sweep([...endings], async (sim) => {
    const [one, two] = [work(sim, "one"), work(sim, "two")]
    const first = CompletableFuture.supplyAsync(one)
    const second = first.thenApplyAsync(two)
    let said: boolean | undefined
    sim.anytime(() => (said = first[method](true)))
    await quiet(first, second)
    if (one.state === "finished") expect(await first).toBe("one")
    return `${said} ${states(one, two)}`
  }),
)

test("cancelling the tail of an enlisted chain stops whichever stage runs", () =>
  sweep(["interrupted idle", "finished interrupted", "finished finished"], async (sim) => {
    const [one, two] = [work(sim, "one"), work(sim, "two")]
    const first = CompletableFuture.supplyAsync(one).dependent()
    const second = first.thenApplyAsync(two, true)
    sim.anytime(() => second.cancel(true))
    await quiet(first, second)
    return states(one, two)
  }))

test.each(["sync", "async"])("a cancel never loses the inner stage of a %s compose function", (form) =>
  sweep(["cancelled idle", "cancelled interrupted", "succeeded finished"], async (sim) => {
    const inner = work(sim, "inner")
    const start = () => CompletableFuture.supplyAsync(inner)
    const slowStart = async () => {
      await sim.io("before")
      const started = start()
      await sim.io("after")
      return started
    }
    const first = CompletableFuture.supplyAsync(work(sim, "one"))
    const composed: CompletableFuture<unknown> =
      form === "sync" ? first.thenCompose(start) : first.thenCompose(slowStart)
    let finishedFirst = false
    sim.anytime(() => ((finishedFirst = inner.state === "finished"), composed.cancel(true)))
    await composed.join().catch(() => {})
    await quiet(first, composed)
    return finishedFirst || !composed.isCancelled() ? `succeeded ${inner.state}` : `cancelled ${inner.state}`
  }),
)

describe.each([
  "thenCombine",
  "thenAcceptBoth",
  "runAfterBoth",
  "applyToEither",
  "acceptEither",
  "runAfterEither",
] as const)("a cancel of %s", (method) => {
  test.each([
    ["nothing", undefined, false, false],
    ["NONE", PromiseOrigin.NONE, false, false],
    ["THIS_ONLY", PromiseOrigin.THIS_ONLY, true, false],
    ["PARAM_ONLY", PromiseOrigin.PARAM_ONLY, false, true],
    ["ALL", PromiseOrigin.ALL, true, true],
  ] as const)("enlisting %s interrupts exactly that", (_, origin, left, right) =>
    sweep(["cancelled", "done"], async (sim) => {
      const [a, b] = [work(sim, "a"), work(sim, "b")]
      const first = CompletableFuture.supplyAsync(a).dependent()
      const second = CompletableFuture.supplyAsync(b)
      const combine = first[method] as (...args: unknown[]) => CompletableFuture<unknown>
      const both = combine.call(first, second, () => {}, ...(origin === undefined ? [] : [origin]))
      let expected = "finished finished"
      sim.anytime(() => {
        const fate = (run: typeof a, enlisted: boolean) =>
          enlisted && run.state === "running" ? "interrupted" : "finished"
        const ifCancelled = `${fate(a, left)} ${fate(b, right)}`
        if (both.cancel(true)) expected = ifCancelled
      })
      await quiet(first, second, both)
      expect(states(a, b)).toBe(expected)
      return both.isCancelled() ? "cancelled" : "done"
    }),
  )
})

test("a shared origin stops at the second cancel, and not at the first", () =>
  sweep(["0 finished", "1 finished", "2 interrupted"], async (sim) => {
    const run = work(sim, "origin")
    const origin = CompletableFuture.supplyAsync(run).dependent()
    const stages = [1, 2].map(() => origin.thenApply((value) => value, true))
    let cancels = 0
    for (const stage of stages) sim.anytime(() => stage.cancel(true) && cancels++)
    await quiet(origin, ...stages)
    return `${cancels} ${run.state}`
  }))

test("cancel(false) on the tail lets the running function finish, and starts no other", () =>
  sweep(
    [
      "finished idle idle idle",
      "finished finished idle idle",
      "finished finished finished idle",
      "finished finished finished finished",
    ],
    async (sim) => {
      const functions = ["one", "two", "three", "four"].map((name) => work(sim, name))
      const stages = [CompletableFuture.supplyAsync(functions[0]!).dependent(PromiseOrigin.ALL)]
      for (const run of functions.slice(1)) stages.push(stages.at(-1)!.thenApplyAsync(run))
      let started = 4
      sim.anytime(() => {
        started = functions.filter(({ state }) => state !== "idle").length
        stages[3]!.cancel(false)
      })
      await quiet(...stages)
      expect(functions.filter(({ state }) => state === "finished")).toHaveLength(started)
      return states(...functions)
    },
  ))

test("cancelling a scope stops its futures, and a whenComplete action still runs once", () =>
  sweep(["interrupted idle", "finished interrupted", "finished finished"], async (sim) => {
    const [one, two] = [work(sim, "one"), work(sim, "two")]
    let actions = 0
    const task = spawn(() => {
      CompletableFuture.supplyAsync(one)
        .thenApplyAsync(two)
        .whenComplete(() => sleep(1).then(() => actions++))
    })
    sim.anytime(() => task.cancel())
    await task.outcome()
    expect(actions).toBe(1)
    return states(one, two)
  }))

test("orTimeout interrupts an enlisted origin, and leaves no timer", () =>
  sweep(["SUCCESS finished", "FAILED interrupted", "CANCELLED interrupted"], async (sim) => {
    const run = work(sim, "origin")
    const origin = CompletableFuture.supplyAsync(run).dependent(PromiseOrigin.ALL)
    const tail = origin.thenApply((value) => value).orTimeout(12, TimeUnit.HOURS)
    sim.anytime(() => tail.cancel(true))
    await tail.join().catch(() => {})
    await quiet(origin)
    return `${tail.state()} ${run.state}`
  }))

describe("executors", () => {
  test("a slot is held until cleanup has ended, and then goes to the next job", () =>
    sweep(["0 cancelled", "1 cancelled", "2 cancelled"], async (sim) => {
      const executor = Executors.newFixedThreadPool(1)
      let inside = 0
      let most = 0
      const job = async () => {
        most = Math.max(most, ++inside)
        await sleep(1).finally(() => sim.io("clean up").then(() => inside--))
      }
      const futures = [executor.submit(job), executor.submit(job), executor.submit(job)]
      for (const future of futures.slice(0, 2)) sim.anytime(() => future.cancel(true))
      await futures[2]!.get()
      await executor.close()
      expect([most, inside, executor.isTerminated()]).toEqual([1, 0, true])
      return `${futures.filter((future) => future.isCancelled()).length} cancelled`
    }))

  test("shutdownNow answers every caller, and the executor terminates", () =>
    sweep(["answered", "refused"], async (sim) => {
      const executor = Executors.newFixedThreadPool(1)
      const jobs = () => [work(sim, "a"), work(sim, "b")]
      const callers = [
        executor.invokeAny(jobs()),
        executor.invokeAll(jobs()),
        executor.submit(work(sim, "c")).get(),
      ]
      sim.anytime(() => executor.shutdownNow())
      const results = await Promise.allSettled(callers)
      executor.shutdown()
      expect(await executor.awaitTermination(1, TimeUnit.DAYS)).toBe(true)
      return results[2]!.status === "fulfilled" ? "answered" : "refused"
    }))

  test("a future that is taken as its taker is cancelled is delivered or still queued", () =>
    sweep(["taken", "queued"], async (sim) => {
      const executor = Executors.newFixedThreadPool(1)
      const service = new ExecutorCompletionService<string>(executor)
      let taken = 0
      const taker = spawn(() => service.take().then(() => taken++))
      const future = service.submit(work(sim, "job"))
      sim.anytime(() => taker.cancel())
      await Promise.all([taker.outcome(), future.get()])
      if (taken === 0) await service.take()
      expect(service.poll()).toBeUndefined()
      await executor.close()
      return taken === 0 ? "queued" : "taken"
    }))
})
