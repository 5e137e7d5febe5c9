import { runHook } from "./kernel/hook.ts"
import type { TaskNode } from "./kernel/task.ts"
import type { Outcome, Task } from "./types.ts"

type Failed = Extract<Outcome, { status: "failed" }>

/** Gives a child's failure to its parent's supervisor, or else fails the parent. */
export function reportFailure(parent: TaskNode, outcome: Failed, child: Task<unknown>): void {
  if (parent.supervisor === undefined) parent.fail(outcome.error, outcome.suppressed)
  else runHook(parent, parent.supervisor, [outcome.error, child as never])
}

/**
 * Reports a failure that nobody has looked at: at the parent's end, or as an unhandled rejection at the root.
 * Returns the function that withdraws the report.
 */
export function reportUnlessSeen(parent: TaskNode, outcome: Failed, child: Task<unknown>): () => void {
  if (parent.parent === undefined) return parent.environment.host.reportUnhandled(outcome.error)
  const withdraw = (): void => void parent.attachments?.delete(report)
  const report = {
    closing(): void {
      withdraw()
      reportFailure(parent, outcome, child)
    },
  }
  parent.attach(report)
  return withdraw
}
