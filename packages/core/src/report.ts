import { enter } from "./kernel/frame.ts"
import { runHook } from "./kernel/hook.ts"
import type { TaskNode } from "./kernel/task.ts"
import { TaskHandle } from "./task-handle.ts"
import type { Outcome, Task } from "./types.ts"

type Failed = Extract<Outcome, { status: "failed" }>
type Supervisor = NonNullable<TaskNode["supervisor"]>

/** Gives a child's failure to its parent's supervisor, or else fails the parent. */
export function reportFailure(parent: TaskNode, outcome: Failed, child: Task<unknown>): void {
  if (parent.supervisor === undefined) parent.fail(outcome.error, outcome.suppressed)
  else runHook(parent, asCodeOf(parent, parent.supervisor), [outcome.error, child as never])
}

/** A supervisor is its scope's own code, so a child that it restarts is supervised and cancelled like the rest. */
function asCodeOf(scope: TaskNode, supervisor: Supervisor): Supervisor {
  const fn: Supervisor["fn"] = (error, child) => {
    const result = enter(scope, () => supervisor.fn.call(undefined, error, child), undefined)
    // Awaiting a restarted task would turn its failure into the supervisor's.
    return result instanceof TaskHandle ? undefined : result
  }
  return { ...supervisor, fn }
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
