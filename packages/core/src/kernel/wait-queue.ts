import type { TaskNode } from "./interfaces.ts"
import { KernelWait, type Wait, type WaitReason } from "./wait.ts"

/** A wait in a {@link WaitQueue}. */
export interface QueuedWait<A, Payload> extends Wait<A, Payload> {
  /** Undefined once the wait has ended, so read it before serving the wait. */
  readonly nextInQueue: QueuedWait<A, Payload> | undefined
}

/** The two ends of a queue. */
interface Ends<A, Payload> {
  first: Entry<A, Payload> | undefined
  last: Entry<A, Payload> | undefined
  readonly owner: object | undefined
}

class Entry<A, Payload> extends KernelWait<A, Payload> implements QueuedWait<A, Payload> {
  nextInQueue: Entry<A, Payload> | undefined
  #previousInQueue: Entry<A, Payload> | undefined
  /** Undefined once the wait has ended. */
  #ends: Ends<A, Payload> | undefined

  override get target(): object | undefined {
    return super.target ?? this.#ends?.owner
  }

  enqueue(ends: Ends<A, Payload>): this {
    this.#ends = ends
    this.#previousInQueue = ends.last
    if (ends.last === undefined) ends.first = this
    else ends.last.nextInQueue = this
    return (ends.last = this)
  }

  protected override left(): void {
    const ends = this.#ends!
    const previous = this.#previousInQueue
    const next = this.nextInQueue
    if (previous === undefined) ends.first = next
    else previous.nextInQueue = next
    if (next === undefined) ends.last = previous
    else next.#previousInQueue = previous
    this.#ends = this.#previousInQueue = this.nextInQueue = undefined
  }
}

/** Waits in order of arrival. A wait leaves by itself when it ends, so serving `first` always makes progress. */
export class WaitQueue<A, Payload = undefined> {
  /** During a cancel, a waiter may be marked and still be here. Its `resolve` then returns false. */
  readonly first: QueuedWait<A, Payload> | undefined
  readonly last: QueuedWait<A, Payload> | undefined
  /** The lock or channel that the queue belongs to. It is the `target` of waits whose reason names none. */
  readonly owner: object | undefined

  constructor(owner?: object) {
    this.owner = owner
  }

  /** Begins a wait of `task` at the back of the queue, as `beginWait` does. */
  join(task: TaskNode, reason: WaitReason<Payload>, payload: Payload): Wait<A, Payload> {
    return new Entry<A, Payload>(task, reason, payload).enqueue(this as unknown as Ends<A, Payload>).begin()
  }

  /** Gives `value` to the first waiter that can take it, and returns that wait. */
  handOver(value: A): Wait<A, Payload> | undefined {
    for (let wait = this.first; wait !== undefined; wait = this.first) if (wait.resolve(value)) return wait
    return undefined
  }

  /** Whether anyone who is not cancelled is waiting. */
  get wanted(): boolean {
    for (let wait = this.first; wait !== undefined; wait = wait.nextInQueue) if (wait.open) return true
    return false
  }
}
