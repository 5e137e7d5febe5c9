import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type * as Fiber from "effect/Fiber"
import * as Scheduler from "effect/Scheduler"
import * as Scope from "effect/Scope"
import { Cancellation } from "../kernel/cancellation.ts"
import type { AsyncContext } from "../kernel/context.ts"
import { enterWithin, withStackRoom } from "../kernel/frame.ts"
import type { Cleanup, EffectSide, Frame, TaskNode, TaskView } from "../kernel/interfaces.ts"
import { effectSideOf } from "../kernel/task.ts"
import { CancelledError } from "../util/errors.ts"
import type { Outcome } from "../util/types.ts"
import { addToScope, exitOf, scopeOf } from "./scope.ts"

type AnyEffect = Effect.Effect<unknown, unknown, unknown>

type Forker = (program: Effect.Effect<unknown, unknown>) => void

const forkers = new WeakMap<Context.Context<never>, Forker>()

/** Forks tasks' own fibers. Those with the same services share one context, and what Effect caches on it. */
function forkerFor(services: Context.Context<never>): Forker {
  let forker = forkers.get(services)
  if (forker === undefined) {
    const fork = Effect.runForkWith(Context.add(services, Scheduler.PreventSchedulerYield, true))
    forkers.set(services, (forker = (program) => void fork(program, { uninterruptible: true })))
  }
  return forker
}

/** The frame of a task's fibers. It holds nothing else, since async contexts can keep it alive for ever. */
class WorkFrame implements Frame {
  task: TaskNode

  constructor(task: TaskNode) {
    this.task = task
  }

  get ended(): boolean {
    return this.task.ended
  }

  current(): TaskNode {
    return this.task.current()
  }
}

/**
 * The Effect side of a task: its fiber, the child fiber that runs its Effect work, and its Effect `Scope`.
 * Nothing can tell that the fiber is missing until it is asked for, so it is forked then.
 */
export class TaskFiber implements EffectSide {
  /** The child fiber, while it runs. */
  worker: Fiber.Fiber<unknown, unknown> | undefined
  /** The task's own fiber, once it has been forked. */
  forked: Fiber.Fiber<unknown, unknown> | undefined
  /** Whether the task was cancelled through its fiber. */
  interrupted = false
  readonly #task: TaskNode
  readonly #context: AsyncContext
  readonly #frame: WorkFrame
  #scope: Scope.Scope | undefined
  // The fiber serves these two as they are set, and `#wake` resumes it if it is waiting for them.
  #work: AnyEffect | undefined
  #outcome: Outcome | undefined
  #wake: ((effect: Effect.Effect<void>) => void) | undefined

  constructor(task: TaskNode) {
    this.#task = task
    this.#frame = new WorkFrame(task)
    this.#context = task.context()
  }

  static of(task: TaskNode): TaskFiber {
    return effectSideOf(task) as TaskFiber
  }

  /** The task's Effect side, if it has one yet. */
  static peek(task: TaskView): TaskFiber | undefined {
    return task.effectSide as TaskFiber | undefined
  }

  get running(): boolean {
    return this.worker !== undefined
  }

  /** Has the Effect work run in another task's frame, so that what it spawns belongs to that task. */
  runIn(task: TaskNode): void {
    this.#frame.task = task
  }

  fork(): void {
    this.get()
  }

  /** The fiber. It does nothing but relay, so it never yields to the scheduler: an interrupt must act at once. */
  get(): Fiber.Fiber<unknown, unknown> {
    if (this.forked === undefined) {
      const program = Effect.withFiber((fiber) => {
        this.forked = fiber
        return this.#serve()
      })
      enterWithin(this.#context, this.#frame, forkerFor(this.#task.environment.context), program)
    }
    return this.forked!
  }

  /** The task's Effect `Scope`, which closes as one of its cleanups. */
  get scope(): Scope.Scope {
    return (this.#scope ??= scopeOf(this.#task, this.#context))
  }

  /** Runs `work` as the task's body. */
  run(work: AnyEffect): void {
    const task = this.#task
    // The function that returned the Effect may have cancelled its own task.
    if (task.cancellation !== undefined) return task.threw(task.cancellation.error)
    const context = Context.add(task.environment.context, Scope.Scope, this.scope)
    this.#work = Effect.withFiber((worker) => {
      this.worker = worker
      worker.setContext(context)
      worker.addObserver(this.#workExited.bind(this))
      return work
    })
    if (this.forked === undefined) this.get()
    else this.#wake?.(Effect.void)
  }

  /** Puts a cleanup among the Effect `Scope`'s finalizers. False if there is no open scope. */
  addFinalizer(cleanup: Cleanup): boolean {
    if (this.#scope === undefined || this.#scope.state._tag === "Closed") return false
    addToScope(this.#scope, cleanup)
    return true
  }

  cancelled(): void {
    this.worker?.interruptUnsafe(this.forked?.id)
  }

  ended(outcome: Outcome): void {
    this.#outcome = outcome
    const wake = this.#wake
    if (wake !== undefined) withStackRoom(() => wake(Effect.void))
  }

  #serve(): Effect.Effect<unknown, unknown> {
    if (this.#outcome !== undefined) return exitOf(this.#outcome)
    const work = this.#work as Effect.Effect<unknown, unknown> | undefined
    this.#work = undefined
    const step = work === undefined ? this.#pause() : Effect.forkChild(work, { startImmediately: true })
    return Effect.flatMap(step as Effect.Effect<unknown>, this.#serve.bind(this))
  }

  #pause(): Effect.Effect<void> {
    const woken = Effect.callback<void>((resume) => void (this.#wake = resume))
    if (this.interrupted) return woken
    return Effect.catchCause(Effect.interruptible(woken), this.#onInterrupt.bind(this))
  }

  #onInterrupt(): Effect.Effect<void> {
    this.interrupted = true
    enterWithin(
      this.#context,
      this.#task,
      (task) => task.cancel(Cancellation.requested(undefined)),
      this.#task,
    )
    return Effect.void
  }

  #workExited(exit: Exit.Exit<unknown, unknown>): void {
    withStackRoom(() => this.#workEnded(exit))
  }

  #workEnded(exit: Exit.Exit<unknown, unknown>): void {
    this.worker = undefined
    const task = this.#task
    // This runs on the fiber's stack, which is not the place for the cleanups and waiters that follow.
    enterWithin(this.#context, task, settle, exit)

    function settle(result: Exit.Exit<unknown, unknown>): void {
      if (Exit.isSuccess(result)) return task.returned(result.value)
      const errors = result.cause.reasons.flatMap((reason) =>
        Cause.isFailReason(reason) ? [reason.error] : Cause.isDieReason(reason) ? [reason.defect] : [],
      )
      if (errors.length === 0) {
        errors.push(task.cancellation?.error ?? new CancelledError("The task's Effect was interrupted"))
      }
      const last = errors.pop()
      for (const error of errors) task.raise(error)
      task.threw(last)
    }
  }
}
