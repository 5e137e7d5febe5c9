import type { DurationInput, Scope, ScopeOptions } from "selvedge"
import type * as Effect from "effect/Effect"

/** Options for {@link connect}. */
export interface ConnectOptions {
  /** Clusters with different names share a broker and nothing else. The default is `"default"`. */
  readonly name?: string | undefined
  /** How long this process may be out of touch before the others give it up. The default is 10 seconds. */
  readonly lease?: DurationInput | undefined
}

/** Options for {@link Cluster.work}. */
export interface WorkOptions {
  /** The most jobs that run at once, apart from those that wait for remote children. The default is 16. */
  readonly concurrency?: number | undefined
  /** How long running jobs get to finish when the worker stops, before they are cancelled. The default is 5 seconds. */
  readonly drain?: DurationInput | undefined
}

/** Options for {@link Cluster.run}. `timeout` covers the time in the queue and every attempt. */
export interface RunOptions extends Pick<ScopeOptions, "signal" | "timeout"> {
  /** The most times that the job is tried. Only a lost worker leads to another try. The default is 1. */
  readonly attempts?: number | undefined
}

/** The jobs of a cluster that was given no type: any name, with any input. */
export type AnyJobs = Record<string, (input?: unknown) => unknown>

/** The names in `Jobs` that are functions. */
export type JobName<Jobs> = {
  [Name in keyof Jobs]: Jobs[Name] extends (...args: never) => unknown ? Name : never
}[keyof Jobs] &
  string

/** What a job takes. */
export type JobInput<Job> = Job extends (...args: infer Arguments) => unknown
  ? Arguments extends []
    ? undefined
    : Arguments[0]
  : never

/** What a job gives, once its promise or Effect has ended. */
export type JobResult<Job> = Job extends (...args: never) => infer Result
  ? Result extends Effect.Effect<infer A, unknown, unknown>
    ? A
    : Awaited<Result>
  : never

/** A job's input, which may be left out if the job needs none, and then `Rest`. */
export type JobArguments<Job, Rest extends unknown[] = []> =
  undefined extends JobInput<Job>
    ? [input?: JobInput<Job>, ...Partial<Rest>]
    : [input: JobInput<Job>, ...Partial<Rest>]

/** A job's name and its input. */
export type JobCall<Jobs, Name extends keyof Jobs = JobName<Jobs>> = Name extends unknown
  ? readonly [name: Name, ...JobArguments<Jobs[Name]>]
  : never

/** Written as a method, so that a job of a cluster with no type may declare any input. */
interface Handler<Input, Result> {
  job(input: Input, scope: Scope): Result | PromiseLike<Result> | Effect.Effect<Result, unknown, unknown>
}

/** The functions that a worker offers: some or all of `Jobs`. */
export type JobHandlers<Jobs> = {
  readonly [Name in JobName<Jobs>]?: Handler<JobInput<Jobs[Name]>, JobResult<Jobs[Name]>>["job"]
}
