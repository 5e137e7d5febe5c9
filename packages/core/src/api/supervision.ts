// Where the failure of a spawned child goes.
import { currentFrame, enter } from "../kernel/frame.ts"
import type { Frame, Hook, TaskNode } from "../kernel/interfaces.ts"
import type { Outcome, Task } from "../util/types.ts"
import { isHandedBack } from "../util/work.ts"

type Failed = Extract<Outcome, { status: "failed" }>
type Supervise = Hook<[error: unknown, task: Task<unknown>]>

/** After this many restarts, the supervisor waits for timers and I/O, which a restart loop would starve. */
const MAX_RESTARTS_IN_A_TURN = 32

const supervisors = new WeakMap<TaskNode, Supervisor>()

/** The `supervise` option of one scope. It is also the frame in which that function runs. */
class Supervisor implements Frame {
  readonly #scope: TaskNode
  /** Undefined once the scope has ended, since async contexts can keep a frame alive for ever. */
  #hook: Supervise | undefined
  #running = 0
  #restarts = 0
  /** The failures that wait for the next turn, oldest first. */
  #delayed: [error: unknown, child: Task<unknown>][] | undefined

  constructor(scope: TaskNode, hook: Supervise) {
    this.#scope = scope
    this.#hook = { ...hook, fn: (error, child) => this.#call(hook.fn, error, child) }
    scope.attach({ ended: () => void (this.#hook = undefined) })
  }

  get ended(): boolean {
    return this.#scope.ended
  }

  current(): TaskNode {
    return this.#scope.current()
  }

  childSpawned(): void {
    if (this.#running > 0 || currentFrame() === this) this.#restarts++
  }

  report(error: unknown, child: Task<unknown>): void {
    if (this.#restarts >= MAX_RESTARTS_IN_A_TURN && this.#delayed === undefined) this.#delay()
    if (this.#delayed === undefined) this.#scope.runHook(this.#hook!, [error, child])
    else this.#delayed.push([error, child])
  }

  #delay(): void {
    const scope = this.#scope
    const delayed: [unknown, Task<unknown>][] = (this.#delayed = [])
    scope.hold()
    scope.environment.host.nextTurn(() => {
      this.#delayed = undefined
      this.#restarts = 0
      for (const failure of delayed) scope.runHook(this.#hook!, failure)
      scope.release()
    })
  }

  /** A supervisor is its scope's own code, so a child that it restarts is supervised and cancelled like the rest. */
  #call(supervise: Supervise["fn"], error: unknown, child: Task<unknown>): unknown {
    this.#running++
    try {
      const result = enter(this, () => supervise(error, child), undefined)
      // Awaiting a restarted task would turn its failure into the supervisor's.
      return result instanceof child.constructor || isHandedBack(result, error) ? undefined : result
    } finally {
      this.#running--
    }
  }
}

/** Has `supervise` take the failures of the children of `scope`. */
export function superviseWith(scope: TaskNode, supervise: Supervise): void {
  supervisors.set(scope, new Supervisor(scope, supervise))
  supervisedScopes++
  scope.attach({ ended: () => supervisedScopes-- })
}

/** While this is zero, `spawn` is spared a look-up. */
let supervisedScopes = 0

/** Whether `task` has the `supervise` option. */
export function isSupervised(task: TaskNode): boolean {
  return supervisedScopes > 0 && supervisors.has(task)
}

/** Notes that `parent` is about to get a spawned child, which may be a restart. */
export function noteSpawn(parent: TaskNode): void {
  if (supervisedScopes > 0) supervisors.get(parent)?.childSpawned()
}

/** Gives a child's failure to its parent's supervisor, or else fails the parent. Only a spawned child has a handle. */
export function reportFailure(parent: TaskNode, outcome: Failed, child: Task<unknown> | undefined): void {
  const supervisor = supervisors.get(parent)
  if (supervisor === undefined || child === undefined) parent.fail(outcome.error, outcome.suppressed)
  else supervisor.report(outcome.error, child)
}

/**
 * Reports a failure that nobody has looked at: at the parent's end, or as an unhandled rejection at the root.
 * Returns the function that withdraws the report.
 */
export function reportUnlessSeen(
  parent: TaskNode,
  outcome: Failed,
  child: Task<unknown> | undefined,
): () => void {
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
