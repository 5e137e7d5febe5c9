import { checkpoint, type DurationInput } from "selvedge"
import type { Future, TimeUnit } from "selvedge/compat"
import { connectSettings } from "./arguments.ts"
import { Address } from "./broker/address.ts"
import { Broker } from "./broker/broker.ts"
import { Member } from "./member.ts"
import { RemoteExecutor } from "./remote-executor.ts"
import type {
  AnyJobs,
  ConnectOptions,
  JobArguments,
  JobCall,
  JobHandlers,
  JobName,
  JobResult,
  RunOptions,
  WorkOptions,
} from "./types.ts"

/** A process's connection to a cluster, from {@link connect}. It can call jobs, run them for others, or both. */
export interface Cluster<Jobs = AnyJobs> extends AsyncDisposable {
  /**
   * Makes this process a worker for `jobs`, and resolves once it takes them. Each job is called with its input and its
   * scope, as a child of the current task, which then lasts as long as the worker. When that task is cancelled or the
   * cluster is shut down, the worker takes no more, lets its jobs finish for `drain`, and cancels the rest.
   * Rejects if the broker does not answer within 10 seconds.
   */
  work(jobs: JobHandlers<Jobs>, options?: WorkOptions): Promise<void>
  /**
   * Runs a job on some worker, as a child of the current task, and resolves its result or rejects with its error. With
   * no worker, the call waits for one. A cancel or a timeout reaches the job, and the promise settles only after the
   * job's cleanup, unless it rejects with {@link WorkerLostError}. An input that cannot be cloned is a `TypeError`, and
   * one over 32 MiB a `RangeError`. After a shutdown it rejects with `RejectedExecutionException`.
   */
  run<Name extends JobName<Jobs>>(
    name: Name,
    ...args: JobArguments<Jobs[Name], [options: RunOptions | undefined]>
  ): Promise<JobResult<Jobs[Name]>>
  /** As `run`, but it returns a `Future`, and throws at once for a bad input or after a shutdown. */
  submit<Name extends JobName<Jobs>>(
    name: Name,
    ...args: JobArguments<Jobs[Name]>
  ): Future<JobResult<Jobs[Name]>>
  /** Runs each `[name, input]`, and resolves the futures in order once all are done. A timeout cancels the rest. */
  invokeAll<const Call extends JobCall<Jobs>>(
    calls: Iterable<Call>,
    timeout?: DurationInput,
    unit?: TimeUnit,
  ): Promise<Future<JobResult<Jobs[Call[0] & keyof Jobs]>>[]>
  /** Resolves the first value and cancels the rest. Throws `ExecutionException` if all fail. */
  invokeAny<const Call extends JobCall<Jobs>>(
    calls: Iterable<Call>,
    timeout?: DurationInput,
    unit?: TimeUnit,
  ): Promise<JobResult<Jobs[Call[0] & keyof Jobs]>>
  /** Refuses new calls and lets those that it has made end. Then its workers drain, and it disconnects. */
  shutdown(): void
  /** Shuts down, cancels its calls and its workers' jobs, and returns the futures from `submit` that were still queued. */
  shutdownNow(): Future<unknown>[]
  /** Whether it refuses new calls. */
  isShutdown(): boolean
  /** Whether it is shut down, its calls and jobs have ended, and its connections are closed. */
  isTerminated(): boolean
  /** Resolves true once it has terminated, or false when the time is up. With no time it waits for ever. */
  awaitTermination(timeout?: DurationInput, unit?: TimeUnit): Promise<boolean>
  /**
   * Shuts down and waits, even if the broker is down. If the caller is cancelled, it calls `shutdownNow`, waits on, and
   * then throws. In one of the cluster's own jobs it only shuts down.
   */
  close(): Promise<void>
}

/**
 * Joins the cluster on the PostgreSQL or Redis at `url`, and resolves once it can make calls. The connection belongs to
 * no task, and keeps the process alive until it is closed. `connect<typeof jobs>(url)` types the names, inputs and results.
 *
 * It rejects at once if the broker refuses it, and within 10 seconds if the broker does not answer. No error shows the
 * URL's password. It needs the packages `bullmq`, and `pg` or `ioredis`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { connect } from "selvedge/cluster"
 *
 * await using cluster = await connect(process.env.DATABASE_URL!)
 * await cluster.work({ double: (n: number) => n * 2 })
 * assert.equal(await cluster.run("double", 21), 42)
 * ```
 */
export async function connect<Jobs = AnyJobs>(
  url: string | URL,
  options?: ConnectOptions,
): Promise<Cluster<Jobs>> {
  const address = new Address("connect(url)", url)
  const { name, lease } = connectSettings(options)
  checkpoint()
  const member = await Broker.connect(address, name, lease, async (broker) => {
    const joined = new Member(broker)
    await joined.mailbox.listen()
    return joined
  })
  member.start()
  return new RemoteExecutor(member) as Cluster<Jobs>
}
