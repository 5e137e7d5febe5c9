import { type AsyncContext, captureContext, enterWithin, type TaskNode } from "@selvedge/core/lowlevel"
import { NativePromise } from "@selvedge/core/util"

/** A stream of any kind that a handler answers with. */
export interface Source<Item = unknown> {
  next(): PromiseLike<IteratorResult<Item, unknown>>
  /** Stops the stream early. It settles once the code behind the stream has ended, where that can be known. */
  stop(): unknown
}

/** What a feed asks of its request. */
export interface FeedOwner {
  readonly task: TaskNode
  /** Whether the answer has no body, so that nothing need be read. */
  readonly headOnly: boolean
  /** The source has ended. Returns whether the reader must wait for the task, and then be told by `end` or `fail`. */
  sourceEnded(feed: Feed): boolean
  /** The reader wants no more. Resolves when that has had its effect. */
  readerLeft(feed: Feed): Promise<void>
}

const DONE: IteratorReturnResult<undefined> = { done: true, value: undefined }

/**
 * Stands between a source and the framework that reads it. The source runs in the request's task, whoever pulls,
 * and holds that task until it has ended. The reader hears of an error only through `fail`.
 */
export class Feed<Item = unknown> implements AsyncIterableIterator<Item, unknown> {
  readonly #owner: FeedOwner
  readonly #source: Source<Item>
  readonly #context: AsyncContext = captureContext()
  #state: "unread" | "read" | "stopping" | "ended" = "unread"
  /** The source's own last result, which holds a generator's return value. */
  #last: IteratorResult<Item, unknown> = DONE
  /** What every read gives from now on. */
  #final: (() => Promise<IteratorResult<Item, unknown>>) | undefined
  /** The reads that are not answered yet, oldest first. */
  readonly #readers: ((
    result: IteratorResult<Item, unknown> | Promise<IteratorResult<Item, unknown>>,
  ) => void)[] = []

  constructor(owner: FeedOwner, source: Source<Item>) {
    this.#owner = owner
    this.#source = source
    owner.task.hold()
  }

  /** Whether nobody has asked for an item yet. */
  get unread(): boolean {
    return this.#state === "unread"
  }

  [Symbol.asyncIterator](): this {
    return this
  }

  next(): Promise<IteratorResult<Item, unknown>> {
    if (this.#final !== undefined) return this.#final()
    if (this.#owner.headOnly) return NativePromise.resolve(DONE)
    return new NativePromise((resolve) => {
      if (this.#readers.push(resolve) === 1) this.#pull()
    })
  }

  async return(): Promise<IteratorResult<Item, unknown>> {
    if (this.#final === undefined) {
      const left = this.#owner.readerLeft(this as Feed)
      this.end()
      await left
    }
    return DONE
  }

  /** Stops the source, and lets go of the task once it has stopped. */
  stop(): void {
    if (this.#state === "stopping" || this.#state === "ended") return
    this.#state = "stopping"
    this.#inTask(() => this.#source.stop()).then(
      () => this.#release(),
      (error: unknown) => this.#release({ error }),
    )
  }

  /** Tells the reader that the stream is whole. */
  end(): void {
    this.#settle(() => NativePromise.resolve(this.#last))
  }

  /** Tells the reader that the stream is broken. Returns false if the reader has had its last word already. */
  fail(error: unknown): boolean {
    return this.#settle(() => NativePromise.reject(error))
  }

  #settle(final: () => Promise<IteratorResult<Item, unknown>>): boolean {
    if (this.#final !== undefined) return false
    this.#final = final
    for (const resolve of this.#readers.splice(0)) resolve(final())
    return true
  }

  #pull(): void {
    if (this.#state === "stopping" || this.#state === "ended") return
    this.#state = "read"
    const { task } = this.#owner
    // A stop does not wait for a pull in every kind of source, so the pull holds the task too.
    task.hold()
    this.#inTask(() => this.#source.next())
      .then(
        (result) => this.#pulled(result),
        (error: unknown) => (this.#state === "read" ? this.#release({ error }) : task.raise(error)),
      )
      .finally(() => task.release())
  }

  #pulled(result: IteratorResult<Item, unknown>): void {
    if (this.#state !== "read") return
    if (result.done) {
      this.#last = result
      return this.#release()
    }
    this.#readers.shift()?.(result)
    if (this.#readers.length > 0) this.#pull()
  }

  #release(failure?: { readonly error: unknown }): void {
    const { task } = this.#owner
    this.#state = "ended"
    if (failure !== undefined) task.raise(failure.error)
    if (!this.#owner.sourceEnded(this as Feed)) this.end()
    task.release()
  }

  #inTask<R>(step: () => R | PromiseLike<R>): Promise<R> {
    return enterWithin(this.#context, this.#owner.task, async () => step(), undefined)
  }
}
