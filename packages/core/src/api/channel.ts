import { refuse } from "../kernel/refuse.ts"
import { WaitQueue } from "../kernel/wait-queue.ts"
import { beginWait, type WaitReason } from "../kernel/wait.ts"
import { checkCount, isThenable, rejecting, toMillis } from "../util/arguments.ts"
import { ChannelClosedError } from "../util/errors.ts"
import { Fifo } from "../util/fifo.ts"
import { NativePromise } from "../util/native-promise.ts"
import { noop } from "../util/noop.ts"
import type { DurationInput } from "../util/types.ts"
import { checkOptionsObject, type OptionNames } from "./options.ts"
import { closedError, Receiver } from "./receivers.ts"
import { callerTask } from "./root.ts"

/** Options for a channel's `send` and `receive`, and for `select`. */
export interface ChannelWaitOptions {
  /** Gives up after this long with `TimeoutError`, having sent or taken nothing. The default is to wait for ever. */
  readonly timeout?: DurationInput | undefined
}

const OPTIONS: OptionNames<ChannelWaitOptions> = { timeout: true }

/** The checked `timeout` option, in milliseconds. */
export function timeoutOf(signature: string, options: ChannelWaitOptions | undefined): number {
  checkOptionsObject(signature, options, OPTIONS, "{ timeout: 100 }")
  return options?.timeout === undefined ? Infinity : toMillis(signature, "options.timeout", options.timeout)
}

function checkItem(method: string, item: unknown): void {
  if (!isThenable(item)) return
  throw new TypeError(
    `${method}(item): item is a promise, task or future, which receive() would await. Box it: ${method}({ item }).`,
  )
}

const SENDING: WaitReason = { kind: "channel", text: "Channel.send" }
const RECEIVING = Receiver.reason("Channel.receive")

/** The queue in which receivers wait for a channel, or undefined once it is closed. It is for `select`. */
export let receiversOf: (channel: Channel<unknown>) => Fifo<Receiver> | undefined

/**
 * A queue between tasks, first come, first served. A `send` or `receive` either hands over its item and returns,
 * or hands over nothing and throws. Both throw `CancelledError` in a cancelled task. An item cannot be a thenable.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { Channel, scope } from "selvedge"
 *
 * const jobs = new Channel<number>(2)
 * const seen: number[] = []
 * await scope(async (s) => {
 *   s.spawn(async () => {
 *     for await (const job of jobs) seen.push(job)
 *   })
 *   for (const job of [1, 2, 3]) await jobs.send(job)
 *   jobs.close()
 * })
 * assert.deepEqual(seen, [1, 2, 3])
 * ```
 */
export class Channel<T> implements AsyncIterable<T> {
  readonly #capacity: number
  readonly #buffer = new Fifo<T>()
  /** They wait only while the buffer is full, and each keeps its item until a receiver has made room. */
  readonly #senders = new WaitQueue<void, T>(this)
  /** They wait only while the buffer is empty and no sender waits. */
  readonly #receivers = new Fifo<Receiver>()
  #closed = false

  static {
    receiversOf = (channel: Channel<unknown>): Fifo<Receiver> | undefined =>
      channel.#closed ? undefined : channel.#receivers
  }

  /** `capacity` is how many items it buffers, up to `Infinity`. At 0, the default, each send waits for a receiver. */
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
      checkItem("send", item)
      const task = callerTask()
      if (task.cancellation !== undefined) return refuse(task)
      if (this.#closed) throw closedError()
      if (this.#place(item)) return NativePromise.resolve()
      const wait = this.#senders.join(task, SENDING, item)
      wait.timeOutAfter(millis)
      return wait.promise
    })
  }

  /**
   * Sends the item if a receiver is waiting or the buffer has room, and says whether it did. It never waits, so it
   * works in a cancelled task and in a callback. Once the channel is closed, it returns false.
   */
  trySend(item: T): boolean {
    checkItem("trySend", item)
    return !this.#closed && this.#place(item)
  }

  /** Waits for the next item. Throws `ChannelClosedError` once the channel is closed and empty. */
  receive(options?: ChannelWaitOptions): Promise<T> {
    return rejecting(() => this.#receive(timeoutOf("receive(options)", options), undefined))
  }

  /** Takes the next item if there is one, buffered or from a waiting sender. It never waits or throws. */
  tryReceive(): { value: T } | undefined {
    return this.#hasItem() ? { value: this.#buffer.shift() as T } : undefined
  }

  /** Refuses further and waiting sends. Buffered items can still be received. Closing twice is harmless. */
  close(): void {
    this.#closed = true
    while (this.#senders.first !== undefined) this.#senders.first.reject(closedError())
    while (this.#receivers.size > 0) this.#receivers.peek()!.leaveClosed(this.#receivers)
  }

  /** Receives until the channel is closed and empty. Leaving the loop early leaves the channel open. */
  [Symbol.asyncIterator](): AsyncIterableIterator<T> {
    // Not a generator, which would run a second task's queued `next` in the first task's context.
    const iterator: AsyncIterableIterator<T> = {
      next: () => this.#next(iterator),
      // A consumer such as Effect's `Stream` leaves with a pull open, which must not take the next item.
      return: () => {
        const own = [...this.#receivers].filter((receiver) => receiver.iterator === iterator)
        for (const { wait } of own) wait.reject(closedError())
        return NativePromise.resolve({ done: true, value: undefined })
      },
      [Symbol.asyncIterator]: () => iterator,
    }
    return iterator
  }

  /** Gives the item to the first receiver that can take it, or else to the buffer. False if neither can. */
  #place(item: T): boolean {
    while (this.#receivers.size > 0) if (this.#receivers.peek()!.offer(this, item)) return true
    if (this.#buffer.size >= this.#capacity) return false
    this.#buffer.push(item)
    return true
  }

  /** The caller must take the first item on true, since a waiting sender has been let in behind it. */
  #hasItem(): boolean {
    const sender = this.#senders.handOver()
    if (sender !== undefined) this.#buffer.push(sender.payload)
    return this.#buffer.size > 0
  }

  #receive(millis: number, iterator: object | undefined): Promise<T> {
    const task = callerTask()
    if (task.cancellation !== undefined) return refuse(task)
    if (this.#hasItem()) return NativePromise.resolve(this.#buffer.shift() as T)
    if (this.#closed) return NativePromise.reject(closedError())
    const receiver = new Receiver(this, iterator)
    const wait = (receiver.wait = beginWait(task, RECEIVING, receiver))
    receiver.join(this.#receivers)
    wait.timeOutAfter(millis)
    return wait.promise as Promise<T>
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
