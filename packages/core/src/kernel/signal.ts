import { setMaxListeners } from "node:events"
import { cancelAll } from "./cancel.ts"
import { Cancellation } from "./cancellation.ts"
import { enterWithin } from "./frame.ts"
import type { TaskNode } from "./interfaces.ts"

/** The controller behind a task's signal. One is costly, so it is made only when someone asks. */
export function createController(task: TaskNode): AbortController {
  const controller = new AbortController()
  // One signal rightly serves any number of concurrent calls.
  setMaxListeners(Infinity, controller.signal)
  if (task.cancellation !== undefined) controller.abort(task.cancellation.error)
  return controller
}

/** Node would run the listeners in the aborter's context. They belong in the task's. */
export function abortInTask(task: TaskNode, controller: AbortController, cancellation: Cancellation): void {
  enterWithin(task.context(), task, (error) => controller.abort(error), cancellation.error)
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
