import * as Effect from "effect/Effect"
import type { Work } from "selvedge"
import { type Body, bodyOf } from "../arguments.ts"
import { cancelMany } from "../cancel/cancel.ts"
import type { Cell } from "../state/cell.ts"
import { runJob } from "../run/dispatch.ts"
import { cellOf } from "../state/handle.ts"
import { callHook, warnOfHook } from "../run/hook.ts"
import type { Job } from "../state/job.ts"
import { settle } from "../state/publish.ts"
import { adopt, currentStarter } from "../run/starter.ts"
import { type Conclusion, Supply } from "../run/supply.ts"
import type { Callable, Runnable } from "../types.ts"
import { BaseFuture, type Future } from "./future.ts"

/** A future that is also its own work. */
export interface RunnableFuture<T> extends Future<T> {
  /** Starts the work, unless it has started or is cancelled. Resolves when it has ended, and never rejects. */
  run(): Promise<void>
}

/** The job that runs a task, made if need be. There is none if the task is done. */
export let jobOfTask: (task: FutureTask<unknown>) => Job | undefined

/** Cancels the future inside when the one around it is cancelled, so that it is not left pending. */
export function cancelWith(outer: Cell, inner: Cell): void {
  outer.whenDone(({ state }) => {
    if (state === "CANCELLED") cancelMany([inner], true, "The job that was to run it was cancelled")
  })
}

/** Whether `task` is an object with `run()` and no `call()`, whose value Java would drop. */
export function isRunnableObject(task: unknown): boolean {
  return typeof task === "object" && !Effect.isEffect(task) && !("call" in task!)
}

/** Gives a future the result as it is, with no `CompletionException` around a failure. */
export const keepResult: Conclusion = (cell, failed, result) => {
  settle(cell, failed ? "FAILED" : "SUCCESS", result)
}

/**
 * Work and its future in one object. It belongs to the scope that first runs it or hands it to an executor.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { FutureTask, Thread } from "selvedge/compat"
 *
 * const task = new FutureTask(async () => 42)
 * new Thread(task).start()
 *
 * assert.equal(task.isDone(), false)
 * assert.equal(await task.get(), 42)
 * ```
 */
export class FutureTask<T> extends BaseFuture<T> implements RunnableFuture<T> {
  #body: Body | undefined
  /** The value that takes the place of a runnable's own. */
  #fixed: [result?: T] | undefined
  /** Whether there is no subclass, and so no override to call and no second run. */
  readonly #plain: boolean

  /** Takes a callable, or a runnable and the result to give once it has run. */
  constructor(callable: Work<T>)
  constructor(...args: [callable: Callable<T>] | [runnable: Runnable, result: T])
  constructor(...args: [callable: Callable<T>] | [runnable: Runnable, result: T]) {
    super("task")
    const task = args[0]
    this.#body = bodyOf("new FutureTask(callable)", "callable", task)
    if (args.length > 1 || isRunnableObject(task)) this.#fixed = [args[1] as T]
    if (task instanceof FutureTask) cancelWith(cellOf(this), cellOf(task))
    this.#plain = new.target === FutureTask
    if (!this.#plain) cellOf(this).watch(this.#onDone.bind(this))
  }

  static {
    jobOfTask = (task: FutureTask<unknown>): Job | undefined => task.#job()
  }

  run(): Promise<void> {
    return runJob(jobOfTask(this))
  }

  /** Called once when the future is done, however that came about. It does nothing unless overridden. */
  protected done(): void {}

  /** Gives the future its value, unless it is done. `run` calls this. */
  protected set(value: T): void {
    settle(cellOf(this), "SUCCESS", value)
  }

  /** Fails the future, unless it is done. `run` calls this. */
  protected setException(error: unknown): void {
    settle(cellOf(this), "FAILED", error)
  }

  /** Runs the work but keeps the future pending, so that it can run again. Resolves whether it still can. */
  protected runAndReset(): Promise<boolean> {
    const cell = cellOf(this)
    if (cell.job?.phase === "running") return Promise.resolve(false)
    cell.job?.withdraw()
    const job = this.#job((_, failed, result) => {
      if (failed) return this.#conclude(cell, true, result)
      // It is at rest again, as if it were new.
      if (cell.kind !== "periodic") cell.disown()
    })
    return runJob(job).then(() => !cell.done)
  }

  #job(conclusion?: Conclusion): Job | undefined {
    const cell = cellOf(this)
    if (cell.done || cell.job !== undefined) return cell.job
    const starter = currentStarter()
    const direct = this.#plain && this.#fixed === undefined
    const job = new Supply(
      this.#body!,
      conclusion ?? (direct ? keepResult : this.#conclude.bind(this)),
      cell,
      starter,
    )
    if (this.#plain) this.#body = undefined
    const adopted = cell.owner !== undefined || cell.startedBy !== undefined
    return adopted || adopt(cell, starter) ? job : undefined
  }

  #onDone(): void {
    this.#body = this.#fixed = undefined
    callHook("done()", () => this.done())
  }

  #conclude(cell: Cell, failed: boolean, result: unknown): void {
    try {
      if (failed) this.setException(result)
      else this.set((this.#fixed === undefined ? result : this.#fixed[0]) as T)
    } catch (error) {
      if (!settle(cell, "FAILED", error)) warnOfHook("set(value)", error)
    }
  }
}
