import { processHost, warn } from "@selvedge/core/lowlevel"
import { noop } from "@selvedge/core/util"
import { type Broker, CLOSE_TIMEOUT } from "./broker/broker.ts"
import { Mailbox, type Recipient } from "./broker/mailbox.ts"
import { Tickets } from "./broker/tickets.ts"
import { atMost, TICKS_PER_LEASE } from "./broker/timing.ts"
import { Caller } from "./calls/caller.ts"
import { type Message, VERSION } from "./wire/messages.ts"
import { Claims } from "./work/claims.ts"
import type { Worker, WorkerHome } from "./work/worker.ts"

/** One process in a cluster, as caller and as worker. It routes their messages and keeps their time. */
export class Member implements Recipient, WorkerHome {
  readonly broker: Broker
  readonly mailbox: Mailbox
  readonly tickets: Tickets
  readonly caller: Caller
  readonly claims: Claims
  readonly workers: Set<Worker> = new Set()
  closing = false
  #timer: NodeJS.Timeout | undefined
  /** Ticks for which requests have failed, with none succeeding. */
  #failingTicks = 0
  #closingTicks = 0

  constructor(broker: Broker) {
    this.broker = broker
    this.mailbox = new Mailbox(broker, this)
    this.tickets = new Tickets(broker)
    this.caller = new Caller(broker, this.mailbox, this.tickets)
    this.claims = new Claims(this.mailbox)
    this.caller.onQueued = () => {
      for (const worker of this.workers) worker.takeOwnCalls()
    }
  }

  /** Starts the ticks. */
  start(): void {
    const { relay, lease, apart } = this.broker
    this.#timer = apart(() => setInterval(() => this.#tick(), lease / TICKS_PER_LEASE))
    // The lease had run out, so workers may have thrown this process's tickets away.
    relay.on("recovered", () => {
      this.caller.renew(this.caller.queued)
      this.claims.tick()
    })
  }

  received(from: string, message: Message, version: number): void {
    if (message.type === "claim" || message.type === "ended" || message.type === "declined") {
      this.caller.received(from, message, version)
    } else if (version === VERSION) this.claims.received(from, message)
  }

  lost(peer: string, why: "expired" | "unreachable", unsent: readonly Message[]): void {
    const expired = why === "expired"
    this.caller.lost(
      peer,
      expired ? "its worker died, or was out of touch for a lease" : this.#cutOff,
      unsent,
    )
    this.claims.lost(peer, expired ? "its caller is gone" : "its worker is cut off from the broker")
  }

  /** Sends what is left to send and leaves. It returns even if the broker is down. */
  async close(): Promise<void> {
    this.caller.close()
    // Each link gives up after a lease of silence, so results outlast a short outage and this still ends.
    await this.mailbox.flushed()
    await atMost(CLOSE_TIMEOUT, this.tickets.flushing ?? Promise.resolve())
    clearInterval(this.#timer)
    this.mailbox.close()
    this.tickets.close()
    await this.broker.close()
  }

  get #cutOff(): string {
    const { address, lease, lastError } = this.broker
    return `the broker at ${address.toString()} has been out of reach for a lease of ${lease} ms${lastError === undefined ? "" : ` (${lastError})`}`
  }

  #tick(): void {
    this.mailbox.tick()
    this.tickets.tick()
    this.caller.tick(this.tickets.silentTicks >= TICKS_PER_LEASE ? this.#cutOff : undefined)
    this.claims.tick()
    this.#watchBroker()
    if (this.closing && ++this.#closingTicks >= TICKS_PER_LEASE) this.#dropUnoffered()
  }

  /** An idle worker has no call to fail, so without this it would be cut off in silence. */
  #watchBroker(): void {
    const { broker } = this
    this.#failingTicks = broker.lastError === undefined ? 0 : this.#failingTicks + 1
    if (this.#failingTicks === 0) return
    broker.relay.publish("ping", null).then(() => (broker.lastError = undefined), noop)
    if (this.#failingTicks !== TICKS_PER_LEASE + 1) return
    warn(
      processHost,
      "SELVEDGE_BROKER_UNREACHABLE",
      `The cluster keeps trying to reconnect: ${this.#cutOff}.`,
    )
  }

  /** A closing cluster would wait for ever for a call that no worker can take. */
  #dropUnoffered(): void {
    const { broker, caller } = this
    for (const name of new Set(Array.from(caller.queued, ({ request }) => request.name))) {
      broker.isOffered(name).then((offered) => {
        for (const attempt of offered ? [] : caller.queued) {
          if (attempt.request.name !== name) continue
          caller.lose(attempt, "the cluster is closing, and no worker has that job. The job never started")
        }
      }, broker.noteError)
    }
  }
}
