import { type TaskNode, WaitQueue } from "@selvedge/core/lowlevel"
import { Fifo, type FifoEntry, isThenable, NativePromise } from "@selvedge/core/util"
import { wrongKind } from "../arguments.ts"
import { IllegalArgumentException } from "../errors.ts"
import { orElseAfter } from "./waiting.ts"

/** What is behind a `BlockingQueue`: its own values or, once it serves a pool, that pool's jobs. */
export interface Store<E> {
  readonly size: number
  /** Throws unless it can carry `item`. */
  check(call: string, item: unknown): void
  offer(item: E): boolean
  /** Waits for room. The caller has found that `offer` fails, and that `task` is not cancelled. */
  awaitRoom(task: TaskNode, item: E, millis: number): Promise<boolean>
  peek(): E | undefined
  /** Takes the next item. `accept` sees it first, and leaves it where it is by throwing. */
  poll(accept?: (item: E) => unknown): E | undefined
  /** As `poll`, then waits for an item. The caller has found that `task` is not cancelled. */
  awaitItem(task: TaskNode, millis: number): Promise<E | undefined>
  /** Its first `limit` items, or all of them, next first. */
  places(limit?: number): Place<E>[]
  /** Takes out those that are still there, and only then lets in what waits for room. */
  remove(places: readonly Place<E>[]): void
}

/** One item where it stands, since a queue may hold the same item twice. */
export interface Place<E> {
  readonly item: E
}

interface Held<E> extends Place<E> {
  /** Undefined once it has left. */
  entry: FifoEntry<Held<E>> | undefined
}

/**
 * Values in order. An item goes straight to a waiting taker and room straight to a waiting putter, so takers wait
 * only while it is empty, putters only while it is full, and a cancel finds nothing in between.
 */
export class ValueStore<E> implements Store<E> {
  readonly #capacity: number
  readonly #items = new Fifo<Held<E>>()
  readonly #takers = new WaitQueue<E | undefined>(this)
  readonly #putters = new WaitQueue<boolean, E>(this)

  constructor(capacity: number) {
    this.#capacity = capacity
  }

  get size(): number {
    return this.#items.size
  }

  /** Whether any task waits for an item or for room. */
  get hasWaiters(): boolean {
    return this.#takers.wanted || this.#putters.wanted
  }

  check(call: string, item: unknown): void {
    if (item === undefined || item === null) throw wrongKind(call, "item", "a value", item)
    if (!isThenable(item)) return
    throw new IllegalArgumentException(
      `${call}: item must not be a promise or a future, since take() would wait for it. Put it in an object, such as { future }.`,
    )
  }

  offer(item: E): boolean {
    if (this.#takers.handOver(item)) return true
    if (this.size >= this.#capacity) return false
    this.#push(item)
    return true
  }

  awaitRoom(task: TaskNode, item: E, millis: number): Promise<boolean> {
    return orElseAfter(
      this.#putters.join(task, { kind: "channel", text: "room in a BlockingQueue" }, item),
      millis,
      false,
    )
  }

  peek(): E | undefined {
    return this.#items.peek()?.item
  }

  poll(accept?: (item: E) => unknown): E | undefined {
    const held = this.#items.peek()
    if (held !== undefined) {
      accept?.(held.item)
      this.remove([held])
      return held.item
    }
    // Only a queue with no capacity is empty while a putter waits.
    let putter = this.#putters.first
    while (putter !== undefined && !putter.open) putter = putter.nextInQueue
    if (putter !== undefined) accept?.(putter.payload)
    putter?.resolve(true)
    return putter?.payload
  }

  awaitItem(task: TaskNode, millis: number): Promise<E | undefined> {
    const item = this.poll()
    if (item !== undefined || millis === 0) return NativePromise.resolve(item)
    return orElseAfter(
      this.#takers.join(task, { kind: "channel", text: "an item of a BlockingQueue" }, undefined),
      millis,
      undefined,
    )
  }

  places(limit = Infinity): Place<E>[] {
    const places: Place<E>[] = []
    for (const held of this.#items) {
      if (places.length >= limit) break
      places.push(held)
    }
    return places
  }

  remove(places: readonly Place<E>[]): void {
    for (const held of places as readonly Held<E>[]) {
      if (held.entry !== undefined) this.#items.remove(held.entry)
      held.entry = undefined
    }
    while (this.size < this.#capacity) {
      const putter = this.#putters.handOver(true)
      if (putter === undefined) return
      this.#push(putter.payload)
    }
  }

  #push(item: E): void {
    const held: Held<E> = { item, entry: undefined }
    held.entry = this.#items.push(held)
  }
}
