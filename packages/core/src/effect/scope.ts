import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import type { AsyncContext } from "../kernel/context.ts"
import type { Cleanup, TaskNode } from "../kernel/interfaces.ts"
import type { Outcome } from "../util/types.ts"
import { captureHook } from "./hook.ts"

type Finalizer = (exit: Exit.Exit<unknown, unknown>) => Effect.Effect<void>

/** The task's own cleanups, by the finalizer that keeps the place of each in an Effect `Scope`. */
const cleanupAt = new WeakMap<Finalizer, Cleanup>()

/** An outcome in Effect's terms. */
export function exitOf<A>(outcome: Outcome<A>): Exit.Exit<A, unknown> {
  if (outcome.status === "succeeded") return Exit.succeed(outcome.value)
  return outcome.status === "failed" ? Exit.fail(outcome.error) : Exit.interrupt()
}

/**
 * Makes an Effect `Scope` whose finalizers run as cleanups of `task`. `Scope.close` would give them all one
 * exit, so a transaction would be told of success after a newer finalizer had failed the task.
 */
export function scopeOf(task: TaskNode, context: AsyncContext): Scope.Scope {
  const scope = Scope.makeUnsafe()
  const { environment } = task
  task.addCleanup({ name: "finalizer", fn: close.bind(undefined, scope, task), context, environment })
  return scope
}

function close(scope: Scope.Scope, task: TaskNode, outcome: Outcome): void {
  const { state } = scope
  if (state._tag === "Closed") return
  scope.state = { _tag: "Closed", exit: exitOf(outcome) }
  if (state._tag === "Empty") return
  for (const finalizer of state.finalizers?.values() ?? [state.finalizer!]) {
    const run = (told: Outcome): unknown => finalizer(exitOf(told))
    task.addCleanup(cleanupAt.get(finalizer) ?? captureHook(task, "finalizer", run))
  }
}

/** Puts a cleanup in one order with the finalizers of an open `scope`. */
export function addToScope(scope: Scope.Scope, cleanup: Cleanup): void {
  const place: Finalizer = () => Effect.void
  cleanupAt.set(place, cleanup)
  Effect.runSync(Scope.addFinalizerExit(scope, place))
}
