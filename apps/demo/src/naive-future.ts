/** A cancellable future as one might first write it. It has a race, which the last act finds. */
export class NaiveFuture<T> {
  readonly #interrupt = new AbortController()
  readonly #result: Promise<T>
  #fail!: (error: Error) => void
  #done = false

  constructor(work: (signal: AbortSignal) => Promise<T>) {
    this.#result = new Promise((resolve, reject) => {
      this.#fail = reject
      work(this.#interrupt.signal)
        .finally(() => (this.#done = true))
        .then(resolve, reject)
    })
  }

  thenApply<U>(fn: (value: T) => U): Promise<U> {
    return this.#result.then(fn)
  }

  /** Takes two steps, and a result that comes between them is published all the same. */
  cancel(): boolean {
    if (this.#done) return false
    this.#done = true
    this.#interrupt.abort()
    setImmediate(() => this.#fail(new Error("cancelled")))
    return true
  }
}
