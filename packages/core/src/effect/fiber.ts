import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import { Cancellation } from "../kernel/cancellation.ts"
import { exitOf } from "../kernel/causes.ts"
import type { AsyncContext } from "../kernel/context.ts"
import { callingFiber, enterWithin, withStackRoom } from "../kernel/frame.ts"
import type { Cleanup, EffectSide, TaskNode, TaskView } from "../kernel/interfaces.ts"
import { effectSideOf } from "../kernel/task.ts"
import type { WaitView } from "../kernel/wait.ts"
import type { Outcome } from "../util/types.ts"
import { endBodyWith } from "./exit.ts"
import { type AnyFiber, Owner, WorkFrame } from "./ownership.ts"
import { TaskScope } from "./scope.ts"
import { Awaited, forkerFor } from "./watch.ts"

type AnyEffect = Effect.Effect<unknown, unknown, unknown>

/**
 * The Effect side of a task: its fiber, the child fiber that runs its Effect work, and its Effect `Scope`. The
 * task's own fiber only relays. An interrupt of it cancels the task, and its exit is the task's outcome. Nothing can
 * tell that it is missing until something looks, so it is forked then.
 */
export class TaskFiber implements EffectSide {
  /** The child fiber, while it runs. */
  worker: AnyFiber | undefined
  /** The task's own fiber, once it has been forked. */
  forked: AnyFiber | undefined
  /** Set once the task's own fiber has been interrupted. */
  interruption: Cause.Cause<unknown> | undefined
  readonly #task: TaskNode
  readonly #context: AsyncContext
  readonly #frame: WorkFrame
  #scope: TaskScope | undefined
  /** Only in a watched task. */
  #awaited: Awaited | undefined
  #blockedOn: object | undefined
  // The fiber serves these two as they are set, and `#wake` resumes it if it is waiting for them.
  #work: AnyEffect | undefined
  #outcome: Outcome | undefined
  #wake: ((effect: Effect.Effect<void>) => void) | undefined

  constructor(task: TaskNode) {
    this.#task = task
    this.#frame = new WorkFrame(task)
    this.#context = task.context()
  }

  /** The Effect side of a live task. */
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

  /** The task's Effect `Scope`, whose finalizers run as its cleanups. */
  get scope(): Scope.Scope {
    return (this.#scope ??= new TaskScope()).scope
  }

  /** Has the Effect work run in another task's frame, so that what it spawns belongs to that task. */
  runIn(task: TaskNode): void {
    this.#frame.task = task
  }

  /** The task's own fiber. It never yields to the scheduler, since an interrupt must act at once. */
  get(parent?: AnyFiber): AnyFiber {
    if (this.forked === undefined) {
      const { context, watched } = this.#task.environment
      const program = Effect.withFiber((fiber) => {
        this.forked = fiber
        return this.#serve()
      })
      enterWithin(this.#context, this.#frame, () => forkerFor(context, watched)(program, parent), undefined)
    }
    return this.forked!
  }

  watch(): void {
    const task = this.#task
    const parent = task.parent!
    const above = TaskFiber.peek(parent)
    this.#awaited = new Awaited()
    // A fiber that has brought its own watchers, or that runs the task as an Effect, is the task's parent.
    const caller = task.role === "effect" || task.environment.watchers !== parent.environment.watchers
    const fiber = this.get((caller ? callingFiber() : undefined) ?? above?.forked)
    if (above === undefined || above.#awaited === undefined || task.membership === "unjoined") return
    above.#waitFor(fiber, above.#awaited.children)
    if (task.role === "call") above.#waitFor(fiber, above.#awaited.inBody)
  }

  waitBegan(wait: WaitView): void {
    const other = wait.kind === "task" ? (wait.target as TaskNode | undefined) : undefined
    if (other === undefined || other.ended) this.changed()
    else this.#waitFor(TaskFiber.of(other).get(), this.#awaited!.inBody)
  }

  changed(): void {
    if (this.#blocker() !== this.#blockedOn) this.#wake?.(Effect.void)
  }

  run(work: AnyEffect): void {
    const task = this.#task
    // The function that returned the Effect may have cancelled its own task.
    if (task.cancellation !== undefined) return task.threw(task.cancellation.error)
    const context = task.environment.context.pipe(
      Context.add(Scope.Scope, this.scope),
      Context.add(Owner, this.#frame),
    )
    this.#work = Effect.withFiber((worker) => {
      this.worker = worker
      worker.setContext(context)
      worker.addObserver(this.#workExited.bind(this))
      return work
    })
    if (this.forked === undefined) this.get()
    else this.#wake?.(Effect.void)
  }

  addFinalizer(cleanup: Cleanup): boolean {
    if (!this.#scope?.open) return false
    this.#scope.add(cleanup)
    return true
  }

  takeFinalizers(): Cleanup[] | undefined {
    return this.#scope?.take(this.#context, this.#task.environment)
  }

  cancelled({ interrupts }: Cancellation): void {
    const interrupt = interrupts?.find(Cause.isInterruptReason)
    if (interrupt === undefined) this.worker?.interruptUnsafe(this.forked?.id)
    else
      this.worker?.interruptUnsafe(interrupt.fiberId ?? this.forked?.id, Cause.reasonAnnotations(interrupt))
  }

  ended(outcome: Outcome): void {
    this.#scope?.close(outcome)
    this.#outcome = outcome
    const wake = this.#wake
    if (wake !== undefined) withStackRoom(() => wake(Effect.void))
  }

  /** Effect promises that a fiber's end is reported before its waiter unblocks, so only that end removes it. */
  #waitFor(fiber: AnyFiber, fibers: Set<AnyFiber>): void {
    if (fibers.has(fiber)) return
    fibers.add(fiber)
    fiber.addObserver(() => {
      fibers.delete(fiber)
      this.changed()
    })
    this.changed()
  }

  #blocker(): object | undefined {
    return this.#awaited && (this.worker ?? this.#awaited.blockerOf(this.#task))
  }

  #serve(): Effect.Effect<unknown, unknown> {
    if (this.#outcome !== undefined) return this.#exit(this.#outcome)
    const work = this.#work as Effect.Effect<unknown, unknown> | undefined
    this.#work = undefined
    const step = work === undefined ? this.#pause() : Effect.forkChild(work, { startImmediately: true })
    return Effect.flatMap(step as Effect.Effect<unknown>, this.#serve.bind(this))
  }

  /** An interrupt that came after the cancel or the failure still shows in the exit. */
  #exit(outcome: Outcome): Exit.Exit<unknown, unknown> {
    const exit = exitOf(outcome)
    if (this.interruption === undefined || Exit.isSuccess(exit)) return exit
    if (outcome.status === "cancelled") return Exit.failCause(this.interruption)
    return Exit.failCause(Cause.combine(exit.cause, this.interruption))
  }

  #pause(): Effect.Effect<void> {
    const blockedOn = (this.#blockedOn = this.#blocker())
    const woken = Effect.callback<void>((resume) => void (this.#wake = resume), { blockedOn })
    if (this.interruption !== undefined) return woken
    return Effect.catchCause(Effect.interruptible(woken), this.#onInterrupt.bind(this))
  }

  #onInterrupt(cause: Cause.Cause<unknown>): Effect.Effect<void> {
    this.interruption = cause
    const cancel = (task: TaskNode): void => task.cancel(Cancellation.requested(undefined, cause.reasons))
    enterWithin(this.#context, this.#task, cancel, this.#task)
    return Effect.void
  }

  #workExited(exit: Exit.Exit<unknown, unknown>): void {
    withStackRoom(() => {
      this.worker = undefined
      // This runs on the fiber's stack, which is not the place for the cleanups and waiters that follow.
      enterWithin(this.#context, this.#task, (task) => endBodyWith(task, exit), this.#task)
    })
  }
}
