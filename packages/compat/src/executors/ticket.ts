import { currentTask, isInside, type TaskNode } from "@selvedge/core/lowlevel"
import { dropJobs } from "../cancel/cancel.ts"
import { afterOverrides, FutureTask, hasOverrides, isInOverride } from "../futures/future-task.ts"
import { isInsideJob } from "../run/waits.ts"
import type { Cell } from "../state/cell.ts"
import { cellOf } from "../state/handle.ts"
import type { Job, Reservation } from "../state/job.ts"
import { settle } from "../state/publish.ts"
import type { Runnable } from "../types.ts"
import { type Failure, reportHook, runHook } from "./hooks.ts"

/** What stands in for a thread in `beforeExecute`: a slot for one running function. */
export interface Slot {
  /** Its name, such as `"thread-1"`. */
  getName(): string
  /** Cancels the job that has the slot now, if any, and interrupts its `beforeExecute`. */
  interrupt(): void
}

export class PoolSlot implements Slot {
  ticket: Ticket | undefined
  /** True while its loop is starting a job. If that ends meanwhile, the same loop takes the next. */
  starting = false
  readonly #name: string

  constructor(name: string) {
    this.#name = name
  }

  getName(): string {
    return this.#name
  }

  interrupt(): void {
    if (this.ticket !== undefined) dropTickets([this.ticket], "Its slot was interrupted")
  }
}

/** Cancels the jobs behind these tickets in one wave, and interrupts the hooks that come before them. */
export function dropTickets(tickets: readonly Ticket[], why: string): void {
  for (const ticket of tickets) ticket.awaitsTurn = false
  dropJobs(
    tickets.map(({ job }) => job),
    why,
  )
  for (const ticket of tickets) ticket.interruptHook()
}

/** An executor's overrides. Each is undefined unless a subclass has one, and then costs a job nothing. */
export interface Overrides {
  readonly before: ((slot: Slot, runnable: Runnable) => unknown) | undefined
  readonly after: ((runnable: Runnable, error: unknown) => unknown) | undefined
  readonly terminated: (() => unknown) | undefined
}

/** What a ticket needs of its pool. */
export interface Issuer {
  readonly overrides: Overrides
  /** The job left before it had a slot. */
  withdraw(ticket: Ticket): void
  /** The job was cancelled before its turn, and not by the pool. */
  cancelledUnrun(ticket: Ticket): void
  /** The job and its hooks are done with their slot. */
  vacate(ticket: Ticket): void
}

/** The state of one job's hooks. Most jobs have none. */
class Hooks {
  /** The slot is held by the job and by the hook that is under way, if any. */
  holds = 1
  /** What stops the hook that is under way, or `"interrupted"` once no hook may go on. */
  stop: (() => void) | "interrupted" | undefined
  /** The task of the latest hook. */
  task: TaskNode | undefined
  /** False until `beforeExecute` has returned. As in Java, `afterExecute` undoes only what that has done. */
  prepared = true
}

/** A job's place in a pool: parked until its time or blocked until there is room, then queued, then in a slot. */
export class Ticket implements Reservation {
  /** What was handed in. The name is `Place`'s, since a ticket is also a place in the pool's `BlockingQueue`. */
  readonly item: Runnable
  readonly job: Job
  readonly cell: Cell
  // Written by ticket-list.ts. Its neighbours in the queue or, once it has a slot, among the running.
  readonly previous: Ticket | undefined
  readonly next: Ticket | undefined
  slot: PoolSlot | undefined
  /** True until the pool starts the job or drops it. */
  awaitsTurn = true
  readonly #pool: Issuer
  #hooks: Hooks | undefined

  constructor(pool: Issuer, item: Runnable, job: Job) {
    this.#pool = pool
    this.item = item
    this.job = job
    this.cell = job.cell!
    job.reservation = this
  }

  private get hooks(): Hooks {
    return (this.#hooks ??= new Hooks())
  }

  /** Whether the running code is what keeps its slot: the job, a hook or an override. */
  get isCalling(): boolean {
    const { job, item } = this
    const hookTask = this.#hooks?.task
    return (
      isInsideJob(job) ||
      (hookTask !== undefined && isInside(hookTask)) ||
      (item instanceof FutureTask && isInOverride(item))
    )
  }

  /** Runs `beforeExecute` and then the job. As in Java, a cancel of the job does not interrupt the hook. */
  run(): void {
    const { before } = this.#pool.overrides
    if (before === undefined) this.launch()
    else this.runBefore(before)
  }

  private runBefore(before: NonNullable<Overrides["before"]>): void {
    let began = false
    this.hooks.prepared = false
    this.during(
      "beforeExecute",
      () => {
        began = true
        return before(this.slot!, this.item)
      },
      (failure) => {
        this.hooks.prepared = began && failure === undefined
        this.launch()
      },
    )
  }

  leave(): void {
    if (this.awaitsTurn && this.cell.state === "CANCELLED") this.#pool.cancelledUnrun(this)
    if (this.slot === undefined) this.#pool.withdraw(this)
    else if (hasOverrides(this.item) && this.cell === cellOf(this.item)) {
      afterOverrides(this.item, this.release.bind(this))
    } else this.release()
  }

  /** Interrupts the hook that is under way or is about to be, unless that is `afterExecute`. */
  interruptHook(): void {
    const hook = this.hooks.stop
    this.hooks.stop = "interrupted"
    if (typeof hook === "function") hook()
  }

  protected launch(): void {
    this.awaitsTurn = false
    this.job.start()
  }

  /** Keeps the slot while a hook runs. The hook's failure is the job's, if that has not started. */
  protected during(name: string, hook: () => unknown, next: (failure: Failure) => void): void {
    let pending = true
    const done = (failure: Failure): void => {
      pending = false
      this.hooks.stop = undefined
      const failsJob = failure !== undefined && this.job.phase === "queued"
      if (!(failsJob && settle(this.cell, "FAILED", failure.error))) reportHook(`${name}()`, failure)
      next(failure)
      this.release()
    }
    this.hooks.holds++
    const interrupt = runHook(name, () => this.callHook(hook), done, this.job.context)
    if (!pending) return
    if (this.hooks.stop === "interrupted") interrupt()
    else this.hooks.stop = interrupt
  }

  private callHook(hook: () => unknown): unknown {
    this.hooks.task = currentTask()
    return hook()
  }

  private release(): void {
    const hooks = this.#hooks
    if (hooks !== undefined && --hooks.holds > 0) return
    const { after } = this.#pool.overrides
    if (after === undefined || hooks?.prepared === false) this.#pool.vacate(this)
    else this.runAfter(after)
  }

  private runAfter(after: NonNullable<Overrides["after"]>): void {
    const { kind, state, result } = this.cell
    // A future keeps its own failure, so the hook gets only that of a plain runnable.
    const error = kind === "runnable" && state === "FAILED" ? result : undefined
    runHook(
      "afterExecute",
      () => this.callHook(() => after(this.item, error)),
      (failure) => {
        reportHook("afterExecute()", failure)
        this.#pool.vacate(this)
      },
    )
  }
}
