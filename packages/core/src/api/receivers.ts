import type { Wait, WaitReason } from "../kernel/wait.ts"
import { ChannelClosedError } from "../util/errors.ts"
import type { Fifo, FifoEntry } from "../util/fifo.ts"

/** The error of a send on a closed channel, and of a receive that no open channel is left to serve. */
export const closedError = (): ChannelClosedError => new ChannelClosedError("The channel is closed")

/** One waiting `receive` or `select`. It stands in the queue of each of its channels, and leaves all at once. */
export class Receiver {
  /** Set as the wait begins. */
  wait!: Wait<unknown, Receiver>
  /** The channel, or the array of channels, that it waits on. */
  readonly target: object
  /** The iterator that it serves, if any. */
  readonly iterator: object | undefined
  readonly #places: [Fifo<Receiver>, FifoEntry<Receiver>][] = []

  constructor(target: object, iterator?: object) {
    this.target = target
    this.iterator = iterator
  }

  /** What the wait of a receiver is for. `text` names the call. */
  static reason(text: string): WaitReason<Receiver> {
    return { kind: "channel", text, target: (self) => self.target, ended: (self) => self.#leaveAll() }
  }

  join(queue: Fifo<Receiver>): void {
    this.#places.push([queue, queue.push(this)])
  }

  /** Offers an item, and says whether it was taken. Either way, the receiver has left its queues. */
  offer(channel: object, value: unknown): boolean {
    return this.wait.resolve(channel === this.target ? value : { channel, value })
  }

  /** Leaves the queue of a channel that has closed, and gives up if it was the last. */
  leaveClosed(queue: Fifo<Receiver>): void {
    if (this.#places.length === 1) return void this.wait.reject(closedError())
    const [place] = this.#places.splice(
      this.#places.findIndex(([each]) => each === queue),
      1,
    )
    queue.remove(place![1])
  }

  #leaveAll(): void {
    for (const [queue, entry] of this.#places) queue.remove(entry)
  }
}
