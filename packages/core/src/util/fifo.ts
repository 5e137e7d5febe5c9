/** An item's place in a {@link Fifo}, by which it can be removed from the middle. */
export interface FifoEntry<T> {
  readonly item: T
  previous: FifoEntry<T> | undefined
  next: FifoEntry<T> | undefined
}

/** A queue whose every operation takes constant time, which neither `Array.shift` nor a `Set` offers. */
export class Fifo<T> implements Iterable<T> {
  size = 0
  #first: FifoEntry<T> | undefined
  #last: FifoEntry<T> | undefined

  push(item: T): FifoEntry<T> {
    const entry: FifoEntry<T> = { item, previous: this.#last, next: undefined }
    if (this.#last === undefined) this.#first = entry
    else this.#last.next = entry
    this.size++
    return (this.#last = entry)
  }

  peek(): T | undefined {
    return this.#first?.item
  }

  shift(): T | undefined {
    const entry = this.#first
    if (entry !== undefined) this.remove(entry)
    return entry?.item
  }

  /** `entry` must still be in this queue. */
  remove(entry: FifoEntry<T>): void {
    const { previous, next } = entry
    if (previous === undefined) this.#first = next
    else previous.next = next
    if (next === undefined) this.#last = previous
    else next.previous = previous
    entry.previous = entry.next = undefined
    this.size--
  }

  *[Symbol.iterator](): Iterator<T> {
    for (let entry = this.#first; entry !== undefined; entry = entry.next) yield entry.item
  }
}
