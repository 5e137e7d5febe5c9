import { AsyncLocalStorage } from "node:async_hooks"
import { detached, dump, scope, shield, sleep, spawn, timeout } from "selvedge"
import { CompletableFuture, Executors } from "selvedge/compat"
import { describe, expect, test, vi } from "vitest"
import { gate, job, jobs, manualExecutor, rejection, statesOf, turn, watch } from "./support/gates.ts"
import { advance, collectWarnings, useFakeTime } from "./support/process.ts"

const { supplyAsync, completedFuture } = CompletableFuture
const warnings = collectWarnings()
useFakeTime()

describe("inward", () => {
  test("futures started in a stage's function, at any depth, are cancelled with it", async () => {
    const work = jobs(3)
    const stage = supplyAsync(async () => {
      supplyAsync(() => (supplyAsync(work[0].run), work[1].run()))
      await Promise.resolve()
      Executors.newCachedThreadPool().submit(work[2].run)
      await sleep(Infinity)
    })
    await turn()
    stage.cancel(true)
    await turn()
    expect(statesOf(work)).toEqual(["interrupted", "interrupted", "interrupted"])
  })

  test.for(["thenCompose", "thenApply"])("a future that %s only returns is left alone", async (method) => {
    const work = job()
    const shared = supplyAsync(work.run)
    completedFuture(1)
      [method](() => shared)
      .cancel(true)
    await turn()
    expect([work.state, shared.state()]).toEqual(["running", "RUNNING"])
  })

  test("a compose passes its caller's flag to the inner future", async () => {
    const work = job()
    let inner
    completedFuture(1)
      .thenCompose(() => (inner = supplyAsync(work.run)))
      .cancel(false)
    await turn()
    expect([work.state, inner.state()]).toEqual(["running", "CANCELLED"])
  })

  test("a stage neither waits nor holds its slot for what it started, but the scope around it waits", async () => {
    const [pool, inner] = [Executors.newSingleThreadExecutor(), job()]
    let stage
    const outer = watch(
      scope(() => void (stage = supplyAsync(() => void supplyAsync(inner.run, pool), pool))),
    )
    await turn()
    expect([stage.state(), inner.state, outer.status]).toEqual(["SUCCESS", "running", "pending"])
    expect(stage.cancel(true)).toBe(false)
    inner.finish()
    await turn()
    expect([inner.state, outer.status]).toEqual(["finished", "fulfilled"])
  })

  test.for<any[]>([
    ["returns", (pool) => supplyAsync(() => 2, pool)],
    ["returns from an async function", async (pool) => supplyAsync(() => 2, pool)],
    ["awaits", async (pool) => completedFuture(await supplyAsync(() => 2, pool))],
    ["joins", async (pool) => completedFuture(await supplyAsync(() => 2, pool).join())],
    ["awaits under a timeout", (pool) => timeout(1000, () => supplyAsync(() => 2, pool))],
  ])("a compose function that %s a future of its own one-slot pool does not deadlock", async ([, inner]) => {
    const pool = Executors.newSingleThreadExecutor()
    const result = watch(completedFuture(1).thenComposeAsync(() => inner(pool), pool))
    await turn()
    expect(result).toMatchObject({ status: "fulfilled", value: 2 })
  })

  test("a compose function keeps its slot while it waits for anything else", async () => {
    const [pool, work] = [Executors.newSingleThreadExecutor(), jobs(2)]
    completedFuture(1).thenComposeAsync(work[0].run, pool)
    pool.submit(work[1].run)
    await turn()
    expect(statesOf(work)).toEqual(["running", "unstarted"])
  })
})

describe("by scope", () => {
  test("a scope waits for running and queued functions, and for the stages that they set off", async () => {
    const [pool, work, log] = [Executors.newSingleThreadExecutor(), jobs(3), []]
    const ended = watch(
      scope((s) => {
        s.defer(() => log.push(...statesOf(work)))
        pool.submit(work[0].run)
        supplyAsync(work[1].run, pool).thenApply(String).thenRunAsync(work[2].run)
      }),
    )
    for (const each of work) {
      await turn()
      expect([each.state, ended.status]).toEqual(["running", "pending"])
      each.finish()
    }
    await turn()
    expect([ended.status, ...log]).toEqual(["fulfilled", "finished", "finished", "finished"])
    expect(warnings("FUTURE_LEFT")).toEqual([])
  })

  test("a scope waits for a function that a user's executor holds", async () => {
    const executor = manualExecutor()
    const ended = watch(scope(() => void supplyAsync(() => 1, executor)))
    await turn()
    expect(ended.status).toBe("pending")
    await executor.runNext()
    await turn()
    expect(ended.status).toBe("fulfilled")
  })

  test("a scope that succeeds cancels the stages and scheduled jobs that are left, with one warning", async () => {
    const [bare, never] = [new CompletableFuture(), vi.fn()]
    const left = await scope(
      () => [bare.thenRun(never), Executors.newScheduledThreadPool(1).schedule(never, 50)],
      {
        name: "checkout",
      },
    )
    expect(statesOf([bare, ...left])).toEqual(["RUNNING", "CANCELLED", "CANCELLED"])
    expect(vi.getTimerCount()).toBe(0)
    bare.complete(1)
    expect(never).not.toHaveBeenCalled()
    expect(warnings("FUTURE_LEFT")).toMatchObject([
      { name: "SelvedgeWarning", message: expect.stringMatching(/"checkout" ended with 2 pending futures/) },
    ])
  })

  test("a periodic job ends with its scope, after the run that is under way, and without a warning", async () => {
    const [scheduler, work] = [Executors.newScheduledThreadPool(2), job()]
    const task = spawn(async () => {
      const periodic = [
        scheduler.scheduleAtFixedRate(work.run, 0, 10),
        scheduler.scheduleWithFixedDelay(String, 0, 10),
      ]
      await sleep(25)
      return periodic
    })
    await advance(25)
    expect([work.state, task.state]).toEqual(["running", "running"])
    work.finish()
    expect([...statesOf(await task), work.calls]).toEqual(["CANCELLED", "CANCELLED", 1])
    expect([warnings("FUTURE_LEFT"), vi.getTimerCount()]).toEqual([[], 0])
  })

  test.for<any[]>([
    ["its body", (run) => run()],
    ["a child", (run) => void spawn(run)],
    ["a future", (run) => void supplyAsync(run)],
  ])(
    "a periodic job that starts overlapping futures goes on only while its scope waits for %s",
    async ([, start]) => {
      const [work, started] = [job(), []]
      const task = spawn(() => {
        Executors.newScheduledThreadPool(1).scheduleAtFixedRate(
          () => started.push(supplyAsync(() => sleep(25))),
          10,
          10,
        )
        return start(work.run)
      })
      await advance(105)
      expect(started).toHaveLength(10)
      work.finish()
      await advance(100)
      expect([task.state, ...statesOf(started)]).toEqual(["succeeded", ...Array(11).fill("SUCCESS")])
    },
  )

  test("a scope that fails cancels its futures without a warning", async () => {
    const [work, boom] = [job(), new Error("boom")]
    const failing = scope(() => {
      supplyAsync(work.run).thenRun(String)
      throw boom
    })
    expect(await rejection(failing)).toBe(boom)
    expect([work.state, warnings("FUTURE_LEFT")]).toEqual(["interrupted", []])
  })

  test("cancelling a scope cancels its futures on any executor, and waits for their cleanup", async () => {
    const [pool, cleanup, queued, outsider] = [Executors.newSingleThreadExecutor(), gate(), job(), job()]
    const running = job({ cleanup })
    let futures
    const task = spawn(() => {
      const first = supplyAsync(running.run, pool)
      futures = [first, first.handle(String), pool.submit(queued.run), supplyAsync(String, manualExecutor())]
    })
    pool.submit(outsider.run)
    const ended = watch(task.cancel())
    expect(new Set(statesOf(futures))).toEqual(new Set(["CANCELLED"]))
    await turn()
    expect(ended.status).toBe("pending")
    cleanup.open()
    await turn()
    expect([ended.status, ...statesOf([running, queued, outsider])]).toEqual([
      "fulfilled",
      "interrupted",
      "unstarted",
      "running",
    ])
  })

  test("cancelling a scope interrupts a function that an earlier cancel(false) let run", async () => {
    const work = job()
    await spawn(() => void supplyAsync(work.run).cancel(false)).cancel()
    expect(work.state).toBe("interrupted")
  })

  test("a stage belongs to the scope that added it, not to the one that completes its source", async () => {
    const [source, work] = [new CompletableFuture(), job()]
    const owner = spawn(() => source.thenRun(work.run))
    await spawn(() => (source.complete(1), sleep(Infinity))).cancel()
    expect(work.state).toBe("running")
    await owner.cancel()
    expect(work.state).toBe("interrupted")
  })

  test("detached and shielded futures, a bare future and an executor all survive their scope's cancel", async () => {
    const work = jobs(2)
    let bare, pool
    spawn(async () => {
      detached(() => supplyAsync(work[0].run))
      bare = new CompletableFuture()
      pool = Executors.newFixedThreadPool(1)
      await shield(() => supplyAsync(work[1].run))
    }).cancel()
    await turn()
    expect([...statesOf(work), bare.state(), await pool.submit(() => 1)]).toEqual([
      "running",
      "running",
      "RUNNING",
      1,
    ])
    for (const each of work) each.finish()
  })

  test("a function reads the AsyncLocalStorage of the code that handed it in", async () => {
    const [store, pool, source] = [
      new AsyncLocalStorage(),
      Executors.newSingleThreadExecutor(),
      new CompletableFuture(),
    ]
    const read = () => store.getStore()
    store.run("blocker", () => pool.submit(() => source.join()))
    const futures = [
      store.run("stage", () => source.thenApply(read)),
      store.run("async stage", () => source.thenApplyAsync(read, pool)),
      store.run("queued", () => pool.submit(read)),
      store.run("scheduled", () => Executors.newScheduledThreadPool(1).schedule(read, 5)),
      source.thenApply(read),
    ]
    store.run("completer", () => source.complete(1))
    await advance(5)
    expect(await Promise.all(futures)).toEqual(["stage", "async stage", "queued", "scheduled", undefined])
  })

  test("dump() shows a running function under its scope, and who waits for a future", async () => {
    const task = spawn(
      () =>
        supplyAsync(function loadUser() {
          return sleep(Infinity)
        }).get(),
      { name: "request" },
    )
    expect(dump()).toMatch(/request.*a future \(get.*\n.*loadUser.*sleep/)
    await task.cancel()
  })
})
