import { suppress, type TaskNode } from "@selvedge/core/lowlevel"
import { isHandedBack, nameOf } from "@selvedge/core/util"
import { wrongKind } from "../arguments.ts"
import { dropJobs } from "../cancel/cancel.ts"
import { isCancellation, unwrapped, wrapped } from "../errors.ts"
import type { Cell } from "../state/cell.ts"
import { FOLD_DEPTH, follow } from "../state/folds.ts"
import { AWAITED, RETURNED } from "../state/follow.ts"
import { cellOf, isFuture } from "../state/handle.ts"
import { derive, deriveFromAll, keepInReach } from "../state/lineage.ts"
import { type Dependent, detachInputs, Link } from "../state/links.ts"
import { depthOf } from "../state/nesting.ts"
import { forward, settle } from "../state/publish.ts"
import { UnobservedFailure } from "../state/unobserved.ts"
import type { Executor } from "../types.ts"
import { dispatch } from "./dispatch.ts"
import { BaseJob, isJob, type Starter } from "./job.ts"
import { adopt } from "./starter.ts"
import { TailCall } from "./tail-call.ts"

/** One of the things that a stage can do. */
export interface Operation {
  readonly name: string
  /** Which of its sources it waits for. */
  readonly waitsFor: "one" | "both" | "either"
  /** What the function is given. It is skipped when there is no such thing, except that `result` always runs. */
  readonly takes: "nothing" | "value" | "error" | "result"
  /** What the stage ends with: the function's value, none, its argument, its source's result, or a returned stage's. */
  readonly gives: "value" | "nothing" | "argument" | "source" | "stage"
}

export type StageFunction = (...args: never[]) => unknown

/** Whether `starter` may be a round of a compose loop, whose later rounds are folded. */
export function isDeepCompose(starter: Starter): boolean {
  return isJob(starter) && starter.composes && depthOf(starter.cell!) >= FOLD_DEPTH
}

/** The job of a dependent stage. */
export class Stage extends BaseJob implements Dependent {
  readonly #operation: Operation
  #fn: StageFunction | undefined
  #executor: Executor | undefined
  /** For an either-stage, this becomes whichever source finished first. */
  #first: Cell | undefined
  #second: Cell | undefined
  /** Whether a future that it ends with came by a tail call. */
  #awaitsTail = false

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

  /** Waits for its one source, or fires at once if that is done. */
  connect(starter: Starter, source: Cell, enlisted: boolean): void {
    const cell = this.cell!
    this.#first = source
    derive(cell, source)
    if (!source.done) new Link(source, this, cell, enlisted)
    if (adopt(cell, starter) && source.done) this.sourceDone(source)
  }

  /** Waits for two sources, or fires at once if they allow it. */
  connectTwo(starter: Starter, first: Cell, enlistFirst: boolean, second: Cell, enlistSecond: boolean): void {
    const cell = this.cell!
    this.#first = first
    this.#second = second
    deriveFromAll(cell, [first, second])
    if (!first.done) new Link(first, this, cell, enlistFirst)
    if (!second.done) new Link(second, this, cell, enlistSecond)
    if (!adopt(cell, starter)) return
    if (first.done) this.sourceDone(first)
    else if (second.done) this.sourceDone(second)
  }

  sourceDone(source: Cell): void {
    const cell = this.cell!
    const decisive = this.#second === undefined ? source : this.decisiveOfTwo(source)
    if (decisive === undefined) return keepInReach(cell)
    const { takes } = this.#operation
    if (decisive.state === "SUCCESS" ? takes === "error" : takes === "value" || takes === "nothing") {
      forward(decisive, cell)
    } else if (this.#executor === undefined) this.start()
    else this.dispatch(cell)
  }

  /** The source whose state says whether the function runs. Undefined while the stage must go on waiting. */
  private decisiveOfTwo(finished: Cell): Cell | undefined {
    if (this.#operation.waitsFor === "either") {
      this.#second = undefined
      detachInputs(this.cell!)
      return (this.#first = finished)
    }
    const first = this.#first!
    const second = this.#second!
    if (!first.done || !second.done) return undefined
    return first.state === "SUCCESS" ? second : first
  }

  override runAnyway(): void {
    if (this.phase === "waiting") this.dispatch(this.cell!)
  }

  override get composes(): boolean {
    return this.#operation.gives === "stage"
  }

  private dispatch(cell: Cell): void {
    try {
      dispatch(this, this.#executor)
    } catch (error) {
      if (cell.done) dropJobs([this], "Its executor refused it")
      // A `shutdownNow` that cancels the source also shuts out its cleanup, which then runs without a slot.
      else if (cell.kind === "cleanup" && isCancellation(this.#first!.result)) this.start()
      else settle(cell, "FAILED", wrapped(error))
    }
  }

  protected get functionName(): string {
    return nameOf(this.#fn, this.#operation.name)
  }

  protected get dropsValue(): boolean {
    return this.#operation.gives === "nothing" || this.#operation.gives === "source"
  }

  protected call(): unknown {
    const fn = this.#fn as (...args: unknown[]) => unknown
    const { takes } = this.#operation
    if (takes === "nothing") return fn()
    if (takes === "result") return this.callWithResult(fn)
    const { result, unobserved } = this.#first!
    if (this.#second !== undefined) return fn(result, this.#second.result)
    unobserved?.markObserved()
    const returned = fn(result)
    if (this.composes) this.checkComposed(returned, result)
    return returned
  }

  private callWithResult(fn: (value: unknown, error: unknown) => unknown): unknown {
    // An action that runs anyway while its source is pending is told of its own cancel.
    const source = this.#first!.done ? this.#first! : this.cell!
    if (source.state === "SUCCESS") return fn(source.result, undefined)
    source.unobserved?.markObserved()
    return fn(undefined, source.result)
  }

  private checkComposed(returned: unknown, argument: unknown): void {
    // A future in a value has been awaited already, which makes Java's `thenCompose(x -> x)` a plain value.
    if (returned === argument && this.#fn!.length > 0) return
    if (isFuture(returned) || super.mustAwait(returned)) return
    throw wrongKind(`${this.#operation.name}(fn)`, "what fn returns", "a stage or a promise", returned)
  }

  protected override mustAwait(result: unknown): boolean {
    // An open wait may be behind the future, as in `from(load())`, and the task's end would cancel it.
    if (this.composes) return isFuture(result) ? this.task?.firstWait !== undefined : super.mustAwait(result)
    return super.mustAwait(result) && !this.wasHandedIn(result)
  }

  protected override awaitResult(task: TaskNode, result: unknown): void {
    this.#awaitsTail = isDeepCompose(this) && TailCall.watch(this, this.#fn, result)
    if (!this.#awaitsTail) task.follow(result)
  }

  /** Whether `result` is an error or an `Exit` that the function got, perhaps inside a `CompletionException`. */
  private wasHandedIn(result: unknown): boolean {
    if (this.#operation.takes === "nothing") return false
    const given = this.#first!.result
    return [given, unwrapped(given), this.#second?.result].some((argument) => isHandedBack(result, argument))
  }

  protected conclude(cell: Cell, failed: boolean, result: unknown): void {
    const { gives } = this.#operation
    if (gives === "source") this.concludeAction(cell, failed, result)
    else if (failed) settle(cell, "FAILED", wrapped(result))
    else if (gives === "argument") forward(this.#first!, cell)
    else if (gives === "stage" && isFuture(result)) {
      keepInReach(cell)
      follow(cell, cellOf(result), this.#awaitsTail ? AWAITED : RETURNED)
    } else settle(cell, "SUCCESS", gives === "nothing" ? undefined : result)
  }

  /** A `whenComplete` stage ends as its source did, unless only its action failed. */
  private concludeAction(cell: Cell, failed: boolean, error: unknown): void {
    const source = this.#first!
    if (!failed) return forward(source, cell)
    if (source.state === "SUCCESS") return void settle(cell, "FAILED", wrapped(error))
    if (unwrapped(error) === unwrapped(source.result)) return forward(source, cell)
    // `await` shows the inner error and `handle` the outer, so both carry the action's.
    for (const first of [source.result, unwrapped(source.result)])
      suppress(this.environment.host, first, error)
    settle(cell, "FAILED", wrapped(source.result), UnobservedFailure.of(error, cell.owner))
  }

  protected forget(): void {
    this.#fn = this.#executor = this.#first = this.#second = undefined
  }
}
