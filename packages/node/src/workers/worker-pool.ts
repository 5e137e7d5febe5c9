import { availableParallelism } from "node:os"
import { pathToFileURL } from "node:url"
import type { ResourceLimits } from "node:worker_threads"
import { checkOptionsObject, type OptionNames } from "@selvedge/core/lowlevel"
import { checkCount, show } from "@selvedge/core/util"
import type { DurationInput } from "selvedge"
import type { Future, TimeUnit } from "selvedge/compat"
import { JobExecutor } from "../jobs/job-executor.ts"
import { ThreadRunner } from "./thread-runner.ts"
import { loadPiscina } from "./thread.ts"

/** Options for {@link WorkerPool}. */
export interface WorkerPoolOptions {
  /** The most threads, each started when it is first needed. The default is `os.availableParallelism()`. */
  readonly threads?: number | undefined
  /** The most jobs that may wait for a thread. Past it, `submit` throws. The default is no limit. */
  readonly maxQueue?: number | undefined
  /** Limits on each thread's heap. A job that grows past them fails, but one large allocation can abort the process. */
  readonly resourceLimits?: ResourceLimits | undefined
  /** Node's flags for each thread. The default is this process's. */
  readonly execArgv?: string[] | undefined
}

const OPTIONS: OptionNames<WorkerPoolOptions> = {
  threads: true,
  maxQueue: true,
  resourceLimits: true,
  execArgv: true,
}

type AnyModule = Record<string, (...args: unknown[]) => unknown>
type FunctionName<Module> = {
  [Name in keyof Module]: Module[Name] extends (...args: never) => unknown ? Name : never
}[keyof Module] &
  string
type ArgumentsOf<F> = F extends (...args: infer Arguments) => unknown ? Arguments : never
type ResultOf<Module, Name> = Module[Name & keyof Module] extends (...args: never) => infer Result
  ? Awaited<Result>
  : never

/** The name of an exported function, and then its arguments. */
export type WorkerCall<Module, Name extends keyof Module = FunctionName<Module>> = Name extends unknown
  ? readonly [name: Name, ...args: ArgumentsOf<Module[Name]>]
  : never

const CONSTRUCTOR = "new WorkerPool(module, options)"

/**
 * Runs a module's exported functions on real threads, with an `ExecutorService`'s lifecycle and futures. A job
 * belongs to the scope that submits it. `cancel(true)`, or a cancel of that scope, ends the job's thread, so no
 * `finally` runs there. An idle pool does not keep the process alive. `close` waits until every thread has exited.
 * The constructor throws for bad arguments, or if the package `piscina` is not installed.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { WorkerPool } from "selvedge/node"
 *
 * const pool = new WorkerPool("data:text/javascript,export const add = (a, b) => a + b", { threads: 1 })
 * assert.equal(await pool.submit("add", 1, 2), 3)
 * await pool.close()
 * ```
 */
export class WorkerPool<Module = AnyModule> extends JobExecutor {
  /** `module` is a URL or a path. For typed calls, write `new WorkerPool<typeof import("./jobs.js")>(url)`. */
  constructor(module: string | URL, options?: WorkerPoolOptions) {
    const url = urlOf(module)
    checkOptionsObject(CONSTRUCTOR, options, OPTIONS, "{ threads: 4 }")
    const { threads = availableParallelism(), maxQueue = Infinity, resourceLimits, execArgv } = options ?? {}
    if (!Number.isInteger(threads) || threads < 1) {
      throw new RangeError(
        `${CONSTRUCTOR}: options.threads must be a whole number of at least 1, but it is ${show(threads)}.`,
      )
    }
    checkCount(CONSTRUCTOR, "options.maxQueue", maxQueue, 0)
    loadPiscina(CONSTRUCTOR)
    super(new ThreadRunner(url, threads, maxQueue, { resourceLimits, execArgv }))
  }

  /**
   * Calls the exported function `name` on a thread. The arguments are cloned when the job starts, and so is the
   * result. Throws `RejectedExecutionException` after a shutdown, or if the queue is full.
   */
  submit<Name extends FunctionName<Module>>(
    name: Name,
    ...args: ArgumentsOf<Module[Name]>
  ): Future<ResultOf<Module, Name>> {
    return this.submitJob("submit(name, ...args)", name, args)
  }

  /** Runs each `[name, ...args]`, and resolves the futures in order once all are done. A timeout cancels the rest. */
  invokeAll<const Call extends WorkerCall<Module>>(
    calls: Iterable<Call>,
    timeout?: DurationInput,
    unit?: TimeUnit,
  ): Promise<Future<ResultOf<Module, Call[0]>>[]> {
    return this.invokeAllJobs(calls, timeout, unit)
  }

  /** Resolves the first value and cancels the rest. Throws `ExecutionException` if all fail. */
  invokeAny<const Call extends WorkerCall<Module>>(
    calls: Iterable<Call>,
    timeout?: DurationInput,
    unit?: TimeUnit,
  ): Promise<ResultOf<Module, Call[0]>> {
    return this.invokeAnyJob(calls, timeout, unit)
  }
}

function urlOf(module: unknown): string {
  if (module instanceof URL) return module.href
  if (typeof module === "string" && module !== "")
    return /^(file|data):/.test(module) ? module : pathToFileURL(module).href
  throw new TypeError(
    `${CONSTRUCTOR}: module must be a URL or a path, such as new URL("./jobs.js", import.meta.url), but it is ${show(module)}.`,
  )
}
