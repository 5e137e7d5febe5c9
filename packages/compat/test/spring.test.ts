import { AsyncLocalStorage } from "node:async_hooks"
import { dump, spawn } from "selvedge"
import {
  ArrayBlockingQueue,
  CompletableFuture,
  Executors,
  IllegalStateException,
  RejectedExecutionException,
  TaskRejectedException,
  ThreadPoolExecutor,
  ThreadPoolTaskExecutor,
} from "selvedge/compat"
import { describe, expect, test } from "vitest"
import { gate, job, jobs, statesOf, turn, watch } from "./support/gates.ts"
import { advance, useFakeTime } from "./support/process.ts"

useFakeTime()

function initialized(settings = {}) {
  const executor = new ThreadPoolTaskExecutor()
  for (const [name, value] of Object.entries(settings)) executor[`set${name}`](value)
  executor.initialize()
  return executor
}

test("it has Spring's defaults, and so runs one job at a time", () => {
  const [executor, work] = [initialized(), jobs(3)]
  for (const each of work) executor.execute(each.run)
  expect(statesOf(work)).toEqual(["running", "unstarted", "unstarted"])
  expect([
    executor.getCorePoolSize(),
    executor.getMaxPoolSize(),
    executor.getQueueCapacity(),
    executor.getKeepAliveSeconds(),
  ]).toEqual([1, 2 ** 31 - 1, 2 ** 31 - 1, 60])
  executor.setCorePoolSize(2)
  expect([executor.getPoolSize(), executor.getActiveCount(), executor.getQueueSize()]).toEqual([2, 2, 1])
})

test("it must be initialized first", () => {
  expect(() => new ThreadPoolTaskExecutor().submit(String)).toThrow(IllegalStateException)
})

test("it grows past its core only when the queue is full, and then rejects", () => {
  const [executor, work] = [initialized({ CorePoolSize: 1, MaxPoolSize: 2, QueueCapacity: 1 }), jobs(3)]
  for (const each of work) executor.submit(each.run)
  expect(statesOf(work)).toEqual(["running", "unstarted", "running"])
  expect(() => executor.submitCompletable(String)).toThrow(TaskRejectedException)
  expect(() => executor.execute(String)).toThrow(RejectedExecutionException)
})

test("its prefix names its tasks", async () => {
  const executor = initialized({ ThreadNamePrefix: "mail-" })
  const task = spawn(() => executor.submit(job().run))
  expect(dump()).toContain("mail-1")
  expect(executor.getThreadNamePrefix()).toBe("mail-")
  await task.cancel()
})

test("shutdown cancels everything by default, and waits only if told to", async () => {
  const cleanup = gate()
  const [executor, work] = [initialized({ AwaitTerminationSeconds: 5 }), jobs(2, { cleanup })]
  const futures = work.map((each) => executor.submit(each.run))
  const stopped = watch(executor.shutdown())
  await advance(4999)
  expect([...statesOf(futures), work[0].state, stopped.status]).toEqual([
    "CANCELLED",
    "CANCELLED",
    "interrupted",
    "pending",
  ])
  await advance(1)
  expect(stopped.status).toBe("fulfilled")
  cleanup.open()
})

test("shutdown can let the queue finish", async () => {
  const executor = initialized({ WaitForTasksToCompleteOnShutdown: true, AwaitTerminationSeconds: 5 })
  const futures = [executor.submit(turn), executor.submitCompletable(turn).thenApply(String)]
  await executor.shutdown()
  expect(statesOf(futures)).toEqual(["SUCCESS", "SUCCESS"])
})

test("destroy shuts it down, and the wait can be given in milliseconds", async () => {
  const [executor, work] = [initialized({ AwaitTerminationMillis: 50 }), job({ stubborn: true })]
  const future = executor.submit(work.run)
  const stopped = watch(executor.destroy())
  await advance(49)
  expect([future.state(), stopped.status]).toEqual(["CANCELLED", "pending"])
  await advance(1)
  expect(stopped.status).toBe("fulfilled")
  work.finish()
})

test("its core slots can start early and expire, after a time that can change while it runs", async () => {
  const executor = initialized({
    CorePoolSize: 2,
    PrestartAllCoreThreads: true,
    AllowCoreThreadTimeOut: true,
    KeepAliveSeconds: 10,
  })
  await advance(4999)
  executor.setKeepAliveSeconds(5)
  expect([executor.getPoolSize(), executor.getKeepAliveSeconds()]).toEqual([2, 5])
  await advance(1)
  expect(executor.getPoolSize()).toBe(0)
})

const logging = (log) => (command) => async () => {
  log.push("before")
  await command.run()
  log.push("after")
}

test("a decorator wraps each kind of job once", async () => {
  const log = []
  const executor = initialized({ TaskDecorator: logging(log) })
  const work = async () => void log.push("work")
  executor.execute(work)
  executor.submit(work)
  CompletableFuture.runAsync(work, executor)
  await executor.getThreadPoolExecutor().close()
  expect(log).toEqual(Array(3).fill(["before", "work", "after"]).flat())
})

test("decorated jobs are still cancelled, dequeued and discarded", async () => {
  const [log, work] = [[], jobs(4)]
  const executor = initialized({
    MaxPoolSize: 1,
    QueueCapacity: 1,
    TaskDecorator: { decorate: logging(log) },
    RejectedExecutionHandler: new ThreadPoolExecutor.DiscardOldestPolicy(),
  })
  const futures = work.slice(0, 3).map((each) => executor.submit(each.run))
  expect(statesOf(futures)).toEqual(["RUNNING", "CANCELLED", "RUNNING"])
  futures[2].cancel(true)
  expect(executor.getQueueSize()).toBe(0)
  await spawn(() => executor.execute(work[3].run)).cancel()
  futures[0].cancel(true)
  await executor[Symbol.asyncDispose]()
  expect(statesOf(work)).toEqual(["interrupted", "unstarted", "unstarted", "unstarted"])
})

test("a decorator can add to the async context that the job was handed in with", async () => {
  const [user, trace, executor] = [
    new AsyncLocalStorage(),
    new AsyncLocalStorage(),
    new ThreadPoolTaskExecutor(),
  ]
  executor.setTaskDecorator((command) => () => trace.run("trace", () => command.run()))
  executor.initialize()
  const read = () => [user.getStore(), trace.getStore()]
  const futures = user.run("ann", () => [executor.submit(read), executor.submitCompletable(read)])
  expect(await Promise.all(futures)).toEqual([
    ["ann", "trace"],
    ["ann", "trace"],
  ])
})

test("afterPropertiesSet makes the pool, and initiateShutdown only refuses new jobs", () => {
  const [executor, work] = [new ThreadPoolTaskExecutor(), jobs(2)]
  executor.setQueueCapacity(3)
  executor.afterPropertiesSet()
  const queue = executor.getThreadPoolExecutor().getQueue()
  expect(queue.isEmpty()).toBe(true)
  const [running, queued] = work.map((each) => executor.submit(each.run))
  executor.initiateShutdown()
  expect([
    queue.isEmpty(),
    queue.remainingCapacity(),
    queue.contains(queued as never),
    queue.contains(running as never),
  ]).toEqual([false, 2, true, false])
  expect(statesOf(work)).toEqual(["running", "unstarted"])
  expect(() => executor.submit(String)).toThrow(TaskRejectedException)
})

describe("a subclass", () => {
  test("gives the queue, surrounds each job, and hears of the jobs that shutdown drops", async () => {
    const [log, queue] = [[], new ArrayBlockingQueue(5)]
    class Logging extends ThreadPoolTaskExecutor {
      createQueue(capacity) {
        log.push(`queue of ${capacity}`)
        return queue
      }
      async beforeExecute(slot) {
        await turn()
        log.push(`before on ${slot.getName()}`)
      }
      afterExecute() {
        log.push("after")
      }
      cancelRemainingTask(task) {
        log.push(`dropped ${task.state()}`)
      }
    }
    const executor = new Logging()
    executor.setQueueCapacity(7)
    executor.setThreadNamePrefix("mail-")
    executor.initialize()
    await executor.submit(() => log.push("job"))
    await turn()
    expect(log.splice(0)).toEqual(["queue of 7", "before on mail-1", "job", "after"])

    for (const each of jobs(2)) executor.submit(each.run)
    expect(queue.size()).toBe(1)
    await executor.shutdown()
    expect(log).toEqual(["dropped CANCELLED"])
  })

  test("can call super from its hooks", async () => {
    const log = []
    class Polite extends ThreadPoolTaskExecutor {
      beforeExecute(slot, runnable) {
        super.beforeExecute(slot, runnable)
        log.push("before")
      }
      afterExecute(runnable, error) {
        super.afterExecute(runnable, error)
        log.push("after")
      }
    }
    const executor = new Polite()
    executor.initialize()
    executor.execute(() => log.push("job"))
    await executor.getThreadPoolExecutor().close()
    expect(log).toEqual(["before", "job", "after"])
  })

  test("can wrap the pool, and the wrapper is what is shut down", async () => {
    let stopped = false
    class Wrapping extends ThreadPoolTaskExecutor {
      initializeExecutor(factory, handler) {
        const pool = Executors.unconfigurableExecutorService(super.initializeExecutor(factory, handler))
        return { ...pool, shutdownNow: () => ((stopped = true), pool.shutdownNow()) }
      }
    }
    const executor = new Wrapping()
    executor.initialize()
    await executor.shutdown()
    expect([stopped, executor.getThreadPoolExecutor().isTerminated()]).toEqual([true, true])
  })

  test("is told when its initializeExecutor returns no executor", () => {
    const executor = Object.assign(new ThreadPoolTaskExecutor(), { initializeExecutor() {} }) as any
    expect(() => executor.initialize()).toThrow(/initializeExecutor.*must be an ExecutorService/)
  })
})
