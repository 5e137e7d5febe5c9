import { Fifo, type FifoEntry } from "@selvedge/core/util"
import type { Choice } from "../schedule/choice.ts"
import type { BusyTime } from "./busy.ts"
import type { Clock } from "./clock.ts"
import { type Job, type Timer, TimerQueue } from "./timer-queue.ts"

/** A job that needs no time to pass. */
interface Ready extends Job {
  readonly order: number
  /** How many such jobs led to this one, each started by the last. A long chain is a busy loop. */
  readonly chain: number
  /** Its place in its queue, until it leaves. */
  entry: FifoEntry<Ready> | undefined
}

/** Operations must come: a `sim.io`, or a packet. Actions may: a `sim.anytime`, or a fault of the network. */
export type Source = "io" | "packet" | "action" | "fault"

/** An operation or an action. */
export interface Outside extends Ready {
  readonly source: Source
  readonly label: string
  /** The virtual time by which it must have happened. */
  readonly deadline: number
}

/** What the loop runs in one step. */
export type Event =
  | { readonly kind: "timer"; readonly job: Timer }
  | { readonly kind: "turn"; readonly job: Ready }
  | { readonly kind: "io" | "action"; readonly job: Outside }

/** A one-shot timer that has been pending for this many steps is taken for a deadline. */
const LONG_WAIT_STEPS = 1000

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
  /** Whether time has rushed under a busy loop. */
  rushed = false
  readonly busy: BusyTime
  readonly #clock: Clock
  readonly #withDeadline = new Set<Outside>()
  #order = 0
  #chain = 0
  #timersFired = 0
  #batches = 0
  /** Turns up to this order belong to the batch that is under way. */
  #batchEnd = 0
  /** After an outside event, Node runs immediates before it looks at timers again. */
  #polling = true

  constructor(clock: Clock, busy: BusyTime) {
    this.#clock = clock
    this.busy = busy
  }

  /** As in Node, a delay is cut to whole milliseconds and is at least 1. */
  addTimer(job: Job, millis: number, periodic: boolean): Timer {
    return this.addTimerAt(job, this.#clock.read() + Math.max(1, Math.trunc(millis)), periodic)
  }

  addTimerAt(job: Job, due: number, periodic: boolean): Timer {
    const timer: Timer = {
      name: job.name,
      task: job.task,
      actor: job.actor,
      context: job.context,
      site: job.site,
      callback: job.callback,
      due,
      order: ++this.#order,
      setInStep: this.steps,
      periodic,
      referenced: true,
      backstop: false,
      index: -1,
      entry: undefined,
    }
    this.timers.add(timer)
    return timer
  }

  /** Returns the function that takes the turn back. */
  addTurn(job: Job): () => void {
    const turn = this.#ready(job)
    turn.entry = this.turns.push(turn)
    return () => this.#remove(this.turns, turn)
  }

  /** Returns the function that takes the event back. */
  addOutside(source: Source, job: Job, label: string, deadline: number): () => void {
    const outside: Outside = Object.assign(this.#ready(job), { source, label, deadline })
    const queue = source === "io" || source === "packet" ? this.operations : this.actions
    outside.entry = queue.push(outside)
    if (deadline !== Infinity) this.#withDeadline.add(outside)
    return () => this.#remove(queue, outside)
  }

  /** Takes back the `sim.anytime` actions that have not landed. */
  withdrawActions(): void {
    for (const job of Array.from(this.actions)) if (job.source === "action") this.#remove(this.actions, job)
  }

  /** Whether nothing is left but intervals, timers that are `unref`ed, and actions. */
  get settled(): boolean {
    return this.turns.size + this.operations.size === 0 && !this.timers.awaited
  }

  /** Whether a turn or a due timer is waiting. */
  get runtimeReady(): boolean {
    return this.turns.size > 0 || (this.timers.next?.due ?? Infinity) <= this.#clock.time
  }

  /** Whether a one-shot timer that was set long ago is still on its way. */
  get deadlineAhead(): boolean {
    return this.steps - (this.timers.oldestOneShot?.setInStep ?? Infinity) >= LONG_WAIT_STEPS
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
    return [events, { kind: "event", at, options, owners, deadlineAhead: this.deadlineAhead }]
  }

  /** Takes the event off its queue and moves the clock. The caller then runs its job. */
  begin(event: Event): void {
    this.steps++
    this.#polling = event.kind === "io" || event.kind === "action"
    this.#chain = event.kind === "timer" ? 0 : event.job.chain
    this.#creep(this.busy.charge(this.#chain))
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
      const due = this.#onlyBackstopAhead() ? Infinity : (this.timers.next?.due ?? Infinity)
      const latest = Math.min(due - 1, this.#firstDeadline())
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
      if (this.operations.size > 0 && this.#onlyBackstopAhead()) return undefined
      return timer === undefined || timer.due > this.#firstDeadline()
        ? undefined
        : { kind: "timer", job: timer }
    }
    const timerFirst =
      timer !== undefined && timer.due <= this.#clock.time && !this.#polling && !this.#inBatch()
    return timerFirst ? { kind: "timer", job: timer } : { kind: "turn", job: turn }
  }

  /**
   * Whether only a backstop gives an operation a reason to take long. It then takes no time, or every handler that
   * awaits `sim.io` would fail its `fetch`. A timer or a latency of the scenario's own still reaches past the backstop.
   */
  #onlyBackstopAhead(): boolean {
    const { next } = this.timers
    if (next?.backstop !== true || next.due <= this.#clock.time) return false
    return this.#withDeadline.size === 0 && !this.timers.awaited
  }

  #firstDeadline(): number {
    let first = Infinity
    if (this.#withDeadline.size > 0)
      for (const each of this.#withDeadline) first = Math.min(first, each.deadline)
    return first
  }

  /** A busy loop may be waiting for a timer or watching the clock, so time passes under it. */
  #creep(millis: number): void {
    if (millis === 0) return
    const due = this.timers.next?.due ?? Infinity
    if (due === Infinity && !this.#clock.watched) return
    this.rushed = this.busy.rushing
    this.#clock.advanceTo(Math.min(this.#clock.time + millis, due, this.#firstDeadline()))
  }

  #ready({ name, task, actor, context, site, callback }: Job): Ready {
    const order = ++this.#order
    return { name, task, actor, context, site, callback, order, chain: this.#chain + 1, entry: undefined }
  }

  #remove<T extends Ready>(queue: Fifo<T>, job: T): void {
    if (job.entry === undefined) return
    queue.remove(job.entry as FifoEntry<T>)
    job.entry = undefined
    if (this.#withDeadline.size > 0) this.#withDeadline.delete(job as Ready as Outside)
  }
}
