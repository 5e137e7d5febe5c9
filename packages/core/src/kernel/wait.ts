import { NativePromise } from "../util/native-promise.ts"
import { noop } from "../util/noop.ts"
import type { Cancellation } from "./cancellation.ts"
import { CallSite } from "./deadline.ts"
import type { TaskNode } from "./interfaces.ts"
import { assertProtocol } from "./protocol.ts"
import type { KernelTask } from "./task.ts"

/** What a wait is for. `lock` covers permits and latches, and `outside` is I/O, a process or a foreign promise. */
export type WaitKind = "time" | "turn" | "task" | "children" | "lock" | "channel" | "future" | "outside"

/** Says what a wait is for. One constant serves all the waits of a call site, so a wait stays small. */
export interface WaitReason<Payload = unknown> {
  readonly kind: WaitKind
  /** Completes "waits for ...". Replay tokens depend on these words. */
  readonly text: string | ((payload: Payload) => string)
  /** The task, lock or queue that is waited on, which Effect's tools show as `blockedOn`. */
  readonly target?: (payload: Payload) => object | undefined
  /** Called as the wait ends, however it does, before any other code runs. */
  readonly ended?: (payload: Payload) => void
}

/** A wait, to be read. */
export interface WaitView {
  readonly kind: WaitKind
  /** What is waited for, in words. */
  readonly description: string
  readonly target: object | undefined
  /** The next younger wait of the same task. */
  readonly nextInTask: WaitView | undefined
}

/**
 * The one cancellable wait. It ends once: by `resolve` or `reject`, which say whether they were in time, or by
 * its task's cancel or end. That answer is what keeps items and permits from being lost.
 */
export interface Wait<A, Payload = unknown> extends WaitView {
  readonly promise: Promise<A>
  /** What the waiter brought along, for whoever serves it. */
  readonly payload: Payload
  /** The task that waits. Undefined once the wait has ended. */
  readonly task: TaskNode | undefined
  /** Whether it can still take a result. A task that is marked cannot, even before it is told. */
  readonly open: boolean
  /** Hands over a value. On false the waiter took nothing, and the value is still the caller's. */
  resolve(value: A): boolean
  /** Hands over an error. On false the waiter did not see it. */
  reject(error: unknown): boolean
  /** As `reject`, for a cancellation, which must never become an unhandled rejection. */
  rejectQuietly(error: unknown): boolean
  /** Calls back after `millis`, unless the wait has ended. A wait has at most one timer. */
  after(millis: number, callback: () => void): void
  /** Resolves after `millis`, for a wait that nothing else resolves. */
  resolveAfter(millis: number, value: A): void
  /** Gives up with a `TimeoutError` after `millis`. */
  timeOutAfter(millis: number): void
}

/** Begins a wait of `task`. The caller checks first that the task is not cancelled, and otherwise calls `refuse`. */
export function beginWait<A, Payload = undefined>(
  task: TaskNode,
  reason: WaitReason<Payload>,
  payload: Payload,
): Wait<A, Payload> {
  return new KernelWait<A, Payload>(task, reason, payload).begin()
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

type AnyWait = KernelWait<never, never>

/** Outside the kernel it is seen only as a {@link Wait}, which documents the members. */
export class KernelWait<A, Payload> implements Wait<A, Payload> {
  readonly promise: Promise<A>
  readonly payload: Payload
  task: KernelTask | undefined
  nextInTask: AnyWait | undefined
  /** For a task's first wait this is its last, which saves each task a field. */
  #previousInTask: AnyWait | undefined
  readonly #reason: WaitReason<Payload>
  #resolve: (value: A) => void
  readonly #reject: (error: unknown) => void
  #stopTimer: (() => void) | undefined

  constructor(task: TaskNode, reason: WaitReason<Payload>, payload: Payload) {
    assertProtocol?.(task.cancellation === undefined, "a cancelled task is refused, and begins no wait")
    assertProtocol?.(!task.ended, "an ended task begins no wait")
    this.task = task as KernelTask
    this.#reason = reason
    this.payload = payload
    this.promise = new NativePromise(capture)
    this.#resolve = captured.resolve as (value: A) => void
    this.#reject = captured.reject
    captured.resolve = captured.reject = noop
  }

  get kind(): WaitKind {
    return this.#reason.kind
  }

  get description(): string {
    const { text } = this.#reason
    return typeof text === "string" ? text : text(this.payload)
  }

  get target(): object | undefined {
    return this.#reason.target?.(this.payload)
  }

  get open(): boolean {
    return this.task !== undefined && this.task.cancellation === undefined
  }

  /** Lists the wait in its task, once it is whole. */
  begin(): this {
    const task = this.task!
    // A root is never cancelled, and listing its waits would only keep them from being collected.
    if (task.parent !== undefined) this.link(task)
    task.environment.host.probe?.waiting(task, this)
    if (task.environment.watched) task.effectSide!.waitBegan(this)
    return this
  }

  resolve(value: A): boolean {
    if (!this.claim()) return false
    this.#resolve(value)
    return true
  }

  reject(error: unknown): boolean {
    if (!this.claim()) return false
    this.#reject(error)
    return true
  }

  rejectQuietly(error: unknown): boolean {
    if (this.open) this.promise.catch(noop)
    return this.reject(error)
  }

  /** Ends the wait because its task is cancelled or is ending. */
  abort(cancellation: Cancellation): void {
    this.end()
    this.promise.catch(noop)
    this.#reject(cancellation.error)
  }

  after(millis: number, callback: () => void): void {
    if (millis === Infinity) return
    assertProtocol?.(this.#stopTimer === undefined, "a wait has at most one timer")
    this.#stopTimer = this.task!.environment.host.setTimer(millis, callback)
  }

  resolveAfter(millis: number, value: A): void {
    // Only a cancel can end an endless wait, so it need not keep its resolver.
    if (millis === Infinity) this.#resolve = noop
    else this.after(millis, this.resolve.bind(this, value))
  }

  timeOutAfter(millis: number): void {
    if (millis !== Infinity) this.after(millis, this.timeOut.bind(this, millis, new CallSite()))
  }

  private timeOut(millis: number, site: CallSite): void {
    this.reject(site.timeoutError(`Timed out after ${millis} ms of waiting for ${this.description}`))
  }

  /** Called as the wait ends. */
  protected left(): void {}

  private claim(): boolean {
    if (this.task === undefined) return false
    const { cancellation } = this.task
    if (cancellation === undefined) this.end()
    else this.abort(cancellation)
    return cancellation === undefined
  }

  private end(): void {
    assertProtocol?.(this.task !== undefined, "a wait ends once")
    const task = this.task!
    if (task.parent !== undefined) this.unlink(task)
    this.task = undefined
    this.left()
    this.#reason.ended?.(this.payload)
    this.#stopTimer?.()
    if (task.environment.watched) task.effectSide!.changed()
  }

  private link(task: KernelTask): void {
    const self = this as unknown as AnyWait
    const first = task.firstWait
    if (first === undefined) task.firstWait = this.#previousInTask = self
    else {
      this.#previousInTask = first.#previousInTask
      first.#previousInTask = first.#previousInTask!.nextInTask = self
    }
  }

  private unlink(task: KernelTask): void {
    const previous = this.#previousInTask!
    const next = this.nextInTask
    if (task.firstWait === (this as unknown)) task.firstWait = next
    else previous.nextInTask = next
    const follower = next ?? task.firstWait
    if (follower !== undefined) follower.#previousInTask = previous
    this.#previousInTask = this.nextInTask = undefined
  }
}
