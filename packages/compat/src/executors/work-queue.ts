import { type TaskNode, WaitQueue } from "@selvedge/core/lowlevel"
import { NativePromise, noop } from "@selvedge/core/util"
import { bodyOf } from "../arguments.ts"
import { dropJobs } from "../cancel/cancel.ts"
import { recall } from "../run/dispatch.ts"
import { isFuture } from "../state/handle.ts"
import { settle } from "../state/publish.ts"
import { IllegalArgumentException } from "../errors.ts"
import type { Future } from "../futures/future.ts"
import { type BlockingQueue, replaceStore } from "../sync/blocking-queue.ts"
import { type Place, type Store, ValueStore } from "../sync/store.ts"
import { orElseAfter } from "../sync/waiting.ts"
import type { Runnable } from "../types.ts"
import { viewOf } from "./future-view.ts"
import type { Pool } from "./pool.ts"
import { isSpent, jobBehind } from "../futures/runnables.ts"
import type { Ticket } from "./ticket.ts"

/** Makes `queue` the face of the jobs that wait in `pool`. The jobs that it holds already move in. */
export function bindQueue(call: string, queue: BlockingQueue, pool: Pool): void {
  replaceStore(queue, (capacity, before) => {
    if (!(before instanceof ValueStore)) {
      throw new IllegalArgumentException(
        `${call}: workQueue already serves another executor. Give each its own.`,
      )
    }
    if (before.hasWaiters) {
      throw new IllegalArgumentException(`${call}: a task is waiting on workQueue. Make the executor first.`)
    }
    const jobs = before.places().map(({ item }) => item)
    for (const job of jobs) bodyOf(call, "each item of workQueue", job)
    pool.capacity = capacity
    for (const job of jobs) {
      const ticket = pool.ticketFor(job)
      if (ticket !== undefined) pool.push(ticket)
    }
    return new JobStore(pool)
  })
}

/** A promise cannot hold a future, so a taker gets a view of one. It is cancelled, so there is nothing to run. */
function holdable(job: Runnable): Runnable {
  return isFuture(job) ? { ...viewOf(job as unknown as Future<unknown>), run: noop } : job
}

/** A pool's waiting jobs, as its `BlockingQueue` sees them. A job that is taken out is cancelled. */
class JobStore implements Store<Runnable> {
  readonly #pool: Pool
  readonly #takers = new WaitQueue<Runnable | undefined>(this)
  readonly #putters = new WaitQueue<boolean>(this)

  constructor(pool: Pool) {
    this.#pool = pool
  }

  get size(): number {
    return this.#pool.queue.size + this.#pool.parked.size
  }

  check(call: string, item: unknown): void {
    bodyOf(call, "item", item)
  }

  offer(item: Runnable): boolean {
    const pool = this.#pool
    if (pool.state !== "running" || !(pool.canQueue || isSpent(item))) return false
    pool.admit(pool.ticketFor(item))
    return true
  }

  /**
   * The job gets its ticket now, as the putter's, so its scope waits for it even if nothing awaits the `put`. That
   * is how a rejection handler calls it.
   */
  awaitRoom(task: TaskNode, item: Runnable, millis: number): Promise<boolean> {
    const pool = this.#pool
    if (pool.state !== "running" && millis !== Infinity) return NativePromise.resolve(false)
    const isNew = jobBehind(item) === undefined
    const ticket = pool.ticketFor(item)
    if (ticket === undefined) return NativePromise.resolve(true)
    if (pool.state !== "running") {
      pool.drop([ticket], "Its executor was shut down")
      return NativePromise.resolve(false)
    }
    const wait = this.#putters.join(task, { kind: "channel", text: "room in an executor's queue" }, undefined)
    pool.blocked.set(ticket, () => wait.resolve(true))
    wait.after(millis, () => wait.resolve(false) && takeBack(ticket, isNew))
    wait.promise.catch(() => {
      if (task.cancellation === undefined || !pool.blocked.has(ticket)) return
      dropJobs([ticket.job], "The task that was putting it in a queue was cancelled")
    })
    return wait.promise
  }

  peek(): Runnable | undefined {
    return this.#next()?.item
  }

  poll(accept?: (item: Runnable) => unknown): Runnable | undefined {
    const ticket = this.#next()
    if (ticket === undefined) return undefined
    accept?.(ticket.item)
    this.#drop([ticket])
    return ticket.item
  }

  awaitItem(task: TaskNode, millis: number): Promise<Runnable | undefined> {
    const item = this.poll()
    if (item !== undefined || millis === 0) return NativePromise.resolve(item && holdable(item))
    this.#pool.onQueued ??= () => {
      if (this.#takers.wanted && this.#takers.handOver(holdable(this.peek()!))) this.poll()
    }
    const wait = this.#takers.join(task, { kind: "channel", text: "a job in an executor's queue" }, undefined)
    return orElseAfter(wait, millis, undefined)
  }

  places(limit?: number): Place<Runnable>[] {
    return this.#pool.waiting.slice(0, limit)
  }

  remove(places: readonly Place<Runnable>[]): void {
    // An iterator's job may have started since.
    this.#drop(
      (places as readonly Ticket[]).filter(
        ({ slot, job }) => slot === undefined && job.reservation !== undefined,
      ),
    )
  }

  #next(): Ticket | undefined {
    return this.#pool.queue.peek() ?? this.#pool.waiting[0]
  }

  #drop(tickets: readonly Ticket[]): void {
    this.#pool.drop(tickets, "It was taken out of its executor's queue")
  }
}

/** Leaves a job that found no room as it was before the offer, so that it can be handed in again. */
function takeBack({ item, job, cell }: Ticket, isNew: boolean): void {
  job.endReservation()
  if (job !== jobBehind(item)) settle(cell, "SUCCESS", undefined)
  else if (isNew) recall(job)
  else job.dequeue()
}
