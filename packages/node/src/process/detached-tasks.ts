import { cancelAll, type Cancellation, type TaskNode } from "@selvedge/core/lowlevel"

/**
 * Cancels every task that is left under `root`, and calls back once none is. One that a cleanup starts meanwhile is
 * cancelled in the next round. A `shield` is only waited for.
 */
export function stopTasksUnder(root: TaskNode, cancellation: Cancellation, done: () => void): void {
  const tasks: TaskNode[] = []
  for (let task = root.firstChild; task !== undefined; task = task.nextSibling) tasks.push(task)
  if (tasks.length === 0) return done()
  let left = tasks.length
  const watcher = {
    ended(): void {
      // A turn later, so that a loop which restarts its task cannot starve the timer of `grace`.
      if (--left === 0) setImmediate(stopTasksUnder, root, cancellation, done)
    },
  }
  for (const task of tasks) task.attach(watcher)
  cancelAll(
    tasks.filter((task) => !task.shielded),
    cancellation,
  )
}
