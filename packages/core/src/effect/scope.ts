import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import { exitOf } from "../kernel/causes.ts"
import type { AsyncContext } from "../kernel/context.ts"
import type { Cleanup, Environment } from "../kernel/interfaces.ts"
import type { Outcome } from "../util/types.ts"

type Finalizer = (exit: Exit.Exit<unknown, unknown>) => Effect.Effect<unknown>

/** A task's own cleanups, by the finalizer that keeps the place of each in its Effect `Scope`. */
const cleanupAt = new WeakMap<Finalizer, Cleanup>()

/**
 * A task's Effect `Scope`, whose finalizers run as the task's own cleanups. `Scope.close` cannot serve, for two
 * reasons. It gives every finalizer one exit, so a transaction would be told of success after a newer finalizer
 * had failed. And it closes first, so what a finalizer acquires would be released before it is used. So this is
 * the one place that writes a `Scope`'s `state`.
 */
export class TaskScope {
  readonly scope: Scope.Scope = Scope.makeUnsafe()
  // A close by hand drops their places, and they must still run when the task ends.
  #cleanups: Cleanup[] | undefined

  /** Puts a cleanup in one order with the finalizers. */
  add(cleanup: Cleanup): void {
    const place: Finalizer = () => Effect.void
    cleanupAt.set(place, cleanup)
    ;(this.#cleanups ??= []).push(cleanup)
    Effect.runSync(Scope.addFinalizerExit(this.scope, place))
  }

  /** False once the user has closed it by hand. */
  get open(): boolean {
    return this.scope.state._tag !== "Closed"
  }

  /** Takes out the finalizers that have been added so far, oldest first, and leaves the scope open. */
  take(context: AsyncContext, environment: Environment): Cleanup[] | undefined {
    const { state } = this.scope
    const own = this.#cleanups
    this.#cleanups = undefined
    if (state._tag !== "Open") return own
    this.scope.state = Scope.makeUnsafe().state
    return Array.from(state.finalizers?.values() ?? [state.finalizer!], (finalizer): Cleanup => {
      const fn = (outcome: Outcome): unknown => finalizer(exitOf(outcome))
      return cleanupAt.get(finalizer) ?? { name: "finalizer", fn, context, environment }
    })
  }

  /** Closes the scope, which is empty by now, so that a later finalizer runs at once. */
  close(outcome: Outcome): void {
    Scope.closeUnsafe(this.scope as Scope.Closeable, exitOf(outcome))
  }
}
