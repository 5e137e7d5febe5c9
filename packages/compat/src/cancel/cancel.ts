// Who cancels whom. One cancel is a wave: every future that it reaches is marked before any user code runs.
import { cancelAll, Cancellation, type TaskNode } from "@selvedge/core/lowlevel"
import { CancellationException } from "../errors.ts"
import type { FutureState } from "../types.ts"
import type { Cell } from "../state/cell.ts"
import type { Job } from "../state/job.ts"
import { alarmFor, batch, publish } from "../state/publish.ts"

/** The result of futures that are cancelled because their task was. */
export function exceptionFor(cancellation: Cancellation): CancellationException {
  return new CancellationException(cancellation.error.message, cancellation.error)
}

/** Whether a waiter or a pending stage wants the result. A `whenComplete` wants it only for those after it. */
function isNeeded(origin: Cell): boolean {
  const cells = [origin]
  for (let cell = cells.pop(); cell !== undefined; cell = cells.pop()) {
    if (cell.waiters?.wanted) return true
    for (let link = cell.firstLink; link !== undefined; link = link.next) {
      if (link.target?.kind === "cleanup") cells.push(link.target)
      else if (link.target !== undefined) return true
    }
  }
  return false
}

class Wave {
  readonly #mayInterrupt: boolean
  readonly #exception: CancellationException
  readonly #reached: Cell[] = []
  /** Futures to cancel whoever needs them. */
  readonly #doomed: Cell[]
  /** Enlisted origins. They are looked at last, when the stages that need them may have gone. */
  readonly #origins: Cell[] = []

  constructor(doomed: Cell[], mayInterrupt: boolean, exception: CancellationException) {
    this.#doomed = doomed
    this.#mayInterrupt = mayInterrupt
    this.#exception = exception
  }

  /** `named` is the future on which the user called `cancel`, or whose time ran out. */
  mark(cell: Cell, how: "named" | "wide" | "origin", state: FutureState, result: unknown): void {
    let wide = how !== "named"
    for (let link = cell.inputs; link !== undefined; link = link.nextInput) {
      // A gather does no work of its own, so enlisting it can only mean its inputs.
      if (!link.enlisted && !(how === "origin" && cell.kind === "gather")) continue
      this.#origins.push(link.source)
      wide = true
    }
    cell.decide(state, result)
    this.#reached.push(cell)

    const { job } = cell
    if (job !== undefined && wide && cell.kind === "cleanup") {
      job.fate = "rescued"
      cell.takeStarted()
    } else if (cell.kind === "periodic" && !this.#mayInterrupt) {
      // This only stops the repeats. What the runs handed to other executors is still wanted.
      cell.takeStarted()
    } else if (job?.phase === "running" && !this.#mayInterrupt && !job.composes) {
      // The function may be waiting for the futures that it started, so they go on until it ends.
      job.fate = "ignored"
    } else {
      if (job !== undefined) job.fate = "stopped"
      for (const inner of cell.takeStarted()) this.#doomed.push(inner)
    }
  }

  finish(): void {
    for (;;) {
      const how = this.#doomed.length > 0 ? "wide" : "origin"
      const cell = this.#doomed.pop() ?? this.#origins.pop()
      if (cell === undefined) break
      if (!cell.done && (how === "wide" || !isNeeded(cell)))
        this.mark(cell, how, "CANCELLED", this.#exception)
    }
    this.#reached.sort((a, b) => a.order - b.order)
    batch((cells) => this.#tell(cells), this.#reached)
  }

  #tell(cells: readonly Cell[]): void {
    const stopped: Job[] = []
    for (const { job } of cells) {
      job?.withdraw()
      if (job?.fate === "stopped") stopped.push(job)
    }
    if (this.#mayInterrupt) {
      const backing = cells.flatMap(({ backing }) =>
        backing !== undefined && "hold" in backing ? backing : [],
      )
      interrupt(stopped, this.#exception, backing)
    }
    for (const cell of cells) {
      if (cell.job?.fate === "rescued") cell.job.rescue()
      publish(cell)
    }
  }
}

function interrupt(jobs: readonly Job[], exception: CancellationException, tasks: TaskNode[] = []): void {
  for (const job of jobs) if (job.phase === "running") tasks.push(job.current())
  if (tasks.some((task) => task.cancellable)) cancelAll(tasks, Cancellation.requested(exception))
}

/** Java's `cancel`, of a future that is pending. */
export function cancelOne(cell: Cell, mayInterrupt: boolean): void {
  const exception = new CancellationException("The future was cancelled")
  const wave = new Wave([], mayInterrupt, exception)
  wave.mark(cell, "named", "CANCELLED", exception)
  wave.finish()
}

/** Gives a pending future a result because its time ran out, and stops its work as `cancel(true)` would. */
export function expire(cell: Cell, state: FutureState, result: unknown): void {
  if (state === "FAILED") cell.unobserved = alarmFor(cell, result)
  const wave = new Wave([], true, new CancellationException("A future that needed this one ran out of time"))
  wave.mark(cell, "named", state, result)
  wave.finish()
}

/** A cancel by a scope, a tree or an executor, under which `whenComplete` actions still run. It empties `cells`. */
export function cancelMany(cells: Cell[], mayInterrupt: boolean, why: CancellationException | string): void {
  if (cells.every((cell) => cell.done)) return
  new Wave(cells, mayInterrupt, typeof why === "string" ? new CancellationException(why) : why).finish()
}

/** Stops jobs that an executor has given up on, even those whose futures were done already. */
export function dropJobs(jobs: readonly Job[], why: string): void {
  if (jobs.length === 0) return
  const exception = new CancellationException(why)
  batch((dropped) => {
    cancelMany(
      dropped.flatMap((job) => job.cell ?? []),
      true,
      exception,
    )
    interrupt(
      dropped.filter((job) => job.fate !== "rescued"),
      exception,
    )
    for (const job of dropped) {
      if (job.fate !== "rescued" || job.phase === "running") continue
      job.endReservation()
      job.start()
    }
  }, jobs)
}
