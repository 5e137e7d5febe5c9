import { setMaxListeners } from "node:events"
import { cancelAll, Cancellation } from "./cancellation.ts"
import { captureContext, enterWithin } from "./frame.ts"
import type { TaskNode } from "./task.ts"

/** A task's `AbortSignal`. An `AbortController` is costly, so it exists only once someone has asked. */
export class TaskSignal {
  readonly #task: TaskNode
  readonly #controller = new AbortController()

  private constructor(task: TaskNode) {
    this.#task = task
    if (!task.ended) task.context ??= captureContext()
    // One signal rightly serves any number of concurrent calls.
    setMaxListeners(Infinity, this.#controller.signal)
    if (task.cancellation !== undefined) this.#controller.abort(task.cancellation.error)
  }

  static of(task: TaskNode): AbortSignal {
    return (task.signal ??= new TaskSignal(task)).#controller.signal
  }

  abort(cancellation: Cancellation): void {
    // Node would run the listeners in the aborter's context. They belong in the task's.
    const context = this.#task.context ?? captureContext()
    enterWithin(context, this.#task, (error) => this.#controller.abort(error), cancellation.error)
  }
}

/** Tasks share one listener for each outside signal, since Node's listener lists are linear and warn when long. */
const followers = new WeakMap<AbortSignal, Set<TaskNode>>()

function onAbort(this: AbortSignal): void {
  cancelAll([...followers.get(this)!], Cancellation.requested(this.reason))
}

/** Cancels `task` when `signal` aborts. The link ends with the task. */
export function followSignal(task: TaskNode, signal: AbortSignal): void {
  if (signal.aborted) return task.cancel(Cancellation.requested(signal.reason))
  const tasks = followers.get(signal) ?? new Set()
  if (tasks.size === 0) {
    followers.set(signal, tasks)
    signal.addEventListener("abort", onAbort)
  }
  tasks.add(task)
  task.attach({
    ended() {
      tasks.delete(task)
      if (tasks.size === 0) signal.removeEventListener("abort", onAbort)
    },
  })
}
