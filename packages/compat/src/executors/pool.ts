import { currentTask, WaitQueue } from "@selvedge/core/lowlevel"
import { noop } from "@selvedge/core/util"
import type { Runnable } from "../types.ts"
import { reportHook, runHook } from "./hooks.ts"
import { LostRunnables } from "./lost-runnables.ts"
import { isPlain, jobFor } from "../futures/runnables.ts"
import { dropTickets, type Issuer, type Overrides, PoolSlot, Ticket } from "./ticket.ts"
import { TicketList } from "./ticket-list.ts"

const now = (): number => currentTask().environment.host.now()

/** The slots, queue and lifecycle behind an executor. Idle slots expire when next counted, so it needs no timer. */
export class Pool implements Issuer {
  core = 0
  maximum = 0
  capacity = Infinity
  keepAlive = 0
  coreTimesOut = false
  /** When set, slots and the tasks in them are named with it. */
  namePrefix: string | undefined
  /** It is `"tidying"` while the `terminated` hook runs. */
  state: "running" | "shutdown" | "tidying" | "terminated" = "running"
  largest = 0
  completed = 0
  ticketsIssued = 0
  /** Set once some task has waited to take a job out of the queue. */
  onQueued: (() => void) | undefined
  readonly overrides: Overrides
  readonly queue: TicketList = new TicketList()
  /** The jobs that wait for their time. */
  readonly parked: Map<Ticket, { readonly due: number; readonly stopTimer: () => void }> = new Map()
  /** The jobs that wait for room in the queue, oldest first. Each has what to call when it no longer does. */
  readonly blocked: Map<Ticket, () => void> = new Map()
  readonly running: TicketList = new TicketList()
  readonly terminationWaiters: WaitQueue<boolean> = new WaitQueue()
  /** Longest idle first. */
  readonly #idle: { readonly slot: PoolSlot; readonly since: number }[] = []
  readonly #lost = new LostRunnables()
  #size = 0
  #slotsMade = 0

  constructor(overrides: Overrides) {
    this.overrides = overrides
  }

  /** How many slots exist, busy or idle. */
  get size(): number {
    this.expireIdle()
    return this.#size
  }

  /** Ends the slots whose time is up. It must come before a change of settings, which would bring them back. */
  expireIdle(): void {
    const idle = this.#idle
    const least = this.coreTimesOut ? 0 : this.core
    if (idle.length === 0 || this.#size <= least) return
    const cutoff = now() - this.keepAlive
    let expired = 0
    while (expired < idle.length && this.#size > least) {
      if (idle[expired]!.since > cutoff && this.#size <= this.maximum) break
      expired++
      this.#size--
    }
    if (expired > 0) idle.splice(0, expired)
  }

  /** Whether it can take a job without growing past its core size. */
  get canQueue(): boolean {
    return this.queue.size < this.capacity || this.size < Math.max(1, this.core) || this.#idle.length > 0
  }

  /** Whether the running code is one of its jobs, and so would wait for itself if it waited for the pool. */
  get isCalling(): boolean {
    return [...this.running].some((ticket) => ticket.isCalling)
  }

  /** The jobs in the queue and those that wait for their time, next first. */
  get waiting(): Ticket[] {
    const byTime = [...this.parked].sort(([, a], [, b]) => a.due - b.due)
    return [...this.queue, ...byTime.map(([ticket]) => ticket)]
  }

  /** There is none for a job that has nothing left to do. A task that is handed in twice runs once. */
  ticketFor(runnable: Runnable): Ticket | undefined {
    const job = jobFor(runnable)
    this.ticketsIssued++
    if (job === undefined && isPlain(runnable)) this.#lost.refused()
    if (job === undefined || job.reservation !== undefined) return undefined
    job.enqueue()
    return new Ticket(this, runnable, job)
  }

  /** Java's growth rule: up to the core size, then the queue, then up to the maximum. The caller checks for room. */
  admit(ticket: Ticket | undefined): void {
    if (ticket === undefined) return
    const { size } = this
    if (size < this.core || size === 0) this.grow(ticket)
    else if (this.#idle.length > 0) this.#work(this.#idle.pop()!.slot, ticket)
    else if (this.queue.size < this.capacity) this.push(ticket)
    else this.grow(ticket)
  }

  /** Puts a job at the back of the queue, and starts nothing. */
  push(ticket: Ticket): void {
    this.queue.push(ticket)
    this.onQueued?.()
  }

  /** Adds a slot, which starts with this job or else with the next in the queue. */
  grow(first: Ticket | undefined): void {
    this.largest = Math.max(this.largest, ++this.#size)
    const slot = new PoolSlot(`${this.namePrefix ?? "thread-"}${++this.#slotsMade}`)
    this.#work(slot, first ?? this.#next(slot))
  }

  /** Admits a job after a delay, even if the pool has been shut down by then. */
  park(ticket: Ticket, millis: number): void {
    const { host } = ticket.job.environment
    const admit = (): void => {
      if (!this.#unpark(ticket)) return
      ticket.job.enqueue()
      this.admit(ticket)
    }
    const stopTimer = millis === Infinity ? noop : host.setTimer(millis, admit)
    this.parked.set(ticket, { due: host.now() + millis, stopTimer })
    // A real timer takes at least a millisecond, and a faked one may come before the next turn.
    if (millis === 0) host.nextTurn(admit)
  }

  /** Adds a slot if there are fewer than the core size, and says whether it did. */
  addCoreSlot(): boolean {
    const hasWork = this.queue.size + this.blocked.size > 0
    if (this.size >= this.core || (this.state !== "running" && !hasWork)) return false
    this.grow(undefined)
    return true
  }

  withdraw(ticket: Ticket): void {
    if (!this.queue.remove(ticket) && !this.#unpark(ticket)) this.#unblock(ticket)
    if (this.blocked.size > 0) this.#letBlockedIn(this.capacity)
    this.#terminateIfEmpty()
  }

  cancelledUnrun(ticket: Ticket): void {
    if (ticket.cell.kind !== "runnable" || !isPlain(ticket.item)) return
    // A putter is told by its own InterruptedException.
    if (this.state === "running" && !this.blocked.has(ticket)) this.#lost.withdrawn()
  }

  vacate(ticket: Ticket): void {
    const slot = ticket.slot!
    this.running.remove(ticket)
    this.completed++
    ticket.slot = slot.ticket = undefined
    if (!slot.starting) this.#work(slot, this.#next(slot))
  }

  shutdown(): void {
    if (this.state === "running") this.state = "shutdown"
    this.#size -= this.#idle.splice(0).length
    this.#terminateIfEmpty()
  }

  /** Cancels the jobs behind these tickets, and returns what was handed in for them. */
  drop(tickets: readonly Ticket[], why: string): Runnable[] {
    dropTickets(tickets, why)
    return tickets.map(({ item }) => item)
  }

  #unpark(ticket: Ticket): boolean {
    this.parked.get(ticket)?.stopTimer()
    return this.parked.delete(ticket)
  }

  #unblock(ticket: Ticket): void {
    const unblocked = this.blocked.get(ticket)
    this.blocked.delete(ticket)
    unblocked?.()
  }

  #letBlockedIn(limit: number): void {
    for (const ticket of this.blocked.keys()) {
      if (this.queue.size >= limit) return
      this.queue.push(ticket)
      this.#unblock(ticket)
    }
  }

  /** Runs jobs in a slot until one stays running. A loop, so that a long queue of quick jobs fits on the stack. */
  #work(slot: PoolSlot, first: Ticket | undefined): void {
    for (let ticket = first; ticket !== undefined; ticket = this.#next(slot)) {
      slot.ticket = ticket
      ticket.slot = slot
      slot.starting = true
      this.running.push(ticket)
      if (this.namePrefix !== undefined) ticket.job.label = slot.getName()
      ticket.run()
      slot.starting = false
      if (ticket.slot !== undefined) return
    }
  }

  /** The next job for a slot that is free. If there is none, the slot goes idle or ends. */
  #next(slot: PoolSlot): Ticket | undefined {
    const surplus = this.#size > this.maximum
    // One past the capacity, since this slot takes one out at once.
    if (!surplus && this.blocked.size > 0) this.#letBlockedIn(this.capacity + 1)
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
    const terminate = (): void => {
      this.state = "terminated"
      while (this.terminationWaiters.handOver(true));
    }
    const hook = this.overrides.terminated
    if (hook === undefined) return terminate()
    this.state = "tidying"
    runHook("terminated", hook, (failure) => {
      reportHook("terminated()", failure)
      terminate()
    })
  }
}
