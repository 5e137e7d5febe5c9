import { noop, rejecting, show } from "@selvedge/core/util"
import { CancelledError, type DurationInput } from "selvedge"
import { type Future, LinkedBlockingQueue, ThreadPoolExecutor, type TimeUnit } from "selvedge/compat"

/** What a {@link JobExecutor} needs of the thing that runs its jobs. */
export interface JobRunner {
  /** What a rejection calls the executor, such as `"WorkerPool"`. */
  readonly name: string
  /** The most jobs that run at once, or `Infinity`. */
  readonly slots: number
  /** The most jobs that may wait for a slot, or `Infinity`. */
  readonly maxQueue: number
  /** Checks a call, and returns the function that runs it in the job's task. `call` is the signature, for errors. */
  prepare(call: string, name: unknown, args: readonly unknown[]): () => Promise<unknown>
  /** Frees threads or connections. It is called once, after a shutdown and the last job's end, and must not reject. */
  release(): Promise<unknown>
}

const MAX_SLOTS = 2 ** 31 - 1

class Slots extends ThreadPoolExecutor {
  readonly #runner: JobRunner
  /** Set when the last job has ended. */
  released: Promise<void> | undefined
  isReleased = false

  constructor(runner: JobRunner) {
    const { slots, maxQueue } = runner
    const unlimited = slots === Infinity
    // With no limit nothing queues, and a slot that falls idle is dropped.
    const queue = unlimited ? 0 : maxQueue === Infinity ? new LinkedBlockingQueue<never>() : maxQueue
    super(unlimited ? 0 : slots, unlimited ? MAX_SLOTS : slots, 0, queue)
    this.#runner = runner
  }

  protected override terminated(): void {
    this.released = this.#runner.release().then(() => void (this.isReleased = true))
  }

  /** A rejection quotes this. */
  override toString(): string {
    return super.toString().replace(this.constructor.name, this.#runner.name)
  }
}

/**
 * An `ExecutorService`'s lifecycle for jobs that are called by name and run elsewhere. It has terminated only once
 * the runner has been released. A subclass gives `submit`, `invokeAll` and `invokeAny` their types.
 */
export abstract class JobExecutor implements AsyncDisposable {
  readonly #runner: JobRunner
  readonly #slots: Slots

  protected constructor(runner: JobRunner) {
    this.#runner = runner
    this.#slots = new Slots(runner)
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

  /** Whether it is shut down, every job has ended, and its threads or connections are gone. */
  isTerminated(): boolean {
    return this.#slots.isReleased
  }

  /** Resolves true once it has terminated, or false when the time is up. With no time it waits for ever. */
  awaitTermination(timeout?: DurationInput, unit?: TimeUnit): Promise<boolean> {
    return this.#afterRelease(this.#slots.awaitTermination(timeout, unit))
  }

  /** Shuts down and waits. If the caller is cancelled, it calls `shutdownNow`, waits on, and then throws. */
  close(): Promise<void> {
    return this.#afterRelease(this.#slots.close())
  }

  /** As `close`, but it does not throw in a cancelled task. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.#afterRelease(this.#slots[Symbol.asyncDispose]())
  }

  /** The body of a subclass's `submit`. */
  protected submitJob<A>(call: string, name: unknown, args: readonly unknown[]): Future<A> {
    return this.#slots.submit<A>(this.#runner.prepare(call, name, args) as () => Promise<A>)
  }

  /** The body of a subclass's `invokeAll`. Each call is `[name, ...args]`. */
  protected invokeAllJobs<A>(calls: unknown, timeout?: DurationInput, unit?: TimeUnit): Promise<Future<A>[]> {
    return rejecting(() =>
      this.#slots.invokeAll<A>(this.#prepareAll("invokeAll(calls)", calls), timeout, unit),
    )
  }

  /** The body of a subclass's `invokeAny`. Each call is `[name, ...args]`. */
  protected invokeAnyJob<A>(calls: unknown, timeout?: DurationInput, unit?: TimeUnit): Promise<A> {
    return rejecting(() =>
      this.#slots.invokeAny<A>(this.#prepareAll("invokeAny(calls)", calls), timeout, unit),
    )
  }

  #prepareAll<A>(call: string, calls: unknown): (() => Promise<A>)[] {
    const list = Symbol.iterator in Object(calls) ? [...(calls as Iterable<unknown>)] : undefined
    if (!list?.every(Array.isArray)) {
      throw new TypeError(
        `${call}: calls must be a list such as [["resize", 1], ["resize", 2]], but it is ${show(calls)}.`,
      )
    }
    return list.map(([name, ...args]) => this.#runner.prepare(call, name, args) as () => Promise<A>)
  }

  #afterRelease<A>(wait: Promise<A>): Promise<A> {
    const result: Promise<A> = wait
      .finally(() => this.#slots.released)
      .catch((error: unknown) => {
        if (error instanceof CancelledError) result.catch(noop)
        throw error
      })
    return result
  }
}
