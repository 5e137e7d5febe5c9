import { TimeoutError } from "../errors.ts"
import type { Cancellation } from "./cancellation.ts"
import { noop } from "./host.ts"
import type { TaskNode } from "./task.ts"

/** After this many, a cancelled task's rejections wait for a macrotask, so that a retry loop cannot spin. */
const PROMPT_REFUSALS = 8

const refusals = new WeakMap<TaskNode, number>()

/** Counts one more wait that `task` has tried since its cancel, and returns the count. */
export function countRefusal(task: TaskNode): number {
  const count = (refusals.get(task) ?? 0) + 1
  refusals.set(task, count)
  return count
}

/** What every wait returns in place of waiting, when `task` is already cancelled. */
export function refuse(task: TaskNode): Promise<never> {
  const { error } = task.cancellation!
  const promise =
    countRefusal(task) <= PROMPT_REFUSALS
      ? Promise.reject(error)
      : new Promise<never>((_, reject) => task.environment.host.nextTurn(() => reject(error)))
  promise.catch(noop)
  return promise
}

// One executor serves every wait's promise, since a closure for each is a large share of what a wait costs.
const captured: { resolve: (value: never) => void; reject: (error: unknown) => void } = {
  resolve: noop,
  reject: noop,
}

function capture(resolve: (value: never) => void, reject: (error: unknown) => void): void {
  captured.resolve = resolve
  captured.reject = reject
}

/**
 * The one cancellable wait. It ends once: by `resolve` or `reject`, which say whether they were in time, or
 * by its task's cancel or end. The caller checks first that the task is not cancelled, and otherwise `refuse`s.
 */
export class Wait<A, Payload = unknown> {
  readonly promise: Promise<A>
  /** What the waiter brought along, for whoever serves its queue. */
  readonly payload: Payload
  nextInTask: Wait<never> | undefined
  previousInTask: Wait<never> | undefined
  /** Undefined once the wait has ended. */
  #task: TaskNode | undefined
  readonly #what: string | ((payload: Payload) => string)
  readonly #resolve: (value: A) => void
  readonly #reject: (error: unknown) => void
  #stopTimer: (() => void) | undefined

  constructor(task: TaskNode, what: string | ((payload: Payload) => string), payload: Payload) {
    this.#task = task
    this.#what = what
    this.payload = payload
    this.promise = new Promise(capture)
    this.#resolve = captured.resolve as (value: A) => void
    this.#reject = captured.reject
    captured.resolve = captured.reject = noop
    const self = this as unknown as Wait<never>
    task.addWait(self)
    task.environment.host.probe?.waiting(task, self)
  }

  /** What is waited for, in words. */
  get description(): string {
    return typeof this.#what === "string" ? this.#what : this.#what(this.payload)
  }

  /** Whether it can still take a result. A task that is marked cannot, even before it is told. */
  get open(): boolean {
    return this.#task !== undefined && this.#task.cancellation === undefined
  }

  /** Hands over a value. On false the waiter took nothing, and the value is still the caller's. */
  resolve(value: A): boolean {
    if (!this.#claim()) return false
    this.#resolve(value)
    return true
  }

  /** Hands over an error. On false the waiter did not see it. */
  reject(error: unknown): boolean {
    if (!this.#claim()) return false
    this.#reject(error)
    return true
  }

  /** As `reject`, for a cancellation, which must never become an unhandled rejection. */
  rejectQuietly(error: unknown): boolean {
    if (this.open) this.promise.catch(noop)
    return this.reject(error)
  }

  /** Ends the wait because its task is cancelled or is ending. */
  abort(cancellation: Cancellation): void {
    this.#end()
    this.promise.catch(noop)
    this.#reject(cancellation.error)
  }

  /** Calls back after `millis`, unless the wait has ended. A wait has at most one timer. */
  after(millis: number, callback: () => void): void {
    if (millis !== Infinity) this.#stopTimer = this.#task!.environment.host.setTimer(millis, callback)
  }

  /** Gives up with a `TimeoutError` after `millis`. */
  timeOutAfter(millis: number): void {
    if (millis !== Infinity) this.after(millis, this.#timeOut.bind(this, millis))
  }

  #timeOut(millis: number): void {
    this.reject(new TimeoutError(`Timed out after ${millis} ms of waiting for ${this.description}`))
  }

  /** Called as the wait ends. */
  protected left(): void {}

  #claim(): boolean {
    if (this.#task === undefined) return false
    const { cancellation } = this.#task
    if (cancellation === undefined) this.#end()
    else this.abort(cancellation)
    return cancellation === undefined
  }

  #end(): void {
    this.#task!.removeWait(this as unknown as Wait<never>)
    this.#task = undefined
    this.left()
    this.#stopTimer?.()
  }
}

/** A wait that is in a queue until it ends. */
class QueuedWait<A, Payload> extends Wait<A, Payload> {
  /** Set by the queue, for as long as the wait is in it. */
  queue: WaitQueue<A, Payload> | undefined
  nextInQueue: QueuedWait<A, Payload> | undefined
  previousInQueue: QueuedWait<A, Payload> | undefined

  protected override left(): void {
    this.queue!.remove(this)
  }
}

/** Waits in order of arrival. A wait leaves by itself when it ends, so serving `first` always makes progress. */
export class WaitQueue<A, Payload = undefined> {
  first: QueuedWait<A, Payload> | undefined
  #last: QueuedWait<A, Payload> | undefined

  /** Starts a wait of `task` at the back of the queue. */
  join(task: TaskNode, what: string | ((payload: Payload) => string), payload: Payload): Wait<A, Payload> {
    const wait = new QueuedWait<A, Payload>(task, what, payload)
    wait.queue = this
    wait.previousInQueue = this.#last
    if (this.#last === undefined) this.first = wait
    else this.#last.nextInQueue = wait
    return (this.#last = wait)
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

  remove(wait: QueuedWait<A, Payload>): void {
    const { previousInQueue: previous, nextInQueue: next } = wait
    if (previous === undefined) this.first = next
    else previous.nextInQueue = next
    if (next === undefined) this.#last = previous
    else next.previousInQueue = previous
    wait.queue = wait.previousInQueue = wait.nextInQueue = undefined
  }
}
