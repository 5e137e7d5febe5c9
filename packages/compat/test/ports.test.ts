// Java programs, ported with only `await` and arrows added.
import { scope } from "selvedge"
import {
  ArrayBlockingQueue,
  CompletableFuture,
  CountDownLatch,
  Executors,
  FutureTask,
  InterruptedException,
  LinkedBlockingQueue,
  Promises,
  ReentrantLock,
  TaskExecutorCompletionService,
  TaskExecutors,
  Thread,
  ThreadPoolExecutor,
  TimeUnit,
} from "selvedge/compat"
import { describe, expect, test } from "vitest"
import { turn } from "./support/gates.ts"

class DirectExecutor {
  execute(r) {
    r.run()
  }
}

class SerialExecutor {
  tasks = new LinkedBlockingQueue()
  executor
  active = null

  constructor(executor) {
    this.executor = executor
  }

  execute(r) {
    this.tasks.add(async () => {
      try {
        await r.run()
      } finally {
        this.scheduleNext()
      }
    })
    if (this.active == null) this.scheduleNext()
  }

  scheduleNext() {
    if ((this.active = this.tasks.poll()) != null) this.executor.execute(this.active)
  }
}

describe.for([
  ["at the top of a module", (program) => program()],
  ["in a scope", (program) => scope(program)],
] as const)("%s", ([, run]) => {
  test("a FutureTask runs on a new thread, after the starter's next line", () =>
    run(async () => {
      const log = []
      const task = new FutureTask(() => {
        log.push(`body on ${Thread.currentThread().getName()}`)
        return 42
      })
      new Thread(task, "loader").start()
      log.push("next line")
      expect(await task.get()).toBe(42)
      expect(log).toEqual(["next line", "body on loader"])
    }))

  test("a subclass of Thread loops until it is interrupted", () =>
    run(async () => {
      class Poller extends Thread {
        polled = new CountDownLatch(3)
        stopped = false

        constructor() {
          super("poller")
        }

        async run() {
          while (!this.isInterrupted()) {
            try {
              this.polled.countDown()
              await Thread.sleep(1)
            } catch (e) {
              if (!(e instanceof InterruptedException)) throw e
              Thread.currentThread().interrupt()
            }
          }
          this.stopped = true
        }
      }
      const poller = new Poller()
      poller.start()
      await poller.polled.await()
      poller.interrupt()
      await poller.join()
      expect([poller.stopped, poller.isAlive()]).toEqual([true, false])
    }))

  test("a direct executor runs a stage's job, a FutureTask, a Thread and a plain Runnable", () =>
    run(async () => {
      const [direct, log] = [new DirectExecutor(), []]
      const task = new FutureTask(() => log.push("task"))
      CompletableFuture.supplyAsync(() => "stage", direct).thenAcceptAsync((text) => log.push(text), direct)
      direct.execute(task)
      direct.execute(new Thread(() => log.push("thread")))
      direct.execute({ run: () => log.push("runnable") })
      expect([log, task.isDone()]).toEqual([["stage", "task", "thread", "runnable"], true])
    }))

  test("a serial executor over a queue runs one job at a time, in order", () =>
    run(async () => {
      const pool = Executors.newFixedThreadPool(4)
      const [serial, log] = [new SerialExecutor(pool), []]
      const step = (name) => async () => {
        log.push(`${name} begins`)
        await turn()
        log.push(`${name} ends`)
      }
      const task = new FutureTask(step("task"))
      CompletableFuture.runAsync(step("stage"), serial)
      serial.execute(task)
      serial.execute({ run: step("runnable") })
      await CompletableFuture.runAsync(step("last"), serial).join()
      expect(log).toEqual(
        ["stage", "task", "runnable", "last"].flatMap((name) => [`${name} begins`, `${name} ends`]),
      )
      await pool.close()
    }))

  test("a producer feeds consumers over a bounded queue, and a latch says when they are done", () =>
    run(async () => {
      const POISON = -1
      const queue = new ArrayBlockingQueue<number>(2)
      const done = new CountDownLatch(3)
      const pool = Executors.newFixedThreadPool(3)
      let [sum, fullest] = [0, 0]
      for (let i = 0; i < 3; i++) {
        pool.execute(async () => {
          try {
            for (let item; (item = await queue.take()) !== POISON; await turn()) sum += item
          } finally {
            done.countDown()
          }
        })
      }
      const producer = new Thread(async () => {
        for (let item = 1; item <= 100; item++) {
          await queue.put(item)
          fullest = Math.max(fullest, queue.size())
        }
        for (let i = 0; i < 3; i++) await queue.put(POISON)
      })
      producer.start()
      expect(await done.await(1, TimeUnit.MINUTES)).toBe(true)
      pool.shutdown()
      expect([sum, fullest, await pool.awaitTermination(1, TimeUnit.MINUTES)]).toEqual([5050, 2, true])
    }))

  test("a Tascalate program chains on submit, and its cancel interrupts", () =>
    run(async () => {
      const executorService = TaskExecutors.newFixedThreadPool(3)
      const never = new CountDownLatch(1)
      let interrupted = false
      const slow = executorService.submit(async () => {
        try {
          await never.await()
          return "slow"
        } catch (e) {
          interrupted = e instanceof InterruptedException
          throw e
        }
      })
      const quick = executorService.submit(() => "quick").thenApplyAsync((text) => text.toUpperCase())
      expect(await Promises.any(slow, quick).get()).toBe("QUICK")

      const service = new TaskExecutorCompletionService<number>(executorService)
      service.submit(() => 7)
      expect(await (await service.take()).get()).toBe(7)
      executorService.shutdown()
      expect([await executorService.awaitTermination(1, TimeUnit.MINUTES), interrupted]).toEqual([true, true])
    }))

  test("a pool pauses in beforeExecute, on a lock and a condition", () =>
    run(async () => {
      class PausablePool extends ThreadPoolExecutor {
        paused = true
        lock = new ReentrantLock()
        resumed = this.lock.newCondition()

        async beforeExecute(t: Thread, r) {
          super.beforeExecute(t, r)
          await this.lock.lock()
          try {
            while (this.paused) await this.resumed.await()
          } catch {
            t.interrupt()
          } finally {
            this.lock.unlock()
          }
        }

        async resume() {
          await this.lock.lock()
          try {
            this.paused = false
            this.resumed.signalAll()
          } finally {
            this.lock.unlock()
          }
        }
      }
      const pool = new PausablePool(2, 2, 0, TimeUnit.SECONDS, new LinkedBlockingQueue())
      const futures = [1, 2, 3].map((value) => pool.submit(() => value))
      await turn()
      expect(futures.some((future) => future.isDone())).toBe(false)
      await scope(() => pool.resume())
      expect(await Promise.all(futures)).toEqual([1, 2, 3])

      pool.paused = true
      const stuck = pool.submit(() => 4)
      await turn()
      pool.shutdownNow()
      expect([await pool.awaitTermination(), stuck.state(), pool.lock.isLocked()]).toEqual([
        true,
        "CANCELLED",
        false,
      ])
    }))
})
