// Runs the programs of four threads on one shared object. jdk/recorder/Actors.java is its twin.
import {
  ArrayBlockingQueue,
  CountDownLatch,
  LinkedBlockingQueue,
  ReentrantLock,
  Semaphore,
  SynchronousQueue,
  Thread,
  TimeUnit,
} from "selvedge/compat"
import { gate, turn } from "./gates.ts"
import { attemptAsync } from "./notation.ts"

const BLOCKED = "~"
const time = ({ patient }): [number, TimeUnit] => [patient ? 1 : 0, TimeUnit.HOURS]

function actors({ create, call, state, leave = () => {} }) {
  function actor() {
    const self = { seen: "-", next: gate(), thread: undefined }
    self.thread = new Thread(async () => {
      while (!Thread.interrupted()) {
        const step = await self.next.promise
        self.next = gate()
        if (step) self.seen = await attemptAsync(() => call(step))
      }
      leave()
    })
    self.thread.start()
    return self
  }
  const all = [actor(), actor(), actor(), actor()]

  function act(step) {
    const blocked = all[step.by].seen === BLOCKED
    if (step.op === "interrupt") return blocked && all[step.by].thread.interrupt()
    if (blocked) return
    if (all[step.by].thread.isInterrupted()) all[step.by] = actor()
    all[step.by].seen = BLOCKED
    all[step.by].next.open(step)
  }

  return {
    async step(step) {
      if (step.op === "new") create(step)
      else act(step)
      await turn()
      return `${all.map(({ seen }) => seen).join(" ")} | ${state()}`
    },
    async end() {
      for (const { thread, next } of all) {
        thread.interrupt()
        next.open()
      }
      return []
    },
  }
}

export function queues() {
  let queue
  const special = {
    timedOffer: (step) => queue.offer(step.item, ...time(step)),
    timedPoll: (step) => queue.poll(...time(step)),
    removeItem: ({ item }) => queue.remove(item),
    removeIf: ({ item }) => queue.removeIf((each) => each < item),
    retainAll: ({ item }) => queue.retainAll([item, 1]),
    drainTo({ item }) {
      const drained = []
      return `${queue.drainTo(drained, item)}:${drained.join(",")}`
    },
  }
  const plain = ({ op, item }) =>
    ["add", "offer", "put", "contains"].includes(op) ? queue[op](item) : queue[op]()
  return actors({
    create({ type, capacity }) {
      if (type === "synchronous") queue = new SynchronousQueue(true)
      else queue = type === "array" ? new ArrayBlockingQueue(capacity) : new LinkedBlockingQueue(capacity)
    },
    call: (step) => (special[step.op] ?? plain)(step),
    state: () => `${queue} ${queue.size()}/${queue.remainingCapacity()}`,
  })
}

export function semaphores() {
  let semaphore, latch
  const special = {
    timedAcquire: (step) => semaphore.tryAcquire(step.permits, ...time(step)),
    countDown: () => latch.countDown(),
    await: () => latch.await(),
    timedAwait: (step) => latch.await(...time(step)),
  }
  return actors({
    create({ permits, fair, count }) {
      semaphore = new Semaphore(permits, fair)
      latch = new CountDownLatch(count)
    },
    call: (step) => (special[step.op] ? special[step.op](step) : semaphore[step.op](step.permits)),
    state: () => `${semaphore.availablePermits()}/${semaphore.getQueueLength()} ${latch.getCount()}`,
  })
}

export function locks() {
  let lock, condition
  const special = {
    timedLock: (step) => lock.tryLock(...time(step)),
    timedAwait: () => condition.await(1, TimeUnit.HOURS),
    getWaitQueueLength: () => lock.getWaitQueueLength(condition),
  }
  const plain = ({ op }) => (op in condition ? condition : lock)[op]()
  return actors({
    create({ fair }) {
      lock = new ReentrantLock(fair)
      condition = lock.newCondition()
    },
    call: async (step) =>
      `${await attemptAsync(() => (special[step.op] ?? plain)(step))}x${lock.getHoldCount()}`,
    state: () => `${lock.isLocked()}/${lock.getQueueLength()}`,
    leave() {
      while (lock.isHeldByCurrentThread()) lock.unlock()
    },
  })
}
