import { availableParallelism } from "node:os"
import { pathToFileURL } from "node:url"
import type { ResourceLimits } from "node:worker_threads"
import { beginWait, checkOptionsObject, currentTask, type OptionNames } from "@selvedge/core/lowlevel"
import { checkCount, noop, rejecting, show } from "@selvedge/core/util"
import { CancelledError, checkpoint, detached, type DurationInput } from "selvedge"
import { type Future, LinkedBlockingQueue, ThreadPoolExecutor, type TimeUnit } from "selvedge/compat"
import {
  explainDeath,
  type Job,
  loadPiscina,
  type Reply,
  Thread,
  type ThreadOptions,
  unpack,
} from "./thread.ts"

/** Options for {@link WorkerPool}. */
export interface WorkerPoolOptions {
  /** The most threads, each started when it is first needed. The default is `os.availableParallelism()`. */
  readonly threads?: number | undefined
  /** The most jobs that may wait for a thread. Past it, `submit` throws. The default is no limit. */
  readonly maxQueue?: number | undefined
  /** Limits on each thread's memory. A job that passes them fails, and the process lives. */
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

/** Tells the pool when its last job has ended. */
class Slots extends ThreadPoolExecutor {
  onTerminated: () => void = noop

  protected override terminated(): void {
    this.onTerminated()
  }

  /** A rejection quotes this. */
  override toString(): string {
    return super.toString().replace(this.constructor.name, "WorkerPool")
  }
}

/**
 * Runs a module's exported functions on real threads, with an `ExecutorService`'s lifecycle and futures. A job
 * belongs to the scope that submits it. `cancel(true)`, or a cancel of that scope, ends the job's thread, so no
 * `finally` runs there. An idle pool does not keep the process alive. It needs the package `piscina`.
 */
export class WorkerPool<Module = AnyModule> implements AsyncDisposable {
  readonly #url: string
  readonly #threadOptions: ThreadOptions
  readonly #slots: Slots
  /** A thread that is not here belongs to a running job, which returns it or stops it. */
  #idle: Thread[] = []
  #exited: Promise<void> | undefined

  /** `module` is a URL or a path. For typed calls, write `new WorkerPool<typeof import("./jobs.js")>(url)`. */
  constructor(module: string | URL, options?: WorkerPoolOptions) {
    this.#url = urlOf(module)
    checkOptionsObject(CONSTRUCTOR, options, OPTIONS, "{ threads: 4 }")
    const { threads = availableParallelism(), maxQueue = Infinity, resourceLimits, execArgv } = options ?? {}
    if (!Number.isInteger(threads) || threads < 1) {
      throw new RangeError(
        `${CONSTRUCTOR}: options.threads must be a whole number of at least 1, but it is ${show(threads)}.`,
      )
    }
    checkCount(CONSTRUCTOR, "options.maxQueue", maxQueue, 0)
    loadPiscina(CONSTRUCTOR)
    this.#threadOptions = { resourceLimits, execArgv }
    this.#slots = new Slots(threads, threads, 0, maxQueue === Infinity ? new LinkedBlockingQueue() : maxQueue)
    this.#slots.onTerminated = () => {
      this.#exited = Promise.all(this.#idle.map((thread) => thread.stop())).then(() => void (this.#idle = []))
    }
  }

  /**
   * Calls the exported function `name` on a thread. The arguments are cloned when the job starts, and so is the
   * result. Throws `RejectedExecutionException` after a shutdown, or if the queue is full.
   */
  submit<Name extends FunctionName<Module>>(
    name: Name,
    ...args: ArgumentsOf<Module[Name]>
  ): Future<ResultOf<Module, Name>> {
    return this.#slots.submit<ResultOf<Module, Name>>(this.#callable("submit(name, ...args)", name, args))
  }

  /** Runs each `[name, ...args]`, and resolves the futures in order once all are done. A timeout cancels the rest. */
  invokeAll<const Call extends WorkerCall<Module>>(
    calls: Iterable<Call>,
    timeout?: DurationInput,
    unit?: TimeUnit,
  ): Promise<Future<ResultOf<Module, Call[0]>>[]> {
    return rejecting(() =>
      this.#slots.invokeAll<ResultOf<Module, Call[0]>>(
        this.#callables("invokeAll(calls)", calls),
        timeout,
        unit,
      ),
    )
  }

  /** Resolves the first value and cancels the rest. Throws `ExecutionException` if all fail. */
  invokeAny<const Call extends WorkerCall<Module>>(
    calls: Iterable<Call>,
    timeout?: DurationInput,
    unit?: TimeUnit,
  ): Promise<ResultOf<Module, Call[0]>> {
    return rejecting(() =>
      this.#slots.invokeAny<ResultOf<Module, Call[0]>>(
        this.#callables("invokeAny(calls)", calls),
        timeout,
        unit,
      ),
    )
  }

  /** Refuses new jobs, and lets those that it has run to their end. */
  shutdown(): void {
    this.#slots.shutdown()
  }

  /** Refuses new jobs, stops the running ones, and cancels and returns the queued ones. */
  shutdownNow(): Future<unknown>[] {
    return this.#slots.shutdownNow() as unknown as Future<unknown>[]
  }

  /** Whether it refuses new jobs. */
  isShutdown(): boolean {
    return this.#slots.isShutdown()
  }

  /** Whether it is shut down and every thread has exited. */
  isTerminated(): boolean {
    return this.#slots.isTerminated() && this.#idle.length === 0
  }

  /** Resolves true once it has terminated, or false when the time is up. With no time it waits for ever. */
  awaitTermination(timeout?: DurationInput, unit?: TimeUnit): Promise<boolean> {
    return this.#afterExit(this.#slots.awaitTermination(timeout, unit))
  }

  /** Shuts down and waits. If the caller is cancelled, it calls `shutdownNow`, waits on, and then throws. */
  close(): Promise<void> {
    return this.#afterExit(this.#slots.close())
  }

  /** As `close`, but it does not throw in a cancelled task. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.#afterExit(this.#slots[Symbol.asyncDispose]())
  }

  #afterExit<A>(wait: Promise<A>): Promise<A> {
    const result: Promise<A> = wait
      .finally(() => this.#exited)
      .catch((error: unknown) => {
        if (error instanceof CancelledError) result.catch(noop)
        throw error
      })
    return result
  }

  #callables<A>(call: string, calls: Iterable<unknown>): (() => Promise<A>)[] {
    const list = Symbol.iterator in Object(calls) ? [...calls] : undefined
    if (!list?.every(Array.isArray)) {
      throw new TypeError(
        `${call}: calls must be a list such as [["resize", 1], ["resize", 2]], but it is ${show(calls)}.`,
      )
    }
    return list.map(([name, ...args]) => this.#callable(call, name, args))
  }

  #callable<A>(call: string, name: unknown, args: readonly unknown[]): () => Promise<A> {
    if (typeof name !== "string") {
      throw new TypeError(
        `${call}: name must be the name of an exported function, such as "resize", but it is ${show(name)}. A function cannot be sent to a thread.`,
      )
    }
    const worker = (): Promise<A> => this.#run({ url: this.#url, name, args }) as Promise<A>
    return worker
  }

  /** Runs in the job's task, and so holds its slot until the thread is free again or has exited. */
  async #run(job: Job): Promise<unknown> {
    let thread = this.#idle.pop()
    if (thread?.crashed) {
      await thread.stop()
      checkpoint()
      thread = undefined
    }
    // A thread outlives the job that starts it, and must not keep that job's task.
    thread ??= detached(() => new Thread(this.#threadOptions))
    const wait = beginWait<Reply, Job>(currentTask(), { kind: "outside", text: describe }, job)
    thread.run(job).then(
      (reply) => wait.resolve(reply),
      (error: unknown) => wait.reject(explainDeath(error, job)),
    )
    let reply: Reply
    try {
      reply = await wait.promise
    } catch (error) {
      await thread.stop()
      throw error
    }
    this.#idle.push(thread)
    return unpack(reply)
  }
}

function describe({ name }: Job): string {
  return `${name}() on a thread`
}

function urlOf(module: unknown): string {
  if (module instanceof URL) return module.href
  if (typeof module === "string" && module !== "")
    return /^(file|data):/.test(module) ? module : pathToFileURL(module).href
  throw new TypeError(
    `${CONSTRUCTOR}: module must be a URL or a path, such as new URL("./jobs.js", import.meta.url), but it is ${show(module)}.`,
  )
}
