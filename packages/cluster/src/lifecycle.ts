import { setMaxListeners } from "node:events"
import { nextTurn } from "./broker/timing.ts"
import type { Member } from "./member.ts"
import type { Endings } from "./work/serve.ts"

/** The order in which a cluster's work ends: first the calls that it has made, and then its workers' jobs. */
export class Lifecycle implements Endings {
  readonly #member: Member
  readonly #drain = new AbortController()
  readonly #now = new AbortController()
  readonly #calls = new Set<Promise<unknown>>()
  readonly #workers = new Set<Promise<unknown>>()
  #ended: Promise<void> | undefined

  constructor(member: Member) {
    this.#member = member
    setMaxListeners(0, this.drain, this.now)
  }

  get drain(): AbortSignal {
    return this.#drain.signal
  }

  get now(): AbortSignal {
    return this.#now.signal
  }

  trackCall<A>(ended: Promise<A>): Promise<A> {
    return track(this.#calls, ended)
  }

  trackWorker<A>(ended: Promise<A>): Promise<A> {
    return track(this.#workers, ended)
  }

  /** Resolves when all work has ended. */
  shutdown(): Promise<void> {
    return (this.#ended ??= this.#inOrder())
  }

  /** Cancels all work, and resolves when it has ended. */
  shutdownNow(): Promise<void> {
    const ended = this.shutdown()
    this.#now.abort("the cluster was shut down")
    return ended
  }

  async #inOrder(): Promise<void> {
    this.#member.closing = true
    for (const worker of this.#member.workers) worker.pause()
    // A call that was handed in just now may not have begun.
    await nextTurn()
    await Promise.allSettled(this.#calls)
    this.#drain.abort()
    await Promise.allSettled(this.#workers)
  }
}

function track<A>(set: Set<Promise<unknown>>, promise: Promise<A>): Promise<A> {
  const forget = (): void => void set.delete(promise)
  set.add(promise)
  promise.then(forget, forget)
  return promise
}
