import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as EffectScope from "effect/Scope"
import { errorIn } from "../effect/exit.ts"
import { captureHook } from "../effect/hook.ts"
import type { AnyFiber } from "../effect/ownership.ts"
import { Cancellation } from "../kernel/cancellation.ts"
import { exitOf } from "../kernel/causes.ts"
import { enter } from "../kernel/frame.ts"
import { warn } from "../kernel/host.ts"
import type { Outcome, Scope, Work } from "../util/types.ts"
import { requestCancel } from "./launch.ts"
import { runIn } from "./open-scope.ts"
import { checkLifted, failAsDefects, LiftedTask, type ToEffectOptions } from "./to-effect.ts"

/**
 * As {@link toEffect}, but what the work acquires, defers or spawns lives until the caller's Effect `Scope` closes.
 * Closing cancels the children, waits for them, and then runs the cleanups, which are told how the `Scope` ended.
 * It is how async code builds a `Layer`.
 *
 * If the work fails or is interrupted, or its scope's `cancel` is called, all is cleaned up at once. A child that
 * fails later is a warning, and stops the other children; the resources stay open, and the error is a defect when
 * the `Scope` closes. `onDiscard` gets only a value that the caller never got.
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
                held.deliver() as A,
              )
            : exitOf(held.outcome as Outcome<A>),
        )
      }),
    ),
  )
}

/** A task whose body, once its work has given a value, goes on until `close`. */
class HeldTask extends LiftedTask {
  /** Whether the work has given its value. */
  open = false
  #value: unknown
  /** Whether the caller has the value, which is then no longer for `onDiscard`. */
  #delivered = false
  #closing = false

  constructor(fiber: AnyFiber, work: Work<unknown>, options: ToEffectOptions<never> | undefined) {
    const { onDiscard, ...others } = options ?? {}
    super(fiber, false, { name: "toScopedEffect", namedAfter: work, options: others })
    const { task } = this
    if (onDiscard !== undefined) {
      const discard = (value: never): unknown => (this.#delivered ? undefined : onDiscard(value))
      task.discardWith(captureHook(task, "onDiscard", discard))
    }
    task.attach({
      cancelled: () => this.#warnOfLaterFailure(),
      waitingFor: () => (this.#staysOpen ? "its Effect Scope to close" : undefined),
    })
    // As for `openScope`, the scope's own `cancel` ends it. Otherwise whoever awaits that would wait for the `Scope`.
    const cancel = (reason?: unknown): Promise<void> => {
      const ended = requestCancel(task, reason)
      this.#endBody()
      return ended
    }
    Object.defineProperty(task.scope, "cancel", { value: cancel })
    // The signal's listeners are to run where the work was handed in.
    task.context()
    enter(task, () => this.#run(work), undefined)
  }

  /** Hands the value to the caller, whose `Scope` will call `close`. */
  deliver(): unknown {
    this.#delivered = true
    return this.#value
  }

  /** An interrupt can land just after the value, and then no finalizer will end the body. */
  protected override interrupted(): void {
    this.#endBody()
  }

  /** Ends the task as the `Scope` has ended, and dies with any error that is the task's own. */
  close(exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> {
    const { task } = this
    const reasons = Exit.isSuccess(exit) ? [] : exit.cause.reasons
    const errors = reasons.flatMap((reason) => (Cause.isInterruptReason(reason) ? [] : [errorIn(reason)]))
    this.#closing = true
    if (task.cancellable) {
      if (Exit.isSuccess(exit)) task.cancelChildren(Cancellation.because("its Effect Scope closed"))
      else if (errors.length === 0) task.cancel(Cancellation.requested(undefined, reasons))
      else {
        task.rememberReasons(errors[0], reasons)
        task.fail(errors[0])
      }
    }
    this.#endBody()
    return Effect.flatMap(this.ended, () => {
      const outcome = this.outcome!
      if (outcome.status !== "failed") return Effect.void
      const { cause } = failAsDefects(outcome, () => true) as Exit.Failure<never, never>
      const own = cause.reasons.filter(Cause.isDieReason).filter(({ defect }) => !errors.includes(defect))
      if (own.length === 0) return Effect.void
      if (Exit.hasInterrupts(exit)) this.#warn("failed while its Scope was being interrupted", own[0]!.defect)
      return Effect.failCause(Cause.fromReasons(own))
    })
  }

  get #staysOpen(): boolean {
    return this.open && !this.#closing && this.task.phase === "body"
  }

  #run(work: Work<unknown>): void {
    const { task } = this
    // An Effect's value may be a task or an Effect, and so cannot pass through a promise.
    const keep = (value: unknown): void => void (this.#value = value)
    let isEffect = false
    const keeping = (scope: Scope): unknown => {
      const result = Effect.isEffect(work) ? work : work(scope)
      if (!Effect.isEffect(result)) return result
      isEffect = true
      return Effect.map(result, keep)
    }
    runIn(task, keeping).then(
      (value) => {
        if (!isEffect) keep(value)
        if (task.cancellation !== undefined) return task.returned(this.#value)
        this.open = true
        this.wake()
      },
      (error: unknown) => task.threw(error),
    )
  }

  #endBody(): void {
    if (this.open && this.task.phase === "body") this.task.returned(this.#value)
  }

  /** A `Layer` may stay open for days, which is too long for a dead child to go unseen. */
  #warnOfLaterFailure(): void {
    const { failure } = this.task
    if (failure !== undefined && this.#staysOpen) {
      this.#warn("failed while its Effect Scope was open", failure.error)
    }
  }

  #warn(what: string, error: unknown): void {
    warn(this.task.environment.host, "SELVEDGE_UNOBSERVED_FAILURE", `Task "${this.task.name}" ${what}`, error)
  }
}
