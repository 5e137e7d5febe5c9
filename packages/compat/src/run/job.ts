import {
  type AsyncContext,
  captureContext,
  createTask,
  enterWithin,
  type Environment,
  environmentUnder,
  type Frame,
  type Hook,
  nestedTooDeep,
  type TaskNode,
} from "@selvedge/core/lowlevel"
import { isThenable } from "@selvedge/core/util"
import * as Effect from "effect/Effect"
import type { Outcome } from "selvedge"
import { warnOfLateFailure } from "../state/warnings.ts"
import { cancelMany, exceptionFor } from "../cancel/cancel.ts"
import type { Cell } from "../state/cell.ts"
import { isFuture } from "../state/handle.ts"
import { homeOf, type Starter } from "./starter.ts"

/** The futures whose functions are being called right now, outermost first. */
export const onStack: Cell[] = []

/** A job's place in an executor, in the queue or in a slot. */
export interface Reservation {
  /** Called once, when the job no longer needs the place. */
  leave(): void
}

/**
 * One run of a user's function for a future, from hand-in to the end of its cleanup. It is a core task, but
 * makes the task only when the function waits or asks for its scope. Async contexts can keep an ended job
 * alive for ever, so it lets go of everything but its scope.
 */
export abstract class Job implements Frame {
  /** Undefined once the job has ended. */
  cell: Cell | undefined
  /** The scope that waits for it. */
  readonly home: TaskNode
  readonly environment: Environment
  phase: "waiting" | "queued" | "running" | "ended" = "waiting"
  /** What a cancel of its future meant: stop, finish with the result dropped, or run all the same. */
  fate: "stopped" | "ignored" | "rescued" | undefined
  context: AsyncContext | undefined
  task: TaskNode | undefined
  reservation: Reservation | undefined
  /** What the task is called, when the executor chooses. */
  label: string | undefined
  /** Takes a value that came too late for the future. */
  onDiscard: Hook<[value: never]> | undefined
  #holding = false
  #afterEnd: (() => void)[] | undefined

  constructor(
    cell: Cell,
    starter: Starter,
    environment = environmentUnder(starter),
    context = captureContext(),
  ) {
    this.cell = cell
    this.home = homeOf(starter)
    this.environment = environment
    this.context = context
    cell.job = this
  }

  /** Calls the user's function. */
  protected abstract call(): unknown
  /** Turns what the function gave into the future's result. */
  protected abstract conclude(cell: Cell, failed: boolean, result: unknown): void
  /** Lets go of the function and its arguments. */
  protected abstract forget(): void
  protected abstract get name(): string
  /** Whether Java would give the function no result. */
  protected abstract get dropsValue(): boolean

  /** Whether a future that the function returns is followed by the stage, and not awaited by the task. */
  get composes(): boolean {
    return false
  }

  /** Whether a cancel of its scope leaves it running. */
  get shielded(): boolean {
    return this.cell?.kind === "cleanup"
  }

  get ended(): boolean {
    return this.phase === "ended"
  }

  current(): TaskNode {
    if (this.phase === "ended") return this.home.current()
    return (this.task ??= this.createTask())
  }

  /** From now on the scope waits for it. A periodic job is the exception, or the scope might never end. */
  enqueue(): void {
    if (this.phase !== "waiting") return
    this.phase = "queued"
    this.#holding = this.cell!.kind !== "periodic" && !this.home.ended
    if (this.#holding) this.home.hold()
  }

  /** Undoes `enqueue`, for a job that no executor holds. */
  dequeue(): void {
    if (this.phase !== "queued") return
    this.phase = "waiting"
    this.#release()
  }

  /** Runs the function, unless it has run or is no longer wanted. */
  start(): void {
    if (this.phase === "running" || this.phase === "ended") return
    const cell = this.cell!
    const { cancellation } = this.home
    // A cancel marks its whole subtree first, and may not have told this scope yet.
    if (cancellation !== undefined && !cell.done) {
      cancelMany([cell], true, exceptionFor(cancellation))
      return this.start()
    }
    if (cell.done && this.fate !== "rescued") return this.withdraw()
    if (nestedTooDeep()) {
      this.enqueue()
      return queueMicrotask(this.start.bind(this))
    }
    this.phase = "running"
    onStack.push(cell)
    try {
      enterWithin(this.context!, this, Job.#invoke, this)
    } finally {
      onStack.pop()
    }
  }

  /** Ends a job that has not started, because its future is done. */
  withdraw(): void {
    if (this.phase === "running" || this.phase === "ended" || this.fate === "rescued") return
    this.#retire()
    this.#leave()
  }

  /** Makes sure that a rescued job runs, though its source may never finish. */
  rescue(): void {}

  endReservation(): void {
    const { reservation } = this
    this.reservation = undefined
    reservation?.leave()
  }

  /** Calls back when the job has ended. The caller checks first that it has not. */
  afterEnd(callback: () => void): void {
    ;(this.#afterEnd ??= []).push(callback)
  }

  protected createTask(): TaskNode {
    const membership = this.cell!.kind === "periodic" ? "daemon" : "joined"
    const { home, environment, shielded } = this
    const name = this.label ?? this.name
    const onEnd = this.#taskEnded.bind(this)
    const task = createTask(home, { name, environment, membership, shielded, standIn: this, onEnd })
    if (this.onDiscard !== undefined) task.discardWith(this.onDiscard)
    return task
  }

  static #invoke(this: void, job: Job): void {
    if (job.environment.watched) job.current()
    let result: unknown
    let waits: boolean
    try {
      result = job.call()
      waits = typeof result === "object" || typeof result === "function" ? job.mustAwait(result) : false
    } catch (error) {
      return job.task === undefined ? job.#finish(true, error) : job.task.threw(error)
    }
    if (!waits) return job.task === undefined ? job.#finish(false, result) : job.task.returned(result)
    job.current().follow(result)
    // Java drops what `() -> pool.submit(job)` returns, so that future must not wait for this very slot.
    if (job.reservation !== undefined && job.dropsValue && isFuture(result)) job.endReservation()
  }

  protected mustAwait(result: unknown): boolean {
    return isThenable(result) || Effect.isEffect(result)
  }

  #taskEnded(outcome: Outcome, task: TaskNode): void {
    if (outcome.status === "succeeded") return this.#finish(false, outcome.value)
    if (outcome.status === "failed") return this.#finish(true, outcome.error)
    const cell = this.#retire()
    if (!cell.done) cancelMany([cell], true, exceptionFor(task.cancellation!))
    this.#leave(cell)
  }

  #finish(failed: boolean, result: unknown): void {
    const cell = this.#retire()
    if (!cell.done) this.conclude(cell, failed, result)
    else if (failed) warnOfLateFailure(result)
    else this.onDiscard?.fn(result as never)
    this.#leave(cell)
  }

  #retire(): Cell {
    const cell = this.cell!
    this.phase = "ended"
    cell.job = this.cell = this.task = this.context = undefined
    return cell
  }

  /** The scope is released last, when the dependents and the executor's next job have taken their own hold. */
  #leave(cell?: Cell): void {
    this.forget()
    this.onDiscard = undefined
    if (this.fate === "ignored") cancelMany([...cell!.takeStarted()], false, "Its stage was cancelled")
    if (this.reservation !== undefined) this.endReservation()
    if (this.#afterEnd !== undefined) for (const callback of this.#afterEnd.splice(0)) callback()
    this.#release()
  }

  #release(): void {
    if (!this.#holding) return
    this.#holding = false
    this.home.release()
  }
}
