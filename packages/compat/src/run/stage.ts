import { suppress, type TaskNode } from "@selvedge/core/lowlevel"
import { nameOf } from "@selvedge/core/util"
import { wrongKind } from "../arguments.ts"
import { isCancellation, unwrapped, wrapped } from "../errors.ts"
import type { Executor } from "../types.ts"
import { dropJobs } from "../cancel/cancel.ts"
import { type Cell, Link, type Listener } from "../state/cell.ts"
import { dispatch } from "./dispatch.ts"
import { cellOf, isFuture } from "../state/handle.ts"
import { Job } from "./job.ts"
import { derive, deriveFromAll, keepInReach } from "../state/lineage.ts"
import { alarmFor, forward, settle } from "../state/publish.ts"
import { follow } from "../state/compose.ts"
import { adopt, type Starter } from "./starter.ts"

/** One of the 14 things that a stage can do. */
export interface Operation {
  readonly name: string
  /** Which of its sources it waits for. */
  readonly waitsFor: "one" | "both" | "either"
  /** What the function is given. It is skipped when there is no such thing, except that `result` always runs. */
  readonly takes: "nothing" | "value" | "error" | "result"
  /** What the stage ends with: the function's value, none, its source's result, or that of a returned stage. */
  readonly gives: "value" | "nothing" | "source" | "stage"
}

export type StageFunction = (...args: never[]) => unknown

/** The job of a dependent stage. */
export class Stage extends Job implements Listener {
  readonly #operation: Operation
  #fn: StageFunction | undefined
  #executor: Executor | undefined
  /** For an either-stage, this becomes whichever source finished first. */
  #first: Cell | undefined
  #second: Cell | undefined

  constructor(
    cell: Cell,
    starter: Starter,
    operation: Operation,
    fn: StageFunction,
    executor: Executor | undefined,
  ) {
    super(cell, starter)
    this.#operation = operation
    this.#fn = fn
    this.#executor = executor
    if (operation.gives === "source") cell.kind = "cleanup"
  }

  /** Waits for the sources, or fires at once if they allow it. */
  connect(starter: Starter, first: Cell, enlistFirst: boolean, second?: Cell, enlistSecond = false): void {
    const cell = this.cell!
    this.#first = first
    this.#second = second
    if (second === undefined) derive(cell, first)
    else deriveFromAll(cell, [first, second])
    if (!first.done) new Link(first, this, cell, enlistFirst)
    if (second?.done === false) new Link(second, this, cell, enlistSecond)
    if (!adopt(cell, starter)) return
    if (first.done) this.heard(first)
    else if (second?.done) this.heard(second)
  }

  heard(source: Cell): void {
    const cell = this.cell!
    const { waitsFor, takes } = this.#operation
    if (waitsFor === "either") {
      this.#first = source
      this.#second = undefined
      cell.detachInputs()
    }
    const [first, second] = [this.#first!, this.#second]
    if (!first.done || second?.done === false) return keepInReach(cell)

    const failed = first.state !== "SUCCESS" ? first : second?.state !== "SUCCESS" ? second : undefined
    if (takes !== "result" && (takes === "error") === (failed === undefined)) {
      return forward(failed ?? first, cell)
    }
    if (this.#executor === undefined) this.start()
    else this.#dispatch(cell)
  }

  override rescue(): void {
    if (this.phase === "waiting") this.#dispatch(this.cell!)
  }

  override enqueue(): void {
    super.enqueue()
    keepInReach(this.cell!)
  }

  override get composes(): boolean {
    return this.#operation.gives === "stage"
  }

  #dispatch(cell: Cell): void {
    try {
      dispatch(this, this.#executor)
    } catch (error) {
      if (cell.done) dropJobs([this], "Its executor refused it")
      // A `shutdownNow` that cancels the source also shuts out its cleanup, which then runs without a slot.
      else if (cell.kind === "cleanup" && isCancellation(this.#first!.result)) this.start()
      else settle(cell, "FAILED", wrapped(error))
    }
  }

  protected get name(): string {
    return nameOf(this.#fn, this.#operation.name)
  }

  protected get dropsValue(): boolean {
    return this.#operation.gives === "nothing" || this.#operation.gives === "source"
  }

  protected call(): unknown {
    const fn = this.#fn as (...args: unknown[]) => unknown
    const { takes } = this.#operation
    // A rescued action whose source is still pending is told of its own cancel.
    const source = this.#first!.done ? this.#first! : this.cell!
    const { result } = source
    if (takes === "nothing") return fn()
    if (takes === "result" && source.state === "SUCCESS") return fn(result, undefined)
    if (this.#second !== undefined) return fn(result, this.#second.result)
    source.unobserved?.markObserved()
    if (takes === "result") return fn(undefined, result)
    const returned = fn(result)
    // A future in a value has been awaited already, which makes Java's `thenCompose(x -> x)` a plain value.
    if (this.composes && (returned !== result || fn.length === 0) && !super.mustAwait(returned)) {
      throw wrongKind(`${this.#operation.name}(fn)`, "what fn returns", "a stage or a promise", returned)
    }
    return returned
  }

  protected override mustAwait(result: unknown): boolean {
    // An open wait may be behind the future, as in `from(load())`, and the task's end would cancel it.
    const followed = this.composes && isFuture(result) && this.task?.firstWait === undefined
    return !followed && super.mustAwait(result)
  }

  protected conclude(cell: Cell, failed: boolean, result: unknown): void {
    const { gives } = this.#operation
    const source = this.#first!
    const rethrown = failed && source.state !== "SUCCESS" && unwrapped(result) === unwrapped(source.result)
    if (gives === "source" && (!failed || rethrown)) forward(source, cell)
    else if (gives === "source" && source.state !== "SUCCESS") {
      // `await` shows the inner error and `handle` the outer, so both carry the action's.
      for (const first of [source.result, unwrapped(source.result)])
        suppress(this.environment.host, first, result)
      settle(cell, "FAILED", wrapped(source.result), alarmFor(cell, result))
    } else if (failed) settle(cell, "FAILED", wrapped(result))
    else if (gives === "stage" && isFuture(result)) {
      keepInReach(cell)
      follow(cell, cellOf(result))
    } else settle(cell, "SUCCESS", gives === "nothing" ? undefined : result)
  }

  protected override createTask(): TaskNode {
    keepInReach(this.cell!)
    return super.createTask()
  }

  protected forget(): void {
    this.#fn = this.#executor = this.#first = this.#second = undefined
  }
}
