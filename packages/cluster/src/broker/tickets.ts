import { ticketData } from "../wire/messages.ts"
import type { Broker } from "./broker.ts"
import { nextTurn, pause, RETRY_DELAY } from "./timing.ts"

const MAX_ADDS = 500
const MAX_REMOVES = 16

interface Offer {
  readonly name: string
  /** Whether it goes to the front of the queue. */
  readonly urgent: boolean
}

/** This process's writes to the queue, in batches, each repeated until it succeeds. Both kinds are idempotent. */
export class Tickets {
  /** Ticks since a write last succeeded, while there was one to make. */
  silentTicks = 0
  /** Settles when there is nothing left to write. Undefined while that is so. */
  flushing: Promise<void> | undefined
  readonly #broker: Broker
  readonly #toAdd = new Map<string, Offer>()
  readonly #toRemove = new Set<string>()
  #closed = false

  constructor(broker: Broker) {
    this.#broker = broker
  }

  add(id: string, offer: Offer): void {
    this.#toAdd.set(id, offer)
    this.#start()
  }

  /** For a ticket that a worker has taken, and will remove. */
  forget(id: string): void {
    this.#toAdd.delete(id)
  }

  /** This only tidies up: BullMQ may report a removal and hand the ticket out all the same. */
  remove(id: string): void {
    this.forget(id)
    this.#toRemove.add(id)
    this.#start()
  }

  tick(): void {
    this.silentTicks = this.flushing === undefined ? 0 : this.silentTicks + 1
  }

  close(): void {
    this.#closed = true
  }

  #start(): void {
    this.flushing ??= this.#broker.apart(() => this.#flush())
  }

  async #flush(): Promise<void> {
    await nextTurn()
    while (this.#toAdd.size + this.#toRemove.size > 0 && !this.#closed) {
      try {
        await this.#addSome()
        await this.#removeSome()
        this.silentTicks = 0
      } catch (error) {
        this.#broker.noteError(error)
        await pause(RETRY_DELAY)
      }
    }
    this.flushing = undefined
  }

  async #addSome(): Promise<void> {
    const jobs = first(MAX_ADDS, this.#toAdd).map(([jobId, { name, urgent }]) => ({
      name: "call",
      data: ticketData(name),
      opts: { jobId, lifo: urgent },
    }))
    const { queue } = this.#broker
    if (jobs.length === 1) await queue.add(jobs[0]!.name, jobs[0]!.data, jobs[0]!.opts)
    else if (jobs.length > 1) await queue.addBulk(jobs)
    for (const { opts } of jobs) this.#toAdd.delete(opts.jobId)
  }

  async #removeSome(): Promise<void> {
    const ids = first(MAX_REMOVES, this.#toRemove)
    await Promise.all(ids.map((id) => this.#broker.queue.remove(id)))
    for (const id of ids) this.#toRemove.delete(id)
  }
}

/** The first `count` items. */
export function first<A>(count: number, items: Iterable<A>): A[] {
  const taken: A[] = []
  for (const item of items) if (taken.push(item) === count) break
  return taken
}
