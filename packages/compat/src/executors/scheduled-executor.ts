import { show } from "@selvedge/core/util"
import type { DurationInput, Work } from "selvedge"
import { type Body, bodyOf, wrongKind } from "../arguments.ts"
import { cancelMany, dropJobs } from "../cancel/cancel.ts"
import { recall } from "../run/dispatch.ts"
import { afterTermination } from "../run/waits.ts"
import { cellOf } from "../state/handle.ts"
import { IllegalArgumentException } from "../errors.ts"
import { cancelWith, FutureTask, isRunnableObject } from "../futures/future-task.ts"
import { millisOf, TimeUnit } from "../time.ts"
import type { Callable, Runnable } from "../types.ts"
import type { Future } from "../futures/future.ts"
import type { ExecutorService } from "./executor-service.ts"
import { jobBehind } from "../futures/runnables.ts"
import {
  type Plan,
  type RunnableScheduledFuture,
  type ScheduledFuture,
  ScheduledTask,
  type Scheduler,
  startScheduled,
} from "./scheduled-task.ts"
import { reject } from "./policies.ts"
import { type PoolExtras, UNLIMITED } from "./pool-arguments.ts"
import { poolOf, ThreadPoolExecutor } from "./thread-pool-executor.ts"
import { withResult } from "./with-result.ts"

/** An executor that can wait and repeat. When a scope ends, it cancels the jobs that it scheduled. */
export interface ScheduledExecutorService extends ExecutorService {
  /** Runs a job once, after a delay. After a shutdown, each of these methods throws `RejectedExecutionException`. */
  schedule<T>(task: Work<T>, delay: DurationInput, unit?: TimeUnit): ScheduledFuture<T>
  schedule<T>(task: Callable<T>, delay: DurationInput, unit?: TimeUnit): ScheduledFuture<T>
  schedule(task: Runnable, delay: DurationInput, unit?: TimeUnit): ScheduledFuture<undefined>
  /** Starts a run every `period`. Runs never overlap, so a slow one makes the next ones late. */
  scheduleAtFixedRate(
    task: Runnable,
    initialDelay: DurationInput,
    period: DurationInput,
    unit?: TimeUnit,
  ): ScheduledFuture<never>
  /** Starts each run `delay` after the one before has ended. */
  scheduleWithFixedDelay(
    task: Runnable,
    initialDelay: DurationInput,
    delay: DurationInput,
    unit?: TimeUnit,
  ): ScheduledFuture<never>
}

function periodOf(call: string, argument: string, amount: unknown, unit: unknown): number {
  const millis = millisOf(call, argument, amount, unit)
  if (millis > 0) return millis
  throw new IllegalArgumentException(`${call}: ${argument} must be above zero, but it is ${show(amount)}.`)
}

/**
 * A pool of fixed size for delayed and periodic jobs. A job that waits for its time keeps the process alive.
 * When a scope ends, it cancels the jobs that it scheduled.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { ScheduledThreadPoolExecutor, TimeUnit } from "selvedge/compat"
 *
 * await using scheduler = new ScheduledThreadPoolExecutor(1)
 * const reminder = scheduler.schedule(() => "time is up", 5, TimeUnit.MILLISECONDS)
 *
 * assert.equal(reminder.isDone(), false)
 * assert.equal(await reminder.get(), "time is up")
 * ```
 */
export class ScheduledThreadPoolExecutor extends ThreadPoolExecutor implements ScheduledExecutorService {
  #keepsDelayed = true
  #keepsPeriodic = false
  readonly #scheduler: Scheduler = {
    pool: poolOf(this),
    mayRepeat: () => !this.isShutdown() || this.#keepsPeriodic,
  }

  constructor(corePoolSize: number, ...extras: PoolExtras) {
    super(corePoolSize, Math.max(UNLIMITED, corePoolSize), 10, Infinity, ...extras)
  }

  /** Schedules a job with no delay. As in Java, the future is a `ScheduledFuture`. */
  override submit<T>(task: Work<T>): Future<T>
  override submit<T>(task: Callable<T>): Future<T>
  override submit<T = undefined>(task: Runnable, result?: T): Future<T>
  override submit(...args: [task: Callable<unknown> | Runnable, result?: unknown]): Future<unknown> {
    const [task, result] = args
    const body = bodyOf("submit(task)", "task", task)
    const fixed: Plan["fixed"] = args.length > 1 || isRunnableObject(task) ? [result] : undefined
    if (!this.#overrides("schedule")) return this.#start(task, body, { delay: 0, fixed })
    const callable = args.length > 1 ? withResult(body, result) : task
    return this.schedule(callable as Callable<unknown>, 0, TimeUnit.NANOSECONDS)
  }

  override execute(command: Runnable): void {
    if (this.#overrides("schedule") || this.#overrides("decorateTask"))
      this.schedule(command, 0, TimeUnit.NANOSECONDS)
    else super.execute(command)
  }

  schedule<T>(task: Work<T>, delay: DurationInput, unit?: TimeUnit): ScheduledFuture<T>
  schedule<T>(task: Callable<T>, delay: DurationInput, unit?: TimeUnit): ScheduledFuture<T>
  schedule(task: Runnable, delay: DurationInput, unit?: TimeUnit): ScheduledFuture<undefined>
  schedule(
    task: Callable<unknown> | Runnable,
    delay: DurationInput,
    unit?: TimeUnit,
  ): ScheduledFuture<unknown> {
    const call = "schedule(task, delay, unit)"
    return this.#schedule(call, task, { delay: millisOf(call, "delay", delay, unit) })
  }

  scheduleAtFixedRate(
    task: Runnable,
    initialDelay: DurationInput,
    period: DurationInput,
    unit?: TimeUnit,
  ): ScheduledFuture<never> {
    const call = "scheduleAtFixedRate(task, initialDelay, period, unit)"
    const first = millisOf(call, "initialDelay", initialDelay, unit)
    const millis = periodOf(call, "period", period, unit)
    return this.#schedule(call, task, { delay: first, period: { millis, from: "start" } })
  }

  scheduleWithFixedDelay(
    task: Runnable,
    initialDelay: DurationInput,
    delay: DurationInput,
    unit?: TimeUnit,
  ): ScheduledFuture<never> {
    const call = "scheduleWithFixedDelay(task, initialDelay, delay, unit)"
    const first = millisOf(call, "initialDelay", initialDelay, unit)
    const millis = periodOf(call, "delay", delay, unit)
    return this.#schedule(call, task, { delay: first, period: { millis, from: "end" } })
  }

  /** Refuses new jobs. By default, delayed jobs still run, and a periodic one is cancelled once it is between runs. */
  override shutdown(): void {
    super.shutdown()
    this.#applyPolicies()
  }

  /** Whether delayed jobs still run after `shutdown`. The default is true. */
  getExecuteExistingDelayedTasksAfterShutdownPolicy(): boolean {
    return this.#keepsDelayed
  }

  /** Says whether delayed jobs still run after `shutdown`. */
  setExecuteExistingDelayedTasksAfterShutdownPolicy(value: boolean): void {
    this.#keepsDelayed = value
    this.#applyPolicies()
  }

  /** Whether periodic jobs go on after `shutdown`. The default is false. */
  getContinueExistingPeriodicTasksAfterShutdownPolicy(): boolean {
    return this.#keepsPeriodic
  }

  /** Says whether periodic jobs go on after `shutdown`. */
  setContinueExistingPeriodicTasksAfterShutdownPolicy(value: boolean): void {
    this.#keepsPeriodic = value
    this.#applyPolicies()
  }

  /** Always true: a cancelled job leaves the queue at once. */
  getRemoveOnCancelPolicy(): boolean {
    return true
  }

  /** Changes nothing, since a cancelled job always leaves the queue at once. */
  setRemoveOnCancelPolicy(_value: boolean): void {}

  /**
   * Gets each job as it was handed in, and its future. What it returns is what the caller gets, the queue holds and
   * the pool runs, so its `run` must call `task.run()` and wait for it. By default it returns `task`.
   */
  protected decorateTask<T>(
    _work: Callable<T> | Runnable,
    task: RunnableScheduledFuture<T>,
  ): RunnableScheduledFuture<T> {
    return task
  }

  #overrides(name: "schedule" | "decorateTask"): boolean {
    return this[name] !== ScheduledThreadPoolExecutor.prototype[name]
  }

  #schedule<T>(call: string, work: Callable<unknown> | Runnable, plan: Plan): ScheduledFuture<T> {
    const body = bodyOf(call, "task", work)
    return this.#start(work, body, isRunnableObject(work) ? { ...plan, fixed: [undefined] } : plan)
  }

  #start<T>(work: Callable<unknown> | Runnable, body: Body, plan: Plan): ScheduledFuture<T> {
    const task = new ScheduledTask<T>(body, plan)
    const cell = cellOf(task)
    if (work instanceof FutureTask) cancelWith(cell, cellOf(work))
    const carried = jobBehind(work as Runnable)
    // A stage's scope must not go on waiting for a job that this one was to run and never did.
    if (carried !== undefined) {
      afterTermination(
        cell,
        () => carried.phase === "queued" && dropJobs([carried], "Its executor dropped it"),
      )
    }
    try {
      const face = this.decorateTask<T>(work as Runnable, task)
      if (typeof face?.run !== "function") {
        throw wrongKind(
          "decorateTask(work, task)",
          "what it returns",
          "a future with run(), such as task",
          face,
        )
      }
      if (!this.isShutdown()) startScheduled(task, this.#scheduler, face)
      else {
        const cancelIfLeft = (): void => {
          if (cell.job?.phase === "waiting") task.cancel(false)
        }
        const handling = reject(this.getRejectedExecutionHandler(), face, this)
        if (handling === undefined) cancelIfLeft()
        else handling.then(cancelIfLeft, cancelIfLeft)
      }
      return face
    } catch (error) {
      if (cell.job !== undefined) recall(cell.job)
      throw error
    }
  }

  #applyPolicies(): void {
    if (!this.isShutdown()) return
    const { pool } = this.#scheduler
    const unwanted = pool.waiting.filter((ticket) =>
      ticket.cell.kind === "periodic" ? !this.#keepsPeriodic : !this.#keepsDelayed && pool.parked.has(ticket),
    )
    cancelMany(
      unwanted.map(({ cell }) => cell),
      false,
      "Its executor was shut down",
    )
  }
}
