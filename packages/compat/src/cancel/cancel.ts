// Carries out a cancel. As in the kernel, every future that it reaches is marked before any user code runs.
import { cancelAll, Cancellation, type TaskNode } from "@selvedge/core/lowlevel"
import { CancellationException } from "../errors.ts"
import { Cell } from "../state/cell.ts"
import type { Job } from "../state/job.ts"
import { keepDependentsInReach } from "../state/lineage.ts"
import { releaseStarted } from "../state/nesting.ts"
import { batch, publish } from "../state/publish.ts"
import { UnobservedFailure } from "../state/unobserved.ts"
import type { FutureState } from "../types.ts"
import { Reach } from "./reach.ts"

/** The result of futures that are cancelled because their task was. */
export function exceptionFor(cancellation: Cancellation): CancellationException {
  return new CancellationException(cancellation.error.message, cancellation.error)
}

const parentsFirst = (a: Cell, b: Cell): number => a.order - b.order

/** Cancels the tasks of the jobs that are running, and `tasks`. Says whether that reached any. */
function interrupt(jobs: readonly Job[], exception: CancellationException, tasks: TaskNode[] = []): boolean {
  for (const job of jobs) if (job.phase === "running") tasks.push(job.current())
  if (!tasks.some((task) => task.cancellable)) return false
  cancelAll(tasks, Cancellation.requested(exception))
  return true
}

/** Gives each future that is reached its result, unless it has one, and its verdict. It runs no user code. */
function mark(reach: Reach, exception: CancellationException): Cell[] {
  for (const [cell, rule] of reach.cells) {
    if (!cell.done) cell.decide("CANCELLED", exception)
    if (cell.job !== undefined) cell.job.verdict = rule.verdict
    if (rule.started !== "cancel when it ends") releaseStarted(cell)
  }
  const cells = [...reach.cells.keys()].sort(parentsFirst)
  cells.forEach(keepDependentsInReach)
  return cells
}

/** Takes marked futures out of their queues and interrupts their work. Says whether it interrupted any. */
function stopWork(cells: readonly Cell[], mayInterrupt: boolean, exception: CancellationException): boolean {
  const stopped: Job[] = []
  const tasks: TaskNode[] = []
  for (const { job, backing } of cells) {
    job?.withdraw()
    if (job?.verdict === "stop") stopped.push(job)
    if (backing !== undefined && !(backing instanceof Cell)) tasks.push(backing)
  }
  return mayInterrupt && interrupt(stopped, exception, tasks)
}

/**
 * An interrupt ends the waits of a task and the stages of its scopes, and those may be all that needed an origin.
 * This cancels each such origin, and adds what it marks to `marked`.
 */
function stopFreedOrigins(spared: Cell[], marked: Cell[], exception: CancellationException): void {
  const origins = new Set(spared.sort(parentsFirst).reverse())
  for (let before = -1; before < marked.length;) {
    before = marked.length
    for (const origin of origins) {
      const reach = new Reach(true).fromOrigin(origin)
      if (origin.done || reach.cells.size > 0) origins.delete(origin)
      if (reach.cells.size === 0) continue
      for (const further of reach.spared) origins.add(further)
      const cells = mark(reach, exception)
      for (const cell of cells) marked.push(cell)
      stopWork(cells, true, exception)
    }
  }
  marked.sort(parentsFirst)
}

function carryOut(reach: Reach, mayInterrupt: boolean, exception: CancellationException): void {
  batch(
    (marked) => {
      const spared = stopWork(marked, mayInterrupt, exception) ? reach.spared : []
      if (spared.length > 0) stopFreedOrigins(spared, marked, exception)
      for (const cell of marked) {
        if (cell.job?.verdict === "run anyway") cell.job.runAnyway()
        publish(cell)
      }
    },
    mark(reach, exception),
  )
}

/** Java's `cancel`, of a future that is pending. */
export function cancelOne(cell: Cell, mayInterrupt: boolean): void {
  const exception = new CancellationException("The future was cancelled")
  carryOut(new Reach(Boolean(mayInterrupt)).fromNamed(cell), mayInterrupt, exception)
}

/** Gives a pending future a result because its time ran out, and stops its work as `cancel(true)` would. */
export function expire(cell: Cell, state: FutureState, result: unknown): void {
  const reach = new Reach(true).fromNamed(cell)
  cell.decide(state, result, state === "FAILED" ? UnobservedFailure.of(result, cell.owner) : undefined)
  carryOut(reach, true, new CancellationException("A future that needed this one ran out of time"))
}

/** A cancel by a scope, a tree or an executor, under which `whenComplete` actions still run. */
export function cancelMany(
  cells: readonly Cell[],
  mayInterrupt: boolean,
  why: CancellationException | string,
): void {
  if (cells.every((cell) => cell.done)) return
  const exception = typeof why === "string" ? new CancellationException(why) : why
  carryOut(new Reach(Boolean(mayInterrupt)).fromAll(cells), mayInterrupt, exception)
}

/** Stops jobs that an executor has given up on, even those whose futures were done already. */
export function dropJobs(jobs: readonly Job[], why: string): void {
  if (jobs.length === 0) return
  const exception = new CancellationException(why)
  batch((dropped) => {
    const cells = dropped.flatMap((job) => job.cell ?? [])
    cancelMany(cells, true, exception)
    const stoppable = dropped.filter((job) => job.verdict !== "run anyway")
    interrupt(stoppable, exception)
    for (const job of dropped) {
      if (job.verdict !== "run anyway" || job.phase === "running") continue
      job.endReservation()
      job.start()
    }
  }, jobs)
}
