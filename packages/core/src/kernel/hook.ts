import type { Outcome } from "../types.ts"
import { type Environment, environmentUnder } from "./environment.ts"
import { type AsyncContext, captureContext } from "./frame.ts"
import { TaskNode } from "./task.ts"

/** A user's cleanup or handler, with the surroundings in which it was handed in. */
export interface Hook<Arguments extends unknown[]> {
  readonly name: string
  readonly fn: (...args: Arguments) => unknown
  readonly context: AsyncContext
  readonly environment: Environment
}

/** Records `fn`, to be run later for `task`. */
export function captureHook<Arguments extends unknown[]>(
  task: TaskNode,
  name: string,
  fn: (...args: Arguments) => unknown,
): Hook<Arguments> {
  return { name, fn, context: captureContext(), environment: environmentUnder(task) }
}

/** Runs a hook as a shielded child of `task`, so that it may wait and spawn. Its error becomes the task's. */
export function runHook<Arguments extends unknown[]>(
  task: TaskNode,
  hook: Hook<Arguments>,
  args: Arguments,
): void {
  const { fn } = hook
  const child = new TaskNode(task, hook.environment, hook.name, "joined", true, (outcome) => {
    if (outcome.status !== "failed") return
    task.raise(outcome.error)
    task.failure?.carry(outcome.suppressed)
  })
  hook.context.runInAsyncScope(() => child.start(() => fn(...args)))
}

/** Adds a cleanup to `task`, in one order with the finalizers of its Effect `Scope`. */
export function addCleanup(task: TaskNode, cleanup: Hook<[outcome: Outcome]>): void {
  if (!task.fiber?.addFinalizer(cleanup)) task.addCleanup(cleanup)
}
