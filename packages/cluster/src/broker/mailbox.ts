import { processHost, warn } from "@selvedge/core/lowlevel"
import { type Frame, FrameReader } from "../wire/frames.ts"
import { type Message, nodeTopic, VERSION } from "../wire/messages.ts"
import type { Broker } from "./broker.ts"
import { Link } from "./link.ts"
import { TICKS_PER_LEASE } from "./timing.ts"

/** How long a peer whose lease has run out is kept while its last messages are read. */
const MAX_EXPIRED_TICKS = 3

/** What a {@link Mailbox} tells its owner. */
export interface Recipient {
  received(from: string, message: Message, version: number): void
  /** `peer` is out of reach. `unsent` are the messages that it cannot have seen. */
  lost(peer: string, why: "expired" | "unreachable", unsent: readonly Message[]): void
}

/**
 * Ordered messages to and from the other processes, over BullMQ's `Relay`. Every publish also says whether the
 * peer's lease still holds, so whoever keeps sending to a peer learns when it is gone.
 */
export class Mailbox {
  readonly #broker: Broker
  readonly #recipient: Recipient
  readonly #links = new Map<string, Link>()
  readonly #reader = new FrameReader()
  #warned = false
  #closed = false

  constructor(broker: Broker, recipient: Recipient) {
    this.#broker = broker
    this.#recipient = recipient
  }

  async listen(): Promise<void> {
    const { relay, node } = this.#broker
    await relay.subscribe(nodeTopic(node), ({ data }) => this.#read(data as Frame))
    await relay.subscribe(`read.${node}`, ({ data }) => {
      if (this.#links.get(data as string)?.expired) this.#drop(data as string, "expired")
    })
  }

  send(peer: string, message: Message): void {
    if (this.#closed) return
    let link = this.#links.get(peer)
    if (link === undefined)
      this.#links.set(peer, (link = new Link(this.#broker, peer, () => this.#expire(peer))))
    link.send(message)
  }

  tick(): void {
    for (const [peer, link] of Array.from(this.#links)) {
      if (link.expired) {
        if (++link.silentTicks >= MAX_EXPIRED_TICKS) this.#drop(peer, "expired")
      } else if (link.flushing === undefined) this.#links.delete(peer)
      else if (++link.silentTicks >= TICKS_PER_LEASE) this.#drop(peer, "unreachable")
    }
  }

  /** Resolves when all that was sent is in the broker, or has been given up. */
  async flushed(): Promise<void> {
    for (const link of this.#links.values()) while (link.flushing !== undefined) await link.flushing
  }

  close(): void {
    this.#closed = true
    for (const link of this.#links.values()) link.close()
    this.#links.clear()
  }

  /**
   * A worker may have sent its results and left. They are in the inbox by now, so the peer is dropped only when a
   * note that is sent after them has been read.
   */
  #expire(peer: string): void {
    const { relay, node, noteError } = this.#broker
    const link = this.#links.get(peer)
    relay.publish(`read.${node}`, peer).then(({ nodes }) => {
      if (nodes === 0 && this.#links.get(peer) === link) this.#drop(peer, "expired")
    }, noteError)
  }

  #drop(peer: string, why: "expired" | "unreachable"): void {
    const link = this.#links.get(peer)
    if (link === undefined) return
    this.#links.delete(peer)
    this.#reader.forget(peer)
    this.#recipient.lost(peer, why, link.close())
  }

  #read(frame: Frame): void {
    let messages: Message[]
    try {
      if (!/^\w{1,64}$/.test(frame?.from ?? "")) throw new TypeError("It names no sender")
      messages = this.#reader.read(frame)
    } catch (error) {
      if (this.#warned) return
      this.#warned = true
      const what =
        typeof frame?.v === "number" && frame.v !== VERSION ? `of version ${frame.v}` : "that is damaged"
      return warn(processHost, "SELVEDGE_UNREADABLE_MESSAGE", `A cluster message ${what} was dropped`, error)
    }
    for (const message of messages) this.#recipient.received(frame.from, message, frame.v)
  }
}
