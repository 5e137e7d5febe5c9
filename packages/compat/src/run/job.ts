import {
  type AsyncContext,
  captureContext,
  createNode,
  enterWithin,
  type Environment,
  environmentUnder,
  type Hook,
  nestedTooDeep,
  type TaskNode,
  type TaskSpec,
} from "@selvedge/core/lowlevel"
import { isThenable } from "@selvedge/core/util"
import * as Effect from "effect/Effect"
import type { Outcome } from "selvedge"
import { cancelMany, exceptionFor } from "../cancel/cancel.ts"
import type { Cell, Writable } from "../state/cell.ts"
import { isFuture } from "../state/handle.ts"
import type { Job, JobPhase, Reservation, Verdict } from "../state/job.ts"
import { keepInReach } from "../state/lineage.ts"
import { releaseStarted } from "../state/nesting.ts"
import { isBeingTold, onStack } from "../state/publish.ts"
import { warnOfLateFailure } from "../state/warnings.ts"

/** What starts a future: a core task, or the running function of another future. */
export type Starter = TaskNode | Job

/** Whether a frame is the function of a future. */
export function isJob(frame: object | undefined): frame is Job {
  // `instanceof` would walk the prototypes of every task, several times for each stage.
  return frame !== undefined && (frame as Partial<BaseJob>).isJob === true
}

/** The scope that owns what `starter` starts. */
export function homeOf(starter: Starter): TaskNode {
  return isJob(starter) ? starter.home.current() : starter
}

/** What few jobs need, kept apart so that the rest stay small. */
class Extras {
  verdict: Verdict | undefined
  label: string | undefined
  onDiscard: Hook<[value: never]> | undefined
  afterEnd: (() => void)[] | undefined
}

const write = (cell: Cell): Writable<"job"> => cell

/**
 * The job state machine. Elsewhere it is seen as a {@link Job}, which documents the members. It is a core task,
 * but makes the task only when the function waits or asks for its scope. Async contexts can keep an ended job
 * alive for ever, so it lets go of everything but its scope.
 */
export abstract class BaseJob implements Job, TaskSpec {
  // V8 inlines no `super()` call to a class that has field initializers or `#` members, so this one has neither.
  declare cell: Cell | undefined
  declare readonly home: TaskNode
  declare readonly environment: Environment
  declare context: AsyncContext | undefined
  declare phase: JobPhase
  declare task: TaskNode | undefined
  declare reservation: Reservation | undefined
  /** Whether it keeps its scope from ending. */
  declare private holding: boolean
  declare private extras: Extras | undefined

  constructor(
    cell: Cell,
    starter: Starter,
    environment: Environment = environmentUnder(starter),
    context: AsyncContext = captureContext(),
  ) {
    this.cell = cell
    this.home = homeOf(starter)
    this.environment = environment
    this.context = context
    this.phase = "waiting"
    this.task = this.reservation = this.extras = undefined
    this.holding = false
    write(cell).job = this
  }

  /** Calls the user's function. */
  protected abstract call(): unknown
  /** Turns what the function gave into the future's result. */
  protected abstract conclude(cell: Cell, failed: boolean, result: unknown): void
  /** Lets go of the function and its arguments. */
  protected abstract forget(): void
  protected abstract get functionName(): string
  /** Whether Java would give the function no result. */
  protected abstract get dropsValue(): boolean

  get isJob(): true {
    return true
  }

  get composes(): boolean {
    return false
  }

  // It is the request for its own task, which saves an object for each.
  get name(): string {
    return this.label ?? this.functionName
  }

  get membership(): "daemon" | "joined" {
    return this.cell!.kind === "periodic" ? "daemon" : "joined"
  }

  get standIn(): this {
    return this
  }

  get onEnd(): this {
    return this
  }

  get shielded(): boolean {
    return this.cell?.kind === "cleanup"
  }

  get ended(): boolean {
    return this.phase === "ended"
  }

  get verdict(): Verdict | undefined {
    return this.extras?.verdict
  }

  set verdict(verdict: Verdict | undefined) {
    ;(this.extras ??= new Extras()).verdict = verdict
  }

  get label(): string | undefined {
    return this.extras?.label
  }

  set label(label: string | undefined) {
    ;(this.extras ??= new Extras()).label = label
  }

  get onDiscard(): Hook<[value: never]> | undefined {
    return this.extras?.onDiscard
  }

  set onDiscard(hook: Hook<[value: never]> | undefined) {
    ;(this.extras ??= new Extras()).onDiscard = hook
  }

  current(): TaskNode {
    if (this.phase === "ended") return this.home.current()
    return (this.task ??= this.createTask())
  }

  enqueue(): void {
    if (this.phase !== "waiting") return
    this.phase = "queued"
    keepInReach(this.cell!)
    this.holding = this.cell!.kind !== "periodic" && !this.home.ended
    if (this.holding) this.home.hold()
  }

  dequeue(): void {
    if (this.phase !== "queued") return
    this.phase = "waiting"
    this.release()
  }

  start(): void {
    if (this.phase === "running" || this.phase === "ended") return
    const cell = this.cell!
    if (cell.done) {
      if (this.verdict !== "run anyway") return this.withdraw()
    } else if (this.home.cancellation !== undefined) return this.catchUpWithCancel(cell)
    if (nestedTooDeep()) return this.startOnFreshStack()
    this.phase = "running"
    if (isBeingTold(cell)) enterWithin(this.context!, this, BaseJob.invoke, this)
    else this.runOnStack(cell)
  }

  withdraw(): void {
    if (this.phase === "running" || this.phase === "ended" || this.verdict === "run anyway") return
    this.leave(this.retire())
  }

  runAnyway(): void {}

  endReservation(): void {
    const { reservation } = this
    this.reservation = undefined
    reservation?.leave()
  }

  afterEnd(callback: () => void): void {
    ;((this.extras ??= new Extras()).afterEnd ??= []).push(callback)
  }

  /** Called by the kernel when the job's task has ended. */
  taskEnded(outcome: Outcome, task: TaskNode): void {
    if (outcome.status === "succeeded") return this.finish(false, outcome.value)
    if (outcome.status === "failed") return this.finish(true, outcome.error)
    const cell = this.retire()
    if (!cell.done) cancelMany([cell], true, exceptionFor(task.cancellation!))
    this.leave(cell)
  }

  protected createTask(): TaskNode {
    const { onDiscard } = this
    keepInReach(this.cell!)
    const task = createNode(this.home, this)
    if (onDiscard !== undefined) task.discardWith(onDiscard)
    return task
  }

  /** Whether the task must wait for what the function returned, which is an object. */
  protected mustAwait(result: unknown): boolean {
    return isThenable(result) || Effect.isEffect(result)
  }

  /** Has the task wait for the promise or run the Effect that the function returned. */
  protected awaitResult(task: TaskNode, result: unknown): void {
    task.follow(result)
  }

  /** A cancel marks its whole subtree first, and may not have told this scope yet. */
  private catchUpWithCancel(cell: Cell): void {
    cancelMany([cell], true, exceptionFor(this.home.cancellation!))
    this.start()
  }

  private startOnFreshStack(): void {
    this.enqueue()
    queueMicrotask(this.start.bind(this))
  }

  private runOnStack(cell: Cell): void {
    onStack.push(cell)
    try {
      enterWithin(this.context!, this, BaseJob.invoke, this)
    } finally {
      onStack.pop()
    }
  }

  private static invoke(this: void, job: BaseJob): void {
    if (job.environment.watched) job.current()
    let result: unknown
    let waits: boolean
    try {
      result = job.call()
      waits = typeof result === "object" || typeof result === "function" ? job.mustAwait(result) : false
    } catch (error) {
      return job.task === undefined ? job.finish(true, error) : job.task.threw(error)
    }
    if (!waits) return job.task === undefined ? job.finish(false, result) : job.task.returned(result)
    job.awaitResult(job.current(), result)
    // Java drops what `() -> pool.submit(job)` returns, so that future must not wait for this very slot.
    if (job.reservation !== undefined && job.dropsValue && isFuture(result)) job.endReservation()
  }

  private finish(failed: boolean, result: unknown): void {
    const cell = this.retire()
    if (!cell.done) this.conclude(cell, failed, result)
    else if (failed) warnOfLateFailure(result)
    else this.onDiscard?.fn(result as never)
    this.leave(cell)
  }

  private retire(): Cell {
    const cell = this.cell!
    this.phase = "ended"
    write(cell).job = this.cell = this.task = this.context = undefined
    return cell
  }

  /** The scope is released last, when the dependents and the executor's next job have taken their own hold. */
  private leave(cell: Cell): void {
    const extras = this.extras
    this.forget()
    if (extras !== undefined) {
      extras.onDiscard = undefined
      if (extras.verdict === "finish") cancelMany(releaseStarted(cell), false, "Its stage was cancelled")
    }
    if (this.reservation !== undefined) this.endReservation()
    if (extras?.afterEnd !== undefined) for (const callback of extras.afterEnd.splice(0)) callback()
    this.release()
  }

  private release(): void {
    if (!this.holding) return
    this.holding = false
    this.home.release()
  }
}
