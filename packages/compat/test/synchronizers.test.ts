// What the recorded programs cannot show: time, tasks, cleanups and bad input.
import * as Effect from "effect/Effect"
import { scope, sleep, spawn } from "selvedge"
import {
  ArrayBlockingQueue,
  CompletableFuture,
  CountDownLatch,
  IllegalArgumentException,
  IllegalMonitorStateException,
  IllegalStateException,
  InterruptedException,
  LinkedBlockingQueue,
  NoSuchElementException,
  NullPointerException,
  ReentrantLock,
  Semaphore,
  SynchronousQueue,
  Thread,
  TimeUnit,
} from "selvedge/compat"
import { describe, expect, test, vi } from "vitest"
import { gate, rejection, turn, watch } from "./support/gates.ts"
import { advance, collectWarnings, useFakeTime } from "./support/process.ts"

const { MILLISECONDS } = TimeUnit
const warnings = collectWarnings()
useFakeTime()

/** A task that holds `lock` until `release` is called. */
function holder(lock) {
  const { promise, open } = gate()
  spawn(async function holding() {
    await lock.lock()
    await promise
    lock.unlock()
  })
  return { release: open }
}

test("each timed wait gives up at its time, takes nothing later, and leaves no timer", async () => {
  const [semaphore, lock, empty] = [new Semaphore(0), new ReentrantLock(), new LinkedBlockingQueue<string>()]
  const full = new ArrayBlockingQueue(1, false, ["old"])
  const { release } = holder(lock)
  const waits = [
    new CountDownLatch(1).await(50, MILLISECONDS),
    semaphore.tryAcquire(50, MILLISECONDS),
    semaphore.tryAcquire("50 millis"),
    semaphore.tryAcquire(2, 50, MILLISECONDS),
    scope(() => lock.tryLock(50, MILLISECONDS)),
    full.offer("new", 50, MILLISECONDS),
    empty.poll(50, MILLISECONDS),
  ].map(watch)
  await advance(49)
  expect(new Set(waits.map(({ status }) => status))).toEqual(new Set(["pending"]))
  await advance(1)
  expect(waits.map(({ status, value }) => status === "fulfilled" && (value ?? "none"))).toEqual([
    ...Array(6).fill(false),
    "none",
  ])
  expect(new Set(waits.map(({ status }) => status))).toEqual(new Set(["fulfilled"]))
  semaphore.release(2)
  empty.add("late")
  full.clear()
  release()
  await turn()
  expect([
    semaphore.availablePermits(),
    empty.size(),
    full.size(),
    lock.isLocked(),
    vi.getTimerCount(),
  ]).toEqual([2, 1, 0, false, 0])
})

test("a cancelled task takes nothing, even what is free", async () => {
  const [semaphore, lock, queue] = [
    new Semaphore(1),
    new ReentrantLock(),
    new ArrayBlockingQueue(2, false, [1]),
  ]
  let errors
  await spawn(async (s) => {
    s.cancel()
    const waits = [
      semaphore.acquire(),
      lock.lockInterruptibly(),
      queue.take(),
      queue.put(2),
      new CountDownLatch(0).await(),
    ]
    errors = await Promise.all(waits.map(rejection))
  }).cancel()
  expect(errors).toEqual(Array(5).fill(expect.any(InterruptedException)))
  expect([semaphore.availablePermits(), lock.isLocked(), queue.toArray()]).toEqual([1, false, [1]])
})

test("an Effect finalizer of a cancelled task can wait for each, and keeps the task's hold", async () => {
  const [lock, latch, permits] = [new ReentrantLock(), new CountDownLatch(1), new Semaphore(0)]
  const [queue, log] = [new SynchronousQueue<string>(), []]
  const finalizer = async () => {
    await latch.await()
    await permits.acquire()
    log.push(await queue.take(), lock.getHoldCount())
    lock.unlock()
  }
  const task = spawn(() => {
    lock.tryLock()
    return Effect.ensuring(Effect.never, Effect.promise(finalizer))
  })
  const cancelled = task.cancel()
  await turn()
  latch.countDown()
  permits.release()
  await queue.put("last")
  await cancelled
  expect([log, lock.isLocked()]).toEqual([["last", 1], false])
})

test("a wait that nobody awaits is cancelled without an unhandled rejection", async () => {
  const [lock, other] = [new ReentrantLock(), new ReentrantLock()]
  const { release } = holder(lock)
  await scope(async () => {
    const waits = [
      new CountDownLatch(1).await(),
      new Semaphore(0).acquire(),
      new SynchronousQueue<number>().put(1),
      lock.lock(),
    ]
    await other.lock()
    waits.push(other.newCondition().await())
  })
  release()
  await turn()
  expect([lock.isLocked(), other.isLocked()]).toEqual([false, false])
})

test("a lock and a semaphore say whether they were made fair, and a latch prints its count", () => {
  const each = [new ReentrantLock(), new ReentrantLock(true), new Semaphore(1), new Semaphore(1, true)]
  expect(each.map((one) => one.isFair())).toEqual([false, true, false, true])
  const latch = new CountDownLatch(3)
  latch.countDown()
  expect(String(latch)).toBe("CountDownLatch[Count = 2]")
})

describe("a semaphore", () => {
  test.for(["timeout", "cancel"])(
    "serves the waiters behind a large request that leaves by a %s",
    async (how) => {
      const semaphore = new Semaphore(1, true)
      const large = spawn(() => semaphore.tryAcquire(3, 50, MILLISECONDS))
      const small = watch(semaphore.acquire())
      await turn()
      expect(small.status).toBe("pending")
      await (how === "timeout" ? advance(50) : large.cancel().then(turn))
      expect([small.status, semaphore.availablePermits()]).toEqual(["fulfilled", 0])
    },
  )

  test("lets a subclass reduce its permits and see who waits", () => {
    class Resizable extends Semaphore {
      shrink = (count) => this.reducePermits(count)
      names = () => this.getQueuedThreads().map((thread) => thread.getName())
    }
    const semaphore = new Resizable(1)
    semaphore.shrink(3)
    spawn(() => semaphore.acquireUninterruptibly(), { name: "patient" })
    expect([semaphore.availablePermits(), semaphore.names(), semaphore.hasQueuedThreads()]).toEqual([
      -2,
      ["patient"],
      true,
    ])
    semaphore.release(3)
    expect(String(semaphore)).toBe("Resizable[Permits = 0]")
  })
})

describe("a lock", () => {
  test("cannot be taken outside a task", async () => {
    const lock = new ReentrantLock()
    await expect(lock.lock()).rejects.toThrow(/runs in none/)
    expect(() => lock.tryLock()).toThrow(IllegalMonitorStateException)
    expect(lock.isLocked()).toBe(false)
  })

  test("is not its holder's child's, but its holder's cleanup can unlock it", async () => {
    const lock = new ReentrantLock()
    await scope(async (s) => {
      await lock.lock()
      s.defer(() => lock.unlock())
      expect(await scope(() => lock.tryLock())).toBe(false)
      await expect(scope(() => lock.unlock())).rejects.toThrow(IllegalMonitorStateException)
    })
    expect([lock.isLocked(), warnings("LOCK_LEFT")]).toEqual([false, []])
  })

  test("says whether any task waits for it, and forgets one that is cancelled", async () => {
    const lock = new ReentrantLock()
    const { release } = holder(lock)
    expect(lock.hasQueuedThreads()).toBe(false)
    const waiter = spawn(() => lock.lock())
    expect(lock.hasQueuedThreads()).toBe(true)
    await waiter.cancel()
    expect(lock.hasQueuedThreads()).toBe(false)
    release()
  })

  test("lets a subclass see who waits on a condition", () =>
    scope(async () => {
      class Open extends ReentrantLock {
        names = (condition) => this.getWaitingThreads(condition).map((thread) => thread.getName())
      }
      const lock = new Open()
      const condition = lock.newCondition()
      spawn(async function sleeper() {
        await lock.lock()
        await condition.await()
        lock.unlock()
      })
      await lock.lock()
      expect(lock.names(condition)).toEqual(["sleeper"])
      condition.signal()
      expect(lock.names(condition)).toEqual([])
      lock.unlock()
    }))

  test("works in a stage's function", async () => {
    const lock = new ReentrantLock()
    const stage = CompletableFuture.completedFuture(1).thenApply(async () => {
      await lock.lock()
      const holds = lock.getHoldCount()
      lock.unlock()
      return holds
    })
    expect([await stage, lock.isLocked()]).toEqual([1, false])
  })

  test("that a task ends with stays locked, with a warning that names the task", async () => {
    const lock = new ReentrantLock()
    await scope(() => lock.lock(), { name: "forgetful" })
    expect(String(lock)).toBe("ReentrantLock[Locked by thread forgetful]")
    expect(warnings("LOCK_LEFT")).toMatchObject([{ message: expect.stringContaining("forgetful") }])
  })

  test("can be taken in the finally block of a cancelled task", async () => {
    const [lock, log] = [new ReentrantLock(), []]
    const { release } = holder(lock)
    const thread = new Thread(async () => {
      try {
        await sleep(Infinity)
      } finally {
        await lock.lock()
        log.push("cleaned up")
        lock.unlock()
      }
    })
    thread.start()
    await turn()
    thread.interrupt()
    await turn()
    expect([log, lock.hasQueuedThread(thread)]).toEqual([[], true])
    release()
    await thread.join()
    expect(log).toEqual(["cleaned up"])
  })

  test.for([
    ["await", (condition) => condition.await(50, MILLISECONDS), false],
    ["awaitUntil", (condition) => condition.awaitUntil(new Date(Date.now() + 50)), false],
    ["awaitNanos", async (condition) => (await condition.awaitNanos(50e6)) > 0, false],
  ] as const)("is regained, with every hold, before a timed %s gives up", async ([, wait, expected]) => {
    const lock = new ReentrantLock()
    const waiter = watch(
      scope(async () => {
        await lock.lock()
        await lock.lock()
        const seen = [await wait(lock.newCondition()), lock.getHoldCount()]
        lock.unlock()
        lock.unlock()
        return seen
      }),
    )
    await turn()
    const { release } = holder(lock)
    await advance(60)
    expect(waiter.status).toBe("pending")
    release()
    await turn()
    expect(waiter.value).toEqual([expected, 2])
  })

  test("tells awaitNanos how long was left, and knows only its own conditions", () =>
    scope(async () => {
      const lock = new ReentrantLock()
      const condition = lock.newCondition()
      spawn(async () => {
        await sleep(20)
        await lock.lock()
        expect(lock.hasWaiters(condition)).toBe(true)
        condition.signal()
        lock.unlock()
      })
      await lock.lock()
      const [left] = await Promise.all([condition.awaitNanos(50e6), advance(20)])
      expect(left).toBe(30e6)
      expect(() => lock.hasWaiters(new ReentrantLock().newCondition())).toThrow(IllegalArgumentException)
      lock.unlock()
    }))
})

describe("a queue", () => {
  test("carries falsy values and functions, and refuses null, undefined and thenables", async () => {
    const queue = new LinkedBlockingQueue<unknown>([0, "", false, NaN, String])
    for (const item of [null, undefined]) expect(() => queue.offer(item)).toThrow(NullPointerException)
    expect(() => queue.add(new CompletableFuture())).toThrow(/Put it in an object/)
    await expect(queue.put(Promise.resolve())).rejects.toThrow(IllegalArgumentException)
    expect(queue.contains(NaN)).toBe(true)
    expect(await Promise.all(queue.toArray().map(() => queue.take()))).toEqual([0, "", false, NaN, String])
  })

  test("has the methods of a collection", () => {
    const queue = new ArrayBlockingQueue<number>(4)
    expect([
      queue.addAll([1, 2, 1]),
      queue.containsAll([2, 1]),
      queue.removeAll([2]),
      queue.addAll([]),
    ]).toEqual([true, true, true, false])
    expect(() => queue.addAll([3, 4, 5])).toThrow(IllegalStateException)
    const seen = []
    queue.forEach({ accept: (item) => seen.push(item) })
    expect([seen, queue.removeIf({ test: (item) => item > 3 }), [...queue]]).toEqual([
      [1, 1, 3, 4],
      true,
      [1, 1, 3],
    ])
  })

  test("removes through its iterator the very item that was given", () => {
    const queue = new LinkedBlockingQueue([1, 2, 1])
    const iterator = queue.iterator()
    expect(() => iterator.remove()).toThrow(IllegalStateException)
    while (iterator.hasNext()) iterator.next()
    iterator.remove()
    expect(() => iterator.next()).toThrow(NoSuchElementException)
    expect(queue.toArray()).toEqual([1, 2])
  })

  test("finds an item by its equals method", () => {
    const point = (x) => ({ x, equals: (other) => other.x === x })
    const queue = new LinkedBlockingQueue([point(1), point(2)])
    expect([queue.remove(point(2)), queue.contains(point(2)), queue.size()]).toEqual([true, false, 1])
  })

  test("keeps the items that the sink of drainTo refuses", () => {
    const [queue, sink] = [new LinkedBlockingQueue([1, 2, 3]), new ArrayBlockingQueue<number>(1)]
    expect(() => queue.drainTo(sink)).toThrow(IllegalStateException)
    expect([queue.toArray(), sink.toArray(), queue.drainTo(new Set())]).toEqual([[2, 3], [1], 2])
  })

  test("keeps a waiting putter's item when the sink of drainTo refuses it", () => {
    const queue = new SynchronousQueue<number>()
    void queue.put(1)
    expect(() => queue.drainTo(new SynchronousQueue<number>())).toThrow(IllegalStateException)
    expect(queue.poll()).toBe(1)
  })
})

test.for<any[]>([
  [() => new CountDownLatch(-1), /count must be a whole number of at least 0/],
  [() => new CountDownLatch(1).await(1, "SECONDS" as never), /unit must be a TimeUnit/],
  [() => new Semaphore(1.5), /permits must be a whole number/],
  [() => new Semaphore(1, "fair" as never), /fair must be a boolean/],
  [() => new Semaphore(1).acquire(-1), /acquire\(permits\): permits/],
  [() => new Semaphore(1).acquireUninterruptibly(NaN), /acquireUninterruptibly\(permits\): permits/],
  [() => new Semaphore(1).release(-1), /release\(permits\): permits/],
  [() => new Semaphore(1).tryAcquire(1, "SECONDS" as never), /timeout must be/],
  [() => new ReentrantLock().newCondition().await(), /must hold the lock, but nobody holds it/],
  [() => new ReentrantLock().newCondition().awaitUntil(5 as never), /deadline must be a valid Date/],
  [() => new ArrayBlockingQueue(1, false, [1, 2]), /more items than the capacity/],
  [() => new LinkedBlockingQueue(0), /capacity must be/],
  [() => new LinkedBlockingQueue().drainTo(null), /sink must be an array/],
  [() => new LinkedBlockingQueue().poll(NaN), /timeout must be a number/],
])("bad input is refused with $1", async ([call, message]) => {
  await expect((async () => call())()).rejects.toThrow(message)
})
