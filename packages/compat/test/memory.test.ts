import { scope, spawn } from "selvedge"
import { CompletableFuture, Executors, FutureTask, PromiseOrigin, Promises } from "selvedge/compat"
import { describe, expect, test } from "vitest"
import { job, turn } from "./support/gates.ts"
import { collectGarbage, collectWarnings, heapUsed, runProgram } from "./support/process.ts"

const { supplyAsync, completedFuture, anyOf } = CompletableFuture
const LONG = 100_000
collectWarnings()

/** Says how many of the objects that `use` passes through `track` outlive it, while what it returns is kept. */
async function survivors(use) {
  const refs = []
  const kept = await use((object) => (refs.push(new WeakRef(object)), object))
  await collectGarbage()
  expect([refs.length > 0, kept !== undefined]).toEqual([true, true])
  return refs.filter((ref) => ref.deref() !== undefined).length
}

describe("a finished future lets go of", () => {
  test.for<any[]>([
    ["thenApply", (fn) => completedFuture(1).thenApply(fn)],
    ["thenApplyAsync", (fn) => completedFuture(1).thenApplyAsync(fn)],
    ["a skipped exceptionally", (fn) => completedFuture(1).exceptionally(fn)],
    ["thenCompose", (fn) => completedFuture(1).thenCompose(fn)],
    ["supplyAsync", (fn) => supplyAsync(fn)],
    ["submit", (fn) => Executors.newFixedThreadPool(1).submit(fn)],
    ["schedule", (fn) => Executors.newScheduledThreadPool(1).schedule(fn, 0)],
  ])("the function of %s", async ([, make]) => {
    const left = await survivors(async (track) => {
      const future = make(track(async () => 1))
      await future
      return [future]
    })
    expect(left).toBe(0)
  })

  test("its function, when it was cancelled before it ran", async () => {
    const left = await survivors(async (track) => {
      const source = new CompletableFuture()
      const futures = [
        source.thenApply(track(() => 1)),
        new FutureTask(track(() => 1)),
        Executors.newScheduledThreadPool(1).scheduleAtFixedRate(
          track(() => 1),
          1000,
          1000,
        ),
      ]
      for (const future of futures) future.cancel(true)
      // An error holds the frames of its stack, this one included, until the stack is read.
      for (const future of futures) await future.get().catch((error) => error.stack)
      return [source, futures]
    })
    expect(left).toBe(0)
  })

  test("its finished dependents and their values", async () => {
    const left = await survivors((track) => {
      const head = new CompletableFuture()
      track(track(head.thenApply(() => track({}))).thenApply(() => track({})))
      head.complete(1)
      track(head.thenApply(() => track({})))
      return [head]
    })
    expect(left).toBe(0)
  })

  test("its sources and their values, enlisted or not", async () => {
    const left = await survivors((track) => {
      const head = track(new CompletableFuture())
      const tail = head
        .dependent(PromiseOrigin.ALL)
        .thenApply(() => track({}))
        .thenCombine(head, () => 1)
      head.complete(track({}))
      return [tail]
    })
    expect(left).toBe(0)
  })
})

test.for<any[]>([
  ["anyOf", (never, value) => anyOf(never, value)],
  ["applyToEither", (never, value) => never.applyToEither(value, (winner) => winner)],
])("10,000 values that win %s against one pending future are all collected", async ([, race]) => {
  const never = new CompletableFuture()
  const left = await survivors(async (track) => {
    for (let round = 0; round < 10_000; round++)
      await race(
        never,
        supplyAsync(async () => track(Array(100).fill(round))),
      )
    return [never]
  })
  // The engine may keep the last one in a register of this function.
  expect(left).toBeLessThanOrEqual(1)
  expect(never.getNumberOfDependents()).toBe(0)
})

describe.for<any[]>([
  ["at the root", (run) => run()],
  ["in a scope", scope],
])("memory stays flat %s", ([, within]) => {
  /** One pointer kept for each round would be 640 KB. */
  async function expectFlat(loop) {
    const heap = []
    const more = (round) => {
      if (round === 20_000 || round === LONG) heap.push(heapUsed())
      return round < LONG
    }
    await within(() => loop(more))
    expect(heap[1] - heap[0]).toBeLessThan(600_000)
  }

  test("in a compose loop", () =>
    expectFlat((more) => {
      const loop = (round) =>
        supplyAsync(async () => more(round)).thenCompose((go) => (go ? loop(round + 1) : completedFuture(0)))
      return loop(0)
    }))

  test("in a compose loop on a pool", () =>
    expectFlat((more) => {
      const pool = Executors.newSingleThreadExecutor()
      const loop = (round) =>
        completedFuture(0).thenComposeAsync(() => (more(round) ? loop(round + 1) : completedFuture(0)), pool)
      return loop(0)
    }))

  test("in Promises.loop, with an async body", () =>
    expectFlat((more) => Promises.loop(0, more, async (round) => round + 1)))

  test("in a queue made of tail = tail.thenRunAsync(...), while its head is kept", () =>
    expectFlat(async (more) => {
      const head = completedFuture(0)
      let tail = head
      for (let round = 0; more(round); round++) {
        tail = tail.thenRunAsync(async () => {}) as never
        if (round % 10 === 0) await tail
      }
      await tail
      expect(head.cancelTree(true)).toBe(false)
    }))

  test("in a pool whose jobs submit the next", () =>
    expectFlat(async (more) => {
      const pool = Executors.newFixedThreadPool(2)
      const done = new CompletableFuture()
      const next = (round) => void pool.submit(async () => (more(round) ? next(round + 1) : done.complete(0)))
      next(0)
      await done
    }))
})

describe("100,000 stages fit on the stack", () => {
  const chain = (head, extend) => Array.from({ length: LONG }).reduce(extend, head)

  test.for(["thenApply", "thenApplyAsync", "handle"])("completed through %s", async (method) => {
    const head = new CompletableFuture()
    const tail = chain(head, (stage) => stage[method]((count) => count + 1))
    head.complete(0)
    expect(await tail).toBe(LONG)
  })

  test.for<any[]>([
    ["a pool", () => Executors.newSingleThreadExecutor()],
    ["a direct executor", () => ({ execute: (command) => command.run() })],
  ])("completed on %s", async ([, make]) => {
    const [head, executor] = [new CompletableFuture(), make()]
    const tail = chain(head, (stage) => stage.thenApplyAsync((count) => count + 1, executor))
    head.complete(0)
    expect(await tail).toBe(LONG)
  })

  test("completed by hand, each from the one before", async () => {
    const head = new CompletableFuture()
    const tail = chain(head, (stage) => {
      const next = new CompletableFuture()
      stage.thenAccept((count) => next.complete(count + 1))
      return next
    })
    head.complete(0)
    expect(await tail).toBe(LONG)
  })

  test.for<any[]>([
    ["its tail", ({ tail }) => tail.cancel(true), "CANCELLED"],
    ["its head", ({ head }) => head.cancel(true), "FAILED"],
    ["its tree", ({ head }) => head.cancelTree(true), "CANCELLED"],
    ["its scope", ({ task }) => task.cancel(), "CANCELLED"],
  ])("cancelled from %s", async ([, cancel, state]) => {
    const [work, made] = [job(), {} as any]
    made.task = spawn(() => {
      made.head = supplyAsync(work.run).dependent(PromiseOrigin.ALL)
      made.tail = chain(made.head, (stage) => stage.thenApply(String))
    })
    cancel(made)
    await made.task.outcome()
    expect([work.state, made.tail.state()]).toEqual(["interrupted", state])
  })

  const recurse = (left, last) =>
    left === 0 ? last() : completedFuture(0).thenCompose(() => recurse(left - 1, last))

  test("recursing through compose", async () => {
    expect(await recurse(LONG, () => completedFuture("bottom"))).toBe("bottom")
  })

  test("recursing through compose, and cancelled from the top", async () => {
    const work = job()
    const top = recurse(LONG, () => supplyAsync(work.run))
    await turn()
    expect(work.state).toBe("running")
    top.cancel(true)
    await turn()
    expect(work.state).toBe("interrupted")
  })

  test("queued behind one job, all sync", async () => {
    const [pool, blocker] = [Executors.newSingleThreadExecutor(), job()]
    pool.submit(blocker.run)
    let count = 0
    for (let i = 0; i < LONG; i++) pool.execute(() => count++)
    blocker.finish()
    await pool.close()
    expect(count).toBe(LONG)
  })
})

test("idle executors and spent 12-hour timeouts do not keep the process alive", async () => {
  const result = await runProgram(`
    const futures = [0, 1, 2].map(() => new CompletableFuture().orTimeout(12, TimeUnit.HOURS))
    futures[0].complete(1)
    futures[1].completeExceptionally(new Error("seen"))
    futures[1].exceptionally(String)
    futures[2].cancel(true)
    futures[2].get()
    const spring = new ThreadPoolTaskExecutor()
    spring.initialize()
    const scheduler = Executors.newScheduledThreadPool(1)
    scheduler.scheduleAtFixedRate(String, 12, 12, TimeUnit.HOURS).cancel(false)
    const pools = [
      Executors.newFixedThreadPool(2),
      Executors.newCachedThreadPool(),
      Executors.newVirtualThreadPerTaskExecutor(),
      new ThreadPoolExecutor(0, 2, 12, TimeUnit.HOURS, new SynchronousQueue()),
      scheduler,
      spring,
    ]
    console.log(await Promise.all(pools.map((pool, index) => pool.submit(async () => index))).then(String))
    console.log(await scheduler.schedule(() => "a pending job keeps it alive", 20))
  `)
  expect(result).toEqual({ exit: 0, stdout: "0,1,2,3,4,5\na pending job keeps it alive", stderr: "" })
})

test("a failure that is never observed is printed before the process exits with 0", async () => {
  const { exit, stderr } = await runProgram(
    `globalThis.kept = CompletableFuture.runAsync(() => JSON.parse("{"))`,
  )
  expect(exit).toBe(0)
  expect(stderr).toMatch(/SELVEDGE_UNOBSERVED_FAILURE.*\nSyntaxError/)
})
