import { currentTask, isInside, WaitQueue } from "@selvedge/core/lowlevel"
import { Fifo, type FifoEntry } from "@selvedge/core/util"
import { dropJobs } from "../cancel/cancel.ts"
import type { Cell } from "../state/cell.ts"
import type { Job, Reservation } from "../state/job.ts"
import { settle } from "../state/publish.ts"
import type { Runnable } from "../types.ts"

/** What stands in for a thread: a slot for one running function. */
export class Slot {
  readonly #name: string

  constructor(name: string) {
    this.#name = name
  }

  /** Its name, such as `"thread-1"`. */
  getName(): string {
    return this.#name
  }
}

/** The overridable methods of the executor that owns a pool. Only `before` may throw. */
interface PoolHooks {
  before(slot: Slot, runnable: Runnable): void
  after(runnable: Runnable, error: unknown): void
  terminated(): void
}

/** A job's place in a pool: parked until its time, then queued, then in a slot. */
export class Ticket implements Reservation {
  readonly runnable: Runnable
  readonly job: Job
  readonly cell: Cell
  /** In the queue or, once it has a slot, among the running. */
  entry: FifoEntry<Ticket> | undefined
  slot: Slot | undefined
  stopTimer: (() => void) | undefined
  /** True while the slot's loop is starting it. If it ends meanwhile, that loop takes the next job. */
  starting = false
  readonly #pool: Pool

  constructor(pool: Pool, runnable: Runnable, job: Job) {
    this.#pool = pool
    this.runnable = runnable
    this.job = job
    this.cell = job.cell!
    job.reservation = this
  }

  leave(): void {
    this.#pool.leave(this)
  }
}

const now = (): number => currentTask().environment.host.now()

/** The slots, queue and lifecycle behind an executor. Idle slots expire when next counted, so it needs no timer. */
export class Pool {
  core = 0
  maximum = 0
  capacity = Infinity
  keepAlive = 0
  coreTimesOut = false
  /** When set, slots and the tasks in them are named with it. */
  namePrefix: string | undefined
  state: "running" | "shutdown" | "terminated" = "running"
  largest = 0
  completed = 0
  readonly queue: Fifo<Ticket> = new Fifo()
  /** The jobs that wait for their time, with that time. */
  readonly parked: Map<Ticket, number> = new Map()
  readonly running: Fifo<Ticket> = new Fifo()
  readonly terminationWaiters: WaitQueue<boolean> = new WaitQueue()
  readonly #hooks: PoolHooks
  /** Longest idle first. */
  readonly #idle: { readonly slot: Slot; readonly since: number }[] = []
  #size = 0
  #slotsMade = 0

  constructor(hooks: PoolHooks) {
    this.#hooks = hooks
  }

  /** How many slots exist, busy or idle. */
  get size(): number {
    const idle = this.#idle
    const least = this.coreTimesOut ? 0 : this.core
    if (idle.length === 0 || this.#size <= least) return this.#size
    const cutoff = now() - this.keepAlive
    let expired = 0
    while (expired < idle.length && this.#size > least) {
      if (idle[expired]!.since > cutoff && this.#size <= this.maximum) break
      expired++
      this.#size--
    }
    if (expired > 0) idle.splice(0, expired)
    return this.#size
  }

  get hasRoom(): boolean {
    return this.queue.size < this.capacity || this.size < this.maximum || this.#idle.length > 0
  }

  /** Whether the running code is one of its jobs, and so would wait for itself if it waited for the pool. */
  get isCalling(): boolean {
    return [...this.running].some(({ job }) => job.phase === "running" && isInside(job.current()))
  }

  /** The jobs that have not started, next first. */
  get waiting(): Ticket[] {
    const byTime = [...this.parked].sort(([, a], [, b]) => a - b)
    return [...this.queue, ...byTime.map(([ticket]) => ticket)]
  }

  /** Java's growth rule: up to the core size, then the queue, then up to the maximum. The caller checks `hasRoom`. */
  admit(ticket: Ticket): void {
    ticket.job.enqueue()
    const { size } = this
    if (size < this.core || size === 0) this.#work(this.#newSlot(), ticket)
    else if (this.#idle.length > 0) this.#work(this.#idle.pop()!.slot, ticket)
    else if (this.queue.size < this.capacity) ticket.entry = this.queue.push(ticket)
    else this.#work(this.#newSlot(), ticket)
  }

  /** Admits a job after a delay, even if the pool has been shut down by then. */
  park(ticket: Ticket, millis: number): void {
    this.parked.set(ticket, ticket.job.environment.host.now() + millis)
    if (millis === Infinity) return
    const due = (): void => {
      if (!this.parked.delete(ticket)) return
      ticket.stopTimer!()
      this.admit(ticket)
    }
    const { host } = ticket.job.environment
    ticket.stopTimer = host.setTimer(millis, due)
    // A real timer takes at least a millisecond, and a faked one may come before the next turn.
    if (millis === 0) host.nextTurn(due)
  }

  /** Adds a slot if there are fewer than the core size, and says whether it did. */
  addCoreSlot(): boolean {
    if (this.size >= this.core || (this.state !== "running" && this.queue.size === 0)) return false
    const slot = this.#newSlot()
    this.#work(slot, this.#next(slot))
    return true
  }

  leave(ticket: Ticket): void {
    const { slot, entry, cell, runnable } = ticket
    if (slot === undefined) {
      if (entry !== undefined) this.queue.remove(entry)
      else if (this.parked.delete(ticket)) ticket.stopTimer?.()
      ticket.entry = undefined
      return this.#terminateIfEmpty()
    }
    // A future keeps its own failure, so the hook gets only that of a plain runnable.
    this.#hooks.after(runnable, cell.kind === "runnable" && cell.state === "FAILED" ? cell.result : undefined)
    this.running.remove(entry!)
    this.completed++
    ticket.slot = ticket.entry = undefined
    if (!ticket.starting) this.#work(slot, this.#next(slot))
  }

  shutdown(): void {
    if (this.state === "running") this.state = "shutdown"
    this.#size -= this.#idle.splice(0).length
    this.#terminateIfEmpty()
  }

  /** Cancels the jobs behind these tickets, and returns what was handed in for them. */
  drop(tickets: readonly Ticket[], why: string): Runnable[] {
    dropJobs(
      tickets.map(({ job }) => job),
      why,
    )
    return tickets.map(({ runnable }) => runnable)
  }

  #newSlot(): Slot {
    this.largest = Math.max(this.largest, ++this.#size)
    return new Slot(`${this.namePrefix ?? "thread-"}${++this.#slotsMade}`)
  }

  /** Runs jobs in a slot until one stays running. A loop, so that a long queue of quick jobs fits on the stack. */
  #work(slot: Slot, first: Ticket | undefined): void {
    for (let ticket = first; ticket !== undefined; ticket = this.#next(slot)) {
      const { job } = ticket
      ticket.slot = slot
      ticket.starting = true
      ticket.entry = this.running.push(ticket)
      if (this.namePrefix !== undefined) job.label = slot.getName()
      try {
        this.#hooks.before(slot, ticket.runnable)
      } catch (error) {
        settle(ticket.cell, "FAILED", error)
      }
      job.start()
      ticket.starting = false
      if (ticket.slot !== undefined) return
    }
  }

  /** The next job for a slot that is free. If there is none, the slot goes idle or ends. */
  #next(slot: Slot): Ticket | undefined {
    const surplus = this.#size > this.maximum
    const ticket = surplus ? undefined : this.queue.shift()
    if (ticket !== undefined) return ticket
    if (this.state === "running" && !surplus) this.#idle.push({ slot, since: now() })
    else {
      this.#size--
      this.#terminateIfEmpty()
    }
    return undefined
  }

  #terminateIfEmpty(): void {
    if (this.state !== "shutdown" || this.#size + this.queue.size + this.parked.size > 0) return
    this.state = "terminated"
    this.#hooks.terminated()
    while (this.terminationWaiters.handOver(true));
  }
}
