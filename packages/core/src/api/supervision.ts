// Where the failure of a spawned child goes.
import { enter } from "../kernel/frame.ts"
import type { Hook, TaskNode } from "../kernel/interfaces.ts"
import type { Outcome, Task } from "../util/types.ts"

type Failed = Extract<Outcome, { status: "failed" }>
type Supervisor = Hook<[error: unknown, task: Task<unknown>]>

const supervisors = new WeakMap<TaskNode, Supervisor>()

/** Has `supervisor` take the failures of the children of `scope`. */
export function superviseWith(scope: TaskNode, supervisor: Supervisor): void {
  supervisors.set(scope, supervisor)
  scope.attach({ ended: () => supervisors.delete(scope) })
}

/** Gives a child's failure to its parent's supervisor, or else fails the parent. */
export function reportFailure(parent: TaskNode, outcome: Failed, child: Task<unknown>): void {
  const supervisor = supervisors.get(parent)
  if (supervisor === undefined) parent.fail(outcome.error, outcome.suppressed)
  else parent.runHook(asCodeOf(parent, supervisor), [outcome.error, child])
}

/** A supervisor is its scope's own code, so a child that it restarts is supervised and cancelled like the rest. */
function asCodeOf(scope: TaskNode, supervisor: Supervisor): Supervisor {
  const fn: Supervisor["fn"] = (error, child) => {
    const result = enter(scope, () => supervisor.fn.call(undefined, error, child), undefined)
    // Awaiting a restarted task would turn its failure into the supervisor's.
    return result instanceof child.constructor ? undefined : result
  }
  return { ...supervisor, fn }
}

/**
 * Reports a failure that nobody has looked at: at the parent's end, or as an unhandled rejection at the root.
 * Returns the function that withdraws the report.
 */
export function reportUnlessSeen(parent: TaskNode, outcome: Failed, child: Task<unknown>): () => void {
  if (parent.parent === undefined) return parent.environment.host.reportUnhandled(outcome.error)
  const withdraw = (): void => parent.detach(report)
  const report = {
    closing(): void {
      withdraw()
      reportFailure(parent, outcome, child)
    },
  }
  parent.attach(report)
  return withdraw
}
