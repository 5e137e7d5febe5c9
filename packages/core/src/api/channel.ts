import { refuse } from "../kernel/refuse.ts"
import { WaitQueue } from "../kernel/wait-queue.ts"
import type { WaitReason } from "../kernel/wait.ts"
import { checkCount, isThenable, rejecting, toMillis } from "../util/arguments.ts"
import { ChannelClosedError } from "../util/errors.ts"
import { Fifo } from "../util/fifo.ts"
import { noop } from "../util/noop.ts"
import type { DurationInput } from "../util/types.ts"
import { checkOptionsObject, type OptionNames } from "./options.ts"
import { currentTask } from "./root.ts"

/** Options for a channel's `send` and `receive`. */
export interface ChannelWaitOptions {
  /** Gives up after this long with `TimeoutError`, having sent or taken nothing. */
  readonly timeout?: DurationInput | undefined
}

const OPTIONS: OptionNames<ChannelWaitOptions> = { timeout: true }

function timeoutOf(call: string, options: ChannelWaitOptions | undefined): number {
  checkOptionsObject(call, options, OPTIONS, "{ timeout: 100 }")
  return options?.timeout === undefined ? Infinity : toMillis(call, "options.timeout", options.timeout)
}

const SENDING: WaitReason = { kind: "channel", text: "Channel.send" }
const RECEIVING: WaitReason = { kind: "channel", text: "Channel.receive" }

const closedError = (): ChannelClosedError => new ChannelClosedError("The channel is closed")

/**
 * A queue between tasks, first come, first served. A `send` or `receive` either hands over its item and
 * returns, or hands over nothing and throws.
 */
export class Channel<T> implements AsyncIterable<T> {
  readonly #capacity: number
  readonly #buffer = new Fifo<T>()
  /** They wait only while the buffer is full, and each keeps its item until a receiver has made room. */
  readonly #senders = new WaitQueue<void, T>(this)
  /** They wait only while the buffer is empty and no sender waits. Each names the iterator that it serves, if any. */
  readonly #receivers = new WaitQueue<T, object | undefined>(this)
  #closed = false

  /** `capacity` is how many items it buffers. At 0, the default, each send waits for a receiver. */
  constructor(capacity = 0) {
    checkCount("new Channel(capacity)", "capacity", capacity, 0)
    this.#capacity = capacity
  }

  /** How many items are buffered. */
  get size(): number {
    return this.#buffer.size
  }

  /** Waits until the item is buffered or received. Throws `ChannelClosedError` if the channel closes first. */
  send(item: T, options?: ChannelWaitOptions): Promise<void> {
    return rejecting(() => {
      const millis = timeoutOf("send(item, options)", options)
      if (isThenable(item)) {
        throw new TypeError(
          "send(item): item is a promise, task or future, which receive() would await. Box it: send({ item }).",
        )
      }
      const task = currentTask()
      if (task.cancellation !== undefined) return refuse(task)
      if (this.#closed) throw closedError()
      if (this.#receivers.handOver(item) !== undefined) return Promise.resolve()
      if (this.#buffer.size < this.#capacity) return Promise.resolve(void this.#buffer.push(item))
      const wait = this.#senders.join(task, SENDING, item)
      wait.timeOutAfter(millis)
      return wait.promise
    })
  }

  /** Waits for the next item. Throws `ChannelClosedError` once the channel is closed and empty. */
  receive(options?: ChannelWaitOptions): Promise<T> {
    return rejecting(() => this.#receive(timeoutOf("receive(options)", options), undefined))
  }

  /** Refuses further and waiting sends. Buffered items can still be received. Closing twice is harmless. */
  close(): void {
    this.#closed = true
    for (const queue of [this.#senders, this.#receivers]) {
      while (queue.first !== undefined) queue.first.reject(closedError())
    }
  }

  /** Receives until the channel is closed and empty. Leaving the loop early leaves the channel open. */
  [Symbol.asyncIterator](): AsyncIterableIterator<T> {
    // Not a generator, which would run a second task's queued `next` in the first task's context.
    const iterator: AsyncIterableIterator<T> = {
      next: () => this.#next(iterator),
      // A consumer such as Effect's `Stream` leaves with a pull open, which must not take the next item.
      return: () => {
        for (let wait = this.#receivers.first, next; wait !== undefined; wait = next) {
          next = wait.nextInQueue
          if (wait.payload === iterator) wait.reject(closedError())
        }
        return Promise.resolve({ done: true, value: undefined })
      },
      [Symbol.asyncIterator]: () => iterator,
    }
    return iterator
  }

  #receive(millis: number, iterator: object | undefined): Promise<T> {
    const task = currentTask()
    if (task.cancellation !== undefined) return refuse(task)
    const sender = this.#senders.handOver()
    if (sender !== undefined) this.#buffer.push(sender.payload)
    if (this.#buffer.size > 0) return Promise.resolve(this.#buffer.shift() as T)
    if (this.#closed) return Promise.reject(closedError())
    const wait = this.#receivers.join(task, RECEIVING, iterator)
    wait.timeOutAfter(millis)
    return wait.promise
  }

  #next(iterator: object): Promise<IteratorResult<T>> {
    const step: Promise<IteratorResult<T>> = this.#receive(Infinity, iterator).then(
      (value) => ({ done: false, value }),
      (error: unknown) => {
        if (error instanceof ChannelClosedError) return { done: true, value: undefined }
        step.catch(noop)
        throw error
      },
    )
    return step
  }
}
