import { type Attachment, captureContext, type Host, type TaskNode } from "@selvedge/core/lowlevel"
import type { Body } from "../arguments.ts"
import { cancelMany, dropJobs } from "../cancel/cancel.ts"
import { runJob } from "../run/dispatch.ts"
import { cellOf } from "../state/handle.ts"
import type { Job } from "../state/job.ts"
import { adopt, currentStarter } from "../run/starter.ts"
import { type Conclusion, Supply } from "../run/supply.ts"
import { keepResult } from "../futures/future-task.ts"
import { BaseFuture, type Future } from "../futures/future.ts"
import { TimeUnit } from "../time.ts"
import type { Runnable } from "../types.ts"
import type { Pool } from "./pool.ts"
import { Ticket } from "./ticket.ts"

/** The future of a delayed or periodic job. A periodic one ends only by a failure or a cancel. */
export interface ScheduledFuture<T> extends Future<T> {
  /** The time until it is next due, which is negative once that has passed. */
  getDelay(unit?: TimeUnit): number
  /** Negative if this is due before `other`, positive if after, and otherwise zero. */
  compareTo(other: ScheduledFuture<unknown>): number
  /** Whether it repeats. */
  isPeriodic(): boolean
}

/** What `decorateTask` gets and returns. */
export interface RunnableScheduledFuture<T> extends ScheduledFuture<T> {
  /** Runs it now. Resolves when that run has ended, and never rejects. */
  run(): Promise<void>
}

/** How a job repeats: every `millis` from start to start, or with `millis` between an end and a start. */
export interface Period {
  readonly millis: number
  readonly from: "start" | "end"
}

/** A scope cannot wait until no periodic job is running. It lets this run end, and cancels the later ones. */
class PeriodicRun extends Supply {
  protected override createTask(): TaskNode {
    const { home } = this
    const cell = this.cell!
    const detach = (): void => home.detach(lastRun)
    const lastRun: Attachment = {
      idle: () => {
        detach()
        home.hold()
        this.afterEnd(() => home.release())
        cancelMany([cell], false, `The scope "${home.name}" ended`)
      },
    }
    home.attach(lastRun)
    this.afterEnd(detach)
    return super.createTask()
  }
}

/** Runs a job through what `decorateTask` made of its future. */
class DecoratedTicket extends Ticket {
  #launched = false

  /** The decoration is part of the job, so a cancel of the job reaches it. */
  override leave(): void {
    if (this.#launched && this.cell.state === "CANCELLED") this.interruptHook()
    super.leave()
  }

  protected override launch(): void {
    const { job } = this
    if (job.phase !== "queued") return
    this.#launched = true
    const run = (): unknown => (this.item as RunnableScheduledFuture<unknown>).run()
    this.during("decorateTask(...).run", run, () => {
      if (job.phase === "queued") dropJobs([job], "What decorateTask returned did not run it")
    })
  }
}

/** When a job runs, and what its future is given. */
export interface Plan {
  readonly delay: number
  readonly period?: Period | undefined
  /** The value that takes the place of a runnable's own. */
  readonly fixed?: [result: unknown] | undefined
}

/** Where a job waits, and whether a periodic one may go on. */
export interface Scheduler {
  readonly pool: Pool
  mayRepeat(): boolean
}

/** Begins a task's wait for its first run. `face` is what the pool shows and runs: the task, or its decoration. */
export let startScheduled: (task: ScheduledTask<unknown>, scheduler: Scheduler, face: Runnable) => void

export class ScheduledTask<T> extends BaseFuture<T> implements RunnableScheduledFuture<T> {
  readonly #host: Host
  readonly #plan: Plan
  #due: number
  #scheduler: Scheduler | undefined
  #face: Runnable = this

  constructor(body: Body, plan: Plan) {
    super("task")
    const { period, fixed } = (this.#plan = plan)
    const cell = cellOf(this)
    const starter = currentStarter()
    const once: Conclusion = (_, failed, result) =>
      keepResult(cell, failed, failed || !fixed ? result : fixed[0])
    const repeat: Conclusion = (_, failed, result) => {
      if (failed) return keepResult(cell, true, result)
      if (cell.started?.size && cell.owner?.heldOnlyByPeriodicJobs) {
        return cancelMany([cell], false, `The scope "${home.name}" ended`)
      }
      if (!this.#scheduler?.mayRepeat()) return cancelMany([cell], false, "Its executor was shut down")
      const now = this.#host.now()
      this.#due = (period!.from === "start" ? this.#due : now) + period!.millis
      const next = new PeriodicRun(body, repeat, cell, home, environment, context)
      this.#scheduler.pool.park(this.#ticketFor(next), Math.max(0, this.#due - now))
    }
    const job: Job = period
      ? new PeriodicRun(body, repeat, cell, starter)
      : new Supply(body, once, cell, starter)
    const { home, environment, context } = job
    this.#host = environment.host
    this.#due = this.#host.now() + plan.delay
    if (period) cell.kind = "periodic"
    adopt(cell, starter)
  }

  static {
    startScheduled = (task: ScheduledTask<unknown>, scheduler: Scheduler, face: Runnable): void => {
      task.#scheduler = scheduler
      task.#face = face
      const { job } = cellOf(task)
      if (job?.phase !== "waiting") return
      const { delay, period } = task.#plan
      if (delay > 0 || period) return scheduler.pool.park(task.#ticketFor(job), delay)
      job.enqueue()
      scheduler.pool.admit(task.#ticketFor(job))
    }
  }

  run(): Promise<void> {
    const { job } = cellOf(this)
    // A decoration runs in the job's own async context, so whatever it has added to that is meant for the job.
    if (this.#face !== this && job?.phase === "queued") job.context = captureContext()
    return runJob(job)
  }

  getDelay(unit: TimeUnit = TimeUnit.MILLISECONDS): number {
    return unit.convert(this.#due - this.#host.now(), TimeUnit.MILLISECONDS)
  }

  compareTo(other: ScheduledFuture<unknown>): number {
    const theirs = #due in other ? other.#due : this.#host.now() + other.getDelay(TimeUnit.MILLISECONDS)
    return this.#due === theirs ? 0 : Math.sign(this.#due - theirs)
  }

  isPeriodic(): boolean {
    return this.#plan.period !== undefined
  }

  #ticketFor(job: Job): Ticket {
    return new (this.#face === this ? Ticket : DecoratedTicket)(this.#scheduler!.pool, this.#face, job)
  }
}
