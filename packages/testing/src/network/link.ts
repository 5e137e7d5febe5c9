import { Fifo } from "@selvedge/core/util"
import type { World } from "../simulation/world.ts"

/** The most that one read gives, as in Node. */
export const MAX_READ = 64 * 1024

/** A packet with no payload. `accept` is the server's process taking the connection from its backlog. */
export type Signal = "syn" | "accept" | "open" | "refusal" | "fin" | "rst"

interface Packet {
  content: Signal | Buffer
  /** The virtual time by which it arrives. It never decreases along a link. */
  readonly deadline: number
  /** The rest of a write that was cut arrives whole, or a write of n bytes would have 2^n schedules. */
  cut: boolean
}

/** How much of what is on its way arrives at once. The words are those of a token. */
type Portion = "all" | "write" | "half" | "byte"

/** What a link needs of its connection. */
export interface Receiver {
  /** `portion` is undefined unless the bytes were cut in a way that natural order would not. */
  arrived(content: Signal | Buffer, portion: Exclude<Portion, "all"> | undefined): void
}

/** One direction of a connection. Only its first packet is an event of the loop, and that keeps them in order. */
export class Link {
  /** How many bytes are on their way. */
  bytes = 0
  readonly #world: World
  readonly #name: string
  readonly #stem: string
  readonly #receiver: Receiver
  readonly #packets = new Fifo<Packet>()
  #withdraw: (() => void) | undefined
  #count = 0

  /** `stem` begins the label of each arrival, and `name` is how a report speaks of it. */
  constructor(world: World, stem: string, name: string, receiver: Receiver) {
    this.#world = world
    this.#stem = stem
    this.#name = name
    this.#receiver = receiver
  }

  send(content: Signal | Buffer, deadline: number): void {
    if (typeof content !== "string") this.bytes += content.length
    this.#packets.push({ content, deadline, cut: false })
    this.#schedule()
  }

  /** Loses all that is on its way. */
  clear(): void {
    this.#withdraw?.()
    this.#withdraw = undefined
    while (this.#packets.size > 0) this.#packets.shift()
    this.bytes = 0
  }

  #schedule(): void {
    const first = this.#packets.peek()
    if (first === undefined || this.#withdraw !== undefined) return
    const label = `${this.#stem}.${++this.#count}`
    const job = this.#world.quietJob(this.#name, () => this.#arrive(label))
    this.#withdraw = this.#world.loop.addOutside("packet", job, label, first.deadline)
  }

  #arrive(label: string): void {
    const first = this.#packets.peek()!
    let { content } = first
    let portion: Portion = "all"
    if (typeof content === "string") this.#packets.shift()
    else {
      portion = this.#choosePortion(label, first, content)
      content = this.#take(portion, first, content)
      this.bytes -= content.length
    }
    this.#withdraw = undefined
    this.#schedule()
    this.#receiver.arrived(content, portion === "all" ? undefined : portion)
  }

  #choosePortion(label: string, first: Packet, bytes: Buffer): Portion {
    if (!this.#world.steered) return "all"
    const options: Portion[] = ["all"]
    if (this.#mergeable().length > 1) options.push("write")
    if (!first.cut && bytes.length > 3) options.push("half")
    if (!first.cut && bytes.length > 1) options.push("byte")
    if (options.length === 1) return "all"
    return options[this.#world.decide({ kind: "split", at: `cut.${label}`, options })]!
  }

  /** The writes at the front that fit into one read. */
  #mergeable(): Buffer[] {
    const writes: Buffer[] = []
    let size = 0
    for (const { content } of this.#packets) {
      if (typeof content === "string" || (size += content.length) > MAX_READ) break
      writes.push(content)
    }
    return writes
  }

  #take(portion: Portion, first: Packet, bytes: Buffer): Buffer {
    if (portion === "half" || portion === "byte") {
      const size = portion === "half" ? bytes.length >> 1 : 1
      first.content = bytes.subarray(size)
      first.cut = true
      return bytes.subarray(0, size)
    }
    const writes = portion === "all" ? this.#mergeable() : [bytes]
    for (let left = writes.length; left > 0; left--) this.#packets.shift()
    return writes.length === 1 ? bytes : Buffer.concat(writes)
  }
}
