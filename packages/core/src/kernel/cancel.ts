import type { Cancellation } from "./cancellation.ts"
import { withStackRoom } from "./frame.ts"
import type { TaskView } from "./interfaces.ts"
import type { KernelTask } from "./task.ts"
import { watchForDelay } from "./watchdog.ts"

/**
 * Cancels each target and its subtree, in two passes. Telling a task runs user code, such as an abort listener,
 * which could hand an item to a task that is about to be cancelled. So all are marked before any is told, and a
 * marked task can take nothing. Both passes go parent first, children in start order, depth first.
 */
export function cancelAll(targets: Iterable<TaskView>, cancellation: Cancellation): void {
  const marked: KernelTask[] = []
  const reached: KernelTask[] = []
  for (const target of targets as Iterable<KernelTask>) {
    if (!target.cancellable) continue
    reached.push(target)
    markSubtree(target, cancellation, marked)
    target.environment.host.probe?.cancelled(target)
  }
  if (reached.length === 0) return
  withStackRoom(() => {
    for (const task of marked) task.tellCancelled(cancellation)
    for (const target of reached) if (target.hasUnfinishedWork) watchForDelay(target)
  })
}

/** Walks by the tree's own links, so that depth never reaches the stack. */
function markSubtree(top: KernelTask, cancellation: Cancellation, marked: KernelTask[]): void {
  for (let task = top; ;) {
    const reached = task === top || (!task.shielded && task.cancellable)
    if (reached) {
      task.markCancelled(cancellation)
      marked.push(task)
    }
    if (reached && task.firstChild !== undefined) {
      task = task.firstChild
      continue
    }
    while (task !== top && task.nextSibling === undefined) task = task.parent!
    if (task === top) return
    task = task.nextSibling!
  }
}
