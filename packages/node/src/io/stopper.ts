import type { Attachment, Cancellation, TaskNode } from "@selvedge/core/lowlevel"
import { NativePromise, noop } from "@selvedge/core/util"
import type { Outcome } from "selvedge"
import { isStoppedStream } from "../util/cancel-errors.ts"

/** Calls share one listener for each of the caller's signals, since Node warns of a long list. */
const followers = new WeakMap<AbortSignal, Set<Stopper>>()

function onAbort(this: AbortSignal): void {
  for (const stopper of followers.get(this)!) stopper.abort(this.reason)
}

/**
 * The signal for one call of Node's. It aborts with the caller's own signal, or when the task is cancelled.
 * A call that outlives a task which succeeded passes to that task's parent, where its result is being used.
 * `AbortSignal.any` cannot do that, and on Node 20 it leaks through a signal that lives long.
 */
export class Stopper implements Attachment {
  readonly #controller = new AbortController()
  readonly #own: AbortSignal | undefined
  #task: TaskNode | undefined
  #cancellation: Cancellation | undefined

  constructor(task: TaskNode, own: AbortSignal | undefined) {
    this.#own = own
    if (own?.aborted) this.abort(own.reason)
    else if (own !== undefined) {
      const stoppers = followers.get(own) ?? new Set()
      if (stoppers.size === 0) own.addEventListener("abort", onAbort)
      followers.set(own, stoppers.add(this))
    }
    this.#follow(task)
  }

  /** Whether a call in `task` with this `signal` option needs one. Node is left to refuse what is no signal. */
  static isNeeded(task: TaskNode, signal: unknown): signal is AbortSignal | undefined {
    if (task.parent === undefined) return false
    return signal === undefined || typeof Object(signal).addEventListener === "function"
  }

  get signal(): AbortSignal {
    return this.#controller.signal
  }

  abort(reason: unknown): void {
    this.#controller.abort(reason)
  }

  cancelled(cancellation: Cancellation): void {
    this.#cancellation = cancellation
    this.release()
    this.abort(cancellation.error)
  }

  ended(outcome: Outcome): void {
    const task = this.#task
    if (task === undefined) return
    // A task that fails in its cleanup is never cancelled.
    if (outcome.status === "failed") {
      this.release()
      this.abort(outcome.error)
    } else this.#follow(task.current())
  }

  /** Lets go of the task and the caller's signal, once there is nothing left to stop. */
  release(): void {
    this.#task?.detach(this)
    this.#task = undefined
    const stoppers = this.#own && followers.get(this.#own)
    if (stoppers?.delete(this) && stoppers.size === 0) this.#own!.removeEventListener("abort", onAbort)
  }

  /**
   * Makes the call. After a cancel, an error that only reports the stop becomes the task's `CancelledError`.
   * `succeeded` must see to `release`.
   */
  run<A>(call: () => Promise<A>, succeeded: (value: A) => void = () => this.release()): Promise<A> {
    const result: Promise<A> = new NativePromise<A>((resolve) => resolve(call())).then(
      (value) => {
        succeeded(value)
        return value
      },
      (error: unknown) => {
        const cancellation = this.#cancellation
        this.release()
        if (cancellation === undefined || !(isStoppedStream(error) || cancellation.explains(error)))
          throw error
        result.catch(noop)
        throw cancellation.error
      },
    )
    return result
  }

  #follow(task: TaskNode): void {
    this.#task = undefined
    if (task.cancellation !== undefined) this.cancelled(task.cancellation)
    else if (task.parent !== undefined) (this.#task = task).attach(this)
  }
}
