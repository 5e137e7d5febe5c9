// What a future's state and its cancel know of its work. run/job.ts implements it.
import type { AsyncContext, Environment, Frame, Hook, TaskNode } from "@selvedge/core/lowlevel"
import type { Cell } from "./cell.ts"

/** A job waits for its sources, is held by an executor, runs, and ends. A refused job goes back to waiting. */
export type JobPhase = "waiting" | "queued" | "running" | "ended"

/** What a cancel of a future means for its function: stop, finish with the result dropped, or run all the same. */
export type Verdict = "stop" | "finish" | "run anyway"

/** A job's place in an executor, in the queue or in a slot. */
export interface Reservation {
  /** Called once, when the job no longer needs the place. */
  leave(): void
}

/** One run of a user's function for a future, from hand-in to the end of its cleanup. */
export interface Job extends Frame {
  /** Undefined once the job has ended. */
  readonly cell: Cell | undefined
  /** The scope that waits for it. */
  readonly home: TaskNode
  readonly environment: Environment
  /** Where the function was handed in. Undefined once the job has ended. */
  context: AsyncContext | undefined
  readonly phase: JobPhase
  /** Undefined until the function waits or asks for its scope. */
  readonly task: TaskNode | undefined
  /** Whether a future that the function returns is followed by the stage, and not awaited by the task. */
  readonly composes: boolean
  /** Whether a cancel of its scope leaves it running. */
  readonly shielded: boolean
  /** Set by the cancel that reaches its future. */
  verdict: Verdict | undefined
  /** Set by the executor that holds it. */
  reservation: Reservation | undefined
  /** What the task is called, when the executor chooses. */
  label: string | undefined
  /** Takes a value that came too late for the future. */
  onDiscard: Hook<[value: never]> | undefined
  /** From now on the scope waits for it. A periodic job is the exception, or the scope might never end. */
  enqueue(): void
  /** Undoes `enqueue`, for a job that no executor holds. */
  dequeue(): void
  /** Runs the function, unless it has run or is no longer wanted. */
  start(): void
  /** Ends a job that has not started, because its future is done. */
  withdraw(): void
  /** Starts a job that must run anyway, though its source may never finish. */
  runAnyway(): void
  /** Gives its place back to its executor. */
  endReservation(): void
  /** Calls back when the job has ended. The caller checks first that it has not. */
  afterEnd(callback: () => void): void
}
