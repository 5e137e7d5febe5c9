import { Fifo, type FifoEntry } from "@selvedge/core/internal"
import type { Choice } from "../search/choice.ts"
import type { Clock } from "./clock.ts"
import { type Job, type Timer, TimerQueue } from "./timer-queue.ts"

/** A job that needs no time to pass. */
interface Ready extends Job {
  readonly order: number
  /** How many such jobs led to this one, each started by the last. A long chain is a busy loop. */
  readonly chain: number
}

/** A `sim.io` or a `sim.anytime` action. */
export interface Outside extends Ready {
  readonly label: string
  /** The virtual time by which it must have happened. */
  readonly deadline: number
}

/** What the loop runs in one step. */
export type Event =
  | { readonly kind: "timer"; readonly job: Timer }
  | { readonly kind: "turn"; readonly job: Ready }
  | { readonly kind: "io" | "action"; readonly job: Outside }

/** About 18 hours, so that two million steps still leave the time a safe integer. */
const LONGEST_CREEP = 2 ** 26

/**
 * Node's event loop, with the orders that it promises fixed and the rest left open. Timers fire by due time.
 * Immediates ("turns") run first in, first out, and those queued together run with nothing in between.
 * Code takes no time, so the clock jumps only when no turn is waiting.
 */
export class EventLoop {
  readonly timers = new TimerQueue()
  readonly turns = new Fifo<Ready>()
  readonly operations = new Fifo<Outside>()
  readonly actions = new Fifo<Outside>()
  /** How many steps have begun. */
  steps = 0
  readonly #clock: Clock
  readonly #busyAfter: number
  readonly #entries = new Map<Job, FifoEntry<never>>()
  readonly #withDeadline = new Set<Outside>()
  #order = 0
  #chain = 0
  #timersFired = 0
  #batches = 0
  /** Turns up to this order belong to the batch that is under way. */
  #batchEnd = 0
  /** After an outside event, Node runs immediates before it looks at timers again. */
  #polling = true

  /** Once a chain of jobs is `busyAfter` long, time starts to pass under it. */
  constructor(clock: Clock, busyAfter: number) {
    this.#clock = clock
    this.#busyAfter = busyAfter
  }

  /** As in Node, a delay is cut to whole milliseconds and is at least 1. */
  addTimer(job: Job, millis: number, periodic: boolean): Timer {
    const timer: Timer = {
      name: job.name,
      task: job.task,
      context: job.context,
      site: job.site,
      callback: job.callback,
      due: this.#clock.read() + Math.max(1, Math.trunc(millis)),
      order: ++this.#order,
      setInStep: this.steps,
      periodic,
      referenced: true,
      index: -1,
      entry: undefined,
    }
    this.timers.add(timer)
    return timer
  }

  /** Returns the function that takes the turn back. */
  addTurn(job: Job): () => void {
    const turn = Object.assign(job, { order: ++this.#order, chain: this.#chain + 1 })
    this.#entries.set(turn, this.turns.push(turn) as FifoEntry<never>)
    return () => this.#remove(this.turns, turn)
  }

  /** Returns the function that takes the event back. */
  addOutside(kind: "io" | "action", job: Job, label: string, maxLatency: number): () => void {
    const deadline = maxLatency === Infinity ? Infinity : this.#clock.read() + Math.trunc(maxLatency)
    const outside = Object.assign(job, { order: ++this.#order, chain: this.#chain + 1, label, deadline })
    const queue = kind === "io" ? this.operations : this.actions
    this.#entries.set(outside, queue.push(outside) as FifoEntry<never>)
    if (deadline !== Infinity) this.#withDeadline.add(outside)
    return () => this.#remove(queue, outside)
  }

  /** Whether a turn or a due timer is waiting. */
  get runtimeReady(): boolean {
    return this.turns.size > 0 || (this.timers.next?.due ?? Infinity) <= this.#clock.time
  }

  /** What natural order runs next: a due timer, else the oldest turn or operation, else the next timer. */
  natural(timersAllowed: boolean): Event | undefined {
    const own = this.#runtimeEvent(timersAllowed)
    const operation = this.operations.peek()
    if (operation === undefined || this.#inBatch()) return own
    const ownFirst =
      own !== undefined &&
      (own.kind === "timer" ? own.job.due <= this.#clock.time : own.job.order < operation.order)
    return ownFirst ? own : { kind: "io", job: operation }
  }

  /** Everything that could run in place of `natural`, which comes first. Undefined if nothing could. */
  alternatives(
    natural: Event,
    timersAllowed: boolean,
    actionsAllowed: boolean,
  ): [Event[], Choice] | undefined {
    if (this.#inBatch()) return undefined
    const events = [natural]
    const own = natural.kind === "io" ? this.#runtimeEvent(timersAllowed) : undefined
    if (own !== undefined) events.push(own)
    for (const job of this.operations) if (job !== natural.job) events.push({ kind: "io", job })
    if (actionsAllowed) for (const job of this.actions) events.push({ kind: "action", job })
    if (events.length === 1) return undefined
    const options = events.map(({ kind, job }) => (kind === "timer" || kind === "turn" ? kind : job.label))
    const owners = events.map(({ kind, job }) => (kind === "action" ? undefined : job.task))
    const count = natural.kind === "timer" ? this.#timersFired : this.#batches
    const at = natural.kind === "io" ? natural.job.label : `${natural.kind}.${count + 1}`
    return [events, { kind: "event", at, options, owners }]
  }

  /** Takes the event off its queue and moves the clock. The caller then runs its job. */
  begin(event: Event): void {
    this.steps++
    this.#polling = event.kind === "io" || event.kind === "action"
    this.#chain = event.kind === "timer" ? 0 : event.job.chain
    if (this.#chain > this.#busyAfter) this.#creep()
    this.#clock.watched = false
    if (event.kind === "timer") {
      this.#timersFired++
      this.timers.remove(event.job)
      this.#clock.advanceTo(event.job.due)
    } else if (event.kind === "turn") {
      if (!this.#inBatch()) {
        this.#batches++
        this.#batchEnd = this.#order
      }
      this.#remove(this.turns, event.job)
    } else {
      const latest = Math.min((this.timers.next?.due ?? Infinity) - 1, this.#firstDeadline())
      if (this.turns.size === 0 && latest !== Infinity) this.#clock.loosen(event.job.label, latest)
      this.#remove(event.kind === "io" ? this.operations : this.actions, event.job)
    }
  }

  #inBatch(): boolean {
    return (this.turns.peek()?.order ?? Infinity) <= this.#batchEnd
  }

  /** The one timer or turn that may come next. */
  #runtimeEvent(timersAllowed: boolean): Event | undefined {
    const turn = this.turns.peek()
    const timer = timersAllowed ? this.timers.next : undefined
    if (turn === undefined) {
      return timer === undefined || timer.due > this.#firstDeadline()
        ? undefined
        : { kind: "timer", job: timer }
    }
    const timerFirst =
      timer !== undefined && timer.due <= this.#clock.time && !this.#polling && !this.#inBatch()
    return timerFirst ? { kind: "timer", job: timer } : { kind: "turn", job: turn }
  }

  #firstDeadline(): number {
    let first = Infinity
    if (this.#withDeadline.size > 0)
      for (const each of this.#withDeadline) first = Math.min(first, each.deadline)
    return first
  }

  /** A busy loop may be waiting for a timer or watching the clock, so time passes under it, ever faster. */
  #creep(): void {
    const due = this.timers.next?.due ?? Infinity
    if (due === Infinity && !this.#clock.watched) return
    const doublings = Math.floor((this.#chain / this.#busyAfter - 1) * 10)
    const wanted = this.#clock.time + Math.min(2 ** doublings, LONGEST_CREEP)
    this.#clock.advanceTo(Math.min(wanted, due, this.#firstDeadline()))
  }

  #remove<T extends Job>(queue: Fifo<T>, job: T): void {
    const entry = this.#entries.get(job)
    if (entry === undefined) return
    this.#entries.delete(job)
    this.#withDeadline.delete(job as Job as Outside)
    queue.remove(entry)
  }
}
