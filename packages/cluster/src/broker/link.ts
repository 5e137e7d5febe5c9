import { noop } from "@selvedge/core/util"
import { batchLength, toFrames } from "../wire/frames.ts"
import { type Message, nodeTopic } from "../wire/messages.ts"
import type { Broker } from "./broker.ts"
import { nextTurn, pause, RETRY_DELAY } from "./timing.ts"

let batches = 0

/** The messages on their way to one process. One publish runs at a time, which keeps their order and batches them. */
export class Link {
  /** Ticks since a publish last succeeded, while there was one to make. */
  silentTicks = 0
  /** Set when the broker says that the peer's lease has run out. Nothing more is published. */
  expired = false
  /** Settles when there is nothing left to publish, or at `close`. Undefined while there is nothing. */
  flushing: Promise<void> | undefined
  readonly #broker: Broker
  readonly #topic: string
  readonly #onExpired: () => void
  /** Every message here is certain not to have reached the peer. */
  #unsent: Message[] = []
  #closed = false
  #flushed: () => void = noop

  constructor(broker: Broker, peer: string, onExpired: () => void) {
    this.#broker = broker
    this.#topic = nodeTopic(peer)
    this.#onExpired = onExpired
  }

  send(message: Message): void {
    this.#unsent.push(message)
    if (this.expired || this.flushing !== undefined) return
    this.flushing = new Promise((resolve) => (this.#flushed = resolve))
    void this.#broker.apart(() => this.#flush())
  }

  /** Stops, and returns the messages that the peer cannot have seen. */
  close(): Message[] {
    this.#closed = true
    // A Redis client holds a publish until it has reconnected, which may be never.
    this.flushing = undefined
    this.#flushed()
    return this.#unsent.splice(0)
  }

  async #flush(): Promise<void> {
    await nextTurn()
    while (this.#unsent.length > 0 && !this.expired) {
      await this.#publish(this.#unsent.splice(0, batchLength(this.#unsent)))
    }
    this.flushing = undefined
    this.#flushed()
    if (this.expired && !this.#closed) this.#onExpired()
  }

  async #publish(messages: Message[]): Promise<void> {
    for (const frame of toFrames(this.#broker.node, ++batches, messages)) {
      // A publish that fails, or that the client repeats, may have been carried out all the same.
      const { repeats } = this.#broker
      let inDoubt = false
      while (!this.#closed) {
        try {
          this.expired = (await this.#broker.relay.publish(this.#topic, frame)).nodes === 0
          this.silentTicks = 0
          this.#broker.lastError = undefined
          break
        } catch (error) {
          this.#broker.noteError(error)
          inDoubt = true
          await pause(RETRY_DELAY)
        }
      }
      inDoubt ||= this.#broker.repeats !== repeats
      if (this.expired && !inDoubt && !this.#closed) this.#unsent = [...messages, ...this.#unsent]
      if (this.expired || this.#closed) return
    }
  }
}
