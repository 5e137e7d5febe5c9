import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type * as EffectScope from "effect/Scope"
import { errorIn } from "../effect/exit.ts"
import { TaskFiber } from "../effect/fiber.ts"
import type { AnyFiber } from "../effect/ownership.ts"
import { environmentOf } from "../effect/services.ts"
import { Cancellation } from "../kernel/cancellation.ts"
import { exitOf, reasonsOf } from "../kernel/causes.ts"
import { withStackRoom } from "../kernel/frame.ts"
import { warn } from "../kernel/host.ts"
import type { TaskNode } from "../kernel/interfaces.ts"
import { checkWork } from "../util/arguments.ts"
import type { Outcome, Scope, ScopeOptions, Work } from "../util/types.ts"
import { createTask } from "./launch.ts"
import { checkOptions, type OptionNames } from "./options.ts"
import { currentTask } from "./root.ts"

/** Options for {@link toEffect}. They mean what they do for `spawn`. For a deadline, use `Effect.timeout`. */
export type ToEffectOptions<A = unknown> = Pick<ScopeOptions<A>, "name" | "onDiscard" | "isCancellation">

const OPTIONS: OptionNames<ToEffectOptions> = { name: true, onDiscard: true, isCancellation: true }

/** Checks the arguments, and returns only the options that apply. */
export function checkLifted<A>(
  name: string,
  work: unknown,
  options: ToEffectOptions<A> | undefined,
): ToEffectOptions<A> | undefined {
  checkWork(`${name}(work)`, work)
  checkOptions(`${name}(work, options)`, options, OPTIONS, "{ name, onDiscard }")
  return (
    options && { name: options.name, onDiscard: options.onDiscard, isCancellation: options.isCancellation }
  )
}

/** One task that an Effect fiber runs and waits for. */
export class LiftedTask {
  readonly task: TaskNode
  /** Undefined until the task has ended. */
  outcome: Outcome | undefined
  readonly #inTree: boolean
  #wakers: ((effect: Effect.Effect<void>) => void)[] = []

  /**
   * Only Effect knows when a forked or uninterruptible fiber is to stop, so the task then answers to the fiber
   * alone. If `followsParent`, a cancel of the parent is sure to reach the fiber, and may mark the task with the rest.
   */
  constructor(
    fiber: AnyFiber,
    followsParent: boolean,
    request: { name: string; namedAfter: unknown; options: ToEffectOptions<never> | undefined },
  ) {
    const parent = currentTask()
    this.#inTree = followsParent && TaskFiber.peek(parent)?.worker === fiber
    this.task = createTask(parent, {
      ...request,
      role: "effect",
      membership: this.#inTree ? "joined" : "unjoined",
      shielded: !this.#inTree,
      environment: environmentOf(fiber, parent),
      onEnd: (outcome) => {
        this.outcome = outcome
        this.wake()
      },
    })
  }

  /** Waits until `wake` is called, unless `done` holds already. */
  until(done: () => boolean): Effect.Effect<void> {
    const register = (resume: (effect: Effect.Effect<void>) => void): void =>
      done() ? resume(Effect.void) : void this.#wakers.push(resume)
    return Effect.callback<void>(register, { blockedOn: TaskFiber.peek(this.task)?.forked })
  }

  get ended(): Effect.Effect<void> {
    return this.until(() => this.outcome !== undefined)
  }

  /** A task's fiber exits after the task has ended, and Effect's tools expect that exit before the waiter goes on. */
  wake(): void {
    const wakers = this.#wakers.splice(0)
    const wakeAll = (): void => withStackRoom(() => wakers.forEach((wake) => wake(Effect.void)))
    const fiber = this.outcome && TaskFiber.peek(this.task)?.forked
    if (fiber !== undefined && this.task.environment.watchers !== undefined) fiber.addObserver(wakeAll)
    else wakeAll()
  }

  /** Runs `wait`. If the fiber is interrupted meanwhile, this cancels the task and waits for its end. */
  stoppedByInterrupt(wait: Effect.Effect<void>): Effect.Effect<void> {
    return Effect.onErrorFilter(wait, Cause.filterInterruptors, (_, cause) =>
      Effect.suspend(() => this.#stop(cause)),
    )
  }

  /** Called in the same step as the cancel that an interrupt brings. */
  protected interrupted(): void {}

  #stop(interruption: Cause.Cause<unknown>): Effect.Effect<void> {
    const { task } = this
    if (task.cancellable) task.cancel(Cancellation.requested(undefined, interruption.reasons))
    this.interrupted()
    return Effect.flatMap(this.ended, () => {
      const outcome = this.outcome!
      if (outcome.status !== "failed") return Effect.void
      // Outside a task's own fiber nobody may read the exit: `Effect.timeout` and `Effect.race` drop it.
      const message = `Task "${task.name}" failed while its fiber was being interrupted`
      if (!this.#inTree) warn(task.environment.host, "SELVEDGE_SUPPRESSED_ERROR", message, outcome.error)
      // Effect drops a typed error that an interrupt carries past a handler.
      return failAsDefects(outcome, () => true)
    })
  }
}

/** A failed outcome as an exit, in which each typed error that is `unexpected` has become a defect. */
export function failAsDefects(
  outcome: Extract<Outcome, { status: "failed" }>,
  unexpected: (error: unknown) => boolean,
): Exit.Exit<never, never> {
  const reasons = (reasonsOf(outcome) ?? [Cause.makeFailReason(outcome.error)]).map((reason) =>
    Cause.isFailReason(reason) && unexpected(reason.error)
      ? Cause.makeDieReason(errorIn(reason)).annotate(Cause.reasonAnnotations(reason))
      : reason,
  )
  return Exit.failCause(Cause.fromReasons(reasons)) as Exit.Exit<never, never>
}

function lift<A, E>(
  work: Work<unknown>,
  namedAfter: unknown,
  options: ToEffectOptions<never> | undefined,
  exitFor: (outcome: Outcome<A>) => Exit.Exit<A, E>,
): Effect.Effect<A, E> {
  // Stored replay tokens count a fiber's operations, so this must go on taking as many as it does.
  return Effect.uninterruptibleMask((restore) =>
    Effect.withFiber((fiber) => {
      const interruptible = restore(Effect.void) !== Effect.void
      const lifted = new LiftedTask(fiber, interruptible, { name: "toEffect", namedAfter, options })
      lifted.task.start(work)
      return Effect.flatMap(lifted.stoppedByInterrupt(restore(lifted.ended)), () =>
        exitFor(lifted.outcome as Outcome<A>),
      )
    }),
  )
}

/**
 * Async work as an Effect. Each run is a task with the fiber's services, span and clock. Interrupting the fiber
 * cancels the task, and waits for its `finally` blocks, children and cleanups.
 *
 * What async code throws is the Effect's failure, or a defect if it comes during an interrupt. The `Cause` of Effect
 * work inside passes through whole. Bad arguments throw a `TypeError` at once.
 *
 * @param options A number is ignored, so that `works.map(toEffect)` works.
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { Effect } from "effect"
 * import { sleep, toEffect } from "selvedge"
 *
 * const log: string[] = []
 * const query = toEffect(() => sleep("1 hour").finally(() => log.push("stopped")))
 * await Effect.runPromise(Effect.timeoutOption(query, 5))
 * assert.deepEqual(log, ["stopped"])
 * ```
 */
export function toEffect<A>(
  work: Work<A>,
  options?: ToEffectOptions<NoInfer<A>> | number,
): Effect.Effect<A, unknown> {
  const checked = checkLifted("toEffect", work, typeof options === "number" ? undefined : options)
  return lift<A, unknown>(work, work, checked, exitOf)
}

// Declared apart from its body, since a comment on an assigned property is left out of the published types.
export declare namespace toEffect {
  /**
   * As `toEffect`, for work that is or returns an Effect. It keeps that Effect's error type, and its services but for
   * `Scope`, which the task provides. Any other error, such as a child's or a cleanup's, is a defect.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict"
   * import { Effect } from "effect"
   * import { toEffect } from "selvedge"
   *
   * const lookUp: Effect.Effect<never, "not found"> = toEffect.typed(() => Effect.fail("not found" as const))
   * assert.equal(await Effect.runPromise(Effect.flip(lookUp)), "not found")
   * ```
   */
  function typed<A, E, R>(
    work: Effect.Effect<A, E, R> | ((scope: Scope) => Effect.Effect<A, E, R>),
    options?: ToEffectOptions<NoInfer<A>>,
  ): Effect.Effect<A, E, Exclude<R, EffectScope.Scope>>
}

function typed<A, E, R>(
  work: Effect.Effect<A, E, R> | ((scope: Scope) => Effect.Effect<A, E, R>),
  options?: ToEffectOptions<NoInfer<A>>,
): Effect.Effect<A, E, Exclude<R, EffectScope.Scope>> {
  const checked = checkLifted("toEffect.typed", work, options)
  return Effect.suspend(() => {
    const typed = new Set<unknown>()
    const note = (cause: Cause.Cause<E>): Effect.Effect<void> =>
      Effect.sync(() => cause.reasons.filter(Cause.isFailReason).forEach(({ error }) => typed.add(error)))
    const noting = (scope: Scope): unknown => {
      const effect = Effect.isEffect(work) ? work : work(scope)
      return Effect.isEffect(effect) ? Effect.onError(effect as Effect.Effect<A, E>, note) : effect
    }
    return lift<A, E>(noting, work, checked, (outcome) =>
      outcome.status === "failed"
        ? failAsDefects(outcome, (error) => !typed.has(error))
        : (exitOf(outcome) as Exit.Exit<A, never>),
    )
  })
}

Object.assign(toEffect, { typed: typed satisfies typeof toEffect.typed })
