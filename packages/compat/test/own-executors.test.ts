import { scope, spawn } from "selvedge"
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
