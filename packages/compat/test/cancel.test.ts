import { currentScope, scope, spawn } from "selvedge"
import {
  CancellationException,
  CompletableFuture,
  Executors,
  InterruptedException,
  PromiseOrigin,
} from "selvedge/compat"
import { describe, expect, test, vi } from "vitest"
import { gate, job, jobs, rejection, statesOf, turn, watch } from "./support/gates.ts"
import { collectWarnings, useFakeTime } from "./support/process.ts"

const { supplyAsync, completedFuture, allOf } = CompletableFuture
const warnings = collectWarnings()
useFakeTime()

describe("a running function", () => {
  test.for<any[]>([
    ["cancel(true)", (future) => future.cancel(true), "CANCELLED"],
    ["orTimeout", (future) => (future.orTimeout(5), vi.advanceTimersByTime(5)), "FAILED"],
    [
      "completeOnTimeout",
      (future) => (future.completeOnTimeout("late", 5), vi.advanceTimersByTime(5)),
      "SUCCESS",
    ],
  ])("is interrupted by %s, and holds its slot until its cleanup ends", async ([, stop, state]) => {
    const [cleanup, deferred, next, pool] = [gate(), gate(), job(), Executors.newSingleThreadExecutor()]
    const work = job({ cleanup })
    const future = supplyAsync((s) => (s.defer(() => deferred.promise), work.run()), pool)
    pool.submit(next.run)
    stop(future)
    expect(future.state()).toBe(state)
    const terminated = watch(future.terminated())
    for (const step of [cleanup, deferred]) {
      await turn()
      expect([work.state, terminated.status, next.state]).toEqual(["interrupted", "pending", "unstarted"])
      step.open()
    }
    await turn()
    expect([terminated.status, next.state]).toEqual(["fulfilled", "running"])
  })

  test("finishes after cancel(false), which drops its result, and a later cancel(true) is too late", async () => {
    const work = job()
    const future = supplyAsync(work.run)
    expect(future.cancel(false)).toBe(true)
    future.cancel(true)
    const terminated = watch(future.terminated())
    await turn()
    expect([work.state, terminated.status]).toEqual(["running", "pending"])
    work.finish("dropped")
    await turn()
    expect([work.state, terminated.status, future.state()]).toEqual(["finished", "fulfilled", "CANCELLED"])
  })

  test("keeps the futures that it started after cancel(false), until it ends", async () => {
    const work = job()
    let inner
    const future = supplyAsync(() => ((inner = supplyAsync(job().run)), work.run()))
    future.cancel(false)
    expect(inner.state()).toBe("RUNNING")
    work.finish()
    await future.terminated()
    expect(inner.state()).toBe("CANCELLED")
  })

  test("goes on when its future is completed by hand", async () => {
    const work = job()
    const future = supplyAsync(work.run)
    future.complete("by hand")
    await turn()
    expect(work.state).toBe("running")
    work.finish("computed")
    await future.terminated()
    expect(await future).toBe("by hand")
  })

  test("of a dependent stage is a core task, with a signal, children and cleanups", async () => {
    const [child, log] = [job(), []]
    const stage = completedFuture(1).thenRun(() => {
      const s = currentScope()
      s.signal.addEventListener("abort", () => log.push(s.signal.reason instanceof InterruptedException))
      s.defer((outcome) => log.push(outcome.status, child.state))
      spawn(child.run)
    })
    expect(stage.isDone()).toBe(false)
    stage.cancel(true)
    await stage.terminated()
    expect(log).toEqual([true, "cancelled", "interrupted"])
  })

  test("that fails in its cleanup after a cancel is warned of", async () => {
    const [cleanup, boom] = [gate(), new Error("boom")]
    const future = supplyAsync(job({ cleanup }).run)
    future.cancel(true)
    await turn()
    cleanup.fail(boom)
    await future.terminated()
    expect(warnings("LATE_FAILURE").map((warning) => warning.cause)).toEqual([boom])
  })

  test("can cancel its own future and await terminated() without waiting for itself", async () => {
    const source = new CompletableFuture()
    const stage = source.thenRun(async () => {
      stage.cancel(true)
      await stage.terminated()
    })
    source.complete(1)
    const terminated = watch(stage.terminated())
    await turn()
    expect(terminated.status).toBe("fulfilled")
  })
})

describe("down", () => {
  test("cancelTree cancels every unfinished descendant, parent first, through finished stages and joins", async () => {
    const order = []
    const [root, unrelated] = [completedFuture(0), new CompletableFuture()]
    const running = root.thenApply(String).thenApply(String).thenRunAsync(job().run)
    const stages = {
      running,
      child: running.thenApply(String),
      joined: unrelated.thenCombine(root, String),
      gathered: allOf(root.copy(), unrelated),
      composed: root.thenCompose(() => unrelated),
    }
    for (const [name, stage] of Object.entries(stages)) stage.whenComplete(() => order.push(name))
    expect(root.cancelTree(true)).toBe(true)
    expect(new Set(statesOf(Object.values(stages)))).toEqual(new Set(["CANCELLED"]))
    expect(order).toEqual(Object.keys(stages))
    expect(statesOf([root, unrelated])).toEqual(["SUCCESS", "RUNNING"])
  })

  test("cancelTree leaves a stage's siblings and ancestors alone", async () => {
    const work = jobs(3)
    const root = completedFuture(0)
    const [left, right] = [root.thenApply(String), root.thenApply(String)]
    for (const [index, source] of [left, right, root].entries()) source.thenRunAsync(work[index].run)
    left.cancelTree(true)
    await turn()
    expect(statesOf(work)).toEqual(["interrupted", "running", "running"])
  })

  test("cancelTree reaches a running stage 10,000 finished stages away, from any of them", () => {
    const chain = [completedFuture(0)]
    for (let i = 0; i < 10_000; i++) chain.push(chain[i].thenApply(Number))
    for (const from of [0, 1, 5000, 10_000]) {
      const tail = chain.at(-1).thenRunAsync(job().run)
      expect([chain[from].cancelTree(true), tail.state()]).toEqual([true, "CANCELLED"])
    }
  })

  test("cancelTree(false) interrupts nothing, and no recovery function runs", async () => {
    const [work, recover] = [job(), vi.fn()]
    const root = supplyAsync(work.run)
    const stages = [root.exceptionally(recover), root.handle(recover)]
    root.cancelTree(false)
    await turn()
    expect([work.state, ...statesOf(stages)]).toEqual(["running", "CANCELLED", "CANCELLED"])
    expect(recover).not.toHaveBeenCalled()
  })
})

describe("whenComplete", () => {
  test("cancelled by itself skips its action", async () => {
    const [source, action] = [new CompletableFuture(), vi.fn()]
    source.whenComplete(action).cancel(true)
    source.complete(1)
    await turn()
    expect(action).not.toHaveBeenCalled()
  })

  describe.for(["whenComplete", "whenCompleteAsync"])("%s", (method) => {
    test.for<any[]>([
      ["its scope", ({ task }) => task.cancel()],
      ["a tree", ({ origin }) => origin.cancelTree(true)],
      ["an enlisted chain", ({ tail }) => tail.cancel(true)],
    ])("cancelled by %s runs its action once, shielded", async ([, cancel]) => {
      const [action, errors, made] = [job(), [], {} as any]
      made.task = spawn(() => {
        made.origin = supplyAsync(job().run).dependent(PromiseOrigin.ALL)
        made.tail = made.origin[method]((_, error) => (errors.push(error), action.run())).thenApply(String)
      })
      cancel(made)
      const ended = watch(made.task.cancel())
      await turn()
      expect([action.state, ended.status]).toEqual(["running", "pending"])
      action.finish()
      await turn()
      expect([action.state, action.calls, ended.status]).toEqual(["finished", 1, "fulfilled"])
      expect(errors).toEqual([expect.any(CancellationException)])
    })
  })

  test("a shielded action can start and await futures of its own", async () => {
    let released
    const task = spawn(() => {
      supplyAsync(job().run).whenComplete(async () => (released = await supplyAsync(async () => "released")))
    })
    await task.cancel()
    expect(released).toBe("released")
  })

  test("an action that waits in a queue still runs when its scope is cancelled", async () => {
    const [pool, blocker, action] = [Executors.newSingleThreadExecutor(), job(), vi.fn()]
    pool.submit(blocker.run)
    const ended = spawn(() => void completedFuture("value").whenCompleteAsync(action, pool)).cancel()
    blocker.finish()
    await ended
    expect(action.mock.calls).toEqual([["value", undefined]])
  })

  test("an action that its executor drops, or would refuse, still runs", async () => {
    const [pool, action] = [Executors.newSingleThreadExecutor(), vi.fn()]
    pool.submit(job().run)
    completedFuture("value").whenCompleteAsync(action, pool)
    const task = spawn(() => void supplyAsync(job().run).whenCompleteAsync(action, pool))
    pool.shutdownNow()
    await task.cancel()
    expect(action.mock.calls.map(([value]) => value)).toEqual(["value", undefined])
  })

  test("an action added in a scope that is already cancelled runs", async () => {
    const action = vi.fn()
    await rejection(scope((s) => (s.cancel(), void supplyAsync(job().run).whenComplete(action))))
    expect(action.mock.calls).toEqual([[undefined, expect.any(CancellationException)]])
  })
})

test.each(["thenApply", "thenApplyAsync"])("cancelTree reaches the %s function that calls it", (method) => {
  const [head, charge] = [new CompletableFuture(), vi.fn()]
  let cancelled
  const middle = head.copy()
  const caller = middle[method](() => (cancelled = head.cancelTree(true)))
  const [after, untold] = [caller.thenRun(charge), middle.thenRun(charge)]
  head.complete(1)
  expect([cancelled, ...statesOf([caller, after, untold])]).toEqual([
    true,
    "CANCELLED",
    "CANCELLED",
    "CANCELLED",
  ])
  expect(charge).not.toHaveBeenCalled()
})

test("shutdownNow does not shut out a whenCompleteAsync action on the same pool", async () => {
  const [pool, action] = [Executors.newFixedThreadPool(1), vi.fn()]
  supplyAsync(job().run, pool).whenCompleteAsync(action, pool)
  pool.shutdownNow()
  await pool.close()
  expect(action.mock.calls).toEqual([[undefined, expect.any(CancellationException)]])
})
