import type { Attachment, Host, TaskNode } from "@selvedge/core/lowlevel"
import type { Body } from "../arguments.ts"
import { cancelMany } from "../cancel/cancel.ts"
import { runJob } from "../run/dispatch.ts"
import { cellOf } from "../state/handle.ts"
import type { Job } from "../state/job.ts"
import { settle } from "../state/publish.ts"
import { adopt, currentStarter } from "../run/starter.ts"
import { type Conclusion, Supply } from "../run/supply.ts"
import { BaseFuture, type Future } from "../futures/future.ts"
import { TimeUnit } from "../time.ts"
import { type Pool, Ticket } from "./pool.ts"

/** The future of a delayed or periodic job. A periodic one ends only by a failure or a cancel. */
export interface ScheduledFuture<T> extends Future<T> {
  /** The time until it is next due, which is negative once that has passed. */
  getDelay(unit?: TimeUnit): number
  /** Negative if this is due before `other`, positive if after, and otherwise zero. */
  compareTo(other: ScheduledFuture<unknown>): number
  /** Whether it repeats. */
  isPeriodic(): boolean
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

const keepResult: Conclusion = (cell, failed, result) =>
  void settle(cell, failed ? "FAILED" : "SUCCESS", result)

export class ScheduledTask<T> extends BaseFuture<T> implements ScheduledFuture<T> {
  readonly #host: Host
  readonly #periodic: boolean
  #due: number

  /** Starts the wait for the first run. With no pool it only stands for a job that was rejected. */
  constructor(pool: Pool | undefined, body: Body, delay: number, period: Period | undefined) {
    super("task")
    const cell = cellOf(this)
    const starter = currentStarter()
    const repeat: Conclusion = (_, failed, result) => {
      if (failed) return keepResult(cell, true, result)
      if (cell.started?.size && cell.owner?.heldOnlyByPeriodicJobs) {
        return cancelMany([cell], false, `The scope "${home.name}" ended`)
      }
      const now = this.#host.now()
      this.#due = (period!.from === "start" ? this.#due : now) + period!.millis
      const next = new PeriodicRun(body, repeat, cell, home, environment, context)
      pool?.park(new Ticket(pool, this, next), Math.max(0, this.#due - now))
    }
    const job: Job = period
      ? new PeriodicRun(body, repeat, cell, starter)
      : new Supply(body, keepResult, cell, starter)
    const { home, environment, context } = job
    this.#host = environment.host
    this.#periodic = period !== undefined
    this.#due = this.#host.now() + delay
    if (this.#periodic) cell.kind = "periodic"
    if (!adopt(cell, starter) || pool === undefined) return
    if (delay === 0 && !this.#periodic) pool.admit(new Ticket(pool, this, job))
    else pool.park(new Ticket(pool, this, job), delay)
  }

  /** Runs it now, ahead of its time. */
  run(): Promise<void> {
    return runJob(cellOf(this).job)
  }

  getDelay(unit: TimeUnit = TimeUnit.MILLISECONDS): number {
    return unit.convert(this.#due - this.#host.now(), TimeUnit.MILLISECONDS)
  }

  compareTo(other: ScheduledFuture<unknown>): number {
    const theirs = #due in other ? other.#due : this.#host.now() + other.getDelay(TimeUnit.MILLISECONDS)
    return this.#due === theirs ? 0 : Math.sign(this.#due - theirs)
  }

  isPeriodic(): boolean {
    return this.#periodic
  }
}
