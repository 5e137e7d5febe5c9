import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as EffectScope from "effect/Scope"
import { errorIn } from "../effect/exit.ts"
import type { AnyFiber } from "../effect/ownership.ts"
import { Cancellation } from "../kernel/cancellation.ts"
import { exitOf } from "../kernel/causes.ts"
import { warn } from "../kernel/host.ts"
import { NativePromise } from "../util/native-promise.ts"
import type { Outcome, Work } from "../util/types.ts"
import { runIn } from "./open-scope.ts"
import { checkLifted, failAsDefects, LiftedTask, type ToEffectOptions } from "./to-effect.ts"

/**
 * As {@link toEffect}, but what the work acquires, defers or spawns lives until the caller's Effect `Scope` closes.
 * Closing cancels the children, waits for them, and then runs the cleanups, which are told how the `Scope` ended.
 * It is how async code builds a `Layer`.
 *
 * If the work fails or is interrupted, all is cleaned up at once. A child that fails later is a warning, and stops
 * the other children; the resources stay open, and the error is a defect when the `Scope` closes.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { Context, Effect, Layer } from "effect"
 * import { toScopedEffect } from "selvedge"
 *
 * class Cache extends Context.Service<Cache, Map<string, number>>()("Cache") {}
 *
 * const entries = new Map([["answer", 42]])
 * const open = toScopedEffect((s) => s.acquire(async () => entries, (cache) => cache.clear()))
 * const program = Effect.map(Effect.service(Cache), (cache) => cache.get("answer"))
 * assert.equal(await Effect.runPromise(Effect.provide(program, Layer.effect(Cache, open))), 42)
 * assert.equal(entries.size, 0)
 * ```
 */
export function toScopedEffect<A>(
  work: Work<A>,
  options?: ToEffectOptions<NoInfer<A>>,
): Effect.Effect<A, unknown, EffectScope.Scope> {
  const checked = checkLifted("toScopedEffect", work, options)
  return Effect.uninterruptibleMask((restore) =>
    Effect.flatMap(Effect.scope, (scope) =>
      Effect.withFiber((fiber) => {
        const held = new HeldTask(fiber, work, checked)
        const opened = held.stoppedByInterrupt(
          restore(held.until(() => held.open || held.outcome !== undefined)),
        )
        // The finalizer is added last, as by `acquireRelease`, so that it runs before those of what the work used.
        return Effect.flatMap(opened, () =>
          held.open
            ? Effect.as(
                EffectScope.addFinalizerExit(scope, (exit) => held.close(exit)),
                held.value as A,
              )
            : exitOf(held.outcome as Outcome<A>),
        )
      }),
    ),
  )
}

/** A task whose body, once its work has given a value, goes on until `close`. */
class HeldTask extends LiftedTask {
  /** Whether the work has given `value`. */
  open = false
  value: unknown
  /** Set while the body waits for `close`. */
  #endBody: (() => void) | undefined

  constructor(fiber: AnyFiber, work: Work<unknown>, options: ToEffectOptions<never> | undefined) {
    super(fiber, false, { name: "toScopedEffect", namedAfter: work, options })
    this.task.attach({
      cancelled: () => this.#warnOfLaterFailure(),
      waitingFor: () => this.#endBody && "its Effect Scope to close",
    })
    this.task.start(async () => {
      this.value = await runIn(this.task, work)
      if (this.task.cancellation === undefined) await this.#stayOpen()
      return this.value
    })
  }

  /** An interrupt can land just after the value, and then no finalizer will end the body. */
  protected override interrupted(): void {
    this.#endBody?.()
  }

  /** Ends the task as the `Scope` has ended, and dies with any error that is the task's own. */
  close(exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> {
    const { task } = this
    const reasons = Exit.isSuccess(exit) ? [] : exit.cause.reasons
    const [first] = reasons.flatMap((reason) =>
      Cause.isInterruptReason(reason) ? [] : [{ error: errorIn(reason) }],
    )
    this.#endBody!()
    if (Exit.isSuccess(exit)) task.cancelChildren(Cancellation.because("its Effect Scope closed"))
    else if (first === undefined) task.cancel(Cancellation.requested(undefined, reasons))
    else if (task.cancellable) task.fail(first.error)
    return Effect.flatMap(this.ended, () => {
      const outcome = this.outcome!
      if (outcome.status !== "failed") return Effect.void
      const { cause } = failAsDefects(outcome, () => true) as Exit.Failure<never, never>
      const own = cause.reasons
        .filter(Cause.isDieReason)
        .filter(({ defect }) => !first || defect !== first.error)
      if (own.length === 0) return Effect.void
      if (Exit.hasInterrupts(exit)) this.#warn("failed while its Scope was being interrupted", own[0]!.defect)
      return Effect.failCause(Cause.fromReasons(own))
    })
  }

  #stayOpen(): Promise<void> {
    return new NativePromise((resolve) => {
      this.#endBody = () => {
        this.#endBody = undefined
        resolve()
      }
      this.open = true
      this.wake()
    })
  }

  /** A `Layer` may stay open for days, which is too long for a dead child to go unseen. */
  #warnOfLaterFailure(): void {
    const { failure } = this.task
    if (failure !== undefined && this.#endBody !== undefined) {
      this.#warn("failed while its Effect Scope was open", failure.error)
    }
  }

  #warn(what: string, error: unknown): void {
    warn(this.task.environment.host, "SELVEDGE_UNOBSERVED_FAILURE", `Task "${this.task.name}" ${what}`, error)
  }
}
