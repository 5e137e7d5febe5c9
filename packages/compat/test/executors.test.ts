import { scope, sleep, spawn } from "selvedge"
import {
  ArrayBlockingQueue,
  CancellationException,
  CompletableFuture,
  ExecutorCompletionService,
  Executors,
  InterruptedException,
  RejectedExecutionException,
  ThreadPoolExecutor,
  TimeUnit,
} from "selvedge/compat"
import { describe, expect, test, vi } from "vitest"
import { gate, job, jobs, microtasks, rejection, statesOf, throwing, turn, watch } from "./support/gates.ts"
import { advance, collectWarnings, useFakeTime } from "./support/process.ts"

const { supplyAsync, completedFuture } = CompletableFuture
const { AbortPolicy, CallerRunsPolicy, DiscardOldestPolicy, DiscardPolicy } = ThreadPoolExecutor
const boom = new Error("boom")
const warnings = collectWarnings()
useFakeTime()

/** A pool of one slot, which `blocker` holds, and a queue of one. */
function busyPool(policy) {
  const [pool, blocker] = [
    new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new ArrayBlockingQueue(1), policy),
    job(),
  ]
  pool.submit(blocker.run)
  return { pool, blocker }
}

describe("a pool", () => {
  test.for<any[]>([
    ["newFixedThreadPool", 3, 3],
    ["newSingleThreadExecutor", undefined, 1],
    ["newCachedThreadPool", undefined, 5],
    ["newThreadPerTaskExecutor", undefined, 5],
    ["newVirtualThreadPerTaskExecutor", undefined, 5],
    ["newWorkStealingPool", 2, 2],
    ["newScheduledThreadPool", 2, 2],
    ["newSingleThreadScheduledExecutor", undefined, 1],
  ])("from %s(%o) runs %i of five jobs at once", async ([factory, size, count]) => {
    const [pool, work] = [Executors[factory](size), jobs(5)]
    const futures = work.map((each) => pool.submit(each.run))
    expect(work.map(({ calls }) => calls)).toEqual(work.map((_, index) => (index < count ? 1 : 0)))
    for (const [index, each] of work.entries()) each.finish(index)
    expect(await Promise.all(futures)).toEqual([0, 1, 2, 3, 4])
  })

  test("gives up idle slots after the keep-alive time, down to its core size", async () => {
    const pool = new ThreadPoolExecutor(1, 3, 10, TimeUnit.SECONDS, 0)
    await pool.invokeAll(Array(3).fill(async () => {}))
    await advance(9999)
    expect([pool.getPoolSize(), pool.getActiveCount()]).toEqual([3, 0])
    await advance(1)
    expect([pool.getPoolSize(), pool.getLargestPoolSize()]).toEqual([1, 3])
    pool.allowCoreThreadTimeOut(true)
    expect([pool.getPoolSize(), pool.prestartAllCoreThreads(), pool.prestartCoreThread()]).toEqual([
      0,
      1,
      false,
    ])
  })

  test("that is made smaller runs fewer jobs as the running ones end", async () => {
    const [pool, work] = [Executors.newFixedThreadPool(2), jobs(4)]
    for (const each of work) pool.submit(each.run)
    pool.setCorePoolSize(1)
    pool.setMaximumPoolSize(1)
    work[0].finish()
    work[1].finish()
    await turn()
    expect(statesOf(work)).toEqual(["finished", "finished", "running", "unstarted"])
  })

  test("settles a cancelled queued job, and one from a cancelled task, at once and without running them", async () => {
    const [pool, never] = [Executors.newSingleThreadExecutor(), vi.fn()]
    pool.submit(job().run)
    const futures = [pool.submit(never), supplyAsync(never, pool)]
    for (const future of futures) future.cancel(false)
    spawn((s) => {
      s.cancel()
      futures.push(pool.submit(never), supplyAsync(never, pool), completedFuture(1).thenRunAsync(never, pool))
      pool.execute(never)
    })
    expect(statesOf(futures)).toEqual(Array(5).fill("CANCELLED"))
    await Promise.all(futures.map((future) => future.terminated()))
    expect([pool["getQueue"]().size(), never.mock.calls]).toEqual([0, []])
  })

  test("cancels what is taken out of its queue", () => {
    const pool = Executors.newFixedThreadPool(1)
    const [, first, second, third] = jobs(4).map((each) => pool.submit(each.run))
    expect([...pool.getQueue()]).toEqual([first, second, third])
    expect([pool.remove(second as never), pool.remove(second as never)]).toEqual([true, false])
    expect(pool.getQueue().poll()).toBe(first)
    expect(statesOf([first, second, third])).toEqual(["CANCELLED", "CANCELLED", "RUNNING"])
    pool.getQueue().clear()
    expect(third.state()).toBe("CANCELLED")
  })

  test("warns of a failure in execute, tells afterExecute, and goes on", async () => {
    const seen = []
    class Hooked extends ThreadPoolExecutor {
      afterExecute(runnable, error) {
        seen.push([runnable, error])
        throw new Error("in the hook")
      }
    }
    const [pool, runnable] = [new Hooked(1, 1, 0, Infinity), async () => Promise.reject(boom)]
    pool.execute(runnable)
    const next = pool.submit(() => "next")
    expect(await next).toBe("next")
    expect(seen).toEqual([
      [runnable, boom],
      [next, undefined],
    ])
    expect(warnings("UNOBSERVED_FAILURE").filter(({ cause }) => cause === boom)).toHaveLength(1)
    expect(warnings("HOOK_FAILED")).toHaveLength(2)
  })

  test("fails a job whose beforeExecute throws, and keeps the slot", async () => {
    const [pool, never] = [Executors.newFixedThreadPool(1), vi.fn()]
    pool["beforeExecute"] = vi.fn().mockImplementationOnce(throwing(boom))
    expect(await rejection(pool.submit(never))).toBe(boom)
    expect([await pool.submit(() => 1), never.mock.calls]).toEqual([1, []])
  })

  test("can be hidden behind an unconfigurable view", async () => {
    const pool = Executors.newScheduledThreadPool(1)
    const [plain, timed] = [
      Executors.unconfigurableExecutorService(pool),
      Executors.unconfigurableScheduledExecutorService(pool),
    ]
    expect([plain["setCorePoolSize"], plain["schedule"], timed["setCorePoolSize"]]).toEqual([
      undefined,
      undefined,
      undefined,
    ])
    expect([await supplyAsync(() => 1, plain), await timed.schedule(() => 2, 0)]).toEqual([1, 2])
    await plain[Symbol.asyncDispose]()
    expect(pool.isTerminated()).toBe(true)
  })
})

describe("a pool's settings", () => {
  /** A pool with a core size of one, whose two slots have just gone idle. */
  async function idlePool() {
    const pool = new ThreadPoolExecutor(1, 2, 10, TimeUnit.SECONDS, 0)
    await pool.invokeAll([turn, turn])
    await turn()
    return pool
  }

  test("a new keep-alive time applies to the slots that are idle already", async () => {
    const pool = await idlePool()
    pool.setKeepAliveTime(2, TimeUnit.SECONDS)
    expect([pool.getKeepAliveTime(), pool.getKeepAliveTime(TimeUnit.SECONDS)]).toEqual([2000, 2])
    await advance(1999)
    expect(pool.getPoolSize()).toBe(2)
    await advance(1)
    expect(pool.getPoolSize()).toBe(1)
  })

  test.for<any[]>([
    ["keep-alive time", (pool) => pool.setKeepAliveTime("1 hour")],
    ["core size", (pool) => pool.setCorePoolSize(2)],
  ])("a larger %s does not bring back a slot that has expired", async ([, change]) => {
    const pool = await idlePool()
    await advance(10_000)
    change(pool)
    expect(pool.getPoolSize()).toBe(1)
  })

  test("a larger maximum does not bring back the idle slots that a smaller one ended", async () => {
    const pool = await idlePool()
    pool.setMaximumPoolSize(1)
    pool.setMaximumPoolSize(2)
    expect(pool.getPoolSize()).toBe(1)
  })

  test("core slots may expire only if it is allowed, and with a keep-alive time above zero", async () => {
    const pool = await idlePool()
    expect(pool.allowsCoreThreadTimeOut()).toBe(false)
    pool.allowCoreThreadTimeOut(true)
    expect(() => pool.setKeepAliveTime(0)).toThrow(/keepAliveTime above zero/)
    await advance(10_000)
    expect([pool.allowsCoreThreadTimeOut(), pool.getKeepAliveTime(), pool.getPoolSize()]).toEqual([
      true,
      10_000,
      0,
    ])
  })

  test("purge leaves the jobs that still wait", () => {
    const { pool } = busyPool(new AbortPolicy())
    pool.submit(String).cancel(false)
    const queued = pool.submit(String)
    pool.purge()
    expect([pool.getQueue().size(), queued.state()]).toEqual([1, "RUNNING"])
  })
})

describe("a stage that a pool cannot take", () => {
  test.for([
    ["AbortPolicy", new AbortPolicy(), ["RUNNING", "FAILED"]],
    ["CallerRunsPolicy", new CallerRunsPolicy(), ["RUNNING", "SUCCESS"]],
    ["DiscardPolicy", new DiscardPolicy(), ["RUNNING", "CANCELLED"]],
    ["DiscardOldestPolicy", new DiscardOldestPolicy(), ["CANCELLED", "RUNNING"]],
  ])("under %s", ([, policy, states]) => {
    const { pool } = busyPool(policy)
    expect(statesOf([1, 2].map((value) => completedFuture(value).thenApplyAsync(String, pool)))).toEqual(
      states,
    )
  })

  test("throws from supplyAsync and submit, and leaves nothing for the scope to wait for", async () => {
    const { pool } = busyPool(undefined)
    pool.submit(String)
    await scope(() => {
      expect(() => supplyAsync(String, pool)).toThrow(RejectedExecutionException)
      expect(() => pool.submit(String)).toThrow(/queue is full/)
      expect(() => new ExecutorCompletionService(pool).submit(String)).toThrow(RejectedExecutionException)
    })
    expect(warnings("FUTURE_LEFT")).toEqual([])
  })

  test("can be passed to another pool, or dropped, by a user's handler", async () => {
    const spare = Executors.newCachedThreadPool()
    const { pool } = busyPool((runnable) => spare.execute(runnable))
    pool.submit(String)
    expect(await scope(() => Promise.all([supplyAsync(() => 1, pool), pool.submit(() => 2)]))).toEqual([1, 2])
    pool.setRejectedExecutionHandler({ rejectedExecution() {} })
    expect(statesOf(await scope(() => [pool.submit(String), supplyAsync(String, pool)]))).toEqual([
      "CANCELLED",
      "CANCELLED",
    ])
  })
})

describe("shutting down", () => {
  test("shutdownNow at each step answers invokeAny, invokeAll and get, and the pool terminates", async () => {
    const answers = new Set()
    for (let steps = 0; steps < 60; steps++) {
      const [pool, quick] = [Executors.newSingleThreadExecutor(), () => microtasks(3)]
      const callers = [
        pool.invokeAny([quick, quick]),
        pool.invokeAll([quick, quick]),
        pool.submit(quick).get(),
      ].map(watch)
      await microtasks(steps)
      pool.shutdownNow()
      await turn()
      answers.add(callers.map(({ status, error }) => error?.name ?? status).join())
      expect(pool.isTerminated()).toBe(true)
    }
    expect([...answers]).toEqual([
      "ExecutionException,fulfilled,CancellationException",
      "fulfilled,fulfilled,CancellationException",
      "fulfilled,fulfilled,fulfilled",
    ])
  })

  test("shutdownNow cancels queued stages, and awaitTermination waits for cleanup", async () => {
    const [pool, cleanup] = [Executors.newSingleThreadExecutor(), gate()]
    pool.submit(job({ cleanup }).run)
    const after = supplyAsync(String, pool).thenApply(String)
    expect(pool.shutdownNow()).toHaveLength(1)
    expect(after.exceptionNow()).toBeInstanceOf(CancellationException)
    const [brief, patient] = [
      watch(pool.awaitTermination(1, TimeUnit.SECONDS)),
      watch(pool.awaitTermination("1 hour")),
    ]
    await advance(1000)
    expect([brief.value, patient.status, pool["isTerminating"]()]).toEqual([false, "pending", true])
    cleanup.open()
    await turn()
    expect([patient.value, vi.getTimerCount()]).toEqual([true, 0])
  })

  test("await using waits for the queue", async () => {
    const done = []
    {
      await using pool = Executors.newSingleThreadExecutor()
      for (const name of ["first", "second"]) pool.execute(() => turn().then(() => done.push(name)))
    }
    expect(done).toEqual(["first", "second"])
  })

  test("a cancelled close interrupts the jobs, waits for their cleanup, and then throws", async () => {
    const [pool, cleanup] = [Executors.newSingleThreadExecutor(), gate()]
    const work = job({ cleanup })
    pool.submit(work.run)
    let closed
    spawn(() => ((closed = watch(pool.close())), sleep(Infinity))).cancel()
    await turn()
    expect([work.state, closed.status]).toEqual(["interrupted", "pending"])
    cleanup.open()
    await turn()
    expect([closed.error, pool.isTerminated()]).toEqual([expect.any(InterruptedException), true])
  })

  test("a cancelled task's dispose interrupts the jobs and waits for their cleanup, but does not throw", async () => {
    const [pool, cleanup] = [Executors.newSingleThreadExecutor(), gate()]
    const work = job({ cleanup })
    pool.submit(work.run)
    let disposed
    spawn(() => ((disposed = watch(pool[Symbol.asyncDispose]())), sleep(Infinity))).cancel()
    await turn()
    expect([work.state, disposed.status]).toEqual(["interrupted", "pending"])
    cleanup.open()
    await turn()
    expect([disposed.status, pool.isTerminated()]).toEqual(["fulfilled", true])
  })

  test("a job can close its own pool", async () => {
    const pool = Executors.newSingleThreadExecutor()
    await pool.submit(() => pool.close())
    expect(await pool.awaitTermination()).toBe(true)
  })
})

test.each([
  ["execute", (pool, fn) => pool.execute(fn)],
  ["runAsync", (pool, fn) => CompletableFuture.runAsync(fn, pool)],
  ["thenRunAsync", (pool, fn) => CompletableFuture.completedFuture().thenRunAsync(fn, pool)],
])("a runnable given to %s that returns a future of its own pool does not block it", async (_, handIn) => {
  const [pool, inner] = [Executors.newFixedThreadPool(1), vi.fn()]
  handIn(pool, () => pool.submit(inner))
  await turn()
  expect(inner).toHaveBeenCalledOnce()
})
