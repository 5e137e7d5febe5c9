import { once } from "node:events"
import { fileURLToPath } from "node:url"
import { dump, spawn } from "selvedge"
import {
  CancellationException,
  ExecutionException,
  type Future,
  RejectedExecutionException,
  TimeUnit,
} from "selvedge/compat"
import { WorkerPool, type WorkerPoolOptions } from "selvedge/node"
import { describe, expect, expectTypeOf, onTestFinished, test } from "vitest"
import type * as Jobs from "./programs/jobs.js"
import { launch, until } from "./support.ts"

const jobs = new URL("programs/jobs.js", import.meta.url)

function poolOf(options?: WorkerPoolOptions) {
  const pool = new WorkerPool<typeof Jobs>(jobs, { threads: 1, ...options })
  onTestFinished(() => (pool.shutdownNow(), pool.close()))
  return pool
}

/** Memory that a job and the test share. */
function shared() {
  const cells = new Int32Array(new SharedArrayBuffer(8))
  return {
    cells,
    started: () => until(() => expect(Atomics.load(cells, 0)).not.toBe(0)),
    release: () => Atomics.store(cells, 1, 1),
    /** A thread that is still counting overwrites the zero. */
    async expectStopped() {
      Atomics.store(cells, 0, 0)
      await new Promise((resolve) => setTimeout(resolve, 20))
      expect(Atomics.load(cells, 0)).toBe(0)
    },
  }
}

const failure = (future: PromiseLike<unknown>) =>
  future.then(
    () => expect.unreachable(),
    (error: unknown) => error,
  )

test.each(["cork", "end"] as const)("a job that calls stdout.%s() still gives its result", async (how) => {
  expect(await poolOf().submit("leaveOutput", how)).toBe(how)
})

describe("calls", () => {
  test("are typed, run on another thread, and reuse it", async () => {
    const pool = poolOf()
    const sum = pool.submit("add", 1, 2)
    expectTypeOf(sum).toEqualTypeOf<Future<number>>()
    expect([await sum, await pool.submit("echo", new Map([[1, 2n]])).get(1, TimeUnit.MINUTES)]).toEqual([
      3,
      new Map([[1, 2n]]),
    ])
    const thread = await pool.submit("whichThread")
    expect([thread > 0, await pool.submit("whichThread")]).toEqual([true, thread])
    // @ts-expect-error: it is not a function
    await expect(pool.submit("notAFunction").get()).rejects.toThrow(
      'exports no function named "notAFunction"',
    )
    // @ts-expect-error: the arguments are numbers
    expect(await pool.submit("add", "a", "b")).toBe("ab")
  })

  test("run side by side, up to the number of threads", async () => {
    const [pool, a, b] = [poolOf({ threads: 2, maxQueue: 1 }), shared(), shared()]
    const futures = [pool.submit("spin", a.cells), pool.submit("spin", b.cells), pool.submit("add", 1, 1)]
    expect(() => pool.submit("add", 1, 1)).toThrow(RejectedExecutionException)
    expect(() => pool.submit("add", 1, 1)).toThrow("WorkerPool[Running")
    await Promise.all([a.started(), b.started()])
    expect(futures[2]!.isDone()).toBe(false)
    expect(dump()).toContain("waits for spin() on a thread")
    for (const each of [a, b]) each.release()
    expect(await Promise.all(futures)).toEqual(["released", "released", 2])
  })

  test("keep an error's name, fields and stack, and the thread", async () => {
    const pool = poolOf()
    const thread = await pool.submit("whichThread")
    const custom = {
      name: "SizeError",
      message: "too big",
      code: "E_SIZE",
      stack: expect.stringContaining("jobs.js"),
    }
    expect(await failure(pool.submit("fail", "custom"))).toMatchObject(custom)
    expect(await failure(pool.submit("fail", "text"))).toBe("text")
    expect(await failure(pool.submit("fail", "dom"))).toMatchObject({
      name: "TimeoutError",
      message: "too slow",
    })
    expect(await failure(pool.submit("fail", "cause"))).toMatchObject({ message: "outer" })
    await expect(pool.submit("fail", "text").get()).rejects.toThrow(ExecutionException)
    expect(await pool.submit("whichThread")).toBe(thread)
  })

  test("keep the errors inside an error, at any depth and in cycles", async () => {
    const pool = poolOf()
    const error = (await failure(pool.submit("fail", "graph"))) as AggregateError & { details: any }
    const refused = error.errors[0].cause
    expect([error instanceof AggregateError, refused instanceof TypeError]).toEqual([true, true])
    expect([error.message, error.errors[1], refused.code]).toEqual(["all failed", "text", "ECONNREFUSED"])
    expect([error.details.whole === error, error.details.tried.get("a")[0] === refused]).toEqual([true, true])
    let link = await failure(pool.submit("fail", "deep"))
    while (link instanceof Error) link = link.cause
    expect(link).toBe("the first")
  })

  test.each(["succeeds", "fails"])("print every line before the pool closes, if the job %s", async (how) => {
    const { stdout, stderr } = await launch("main.ts", ["workerPrints", how]).ended
    expect([stdout.match(/out \d+/g)?.length, stderr.match(/err \d+/g)?.length]).toEqual([20, 20])
  })

  test("invokeAll keeps the order and cancels at its timeout, and invokeAny stops the losers", async () => {
    const [pool, loser] = [poolOf({ threads: 2 }), shared()]
    const sums = await pool.invokeAll([
      ["add", 1, 2],
      ["add", 3, 4],
    ])
    expectTypeOf(sums).toEqualTypeOf<Future<number>[]>()
    expect(sums.map((each) => each.resultNow())).toEqual([3, 7])
    expect((await pool.invokeAll([["spin", shared().cells]], 10))[0]!.state()).toBe("CANCELLED")
    expect(
      await pool.invokeAny([
        ["spin", loser.cells],
        ["add", 1, 1],
      ]),
    ).toBe(2)
    await pool.close()
    await loser.expectStopped()
  })

  test("reach a path, a CommonJS module and a default export", async () => {
    const modules = [
      [fileURLToPath(jobs), "add"],
      [new URL("programs/jobs.cjs", import.meta.url).href, "add"],
      ["data:text/javascript,export default (a, b) => a + b", "default"],
    ] as const
    for (const [module, name] of modules) {
      await using pool = new WorkerPool(module)
      expect(await pool.submit(name, 1, 2)).toBe(3)
    }
  })
})

describe("cancelling", () => {
  test("cancel(true) stops an endless loop, and the pool goes on", async () => {
    const pool = poolOf()
    for (let round = 0; round < 3; round++) {
      const loop = shared()
      const [endless, queued] = [pool.submit("spin", loop.cells), pool.submit("add", round, 1)]
      await loop.started()
      expect([endless.cancel(true), endless.isCancelled()]).toEqual([true, true])
      await endless.terminated()
      await loop.expectStopped()
      await expect(endless.get()).rejects.toThrow(CancellationException)
      expect(await queued).toBe(round + 1)
    }
  })

  test("a cancel while the thread is starting does no harm", async () => {
    const pool = poolOf()
    for (let round = 0; round < 5; round++) {
      const future = pool.submit("spin", shared().cells)
      future.cancel(true)
      await future.terminated()
    }
    expect(await pool.submit("add", 1, 1)).toBe(2)
  })

  test("cancel(false) lets the job finish, and a cancelled job in the queue never runs", async () => {
    const [pool, running, queued] = [poolOf(), shared(), shared()]
    const thread = await pool.submit("whichThread")
    const futures = [pool.submit("spin", running.cells), pool.submit("spin", queued.cells)]
    await running.started()
    for (const future of futures) future.cancel(false)
    running.release()
    expect([await pool.submit("whichThread"), queued.cells[0]]).toEqual([thread, 0])
  })

  test("a cancel of the scope stops its job, and waits for the thread", async () => {
    const [pool, loop] = [poolOf(), shared()]
    const task = spawn(() => void pool.submit("spin", loop.cells))
    await loop.started()
    await task.cancel()
    await loop.expectStopped()
    expect([task.state, dump()]).toEqual(["cancelled", "root"])
  })
})

describe("a crash fails only its own future", () => {
  test.each([
    ["process.exit", (pool) => pool.submit("exit"), /exited with code: 3/],
    ["an uncaught error", (pool) => pool.submit("crash", new Int32Array([0, 1])), /crashed/],
    ["running out of memory", (pool) => pool.submit("hoard"), /memory limit/],
    ["an argument that cannot be sent", (pool) => pool.submit("echo", () => {}), /could not be cloned/],
    ["a result that cannot be sent", (pool) => pool.submit("unsendable"), /could not be cloned/],
  ] as [string, (pool: WorkerPool<typeof Jobs>) => Future<unknown>, RegExp][])(
    "%s",
    async (_, submit, message) => {
      const [pool, other] = [poolOf({ threads: 2, resourceLimits: { maxOldGenerationSizeMb: 32 } }), shared()]
      const [bystander, crashing, queued] = [
        pool.submit("spin", other.cells),
        submit(pool),
        pool.submit("add", 1, 2),
      ]
      expect(await failure(crashing)).toMatchObject({ message: expect.stringMatching(message) })
      expect(await queued).toBe(3)
      other.release()
      expect(await bystander).toBe("released")
    },
  )

  test("an uncaught error arrives whole, whatever was thrown", async () => {
    const pool = poolOf()
    expect(await failure(pool.submit("crashWith", "graph"))).toMatchObject({
      errors: [{ cause: { code: "ECONNREFUSED" } }, "text"],
    })
    expect(await failure(pool.submit("crashWith", "text"))).toBe("text")
    expect(await failure(pool.submit("crashWith", null))).toBe(null)
  })

  test("a job's own uncaughtException listener takes over", async () => {
    expect(await poolOf().submit("catchOwnCrash")).toBe("text")
  })

  test("between jobs it is a warning", async () => {
    const [pool, fuse] = [poolOf(), shared()]
    await pool.submit("crashLater", fuse.cells)
    const warned = once(process, "warning")
    fuse.release()
    expect(await warned).toMatchObject([{ code: "SELVEDGE_WORKER_CRASHED" }])
    expect(await pool.submit("add", 1, 2)).toBe(3)
  })
})

describe("the lifecycle", () => {
  test("shutdown finishes what it has and refuses the rest", async () => {
    const [pool, loop] = [poolOf(), shared()]
    const futures = [pool.submit("spin", loop.cells), pool.submit("add", 1, 2)]
    pool.shutdown()
    expect(() => pool.submit("add", 1, 2)).toThrow(RejectedExecutionException)
    expect([
      await pool.awaitTermination(5, TimeUnit.MILLISECONDS),
      pool.isShutdown(),
      pool.isTerminated(),
    ]).toEqual([false, true, false])
    loop.release()
    expect([await pool.awaitTermination(), pool.isTerminated()]).toEqual([true, true])
    expect(futures.map((each) => each.resultNow())).toEqual(["released", 3])
  })

  test("shutdownNow stops the running job and returns the queued one", async () => {
    const [pool, loop] = [poolOf(), shared()]
    const futures = [pool.submit("spin", loop.cells), pool.submit("add", 1, 2)]
    await loop.started()
    expect(pool.shutdownNow().map((each) => futures.indexOf(each as never))).toEqual([1])
    await pool.awaitTermination()
    await loop.expectStopped()
    expect(futures.map((each) => each.state())).toEqual(["CANCELLED", "CANCELLED"])
  })

  test("close, when it is cancelled, stops the jobs of other scopes too", async () => {
    const [pool, loop] = [poolOf(), shared()]
    const future = pool.submit("spin", loop.cells)
    await loop.started()
    await spawn(() => pool.close()).cancel()
    expect([future.state(), pool.isTerminated()]).toEqual(["CANCELLED", true])
  })
})

test("bad input is refused by name", async () => {
  expect(() => new WorkerPool({ filename: "a" } as never)).toThrow("module must be a URL or a path")
  expect(() => new WorkerPool(jobs, { threads: 0 })).toThrow("options.threads")
  expect(() => new WorkerPool(jobs, { maxQueue: -1 })).toThrow("options.maxQueue")
  await using pool = new WorkerPool(new URL("programs/missing.js", import.meta.url))
  expect(() => pool.submit((() => 1) as never)).toThrow("A function cannot be sent to a thread")
  await expect(pool.invokeAll(["add"] as never)).rejects.toThrow("calls must be a list")
  expect(await failure(pool.submit("add"))).toMatchObject({ code: "ERR_MODULE_NOT_FOUND" })
})
