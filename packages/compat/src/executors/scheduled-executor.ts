import { noop, show } from "@selvedge/core/util"
import { type DurationInput, scope, type Work } from "selvedge"
import { type Body, bodyOf } from "../arguments.ts"
import { cancelMany } from "../cancel/cancel.ts"
import { recall } from "../run/dispatch.ts"
import { cellOf } from "../state/handle.ts"
import { IllegalArgumentException } from "../errors.ts"
import { cancelWith, FutureTask, isRunnableObject } from "../futures/future-task.ts"
import { millisOf, type TimeUnit } from "../time.ts"
import type { Callable, Runnable } from "../types.ts"
import type { ExecutorService } from "./executor-service.ts"
import { type Period, type ScheduledFuture, ScheduledTask } from "./scheduled-task.ts"
import { type PoolExtras, poolOf, ThreadPoolExecutor, UNLIMITED } from "./thread-pool-executor.ts"

/** An executor that can wait and repeat. When a scope ends, it cancels the jobs that it scheduled. */
export interface ScheduledExecutorService extends ExecutorService {
  /** Runs a job once, after a delay. */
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

/** A pool of fixed size for delayed and periodic jobs. A job that waits for its time keeps the process alive. */
export class ScheduledThreadPoolExecutor extends ThreadPoolExecutor implements ScheduledExecutorService {
  #keepsDelayed = true
  #keepsPeriodic = false

  constructor(corePoolSize: number, ...extras: PoolExtras) {
    super(corePoolSize, Math.max(UNLIMITED, corePoolSize), 10, Infinity, ...extras)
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
    return this.#schedule(call, task, millisOf(call, "delay", delay, unit), undefined)
  }

  scheduleAtFixedRate(
    task: Runnable,
    initialDelay: DurationInput,
    period: DurationInput,
    unit?: TimeUnit,
  ): ScheduledFuture<never> {
    const call = "scheduleAtFixedRate(task, initialDelay, period, unit)"
    const first = millisOf(call, "initialDelay", initialDelay, unit)
    return this.#schedule(call, task, first, {
      millis: periodOf(call, "period", period, unit),
      from: "start",
    })
  }

  scheduleWithFixedDelay(
    task: Runnable,
    initialDelay: DurationInput,
    delay: DurationInput,
    unit?: TimeUnit,
  ): ScheduledFuture<never> {
    const call = "scheduleWithFixedDelay(task, initialDelay, delay, unit)"
    const first = millisOf(call, "initialDelay", initialDelay, unit)
    return this.#schedule(call, task, first, { millis: periodOf(call, "delay", delay, unit), from: "end" })
  }

  /** Refuses new jobs. By default, periodic jobs are cancelled and delayed ones still run. */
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

  #schedule<T>(call: string, task: unknown, delay: number, period: Period | undefined): ScheduledFuture<T> {
    const given = bodyOf(call, "task", task)
    const body: Body = isRunnableObject(task) ? () => scope(given).then(noop) : given
    if (!this.isShutdown()) {
      const scheduled = new ScheduledTask<T>(poolOf(this), body, delay, period)
      if (task instanceof FutureTask) cancelWith(cellOf(scheduled), cellOf(task))
      return scheduled
    }
    const rejected = new ScheduledTask<T>(undefined, body, delay, period)
    const cell = cellOf(rejected)
    try {
      this.getRejectedExecutionHandler().rejectedExecution(rejected, this)
    } catch (error) {
      if (cell.job !== undefined) recall(cell.job)
      throw error
    }
    if (cell.job?.phase === "waiting") rejected.cancel(false)
    return rejected
  }

  #applyPolicies(): void {
    if (!this.isShutdown()) return
    const pool = poolOf(this)
    const unwanted = [...pool.waiting, ...pool.running].filter((ticket) =>
      ticket.cell.kind === "periodic" ? !this.#keepsPeriodic : !this.#keepsDelayed && pool.parked.has(ticket),
    )
    cancelMany(
      unwanted.map(({ cell }) => cell),
      false,
      "Its executor was shut down",
    )
  }
}
