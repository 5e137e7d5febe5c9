import { noop } from "@selvedge/core/util"
import { CancelledError } from "selvedge"
import type { Broker } from "../broker/broker.ts"
import type { Mailbox } from "../broker/mailbox.ts"
import { first, type Tickets } from "../broker/tickets.ts"
import { TICKS_PER_LEASE } from "../broker/timing.ts"
import { WorkerLostError } from "../errors.ts"
import { type Message, ticketId, type ToCaller, VERSION } from "../wire/messages.ts"
import { damaged, decodeThrown, decodeValue } from "../wire/values.ts"
import { Attempt, type Request, type Result } from "./attempt.ts"

/** The oldest tickets are added again at each tick, so that one which the broker has lost cannot wait for ever. */
const TICKETS_RENEWED = 20
const MAX_DECLINE_PAUSE = 200

type Of<Type> = Extract<ToCaller, { type: Type }>

/** The calls that this process has made. It alone decides whether, and where, each attempt starts. */
export class Caller {
  /** Oldest first. */
  readonly queued: Set<Attempt> = new Set()
  /** Told of each attempt that enters the queue. */
  onQueued: () => void = noop
  readonly #broker: Broker
  readonly #mailbox: Mailbox
  readonly #tickets: Tickets
  readonly #attempts = new Map<string, Attempt>()
  #made = 0

  constructor(broker: Broker, mailbox: Mailbox, tickets: Tickets) {
    this.#broker = broker
    this.#mailbox = mailbox
    this.#tickets = tickets
  }

  begin(request: Request, trace: unknown, parent: object | undefined): Attempt {
    const attempt = new Attempt(String(++this.#made), request, trace, parent)
    this.#attempts.set(attempt.id, attempt)
    // Children go first, so that a long queue of parents does not all start before any can end.
    this.#enqueue(attempt, parent !== undefined)
    return attempt
  }

  /** A queued attempt ends at once. A started one ends when its worker says so. */
  cancel(attempt: Attempt, reason: unknown): void {
    attempt.cancel = typeof reason === "string" ? { reason } : {}
    if (attempt.worker === undefined) this.#end(attempt, { status: "cancelled" })
    else if (this.#attempts.has(attempt.id)) this.#sendCancel(attempt)
  }

  received(from: string, message: ToCaller, version: number): void {
    const attempt = this.#attempts.get(message.call)
    if (message.type === "declined") return attempt && this.#declined(attempt, message)
    if (version !== VERSION) return attempt && this.#unreadable(attempt, from, version)
    if (message.type === "claim") return this.#claimed(attempt, from, message)
    if (attempt?.worker?.node === from && attempt.worker.claim === message.claim)
      this.#ended(attempt, message)
  }

  lost(peer: string, why: string, unsent: readonly Message[]): void {
    const unstarted = new Set(unsent.flatMap((message) => (message.type === "start" ? [message.call] : [])))
    for (const attempt of Array.from(this.#attempts.values())) {
      if (attempt.worker?.node !== peer) continue
      if (unstarted.has(attempt.id)) this.#enqueue(attempt, true)
      else this.lose(attempt, why)
    }
  }

  lose(attempt: Attempt, why: string): void {
    this.#end(attempt, { status: "lost", error: new WorkerLostError(attempt.request.name, why) })
  }

  /** Gives up every attempt that is left. */
  close(): void {
    for (const attempt of this.#attempts.values()) this.lose(attempt, "the cluster was closed")
  }

  /** `cutOff` says why, if the queue has been out of reach for a lease. */
  tick(cutOff: string | undefined): void {
    for (const attempt of this.#attempts.values()) {
      if (attempt.worker !== undefined) {
        if (attempt.cancel !== undefined) this.#sendCancel(attempt)
        this.#mailbox.send(attempt.worker.node, {
          type: "awaiting",
          call: attempt.id,
          claim: attempt.worker.claim,
        })
      } else if (++attempt.ticksQueued >= TICKS_PER_LEASE && cutOff !== undefined) {
        this.lose(attempt, `${cutOff}. The job never started`)
      }
    }
    this.renew(first(TICKETS_RENEWED, this.queued).filter((attempt) => attempt.ticksQueued > 1))
  }

  /** Adds each ticket again, unless the queue still has it. */
  renew(attempts: Iterable<Attempt>, urgent = false): void {
    for (const { ticket, request } of attempts) this.#tickets.add(ticket, { name: request.name, urgent })
  }

  #enqueue(attempt: Attempt, urgent: boolean, delay = 0): void {
    attempt.worker = undefined
    if (attempt.cancel !== undefined) return this.#end(attempt, { status: "cancelled" })
    const ticket = (attempt.ticket = ticketId(this.#broker.node, attempt.id, ++attempt.offers))
    this.queued.add(attempt)
    const add = (): void => {
      if (attempt.ticket === ticket && this.queued.has(attempt)) this.renew([attempt], urgent)
    }
    if (delay === 0) add()
    else setTimeout(add, delay).unref()
    this.onQueued()
  }

  #claimed(attempt: Attempt | undefined, node: string, { call, claim, running }: Of<"claim">): void {
    if (attempt !== undefined && attempt.worker === undefined && !running) {
      attempt.worker = { node, claim }
      this.queued.delete(attempt)
      // The claim may be for an earlier offer, and then no worker has taken the latest ticket.
      if (attempt.offers > 1) this.#tickets.remove(attempt.ticket)
      else this.#tickets.forget(attempt.ticket)
      this.#mailbox.send(node, {
        type: "start",
        call,
        claim,
        input: attempt.request.input,
        trace: attempt.trace,
      })
    } else if (attempt?.worker?.node !== node || attempt.worker.claim !== claim) {
      this.#mailbox.send(node, { type: "cancel", call, claim, reason: "its caller has given it up" })
    }
  }

  #declined(attempt: Attempt, { ticket, problem, later }: Of<"declined">): void {
    if (attempt.worker !== undefined || attempt.ticket !== ticket) return
    this.#tickets.forget(ticket)
    if (problem === undefined) {
      return this.#enqueue(attempt, !later, later ? Math.min(attempt.offers * 10, MAX_DECLINE_PAUSE) : 0)
    }
    this.queued.delete(attempt)
    this.#end(attempt, { status: "failed", error: new Error(`Cannot run ${attempt.label}: ${problem}.`) })
  }

  #unreadable(attempt: Attempt, from: string, version: number): void {
    const why = `its worker speaks version ${version} of the cluster's messages, and this process speaks version ${VERSION}`
    if (attempt.worker?.node === from) this.lose(attempt, why)
    else if (attempt.worker === undefined) {
      this.#end(attempt, { status: "failed", error: new Error(`Cannot run ${attempt.label}: ${why}.`) })
    }
  }

  #ended(attempt: Attempt, { ending, payload }: Of<"ended">): void {
    const fail = (error: unknown): void => this.#end(attempt, { status: "failed", error })
    switch (ending) {
      case "succeeded":
        try {
          const value = decodeValue(`The result of ${attempt.label}`, payload)
          return this.#end(attempt, { status: "succeeded", value })
        } catch (error) {
          return fail(error)
        }
      case "failed":
        return fail(decodeThrown(`The error of ${attempt.label}`, payload))
      case "cancelled":
      case "stopped":
        if (attempt.cancel !== undefined) return this.#end(attempt, { status: "cancelled" })
        if (ending === "stopped")
          return this.lose(attempt, "its worker stopped or lost touch, and cancelled it")
        return fail(new CancelledError(`The task was cancelled: ${attempt.label} cancelled itself`))
      case "unstarted":
        return this.#enqueue(attempt, true)
      case "unknown":
        return this.lose(attempt, "its worker's answer never arrived")
      default:
        return fail(damaged(`The answer of ${attempt.label}`))
    }
  }

  #sendCancel({ id, worker, cancel }: Attempt): void {
    this.#mailbox.send(worker!.node, { type: "cancel", call: id, claim: worker!.claim, ...cancel })
  }

  #end(attempt: Attempt, result: Result): void {
    if (!this.#attempts.delete(attempt.id)) return
    if (this.queued.delete(attempt)) this.#tickets.remove(attempt.ticket)
    attempt.settle(result)
  }
}
