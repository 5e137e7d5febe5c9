// What a task's fiber shows to an Effect `Supervisor`: its parent, and what it is blocked on.
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Scheduler from "effect/Scheduler"
import * as Supervisor from "effect/Supervisor"
import type { TaskView } from "../kernel/interfaces.ts"
import type { AnyFiber } from "./ownership.ts"

/** Forks the fiber of a task. `parent` is what a `Supervisor` is told has forked it. */
export type Forker = (program: Effect.Effect<unknown, unknown>, parent: AnyFiber | undefined) => void

const forkers = new WeakMap<Context.Context<never>, Forker>()

/** Tasks with the same services share one forker, and so one context and what Effect caches on it. */
export function forkerFor(services: Context.Context<never>, watched: boolean): Forker {
  let forker = forkers.get(services)
  if (forker === undefined) forkers.set(services, (forker = createForker(services, watched)))
  return forker
}

/**
 * A task's fiber is forked as a root, and only reported as a child. A real fork by the parent's fiber would run in
 * that fiber's async context, and Effect's interrupt of real children overflows the stack on a deep tree.
 */
function createForker(services: Context.Context<never>, watched: boolean): Forker {
  const context = Context.add(services, Scheduler.PreventSchedulerYield, true)
  const supervisor = watched ? Context.get(services, Supervisor.Supervisor) : undefined
  let reportedParent: AnyFiber | undefined
  const fork = Effect.runForkWith(
    supervisor === undefined
      ? context
      : Context.add(context, Supervisor.Supervisor, {
          onStart(fiber, forkedBy) {
            const parent = forkedBy ?? reportedParent
            reportedParent = undefined
            supervisor.onStart(fiber, parent)
          },
          onEnd: (fiber, exit) => supervisor.onEnd(fiber, exit),
          onBlock: (fiber, blockedOn) => supervisor.onBlock(fiber, blockedOn),
          onUnblock: (fiber) => supervisor.onUnblock(fiber),
        }),
  )
  return (program, parent) => {
    if (supervisor !== undefined) reportedParent = parent
    fork(program, { uninterruptible: true })
  }
}

/** The fibers that a watched task waits for. The sets are kept up as tasks come and go, so that width costs nothing. */
export class Awaited {
  /** Those of the tasks that its code awaits: by their handles, or in line as with `scope`. */
  readonly inBody = new Set<AnyFiber>()
  /** Those of its children, which it waits for once its body has ended. */
  readonly children = new Set<AnyFiber>()

  /** In the terms of Effect's own waits: a fiber, a set of fibers, a lock or queue, or undefined for I/O and time. */
  blockerOf(task: TaskView): object | undefined {
    if (this.inBody.size > 0) return oneOrAll(this.inBody)
    const wait = task.firstWait
    if (wait === undefined ? task.phase !== "body" : wait.kind === "children") return oneOrAll(this.children)
    return wait?.target
  }
}

function oneOrAll(fibers: Set<AnyFiber>): object | undefined {
  return fibers.size > 1 ? fibers : fibers.values().next().value
}
