import { noop } from "@selvedge/core/util"
import { type TraceCarrier, withinTrace } from "@selvedge/otel/propagation"
import type { Job, RelaySubscription } from "bullmq"
import { bind, type Outcome, type Scope, spawn, type Task } from "selvedge"
import { type Broker, CLOSE_TIMEOUT, type Consumer } from "../broker/broker.ts"
import type { Mailbox } from "../broker/mailbox.ts"
import type { Tickets } from "../broker/tickets.ts"
import { atMost } from "../broker/timing.ts"
import type { Caller } from "../calls/caller.ts"
import { type Ending, jobTopic, readTicket, type Ticket, VERSION } from "../wire/messages.ts"
import { Claim, currentClaim, type Runner } from "./claim.ts"
import type { Claims } from "./claims.ts"
import { Slots } from "./slots.ts"

export type JobFunction = (input: unknown, scope: Scope) => unknown

/** The parts of a process that its workers share. */
export interface WorkerHome {
  readonly workers: Set<Worker>
  readonly broker: Broker
  readonly mailbox: Mailbox
  readonly tickets: Tickets
  readonly claims: Claims
  readonly caller: Caller
  /** Whether the cluster is shutting down, and so waits for the calls that this process has made. */
  readonly closing: boolean
}

const CALL = "work(jobs)"
const NAMES_SHOWN = 10

/** One call of `work`. Make it in the task that is to own its jobs. */
export class Worker implements Runner {
  readonly slots: Slots
  readonly #home: WorkerHome
  readonly #jobs: ReadonlyMap<string, JobFunction>
  readonly #concurrency: number
  readonly #active = new Set<Claim>()
  /** The calls that it has claimed straight from this process's caller. */
  readonly #ownCalls = new Set<string>()
  readonly #inTask = bind(<A>(step: () => A) => step())
  #subscriptions: RelaySubscription[] = []
  #consumer: Consumer | undefined
  /** Set once it takes nothing from the queue. It settles when BullMQ has removed the tickets that were taken. */
  #paused: Promise<unknown> | undefined
  #stopped = false
  #onIdle: () => void = noop

  constructor(home: WorkerHome, jobs: ReadonlyMap<string, JobFunction>, concurrency: number) {
    this.#home = home
    this.#jobs = jobs
    this.#concurrency = concurrency
    this.slots = new Slots(concurrency, () => this.takeOwnCalls())
  }

  /** Resolves once it takes jobs. */
  async start(): Promise<void> {
    const { broker } = this.#home
    this.#consumer = await broker.consume(CALL, this.#concurrency, (job) => this.#process(job))
    const subscribe = (name: string): Promise<RelaySubscription> =>
      broker.relay.subscribe(jobTopic(name), noop)
    this.#subscriptions = await broker.reach(CALL, () => Promise.all([...this.#jobs.keys()].map(subscribe)))
    if (this.#home.closing) this.pause()
    if (this.#paused === undefined) broker.apart(() => this.#consumer!.worker.run()).catch(broker.noteError)
  }

  has(name: string): boolean {
    return this.#jobs.has(name)
  }

  /** Takes no more from the queue. */
  pause(): void {
    this.#paused ??= this.#consumer?.worker.pause().catch(noop) ?? Promise.resolve()
    this.slots.wakeAll()
    this.takeOwnCalls()
  }

  /**
   * A draining job may wait for children, and a closing cluster for its calls, when there is no other worker. So a
   * worker that has left the queue still claims those, straight from this process's caller.
   */
  takeOwnCalls(): void {
    if (this.#paused === undefined || this.#stopped) return
    const { broker, caller, tickets, closing } = this.#home
    for (const { id: call, ticket: id, request, parent } of caller.queued) {
      if (!this.slots.hasRoom) return
      const needed = closing || this.#active.has(parent as Claim)
      if (!needed || !this.has(request.name) || this.#ownCalls.has(call)) continue
      this.#ownCalls.add(call)
      tickets.remove(id)
      this.#claim({ id, caller: broker.node, call, version: VERSION, name: request.name }, request.name)
    }
  }

  /** Resolves when it has no jobs. Only the latest such promise is kept. */
  idle(): Promise<void> {
    return this.#active.size === 0 ? Promise.resolve() : new Promise((resolve) => (this.#onIdle = resolve))
  }

  /** Cancels the jobs that are left, waits for their cleanup, and closes its connections. */
  async stop(): Promise<void> {
    this.#stopped = true
    this.pause()
    for (const claim of Array.from(this.#active)) claim.stop("its worker is stopping")
    await this.idle()
    const unsubscribed = this.#subscriptions.map((subscription) => subscription.unsubscribe())
    await atMost(CLOSE_TIMEOUT, Promise.allSettled([this.#paused, ...unsubscribed]))
    await this.#consumer?.close()
  }

  run(claim: Claim, input: () => unknown, trace: unknown, onEnd: (outcome: Outcome) => void): Task<unknown> {
    const job = this.#jobs.get(claim.name)!
    const start = (): Task<unknown> =>
      spawn((scope) => job(input(), scope), { name: claim.name, isolated: true })
    return this.#inTask(() => {
      const task = currentClaim.run(claim, () => withinTrace(readTrace(trace), start))
      void task.outcome().then(onEnd)
      return task
    })
  }

  ended(claim: Claim, ending: Ending, payload?: string): void {
    this.#home.claims.end(claim, ending, payload)
    this.#active.delete(claim)
    if (claim.ticket.caller === this.#home.broker.node) this.#ownCalls.delete(claim.ticket.call)
    if (this.#active.size === 0) this.#onIdle()
  }

  /** BullMQ hands over the next ticket when this resolves, so it lasts as long as the slot is in use. */
  async #process(job: Job): Promise<void> {
    const ticket = readTicket(job.id ?? "", job.data)
    if (ticket === undefined) return
    const { name, version } = ticket
    if (version !== VERSION || name === undefined || !this.has(name)) return this.#refuse(ticket)
    if (this.#paused === undefined && this.slots.hasRoom) return this.#claim(ticket, name).released
    // Jobs that have taken their slots back fill the worker. Another may be idle, so the ticket does not wait here.
    this.#decline(ticket, {})
    if (this.#paused === undefined) await this.slots.freed()
  }

  #claim(ticket: Ticket, name: string): Claim {
    const claim = new Claim(this, ticket, name)
    this.#active.add(claim)
    this.#home.claims.add(claim)
    return claim
  }

  /** During a rolling upgrade, another worker may have the job or speak the version. */
  async #refuse(ticket: Ticket): Promise<void> {
    const { name, version } = ticket
    if (name !== undefined && version !== undefined) {
      const offered = await this.#home.broker.isOffered(name, version).catch(() => true)
      if (offered) return this.#decline(ticket, { later: true })
    }
    this.#decline(ticket, { problem: this.#problemWith(ticket) })
  }

  #problemWith({ name, version }: Ticket): string {
    if (version !== undefined && version !== VERSION) {
      return `the call is in version ${version} of the cluster's messages, and the workers speak version ${VERSION}. Upgrade the workers first`
    }
    if (version === undefined || name === undefined) return "its entry in the queue is damaged"
    const names = [...this.#jobs.keys()].map((each) => JSON.stringify(each))
    const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : ""
    return `no worker has a job of that name. The worker that was asked has ${names.slice(0, NAMES_SHOWN).join(", ")}${more}`
  }

  #decline({ id, caller, call }: Ticket, detail: { problem?: string; later?: true }): void {
    this.#home.mailbox.send(caller, { type: "declined", call, ticket: id, ...detail })
  }
}

/** A damaged trace context costs the job only its place in the trace. */
function readTrace(trace: unknown): TraceCarrier | undefined {
  if (typeof trace !== "object" || trace === null) return undefined
  return Object.values(trace).every((field) => typeof field === "string")
    ? (trace as TraceCarrier)
    : undefined
}
