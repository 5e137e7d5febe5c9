// The explorer lands a cancel at every step of a program over each synchronizer, and nothing may be lost.
import { abandonOnCancel, detached, sleep, spawn, type Task } from "selvedge"
import {
  ArrayBlockingQueue,
  CountDownLatch,
  FutureTask,
  LinkedBlockingQueue,
  ReentrantLock,
  Semaphore,
  SynchronousQueue,
  TaskExecutorCompletionService,
  TaskExecutors,
  Thread,
  ThreadPoolExecutor,
  TimeUnit,
} from "selvedge/compat"
import { explore } from "selvedge/testing"
import { expect, test } from "vitest"

const { MILLISECONDS } = TimeUnit

/** Explores a scenario in which `victim` starts a task that may be cancelled at any step. */
async function sweep(scenario) {
  const ends = new Set()
  await explore(
    async (sim) => {
      const victims: Task<unknown>[] = []
      const victim = (work) => {
        const task = spawn(work)
        sim.anytime(() => task.cancel(), "cancel")
        victims.push(task)
        return task.then(String, String)
      }
      await scenario(sim, victim)
      for (const task of victims) ends.add(task.state)
    },
    { runs: 300 },
  )
  expect(ends).toEqual(new Set(["succeeded", "cancelled"]))
}

const ascending = (a, b) => a - b

const queues = {
  ArrayBlockingQueue: () => new ArrayBlockingQueue<number>(1),
  LinkedBlockingQueue: () => new LinkedBlockingQueue<number>(2),
  SynchronousQueue: () => new SynchronousQueue<number>(),
}

const traffic = (make, take) => async (sim, victim) => {
  const [queue, sent, received] = [make(), [], []]
  const producer = async () => {
    for (const item of [1, 2, 3, 4]) {
      if (item % 2 === 0) await sim.io("produce", { maxLatency: 10 })
      if (await queue.offer(item, 15, MILLISECONDS)) sent.push(item)
    }
  }
  const consumer = async () => {
    for (let item; (item = await take(queue)) !== undefined; await sim.io("consume", { maxLatency: 20 }))
      received.push(item)
  }
  await Promise.all([victim(consumer), victim(producer)])
  expect([...received, ...queue]).toEqual(sent)
}

test.for(Object.keys(queues))("%s neither loses nor repeats an item", (name) =>
  sweep(traffic(queues[name], (queue) => queue.poll(15, MILLISECONDS))),
)

test.for(Object.keys(queues))("%s goes on serving put and take past a cancelled waiter", (name) =>
  sweep(async (sim, victim) => {
    const [queue, sent, received] = [queues[name](), [], []]
    const producer = (items) => async () => {
      for (const item of items) {
        await queue.put(item)
        sent.push(item)
      }
    }
    const take = async () => received.push(await queue.take())
    const others = [victim(take), victim(producer([1, 2, 3, 4])), spawn(producer([5, 6]))]
    const consumer = spawn(async () => {
      while (true) await sim.io("consume").then(take)
    })
    await Promise.all(others)
    await consumer.cancel()
    expect([...received, ...queue].sort(ascending)).toEqual(sent.sort(ascending))
  }),
)

test("the same sweep finds the item that a wait which is merely abandoned loses", async () => {
  const careless = (queue) => abandonOnCancel(detached(() => queue.poll(15, MILLISECONDS)))
  await expect(sweep(traffic(queues.ArrayBlockingQueue, careless))).rejects.toMatchObject({ kind: "failure" })
})

test.for([true, false])("a semaphore whose fairness is %s loses no permit and strands no waiter", (fair) =>
  sweep(async (sim, victim) => {
    const semaphore = new Semaphore(3, fair)
    let inUse = 0
    const user = (permits, acquire) => async () => {
      if ((await acquire()) === false) return
      try {
        expect((inUse += permits)).toBeLessThanOrEqual(3)
        await sim.io("work")
      } finally {
        inUse -= permits
        semaphore.release(permits)
      }
    }
    await Promise.all([
      victim(user(2, () => semaphore.acquireUninterruptibly(2))),
      victim(user(3, () => semaphore.acquire(3))),
      spawn(user(2, () => semaphore.tryAcquire(2, 5, MILLISECONDS))),
      spawn(user(1, () => semaphore.acquire())),
    ])
    expect([semaphore.availablePermits(), semaphore.getQueueLength()]).toEqual([3, 0])
  }),
)

test("a latch opens for the waiters that are left", () =>
  sweep(async (sim, victim) => {
    const latch = new CountDownLatch(2)
    const worker = async () => {
      try {
        await sim.io("work")
        await sleep(1)
      } finally {
        latch.countDown()
      }
    }
    await Promise.all([victim(() => latch.await()), victim(worker), spawn(worker), latch.await()])
    expect(latch.getCount()).toBe(0)
  }))

test.for(["lock", "lockInterruptibly"])("%s admits one task at a time, and the lock ends up free", (method) =>
  sweep(async (sim, victim) => {
    const lock = new ReentrantLock()
    let inside = 0
    const user = async () => {
      await lock[method]()
      try {
        expect(++inside).toBe(1)
        await sim.io("work")
      } finally {
        inside--
        lock.unlock()
      }
    }
    await Promise.all([victim(user), victim(user), spawn(user)])
    expect([lock.isLocked(), lock.getQueueLength()]).toEqual([false, 0])
  }),
)

test("a condition regains its holds before it throws, and a cancelled waiter uses up no signal", () =>
  sweep(async (sim, victim) => {
    const lock = new ReentrantLock()
    const available = lock.newCondition()
    let tokens = 0
    const locked = (work) => async () => {
      await lock.lock()
      try {
        await work()
      } finally {
        expect(lock.getHoldCount()).toBe(1)
        lock.unlock()
      }
    }
    const give = async () => {
      await sim.io("hold the lock")
      tokens++
      available.signal()
      await sim.io("hold the lock")
    }
    const take = async () => {
      while (tokens === 0) await available.await()
      tokens--
    }
    // The victim hands its token on, so the second taker deadlocks if a signal is ever lost.
    await Promise.all([victim(locked(() => take().then(give))), spawn(locked(take)), spawn(locked(give))])
    expect([tokens, lock.isLocked()]).toEqual([0, false])
  }))

test("a cancelled starter ends only after its thread, and leaves the thread's future done", () =>
  sweep(async (sim, victim) => {
    let open = 0
    const task = new FutureTask(async () => {
      open++
      try {
        await sleep(1)
      } finally {
        await sim.io("close")
        open--
      }
    })
    const thread = new Thread(task)
    await victim(() => (thread.start(), thread.join()))
    expect([open, thread.isAlive(), task.isDone()]).toEqual([0, false, true])
  }))

test("a pool with async hooks and a producer that waits for room terminates, with every hook paired", () =>
  sweep(async (sim, victim) => {
    let open = 0
    class Hooked extends ThreadPoolExecutor {
      async beforeExecute() {
        expect(++open).toBe(1)
        await sleep(1)
      }
      async afterExecute() {
        await sim.io("after")
        open--
      }
    }
    const pool = new Hooked(1, 1, 0, 1)
    const tasks = []
    const producer = async () => {
      for (let i = 0; i < 3; i++) await pool.getQueue().put((tasks[i] = new FutureTask(() => sleep(1))))
    }
    const [, other] = await Promise.all([victim(producer), spawn(() => pool.getQueue().put(() => sleep(1)))])
    await pool.close()
    expect([open, other, tasks.filter((task) => task.state() === "FAILED")]).toEqual([0, undefined, []])
    expect(tasks.slice(0, -1).every((task) => task.isDone())).toBe(true)
  }))

test("a FutureTask's async done runs once, and before its scope ends", () =>
  sweep(async (sim, victim) => {
    const log = []
    class Closing extends FutureTask<unknown> {
      async done() {
        await sleep(1)
        await sim.io("close")
        log.push("closed")
      }
    }
    const pool = new ThreadPoolExecutor(1, 1, 0, 1)
    await victim(() => [1, 2].forEach(() => pool.execute(new Closing(() => sim.io("work")))))
    expect([log, pool.getActiveCount()]).toEqual([["closed", "closed"], 0])
  }))

test("a Tascalate completion service hands each future back once, whoever is cancelled", () =>
  sweep(async (sim, victim) => {
    const executor = TaskExecutors.newFixedThreadPool(1)
    const service = new TaskExecutorCompletionService(executor)
    const [submitted, taken] = [[], []]
    const submitter = () => {
      for (let i = 0; i < 2; i++) submitted.push(service.submit(() => sim.io("work")))
    }
    await Promise.all([victim(async () => taken.push(await service.take())), victim(submitter)])
    while (taken.length < 2) taken.push(await service.take())
    await executor.close()
    expect([taken.map(({ future }) => submitted.indexOf(future)).sort(ascending), service.poll()]).toEqual([
      [0, 1],
      undefined,
    ])
  }))
