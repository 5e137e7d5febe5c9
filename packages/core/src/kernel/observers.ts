import type { Outcome } from "../util/types.ts"
import type { TaskView } from "./interfaces.ts"

/** Follows one task for an observer. */
export interface Observation {
  /** Calls `fn` with whatever is to be current inside the task. The task keeps the async context that `fn` sees. */
  around<R>(fn: () => R): R
  /** The task's cleanups have ended. It is called even if the observer has been removed since. */
  ended(outcome: Outcome): void
}

/** Hears of each task that has a `name` option, as it is created, in its creator's async context. It must not throw. */
export type TaskObserver = (task: TaskView) => Observation

const observers = new Set<TaskObserver>()

/** Adds an observer, and returns the function that removes it. Tasks without a `name` option never pay for one. */
export function observeTasks(observer: TaskObserver): () => void {
  observers.add(observer)
  return () => void observers.delete(observer)
}

/** Tells the observers of a new task, and joins what they return into one. */
export function observe(task: TaskView): Observation | undefined {
  if (observers.size === 0) return undefined
  return Array.from(observers, (observer) => observer(task)).reduce((outer, inner) => ({
    around: (fn) => outer.around(() => inner.around(fn)),
    ended(outcome) {
      inner.ended(outcome)
      outer.ended(outcome)
    },
  }))
}
