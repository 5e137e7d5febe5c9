// Each method that Java calls on a subclass, a queue or a handler is called here too, and awaited if it is async.
import { AsyncLocalStorage } from "node:async_hooks"
import * as Effect from "effect/Effect"
import * as fc from "fast-check"
import { scope, sleep, spawn } from "selvedge"
import {
  ArrayBlockingQueue,
  CompletableFuture,
  ExecutorCompletionService,
  Executors,
  FutureTask,
  InterruptedException,
  LinkedBlockingQueue,
  ReentrantLock,
  RejectedExecutionException,
  ScheduledThreadPoolExecutor,
  SynchronousQueue,
  Thread,
  ThreadPoolExecutor,
  TimeUnit,
} from "selvedge/compat"
import { describe, expect, test, vi } from "vitest"
import { gate, job, jobs, rejection, statesOf, throwing, turn, watch } from "./support/gates.ts"
import { advance, collectWarnings, useFakeTime } from "./support/process.ts"

const boom = new Error("boom")
const warnings = collectWarnings()
useFakeTime()

const poolWith = (overrides, size = 1) => Object.assign(Executors.newFixedThreadPool(size), overrides)

describe("a subclass of FutureTask", () => {
  class Watched extends FutureTask<unknown> {
    calls = []
    set(value) {
      this.calls.push(["set", value])
      super.set(value)
    }
    setException(error) {
      this.calls.push(["setException", error])
      super.setException(error)
    }
  }

  test.for<any[]>([
    ["returns", true, (work) => work.finish("late"), ["set", "late"]],
    ["returns", false, (work) => work.finish("late"), ["set", "late"]],
    ["throws", true, (work) => work.fail(boom), ["setException", boom]],
    ["throws", false, (work) => work.fail(boom), ["setException", boom]],
  ])("hears what its body %s after cancel(%s)", async ([, interrupt, end, call]) => {
    const work = job({ stubborn: true })
    const task = new Watched(work.run)
    task.run()
    task.cancel(interrupt)
    end(work)
    await task.terminated()
    expect([task.calls, task.state()]).toEqual([[call], "CANCELLED"])
  })

  test("hears of the interrupt that ends its body, and of nothing if the body never began", async () => {
    const [running, effect, unstarted] = [job().run, Effect.never, String].map(
      (body: any) => new Watched(body),
    )
    unstarted.cancel(true)
    const runs = [running.run(), effect.run(), unstarted.run()]
    running.cancel(true)
    effect.cancel(true)
    await Promise.all(runs)
    const interrupted = [["setException", expect.any(InterruptedException)]]
    expect([running.calls, effect.calls, unstarted.calls]).toEqual([interrupted, interrupted, []])
  })

  test("may have an async set, which its scope waits for and whose failure is the future's", async () => {
    class Slow extends FutureTask<string> {
      async set(value) {
        await turn()
        if (value === "bad") throw boom
        super.set(value)
      }
    }
    const tasks = ["good", "bad"].map((value) => new Slow(() => value))
    await scope(() => tasks.forEach((task) => task.run()))
    expect([tasks[0].resultNow(), tasks[1].exceptionNow()]).toEqual(["good", boom])
  })

  describe.for(["set", "setException", "done"])("with an async %s that takes a lock", (name) => {
    function locking(log) {
      const lock = new ReentrantLock()
      class Locking extends FutureTask<unknown> {
        async [name](result) {
          await lock.lock()
          log.push("in")
          await sleep(10)
          log.push("out")
          super[name](result)
          lock.unlock()
        }
      }
      const body = () => turn().then(name === "setException" ? throwing(boom) : String)
      return [new Locking(body), new Locking(body)]
    }

    test.for<any[]>([
      ["run", (tasks) => Promise.all(tasks.map((task) => task.run()))],
      ["the scope", (tasks) => scope(() => tasks.forEach((task) => task.run()))],
      ["a cancelled scope", (tasks) => spawn(() => tasks.forEach((task) => task.run())).cancel()],
    ])("runs one at a time, and %s waits for it", async ([, start]) => {
      const log = []
      const tasks = locking(log)
      const ended = watch(start(tasks))
      await turn()
      await advance(19)
      expect(ended.status).toBe("pending")
      await advance(1)
      expect([ended.status, log.join(" "), warnings("HOOK_FAILED")]).toEqual([
        "fulfilled",
        "in out in out",
        [],
      ])
      expect(tasks.map((task) => task.isDone())).toEqual([true, true])
    })
  })

  test("leaves a job that done schedules to the future's scope", async () => {
    const [scheduler, retry] = [Executors.newScheduledThreadPool(1), vi.fn()]
    class Retrying extends FutureTask<unknown> {
      done() {
        scheduler.schedule(retry, 10)
      }
    }
    const ended = scope(() => new Retrying(turn).run().then(() => sleep(20)))
    await turn()
    await advance(20)
    await ended
    expect(retry).toHaveBeenCalledOnce()
  })
})

describe("a pool that runs a FutureTask with an async override", () => {
  function taskWith(name, work, override) {
    class Task extends FutureTask<unknown> {}
    Task.prototype[name] = async function (result) {
      await override()
      FutureTask.prototype[name].call(this, result)
    }
    return new Task(work)
  }

  test.for<any[]>([
    ["set", "returns", (work) => work.finish()],
    ["setException", "throws", (work) => work.fail(boom)],
    ["done", "returns", (work) => work.finish()],
    ["set", "returns after a cancel", (work, task) => (task.cancel(true), work.finish())],
    ["setException", "throws after a cancel", (work, task) => (task.cancel(true), work.fail(boom))],
  ])("keeps the slot for %s when the work %s", async ([name, , end]) => {
    const [work, override, log] = [job({ stubborn: true }), gate(), []]
    const pool = poolWith({ afterExecute: (runnable) => log.push(runnable.isDone()) })
    const task = taskWith(name, work.run, () => override.promise)
    pool.execute(task)
    pool.submit(() => log.push("next"))
    const closed = watch(pool.close())
    end(work, task)
    await turn()
    expect([log, closed.status]).toEqual([[], "pending"])
    override.open()
    await turn()
    expect([log, closed.status]).toEqual([[true, "next", true], "fulfilled"])
  })

  test("keeps the slot for done when a stage hands the task in", async () => {
    const [pool, source, override] = [poolWith({}), new CompletableFuture(), gate()]
    source.thenRun(() => pool.execute(taskWith("done", String, () => override.promise)))
    source.complete(1)
    await turn()
    expect(pool.getActiveCount()).toBe(1)
    override.open()
    await pool.close()
  })

  test.for(["set", "done", "beforeExecute", "afterExecute"])(
    "is not stuck when %s closes it",
    async (name) => {
      const close = () => turn().then(() => pool.close())
      const isHook = name.endsWith("Execute")
      const pool = poolWith(isHook ? { [name]: close } : {})
      pool.execute(isHook ? String : taskWith(name, String, close))
      await turn()
      await turn()
      expect(pool.isTerminated()).toBe(true)
    },
  )

  test("frees the slot for a done that a cancel called, which Java runs on the canceller's thread", async () => {
    const [pool, followUp] = [poolWith({}), vi.fn()]
    const task = taskWith("done", job().run, () => pool.submit(followUp).get())
    pool.execute(task)
    task.cancel(true)
    await turn()
    expect(followUp).toHaveBeenCalledOnce()
  })
})

describe("a pool's async hooks", () => {
  test("come before the job, before the next job, and before termination", async () => {
    const log = []
    const slowly = (name) => async () => {
      await sleep(10)
      log.push(name)
    }
    const pool = poolWith({
      beforeExecute: slowly("before"),
      afterExecute: slowly("after"),
      terminated: slowly("terminated"),
    })
    for (const name of ["a", "b"]) pool.execute(() => log.push(name))
    const closed = watch(pool.close())
    await advance(49)
    expect([closed.status, pool.isTerminating()]).toEqual(["pending", true])
    await advance(1)
    expect([closed.status, log.join(" ")]).toEqual(["fulfilled", "before a after before b after terminated"])
  })

  test("fail the job when beforeExecute rejects, and skip afterExecute", async () => {
    const never = vi.fn()
    const pool = poolWith({ beforeExecute: () => Promise.reject(boom), afterExecute: never })
    expect(await rejection(pool.submit(never))).toBe(boom)
    await pool.close()
    expect([never.mock.calls, warnings("HOOK_FAILED")]).toEqual([[], []])
  })

  test("warn when afterExecute or terminated rejects", async () => {
    const rejecting = () => Promise.reject(boom)
    const pool = poolWith({ afterExecute: rejecting, terminated: rejecting })
    expect(await pool.submit(() => "kept")).toBe("kept")
    await pool.close()
    expect(warnings("HOOK_FAILED")).toHaveLength(2)
  })

  test("finish beforeExecute for a job that is cancelled meanwhile, and pair it with afterExecute", async () => {
    const [hook, work, afterExecute] = [job(), jobs(2), vi.fn()]
    const pool = poolWith({ beforeExecute: vi.fn().mockImplementationOnce(hook.run), afterExecute })
    const [first] = work.map((each) => pool.submit(each.run))
    first.cancel(true)
    await turn()
    expect(statesOf([hook, ...work])).toEqual(["running", "unstarted", "unstarted"])
    hook.finish()
    await turn()
    expect([...statesOf(work), afterExecute.mock.calls.length]).toEqual(["unstarted", "running", 1])
  })

  test("keep the slot of an interrupted job until beforeExecute has cleaned up", async () => {
    const cleanup = gate()
    const [hook, work] = [job({ cleanup }), jobs(2)]
    const beforeExecute = vi.fn().mockImplementationOnce(hook.run)
    const pool = poolWith({ beforeExecute })
    for (const each of work) pool.submit(each.run)
    const [slot] = beforeExecute.mock.calls[0]
    slot.interrupt()
    await turn()
    expect(statesOf([hook, ...work])).toEqual(["interrupted", "unstarted", "unstarted"])
    cleanup.open()
    await turn()
    expect([...statesOf(work), warnings("HOOK_FAILED")]).toEqual(["unstarted", "running", []])
  })

  test("can wait even when the job's scope is cancelled", async () => {
    const after = job()
    const pool = poolWith({ afterExecute: after.run })
    await spawn(() => pool.submit(job().run)).cancel()
    expect(after.state).toBe("running")
  })

  test("can schedule an interrupt of the job's slot", async () => {
    const [scheduler, work] = [Executors.newScheduledThreadPool(1), job()]
    const pool = poolWith({ beforeExecute: (slot) => scheduler.schedule(() => slot.interrupt(), 50) })
    const future = pool.submit(work.run)
    expect(work.state).toBe("running")
    await advance(50)
    expect([work.state, future.state()]).toEqual(["interrupted", "CANCELLED"])
  })

  test("leave a long queue of quick jobs room on the stack", async () => {
    const [pool, first] = [poolWith({ beforeExecute() {}, afterExecute() {} }), job()]
    pool.execute(first.run)
    for (let i = 0; i < 10_000; i++) pool.execute(String)
    first.finish()
    await pool.close()
    expect(pool.getCompletedTaskCount()).toBe(10_001)
  })
})

test("a pool's hooks can call super", async () => {
  const log = []
  class Polite extends ThreadPoolExecutor {
    afterExecute(runnable, error) {
      super.afterExecute(runnable, error)
      log.push("after")
    }
    terminated() {
      super.terminated()
      log.push("terminated")
    }
  }
  const pool = new Polite(1, 1, 0, 1)
  pool.execute(() => log.push("job"))
  await pool.close()
  expect(log).toEqual(["job", "after", "terminated"])
})

test("an async hook that rejects is a warning", async () => {
  const thread = new Thread(throwing(new Error("the thread's own")))
  thread.setUncaughtExceptionHandler(() => Promise.reject(boom))
  thread.start()
  await turn()
  expect(warnings("HOOK_FAILED").map(({ cause }) => cause)).toEqual([boom])
})

describe("a queue's own offer", () => {
  test("can make a pool grow before it queues", async () => {
    class Eager extends LinkedBlockingQueue {
      offer(item): any {
        return pool.getPoolSize() >= pool.getMaximumPoolSize() && super.offer(item)
      }
    }
    const [pool, work] = [new ThreadPoolExecutor(1, 3, 0, new Eager()), jobs(4)] as const
    for (const each of work) pool.submit(each.run)
    expect(statesOf(work)).toEqual(["running", "running", "running", "unstarted"])
    work[0].finish()
    await turn()
    expect(work[3].state).toBe("running")
  })

  test("can refuse, at once or later, or drop a job without holding its scope", async () => {
    const offering = (offer) =>
      new ThreadPoolExecutor(0, 1, 0, Object.assign(new LinkedBlockingQueue(), { offer }))
    const [now, later] = [offering(() => false), offering(async () => false)]
    for (const pool of [now, later]) pool.submit(job().run)
    expect(() => now.submit(String)).toThrow(RejectedExecutionException)
    expect(await rejection(later.submit(String))).toBeInstanceOf(RejectedExecutionException)
    expect(statesOf(await scope(() => [offering(() => true).submit(String)]))).toEqual(["CANCELLED"])
  })

  test("can wait for room", async () => {
    class Patient extends ArrayBlockingQueue {
      offer(item): any {
        return this.put(item).then(() => true)
      }
    }
    const pool = new ThreadPoolExecutor(1, 1, 0, new Patient(1))
    expect(
      await scope(() => Promise.all([1, 2, 3, 4].map((value) => pool.submit(async () => value)))),
    ).toEqual([1, 2, 3, 4])
  })
})

describe("a pool's queue", () => {
  const handlers = {
    "does not await it": (r, executor) => void executor.getQueue().put(r),
    "awaits it": { rejectedExecution: async (r, executor) => await executor.getQueue().put(r) },
  }

  describe.for(Object.keys(handlers))("with a handler that calls put and %s", (name) => {
    test.for([0, 1])("runs each kind of job once and in order, with a capacity of %i", async (capacity) => {
      const pool = new ThreadPoolExecutor(1, 1, 0, capacity, handlers[name])
      const log = []
      const step = (id) => () => turn().then(() => log.push(id))
      await scope(() => {
        pool.execute(step(1))
        pool.submit(step(2))
        pool.submit(step(3))
        pool.execute(step(4))
        CompletableFuture.runAsync(step(5), pool)
        pool.execute({ run: step(6) })
        pool.shutdown()
      })
      expect([log, await pool.awaitTermination()]).toEqual([[1, 2, 3, 4, 5, 6], true])
    })

    test("cancels the jobs that wait for room at shutdownNow, and those that come after it", async () => {
      const pool = new ThreadPoolExecutor(1, 1, 0, new SynchronousQueue(), handlers[name])
      const futures = jobs(2).map((each) => pool.submit(each.run))
      expect(pool.shutdownNow()).toHaveLength(1)
      futures.push(pool.submit(String))
      expect([statesOf(futures), await pool.awaitTermination()]).toEqual([Array(3).fill("CANCELLED"), true])
    })
  })

  test("keeps a pool within its limits under any mix of puts, ends and cancels", () =>
    fc.assert(
      fc.asyncProperty(
        fc.nat(2),
        fc.array(fc.tuple(fc.constantFrom("put", "put", "finish", "cancel"), fc.nat(9))),
        async (capacity, steps) => {
          const pool = new ThreadPoolExecutor(2, 2, 0, capacity)
          const all = []
          for (const [op, index] of steps) {
            if (op === "put") {
              const work = job()
              const task = new FutureTask(work.run)
              all.push({ work, task, put: watch(pool.getQueue().put(task)) })
            } else if (op === "finish") all[index]?.work.finish()
            else all[index]?.task.cancel(true)
            await turn()
            const live = all.filter(({ task }) => !task.isDone())
            expect(live.map(({ work }) => work.state === "running")).toEqual(live.map((_, at) => at < 2))
            expect(all.filter(({ put }) => put.status === "pending")).toEqual(live.slice(2 + capacity))
          }
          pool.shutdownNow()
          await pool.awaitTermination()
        },
      ),
      { seed: 1, numRuns: 60 },
    ))

  test("gives back a job that found no room in time, and an async handler can then reject it", async () => {
    const [blocker, body] = [job(), vi.fn()]
    const pool = new ThreadPoolExecutor(1, 1, 0, 0, async (r, executor) => {
      if (!(await executor.getQueue().offer(r, 50, TimeUnit.MILLISECONDS)))
        throw new RejectedExecutionException("busy")
    })
    pool.submit(blocker.run)
    const task = new FutureTask(() => "later")
    const results = [
      scope(() => pool.submit(body)),
      scope(() => CompletableFuture.runAsync(body, pool)),
      scope(() => pool.execute(body)),
      scope(() => pool.getQueue().offer(task, 50)),
    ].map(watch)
    await advance(50)
    expect(results.map(({ status, error }) => error?.message ?? status)).toEqual([
      "busy",
      "busy",
      "fulfilled",
      "fulfilled",
    ])
    blocker.finish()
    await turn()
    pool.execute(task)
    expect([body.mock.calls, warnings("HOOK_FAILED").length, task.resultNow()]).toEqual([[], 1, "later"])
  })

  test("takes only jobs, and cancels each that is taken out, by any method", async () => {
    const pool = Executors.newFixedThreadPool(1)
    const queue = pool.getQueue()
    expect(() => queue.offer(5 as never)).toThrow(/item must be a function/)
    const taken = queue.take()
    const [, ...futures] = jobs(5).map((each) => pool.submit(each.run))
    const drained = []
    queue.drainTo(drained, 1)
    queue.removeIf((each) => each === (futures[2] as unknown))
    expect([(await (taken as any)).future === futures[0], drained[0] === futures[1]]).toEqual([true, true])
    expect(statesOf(futures)).toEqual(["CANCELLED", "CANCELLED", "CANCELLED", "RUNNING"])
  })

  test("is refused if it serves another pool", () => {
    const queue = new ThreadPoolExecutor(1, 1, 0, 1).getQueue()
    expect(() => new ThreadPoolExecutor(1, 1, 0, queue)).toThrow(/already serves another executor/)
  })

  test("is refused while a task waits on it, and still serves that task", async () => {
    const queue = new LinkedBlockingQueue()
    const taken = queue.take()
    expect(() => new ThreadPoolExecutor(1, 1, 0, queue)).toThrow(/a task is waiting on workQueue/)
    queue.add(String)
    expect(await taken).toBe(String)
  })

  test("brings along the jobs that it held before it had a pool", () => {
    const early = vi.fn()
    const pool = new ThreadPoolExecutor(1, 1, 0, new LinkedBlockingQueue([early]))
    expect([pool.getQueue().size(), pool.prestartAllCoreThreads(), early.mock.calls.length]).toEqual([
      1, 1, 1,
    ])
  })
})

test("a thread factory that is a lone function does not swallow rejected jobs", () => {
  const pool = new ThreadPoolExecutor(1, 1, 0, 0, (r) => new Thread(r))
  pool.submit(job().run)
  expect(() => pool.submit(String)).toThrow(RejectedExecutionException)
  const scheduler = new ScheduledThreadPoolExecutor(1, (r) => new Thread(r))
  scheduler.shutdown()
  expect(() => scheduler.schedule(String, 5)).toThrow(RejectedExecutionException)
})

test("a completion service makes its futures with the executor's newTaskFor, and calls their run", async () => {
  class Counted extends FutureTask<unknown> {
    runs = 0
    run() {
      this.runs++
      return super.run()
    }
  }
  const queue = new LinkedBlockingQueue<any>()
  const service = new ExecutorCompletionService(poolWith({ newTaskFor: (task) => new Counted(task) }), queue)
  const future = service.submit(() => "done")
  expect([(future as Counted).runs, queue.size(), (await service.take()).future === future]).toEqual([
    1,
    1,
    true,
  ])
})

describe("a scheduler", () => {
  function decorating(run) {
    class Decorating extends ScheduledThreadPoolExecutor {
      decorateTask(work, task): any {
        return { work, run: () => run(task), cancel: (flag) => task.cancel(flag), state: () => task.state() }
      }
    }
    return new Decorating(1)
  }

  test("returns, queues and runs what decorateTask gives, for every run and every way in", async () => {
    const [trace, seen] = [new AsyncLocalStorage(), []]
    const scheduler = decorating((task) => trace.run("decorated", () => task.run()))
    const work = () => void seen.push(trace.getStore())
    const periodic = scheduler.scheduleAtFixedRate(work, 10, 10)
    expect([(periodic as any).work, scheduler.getQueue().peek()]).toEqual([work, periodic])
    scheduler.schedule(work, 5)
    scheduler.submit(work)
    scheduler.execute(work)
    await advance(20)
    periodic.cancel(false)
    await scheduler.close()
    expect(seen).toEqual(Array(5).fill("decorated"))
  })

  test("interrupts a decoration that is still waiting when its job is cancelled", async () => {
    const [decoration, never] = [job(), vi.fn()]
    const scheduler = decorating((task) => decoration.run().then(() => task.run()))
    scheduler.submit(never).cancel(true)
    await scheduler.close()
    expect([decoration.state, never.mock.calls]).toEqual(["interrupted", []])
  })

  test("leaves no future pending when the decoration skips its job or throws", async () => {
    const [skipping, failing] = [decorating(() => {}), decorating(throwing(boom))]
    const futures = [
      skipping.submit(String),
      failing.submit(String),
      CompletableFuture.supplyAsync(String, skipping),
    ]
    await turn()
    expect(statesOf(futures)).toEqual(["CANCELLED", "FAILED", "CANCELLED"])
  })

  test("submits through its own schedule, and the future has a delay", async () => {
    const scheduler = Executors.newScheduledThreadPool(1)
    const future: any = scheduler.submit(String, "given")
    expect([future.getDelay(TimeUnit.MILLISECONDS), future.isPeriodic(), future.resultNow()]).toEqual([
      0,
      false,
      "given",
    ])
    const schedule = vi.spyOn(scheduler, "schedule")
    scheduler.execute(String)
    expect([await scheduler.submit(String, "given"), schedule.mock.calls.length]).toEqual(["given", 2])
  })

  test("cancels a periodic job that is mid-run at shutdown only when that run has ended", async () => {
    const [scheduler, work] = [Executors.newScheduledThreadPool(1), job()]
    const future = scheduler.scheduleAtFixedRate(work.run, 10, 10)
    await advance(10)
    scheduler.shutdown()
    expect([future.isDone(), work.state]).toEqual([false, "running"])
    work.finish()
    await advance(100)
    expect([future.state(), work.calls, scheduler.isTerminated()]).toEqual(["CANCELLED", 1, true])
  })
})

test("invokeAll starts no task once its time is up", async () => {
  const [pool, never] = [Executors.newCachedThreadPool(), vi.fn()]
  expect(statesOf(await pool.invokeAll([never, never], 0, TimeUnit.SECONDS))).toEqual([
    "CANCELLED",
    "CANCELLED",
  ])
  const slow = () => vi.advanceTimersByTime(10)
  expect(statesOf(await pool.invokeAll([slow, never], 5))).toEqual(["SUCCESS", "CANCELLED"])
  expect([never.mock.calls, await pool.invokeAll([], 0)]).toEqual([[], []])
})

test.for(["invokeAll", "invokeAny"])("%s stops its tasks through their own cancel", async (method) => {
  const work = jobs(2, { stubborn: true })
  class Closing extends FutureTask<unknown> {
    cancel(interrupt) {
      work[0].finish()
      return super.cancel(interrupt)
    }
  }
  const pool = poolWith({ newTaskFor: (task) => new Closing(task) })
  watch(
    pool[method](
      work.map((each) => each.run),
      50,
    ),
  )
  await advance(50)
  expect(statesOf(work)).toEqual(["finished", "unstarted"])
})

describe("a Thread's own interrupt", () => {
  class Reader extends Thread {
    read = job({ stubborn: true })
    interrupts = 0
    run() {
      return this.read.run()
    }
    interrupt() {
      this.interrupts++
      this.read.finish()
      super.interrupt()
    }
  }

  test.for<any[]>([
    ["a direct call", (reader) => reader.interrupt()],
    ["a cancel of its starter", (_, starter) => starter.cancel()],
  ])("is called once for %s", async ([, stop]) => {
    const reader = new Reader()
    const starter = spawn(() => reader.start())
    await turn()
    stop(reader, starter)
    await reader.join()
    expect([reader.interrupts, reader.read.state]).toEqual([1, "finished"])
  })

  test("is called when the failure of a child cancels the body", async () => {
    const reader = new Reader()
    reader.run = () => (spawn(throwing(boom)), reader.read.run())
    reader.start()
    await reader.join()
    expect([reader.interrupts, warnings("UNOBSERVED_FAILURE").length]).toEqual([1, 1])
  })

  test("is not called again by start, nor for the body's own failure", async () => {
    const [early, failing] = [new Reader(), new Reader()]
    early.interrupt()
    early.start()
    failing.start()
    await turn()
    failing.read.fail(boom)
    await failing.join()
    expect([early.interrupts, failing.interrupts, failing.isInterrupted()]).toEqual([1, 0, false])
  })
})
