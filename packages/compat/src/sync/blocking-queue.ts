import { callerTask, refuse } from "@selvedge/core/lowlevel"
import { NativePromise, rejecting } from "@selvedge/core/util"
import type { DurationInput } from "selvedge"
import { functionOf, listOf, wrongKind } from "../arguments.ts"
import { IllegalArgumentException, IllegalStateException, NoSuchElementException } from "../errors.ts"
import { millisOf, type TimeUnit } from "../time.ts"
import type { Runnable } from "../types.ts"
import { type Place, type Store, ValueStore } from "./store.ts"
import { withoutValue } from "./waiting.ts"

/** Where `drainTo` puts items: an array, a `Set` or another queue. */
type Sink<E> = { push(item: E): unknown } | { add(item: E): unknown }

/** Java's iterator, over the items that the queue held when it was made. */
interface QueueIterator<E> {
  hasNext(): boolean
  /** Throws `NoSuchElementException` past the end. */
  next(): E
  /** Takes the item that `next` gave last out of the queue. */
  remove(): void
}

/** Gets a queue's capacity and the store that it had. */
type StoreMaker<E> = (capacity: number, before: Store<E>) => Store<E>

/** Puts another store behind a queue. */
export let replaceStore: <E>(queue: BlockingQueue<E>, make: StoreMaker<E>) => void

/** As Java's `equals` where the value has one, and otherwise as `Array.includes`. */
function equal(wanted: unknown, item: unknown): boolean {
  const { equals } = Object(wanted) as { equals?: unknown }
  return (
    wanted === item || Object.is(wanted, item) || (typeof equals === "function" && equals.call(wanted, item))
  )
}

/**
 * A queue between tasks, first in, first out. It carries any value but `null`, `undefined` or a thenable, and gives
 * `undefined` where Java gives `null`. A cancel or a timeout neither adds nor takes an item.
 *
 * Once a `ThreadPoolExecutor` has it, it carries that pool's jobs, futures included. A job that is taken out of it
 * is then cancelled, so that no future is left pending.
 */
export abstract class BlockingQueue<E = Runnable> implements Iterable<E> {
  readonly #capacity: number
  #store: Store<E>

  protected constructor(capacity: number) {
    this.#capacity = capacity
    this.#store = new ValueStore(capacity)
  }

  static {
    replaceStore = <E>(queue: BlockingQueue<E>, make: StoreMaker<E>): void => {
      queue.#store = make(queue.#capacity, queue.#store)
    }
  }

  /** Adds an item and returns true, or throws `IllegalStateException` if there is no room. */
  add(item: E): boolean {
    this.#store.check("add(item)", item)
    if (this.offer(item)) return true
    throw new IllegalStateException("Queue full")
  }

  /** Adds an item if there is room now, and says whether it did. */
  offer(item: E): boolean
  /** Resolves whether there was room in time. Throws `InterruptedException` if the caller is cancelled. */
  offer(item: E, timeout: DurationInput, unit?: TimeUnit): Promise<boolean>
  offer(item: E, timeout?: DurationInput, unit?: TimeUnit): boolean | Promise<boolean> {
    if (timeout === undefined && unit === undefined) {
      this.#store.check("offer(item)", item)
      return this.#store.offer(item)
    }
    const call = "offer(item, timeout, unit)"
    return rejecting(() => this.#put(call, item, millisOf(call, "timeout", timeout, unit)))
  }

  /** Waits for room, and adds an item. Throws `InterruptedException` if the caller is cancelled. */
  put(item: E): Promise<void> {
    return withoutValue(rejecting(() => this.#put("put(item)", item, Infinity)))
  }

  /** Waits for an item, and takes it. Throws `InterruptedException` if the caller is cancelled. */
  take(): Promise<E> {
    return this.#take(Infinity) as Promise<E>
  }

  /** Takes the next item, if there is one now. */
  poll(): E | undefined
  /** As `take`, but it resolves `undefined` when the time is up. */
  poll(timeout: DurationInput, unit?: TimeUnit): Promise<E | undefined>
  poll(timeout?: DurationInput, unit?: TimeUnit): E | undefined | Promise<E | undefined> {
    if (timeout === undefined && unit === undefined) return this.#store.poll()
    return rejecting(() => this.#take(millisOf("poll(timeout, unit)", "timeout", timeout, unit)))
  }

  /** The next item, left in place. */
  peek(): E | undefined {
    return this.#store.peek()
  }

  /** As `peek`, but it throws `NoSuchElementException` if there is none. */
  element(): E {
    return present("element()", this.peek())
  }

  /** Takes the next item, or throws `NoSuchElementException`. */
  remove(): E
  /** Takes out the first item that is equal to this one, and says whether there was one. */
  remove(item: E): boolean
  remove(...args: [item?: E]): E | boolean {
    if (args.length === 0) return present("remove()", this.poll())
    const place = this.#store.places().find(({ item }) => equal(args[0], item))
    return this.#remove(place === undefined ? [] : [place])
  }

  /** Moves up to `maxElements` items to an array, a `Set` or another queue, and says how many. */
  drainTo(sink: Sink<E>, maxElements = Infinity): number {
    const call = "drainTo(sink, maxElements)"
    if (sink === this) throw new IllegalArgumentException(`${call}: sink must not be the queue itself.`)
    const method = (["push", "add"] as const).find((name) => name in Object(sink))
    if (method === undefined) throw wrongKind(call, "sink", "an array, a Set or a queue", sink)
    const add = functionOf<[E], unknown>(call, "sink", sink, method)
    if (typeof maxElements !== "number" || Number.isNaN(maxElements)) {
      throw wrongKind(call, "maxElements", "a number", maxElements)
    }
    if (this.#capacity === 0) return this.#drainPutters(add, maxElements)
    const moved: Place<E>[] = []
    try {
      for (const place of this.#store.places(Math.max(0, maxElements))) {
        add(place.item)
        moved.push(place)
      }
    } finally {
      // An item that the sink refused stays in the queue.
      this.#remove(moved)
    }
    return moved.length
  }

  /** How many items it holds. */
  size(): number {
    return this.#store.size
  }

  /** Whether it holds none. */
  isEmpty(): boolean {
    return this.size() === 0
  }

  /** How many more it can hold, which is `Infinity` if it has no bound. */
  remainingCapacity(): number {
    return this.#capacity - this.#store.size
  }

  /** Whether it holds this item, or one that the item's `equals` method accepts. */
  contains(item: E): boolean {
    return this.#store.places().some((place) => equal(item, place.item))
  }

  /** Whether it holds each of these. */
  containsAll(items: Iterable<E>): boolean {
    return listOf("containsAll(items)", "items", items).every((item) => this.contains(item))
  }

  /** Calls `add` for each item in turn, and says whether there were any. */
  addAll(items: Iterable<E>): boolean {
    if (items === this)
      throw new IllegalArgumentException("addAll(items): items must not be the queue itself.")
    const list = listOf("addAll(items)", "items", items)
    for (const item of list) this.add(item)
    return list.length > 0
  }

  /** Takes out each item that `filter` accepts, and says whether there were any. */
  removeIf(filter: ((item: E) => boolean) | { test(item: E): boolean }): boolean {
    const test = functionOf<[E], boolean>("removeIf(filter)", "filter", filter, "test")
    return this.#remove(this.#store.places().filter(({ item }) => test(item)))
  }

  /** Takes out each item that is among these, and says whether there were any. */
  removeAll(items: Iterable<E>): boolean {
    const list = listOf("removeAll(items)", "items", items)
    return this.removeIf((item) => list.some((each) => equal(item, each)))
  }

  /** Takes out each item that is not among these, and says whether there were any. */
  retainAll(items: Iterable<E>): boolean {
    const list = listOf("retainAll(items)", "items", items)
    return this.removeIf((item) => !list.some((each) => equal(item, each)))
  }

  /** Takes out every item. */
  clear(): void {
    this.#remove(this.#store.places())
  }

  /** Calls `action` for each item that it holds now. */
  forEach(action: ((item: E) => unknown) | { accept(item: E): unknown }): void {
    const accept = functionOf<[E], unknown>("forEach(action)", "action", action, "accept")
    for (const item of this) accept(item)
  }

  /** Its items, next first. */
  toArray(): E[] {
    return this.#store.places().map(({ item }) => item)
  }

  /** Java's iterator, with `hasNext`, `next` and `remove`, over the items that it holds now. */
  iterator(): QueueIterator<E> {
    const rest = this.#store.places().reverse()
    let last: Place<E> | undefined
    return {
      hasNext: () => rest.length > 0,
      next: () => (last = present("next()", rest.pop())).item,
      remove: () => {
        if (last === undefined) throw new IllegalStateException("remove(): call next() before each remove().")
        this.#remove([last])
        last = undefined
      },
    }
  }

  [Symbol.iterator](): Iterator<E> {
    return this.toArray().values()
  }

  toString(): string {
    return `[${this.toArray().map(String).join(", ")}]`
  }

  #put(call: string, item: E, millis: number): Promise<boolean> {
    const task = callerTask()
    this.#store.check(call, item)
    if (task.cancellation !== undefined) return refuse(task)
    if (this.#store.offer(item)) return NativePromise.resolve(true)
    return millis === 0 ? NativePromise.resolve(false) : this.#store.awaitRoom(task, item, millis)
  }

  #take(millis: number): Promise<E | undefined> {
    const task = callerTask()
    return task.cancellation === undefined ? this.#store.awaitItem(task, millis) : refuse(task)
  }

  #remove(places: readonly Place<E>[]): boolean {
    this.#store.remove(places)
    return places.length > 0
  }

  #drainPutters(add: (item: E) => unknown, maxElements: number): number {
    let moved = 0
    while (moved < maxElements && this.#store.poll(add) !== undefined) moved++
    return moved
  }
}

function present<E>(call: string, item: E | undefined): E {
  if (item !== undefined) return item
  throw new NoSuchElementException(`${call}: there is no item left.`)
}
