import { detached, scope, sleep, spawn } from "selvedge"
import {
  AbstractExecutorService,
  CompletableFuture,
  ExecutorCompletionService,
  Executors,
  FutureTask,
  RejectedExecutionException,
} from "selvedge/compat"
import { describe, expect, test, vi } from "vitest"
import {
  gate,
  job,
  jobs,
  manualExecutor,
  rejection,
  statesOf,
  throwing,
  turn,
  watch,
} from "./support/gates.ts"
import { advance, collectWarnings, useFakeTime } from "./support/process.ts"

const { supplyAsync, completedFuture } = CompletableFuture
const boom = new Error("boom")
const warnings = collectWarnings()
useFakeTime()

function chainedExecutor() {
  let tail = Promise.resolve()
  return { execute: (command) => void (tail = tail.then(() => command.run())) }
}

/** Wraps each command and passes it to a pool, one at a time, as Java code does. */
function serialOver(pool) {
  const waiting = []
  let active
  const next = () => (active = waiting.shift()) && pool.execute(active)
  return {
    execute(command) {
      waiting.push(async () => {
        try {
          await command.run()
        } finally {
          next()
        }
      })
      if (!active) next()
    },
  }
}

test("a direct executor runs the function before the call returns, and only once", async () => {
  const fn = vi.fn(() => 1)
  expect(supplyAsync(fn, { execute: (command) => (command.run(), command.run()) }).resultNow()).toBe(1)
  expect(fn).toHaveBeenCalledOnce()
})

describe.for<any[]>([
  ["a chain of promises", chainedExecutor],
  ["wrappers over a pool", () => serialOver(Executors.newCachedThreadPool())],
])("a serial executor made of %s", ([, make]) => {
  test("runs one function at a time, past failures and cancels, and waits for cleanup", async () => {
    const [executor, cleanup] = [make(), gate()]
    const work = [job(), job({ cleanup }), job(), job()]
    const futures = work.map((each) => supplyAsync(each.run, executor))
    await turn()
    work[0].fail(boom)
    await turn()
    futures[2].cancel(true)
    futures[1].cancel(true)
    await turn()
    expect(statesOf(work)).toEqual(["finished", "interrupted", "unstarted", "unstarted"])
    cleanup.open()
    await turn()
    expect(statesOf(work)).toEqual(["finished", "interrupted", "unstarted", "running"])
  })

  test("shared by two scopes serves the second when the first is cancelled", async () => {
    const [executor, work] = [make(), jobs(3)]
    const first = spawn(() =>
      Promise.all([supplyAsync(work[0].run, executor), supplyAsync(work[1].run, executor)]),
    )
    const second = spawn(() => supplyAsync(work[2].run, executor))
    await turn()
    await first.cancel()
    work[2].finish("served")
    expect([await second, ...statesOf(work)]).toEqual(["served", "interrupted", "unstarted", "finished"])
  })
})

describe("a plain runnable that a cancel keeps from running", () => {
  const dropped = () => warnings("RUNNABLE_DROPPED").map(({ message }) => message)
  const during = (handIn) => spawn(() => (handIn(), sleep(Infinity)))
  function busyPool() {
    const pool = Executors.newSingleThreadExecutor()
    pool.submit(job().run)
    return pool
  }

  test("is a warning when it is a serial executor's next job", async () => {
    const [serial, work] = [serialOver(Executors.newCachedThreadPool()), jobs(2)]
    const first = during(() => serial.execute(work[0]))
    serial.execute(work[1])
    await first.cancel()
    expect(dropped()).toEqual([expect.stringMatching(/already cancelled.*detached/)])
  })

  test.for<any[]>([
    ["a scope's cancel", (handIn) => during(handIn).cancel()],
    ["a scope's failure", (handIn) => rejection(scope(() => (handIn(), throwing(boom)())))],
    ["a stage's cancel", (handIn) => supplyAsync(() => (handIn(), sleep(Infinity))).cancel(true)],
  ])("is one warning for a pool when %s takes it out of the queue", async ([, cancelAround]) => {
    const pool = busyPool()
    await cancelAround(() => jobs(3).forEach((each) => pool.execute(each)))
    expect(dropped()).toEqual([expect.stringContaining("while it waited")])
  })

  test("is a warning when it was waiting for beforeExecute", async () => {
    const pool = Object.assign(Executors.newSingleThreadExecutor(), { beforeExecute: () => gate().promise })
    await during(() => pool.execute(job())).cancel()
    expect(dropped()).toHaveLength(1)
  })

  test("runs if it is handed in as the warning says", async () => {
    const [pool, work] = [Executors.newCachedThreadPool(), jobs(2)]
    const serial = serialOver({ execute: (next) => detached(() => pool.execute(next)) })
    const first = during(() => serial.execute(work[0]))
    serial.execute(work[1])
    await first.cancel()
    work[0].finish()
    await turn()
    expect([statesOf(work), dropped()]).toEqual([["finished", "running"], []])
  })

  test("is no warning if it has a future, has begun, is dropped by its pool, or ends with its pool", async () => {
    const [pool, idle] = [busyPool(), Executors.newCachedThreadPool()]
    await during(() => [pool.submit(String), supplyAsync(String, pool), idle.execute(job())]).cancel()
    Executors.newScheduledThreadPool(1).schedule(String, 10).cancel(false)
    await during(() => busyPool().execute(job())).cancel()
    pool.execute(job())
    pool["getQueue"]().clear()
    pool.execute(job())
    pool.shutdownNow()
    expect(dropped()).toEqual([])
  })
})

test("an executor that throws fails a stage, and throws from supplyAsync", async () => {
  const refusing = { execute: throwing(new RejectedExecutionException("full")) }
  expect(() => supplyAsync(String, refusing)).toThrow("full")
  const error = await rejection(scope(() => completedFuture(1).thenApplyAsync(String, refusing).join()))
  expect(error).toMatchObject({ name: "CompletionException", cause: { message: "full" } })
})

test("an async execute that rejects leaves no future pending", async () => {
  const future = supplyAsync(String, { execute: () => Promise.reject(boom) })
  await turn()
  expect([future.state(), warnings("HOOK_FAILED")[0].cause]).toEqual(["CANCELLED", boom])
})

test("a wrapped command that its pool drops leaves no future pending", () => {
  const pool = Executors.newSingleThreadExecutor()
  const wrapping = { execute: (command) => pool.execute(() => command.run()) }
  const futures = jobs(2).map((each) => supplyAsync(each.run, wrapping))
  pool.shutdownNow()
  expect(statesOf(futures)).toEqual(["CANCELLED", "CANCELLED"])
})

test("a subclass of AbstractExecutorService gets submit and invokeAll, with its own kind of task", async () => {
  class Task extends FutureTask<unknown> {}
  // @ts-expect-error: a subclass in JavaScript need not have the methods that it never uses.
  class Service extends AbstractExecutorService {
    execute = chainedExecutor().execute
    newTaskFor(...args) {
      return new Task(...(args as [never])) as any
    }
  }
  const futures = await scope(() => new Service().invokeAll([() => 1, async () => 2]))
  expect(futures.map((future) => future instanceof Task && future.resultNow())).toEqual([1, 2])
})

describe("ExecutorCompletionService", () => {
  test("hands back futures in the order in which they end, as views with no then", async () => {
    const [service, work] = [new ExecutorCompletionService(Executors.newCachedThreadPool()), jobs(3)]
    const futures = work.map((each) => service.submit(each.run))
    expect(service.poll()).toBeUndefined()
    const taken = service.take()
    work[2].finish("third")
    const view = await taken
    expect([view["then"], await view.get(), view.future === futures[2]]).toEqual([undefined, "third", true])
    futures[1].cancel(true)
    work[0].fail(boom)
    expect([service.poll().isCancelled(), (await service.take()).exceptionNow()]).toEqual([true, boom])
  })

  test("a timed poll gives undefined, and takes nothing later", async () => {
    const executor = manualExecutor()
    const service = new ExecutorCompletionService(executor)
    service.submit({ run() {} }, "given")
    const polled = watch(service.poll(50))
    await advance(50)
    expect(polled).toMatchObject({ status: "fulfilled", value: undefined })
    await executor.runNext()
    expect(service.poll().resultNow()).toBe("given")
  })

  test.for(["finish", "cancel"])(
    "a future is taken or still there when %s comes first in one tick",
    async (first) => {
      const executor = manualExecutor()
      const service = new ExecutorCompletionService(executor)
      const taken = []
      service.submit(() => "item")
      const taker = spawn(async () => void taken.push(await service.take()))
      if (first === "cancel") taker.cancel()
      executor.runNext()
      await taker.cancel()
      expect(taken).toHaveLength(first === "finish" ? 1 : 0)
      expect([...taken, service.poll(), service.poll()].flatMap((view) => view?.resultNow() ?? [])).toEqual([
        "item",
      ])
    },
  )
})
