import { requireCount } from "../arguments.ts"
import { IllegalArgumentException } from "../errors.ts"
import type { Runnable } from "../types.ts"
import type { Pool, Ticket } from "./pool.ts"

const REMOVED = "It was taken out of its executor's queue"

/** Gives a queue to the one pool that it serves. */
export let bindQueue: (queue: BlockingQueue, pool: Pool) => void

/**
 * The jobs that wait in one `ThreadPoolExecutor`. Whatever is taken out of it is cancelled, so that no future is
 * left pending. To pass values between tasks, use a `Channel`.
 */
export abstract class BlockingQueue<E extends Runnable = Runnable> implements Iterable<E> {
  readonly #capacity: number
  #pool: Pool | undefined

  protected constructor(capacity: number) {
    this.#capacity = capacity
  }

  static {
    bindQueue = (queue: BlockingQueue, pool: Pool): void => {
      if (queue.#pool !== undefined) {
        throw new IllegalArgumentException(
          "new ThreadPoolExecutor(...): workQueue already serves another executor. Give each its own.",
        )
      }
      queue.#pool = pool
      pool.capacity = queue.#capacity
    }
  }

  /** How many jobs are waiting. */
  size(): number {
    return this.#pool === undefined ? 0 : this.#pool.queue.size + this.#pool.parked.size
  }

  /** Whether none is. */
  isEmpty(): boolean {
    return this.size() === 0
  }

  /** How many more it can hold, which is `Infinity` if it has no bound. */
  remainingCapacity(): number {
    return this.#capacity - this.size()
  }

  /** The next job, left in place. */
  peek(): E | undefined {
    return this.#next()?.runnable as E | undefined
  }

  /** Takes out the next job, and cancels it. */
  poll(): E | undefined {
    const ticket = this.#next()
    return ticket && this.#drop([ticket])[0]
  }

  /** Whether this job is waiting. */
  contains(runnable: E): boolean {
    return this.toArray().includes(runnable)
  }

  /** Takes out this job and cancels it, and says whether it was waiting. */
  remove(runnable: E): boolean {
    const ticket = this.#pool?.waiting.find((each) => each.runnable === runnable)
    return ticket !== undefined && this.#drop([ticket]).length > 0
  }

  /** Takes out every job, and cancels it. */
  clear(): void {
    this.#drop(this.#pool?.waiting ?? [])
  }

  /** The waiting jobs, next first. */
  toArray(): E[] {
    return (this.#pool?.waiting ?? []).map(({ runnable }) => runnable as E)
  }

  [Symbol.iterator](): Iterator<E> {
    return this.toArray().values()
  }

  #next(): Ticket | undefined {
    return this.#pool?.queue.peek() ?? this.#pool?.waiting[0]
  }

  #drop(tickets: readonly Ticket[]): E[] {
    return (this.#pool?.drop(tickets, REMOVED) ?? []) as E[]
  }
}

/** A queue with no bound, unless it is given one. A pool with no bound on its queue never grows past its core. */
export class LinkedBlockingQueue<E extends Runnable = Runnable> extends BlockingQueue<E> {
  constructor(capacity = Infinity) {
    requireCount("new LinkedBlockingQueue(capacity)", "capacity", capacity, 1)
    super(capacity)
  }
}

/** A queue with a bound. */
export class ArrayBlockingQueue<E extends Runnable = Runnable> extends BlockingQueue<E> {
  constructor(capacity: number) {
    requireCount("new ArrayBlockingQueue(capacity)", "capacity", capacity, 1)
    super(capacity)
  }
}

/** A queue that holds nothing: a job gets a slot at once, or is rejected. */
export class SynchronousQueue<E extends Runnable = Runnable> extends BlockingQueue<E> {
  constructor() {
    super(0)
  }
}

/** A queue that holds `capacity` jobs, which may be none. */
export function queueOf(capacity: number): BlockingQueue {
  return capacity === 0 ? new SynchronousQueue() : new LinkedBlockingQueue(capacity)
}
