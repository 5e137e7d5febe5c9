import { currentTask, isInside, type TaskNode } from "@selvedge/core/lowlevel"
import { isThenable, NativePromise, noop } from "@selvedge/core/util"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import type { Work } from "selvedge"
import { type Body, bodyOf } from "../arguments.ts"
import { cancelMany } from "../cancel/cancel.ts"
import type { Cell } from "../state/cell.ts"
import { runJob } from "../run/dispatch.ts"
import { cellOf } from "../state/handle.ts"
import { warnOfHook } from "../run/hook.ts"
import type { Job } from "../state/job.ts"
import { settle } from "../state/publish.ts"
import { adopt, currentStarter, type Starter } from "../run/starter.ts"
import { type Conclusion, Supply } from "../run/supply.ts"
import type { Callable, Runnable } from "../types.ts"
import { BaseFuture, type Future } from "./future.ts"
import { runOverride } from "./override.ts"

/** A future that is also its own work. */
export interface RunnableFuture<T> extends Future<T> {
  /** Starts the work, unless it has started or is cancelled. Resolves when it has ended, and never rejects. */
  run(): Promise<void>
}

/** The job that runs a task, made if need be. There is none if the task is done. */
export let jobOfTask: (task: FutureTask<unknown>) => Job | undefined

/** Whether a runnable is of a subclass of `FutureTask`. */
export let hasOverrides: (runnable: object) => runnable is FutureTask<unknown>

/** Calls back once a subclass's overrides that Java runs on the task's own thread have ended, which may be at once. */
export let afterOverrides: (task: FutureTask<unknown>, callback: () => void) => void

/** Whether the running code is one of the task's overrides. */
export let isInOverride: (task: FutureTask<unknown>) => boolean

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

/** `body`, which also reports how it ended. Its job cannot say that once it has been cancelled. */
function reporting(body: Body, report: (failed: boolean, result: unknown) => void): Body {
  const returned = (value: unknown): unknown => (report(false, value), value)
  const threw = (error: unknown): never => {
    report(true, error)
    throw error
  }
  const reported: Body = (scope) => {
    try {
      const result = body(scope)
      if (isThenable(result)) return NativePromise.resolve(result).then(returned, threw)
      if (!Effect.isEffect(result)) return returned(result)
      return Effect.onExit(result, (exit) =>
        Effect.sync(() => {
          if (exit._tag === "Success") report(false, exit.value)
          else
            report(
              true,
              scope.signal.aborted && Cause.hasInterruptsOnly(exit.cause)
                ? scope.signal.reason
                : Cause.squash(exit.cause),
            )
        }),
      )
    } catch (error) {
      return threw(error)
    }
  }
  // The task is named after its function.
  return Object.defineProperty(reported, "name", { value: body.name })
}

type Overridable = "set" | "setException" | "done"

/** What a subclass's overrides need. */
interface Overrides {
  /** The scope of the latest run, until the future is done. */
  home: TaskNode | undefined
  /** The end of each override that has been called. */
  readonly ends: Promise<void>[]
  /** The task of each override that is under way. */
  readonly running: Set<TaskNode>
  /** How many overrides keep the run's slot, counting one that the run has yet to call. */
  holds: number
  freeSlot: (() => void) | undefined
}

/**
 * Work and its future in one object. It belongs to the scope that first runs it or hands it to an executor.
 * An override of `set`, `setException` or `done` may be async: it runs as a task that no cancel stops, and that
 * scope, `run` and a pool's slot wait for it.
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
  /** The value that takes the place of a runnable's own. */
  #fixed: [result?: T] | undefined
  /** Only a subclass has this. Without one there is no override to call and no second run. */
  readonly #overrides: Overrides | undefined

  /** Takes a callable, or a runnable and the result to give once it has run. */
  constructor(callable: Work<T>)
  constructor(...args: [callable: Callable<T>] | [runnable: Runnable, result: T])
  constructor(...args: [callable: Callable<T>] | [runnable: Runnable, result: T]) {
    super("task")
    const task = args[0]
    cellOf(this).keepWhilePending(bodyOf("new FutureTask(callable)", "callable", task))
    if (args.length > 1 || isRunnableObject(task)) this.#fixed = [args[1] as T]
    if (task instanceof FutureTask) cancelWith(cellOf(this), cellOf(task))
    if (new.target === FutureTask) return
    this.#overrides = { home: undefined, ends: [], running: new Set(), holds: 0, freeSlot: undefined }
    cellOf(this).watch(this.#onDone.bind(this))
  }

  static {
    jobOfTask = (task: FutureTask<unknown>): Job | undefined => task.#job()
    hasOverrides = (runnable: object): runnable is FutureTask<unknown> =>
      runnable instanceof FutureTask && runnable.#overrides !== undefined
    isInOverride = (task: FutureTask<unknown>): boolean =>
      [...(task.#overrides?.running ?? [])].some((override) => isInside(override))
    afterOverrides = (task: FutureTask<unknown>, callback: () => void): void => {
      task.#overrides!.freeSlot = callback
      task.#freeSlotIfIdle()
    }
  }

  run(): Promise<void> {
    return this.#run(this.#job())
  }

  /** Called once when the future is done, however that came about. It does nothing unless overridden. */
  protected done(): void {}

  /** Gives the future its value, unless it is done. `run` calls this when the work returns, even after a cancel. */
  protected set(value: T): void {
    settle(cellOf(this), "SUCCESS", value)
  }

  /** Fails the future, unless it is done. `run` calls this when the work throws, even after a cancel. */
  protected setException(error: unknown): void {
    settle(cellOf(this), "FAILED", error)
  }

  /** Runs the work but keeps the future pending, so that it can run again. Resolves whether it still can. */
  protected runAndReset(): Promise<boolean> {
    const cell = cellOf(this)
    if (cell.job?.phase === "running") return NativePromise.resolve(false)
    cell.job?.withdraw()
    const job = this.#job(true)
    return this.#run(job).then(() => !cell.done)
  }

  #run(job: Job | undefined): Promise<void> {
    const ran = runJob(job)
    if (job === undefined || this.#overrides === undefined) return ran
    const { ends } = this.#overrides
    return ran.then(async () => {
      // The list grows meanwhile, since an async `set` calls `done` only when it gets to `super.set`.
      for (const end of ends) await end
    })
  }

  #job(resets = false): Job | undefined {
    const cell = cellOf(this)
    if (cell.done || cell.job !== undefined) return cell.job
    const starter = currentStarter()
    const overrides = this.#overrides
    // A pending cell holds the body in the place of its result.
    const body = cell.result as Body
    const direct = overrides === undefined && this.#fixed === undefined && !resets
    const job = direct
      ? new Supply(body, keepResult, cell, starter)
      : this.#jobThroughSet(body, starter, resets)
    if (overrides !== undefined) overrides.home = job.home
    const adopted = cell.owner !== undefined || cell.startedBy !== undefined
    return adopted || adopt(cell, starter) ? job : undefined
  }

  /** A job whose result goes through `set` or `setException`. With `resets`, only a failure does. */
  #jobThroughSet(work: Body, starter: Starter, resets: boolean): Job {
    const [cell, fixed] = [cellOf(this), this.#fixed]
    let unconcluded: [failed: boolean, result: unknown] | undefined
    const conclude: Conclusion = (_, failed, result) => {
      unconcluded = undefined
      if (failed) this.#call("setException", job.home, () => this.setException(result))
      else if (!resets) this.#call("set", job.home, () => this.set((fixed ? fixed[0] : result) as T))
      // It is at rest again, as if it were new.
      else if (!cell.done && cell.kind !== "periodic") cell.disown()
    }
    const overrides = this.#isOverridden("set") || this.#isOverridden("setException")
    const body = overrides ? reporting(work, (...ending) => void (unconcluded = ending)) : work
    const job: Job = new Supply(body, conclude, cell, starter)
    if (!overrides) return job
    const release = this.#holdSlot()
    job.afterEnd(() => {
      if (unconcluded) conclude(cell, ...unconcluded)
      release()
    })
    return job
  }

  /** Returns the function that lets go again. */
  #holdSlot(): () => void {
    const overrides = this.#overrides
    if (overrides === undefined) return noop
    overrides.holds++
    return () => {
      overrides.holds--
      this.#freeSlotIfIdle()
    }
  }

  #freeSlotIfIdle(): void {
    const overrides = this.#overrides!
    const { holds, home, freeSlot } = overrides
    const { state } = cellOf(this)
    // A result is published in its turn, so `done` may come after the job has ended.
    const doneIsDue = home !== undefined && (state === "SUCCESS" || state === "FAILED")
    if (holds > 0 || doneIsDue) return
    overrides.freeSlot = undefined
    freeSlot?.()
  }

  #isOverridden(name: Overridable): boolean {
    return this[name] !== FutureTask.prototype[name]
  }

  /** What an override throws fails the future, or is a warning if that is done. */
  #call(name: Overridable, home: TaskNode, method: () => unknown): void {
    if (!this.#isOverridden(name)) return void method()
    const failed = (error: unknown): void => {
      if (!settle(cellOf(this), "FAILED", error)) warnOfHook(`${name}()`, error)
    }
    // After a cancel, Java calls `done` on the canceller's thread.
    const release = name === "done" && cellOf(this).state === "CANCELLED" ? noop : this.#holdSlot()
    const running = this.#overrides?.running
    let own: TaskNode
    const begin = (): unknown => {
      running?.add((own = currentTask()))
      return method()
    }
    const end = runOverride(name, home, begin, failed, () => {
      running?.delete(own)
      release()
    })
    this.#overrides?.ends.push(end)
  }

  #onDone(): void {
    const overrides = this.#overrides!
    this.#fixed = undefined
    const home = overrides.home ?? currentTask()
    overrides.home = undefined
    this.#call("done", home, () => this.done())
    this.#freeSlotIfIdle()
  }
}
