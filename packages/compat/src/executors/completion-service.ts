import { currentTask, refuse, WaitQueue } from "@selvedge/core/lowlevel"
import { Fifo, rejecting } from "@selvedge/core/util"
import type { DurationInput } from "selvedge"
import { bodyOf, requireExecutor } from "../arguments.ts"
import { dispatch, recall } from "../run/dispatch.ts"
import { cellOf } from "../state/handle.ts"
import { yieldSlot } from "../run/starter.ts"
import { FutureTask, jobOfTask } from "../futures/future-task.ts"
import type { Future } from "../futures/future.ts"
import { timeoutOf, type TimeUnit } from "../time.ts"
import type { Callable, Executor, Runnable } from "../types.ts"
import type { Submission } from "./executor-service.ts"

const VIEWED = [
  "cancel",
  "isCancelled",
  "isDone",
  "state",
  "get",
  "resultNow",
  "exceptionNow",
  "terminated",
  "toEffect",
] as const

/** A finished future without `then`, so that a promise can hold it. */
export interface FutureView<T> extends Pick<Future<T>, (typeof VIEWED)[number]> {
  /** The very object that `submit` returned, for use as a key. */
  readonly future: Future<T>
}

function viewOf<T>(future: Future<T>): FutureView<T> {
  const methods = VIEWED.map((name) => [name, future[name].bind(future)])
  return { ...Object.fromEntries(methods), future } as FutureView<T>
}

/** Runs jobs on an executor, and hands back their futures in the order in which they finish. */
export class ExecutorCompletionService<T> {
  readonly #executor: Executor
  readonly #finished = new Fifo<FutureView<T>>()
  readonly #takers = new WaitQueue<FutureView<T> | undefined>()

  constructor(executor: Executor) {
    requireExecutor("new ExecutorCompletionService(executor)", executor)
    this.#executor = executor
  }

  /** Runs a job. Its future can be taken once it is done, even by a failure or a cancel. */
  submit(task: Callable<T>): Future<T>
  submit(task: Runnable, result: T): Future<T>
  submit(...args: Submission<T>): Future<T> {
    bodyOf("submit(task)", "task", args[0])
    const future = new FutureTask<T>(...args)
    cellOf(future).watch(() => {
      const view = viewOf(future)
      if (!this.#takers.handOver(view)) this.#finished.push(view)
    })
    const job = jobOfTask(future)
    try {
      if (job !== undefined) dispatch(job, this.#executor)
    } catch (error) {
      recall(job!)
      throw error
    }
    return future
  }

  /** Waits for the next future to finish. A cancelled caller takes nothing. */
  take(): Promise<FutureView<T>> {
    return this.#next(Infinity) as Promise<FutureView<T>>
  }

  /** The next finished future, if there is one now. */
  poll(): FutureView<T> | undefined
  /** As `take`, but it resolves `undefined` when the time is up. */
  poll(timeout: DurationInput, unit?: TimeUnit): Promise<FutureView<T> | undefined>
  poll(
    timeout?: DurationInput,
    unit?: TimeUnit,
  ): FutureView<T> | undefined | Promise<FutureView<T> | undefined> {
    if (timeout === undefined && unit === undefined) return this.#finished.shift()
    return rejecting(() => this.#next(timeoutOf("poll(timeout, unit)", timeout, unit)))
  }

  #next(millis: number): Promise<FutureView<T> | undefined> {
    const caller = currentTask()
    if (caller.cancellation !== undefined) return refuse(caller)
    if (this.#finished.size > 0) return Promise.resolve(this.#finished.shift())
    const wait = this.#takers.join(caller, { kind: "future", text: "the next finished future" }, undefined)
    wait.after(millis, () => wait.resolve(undefined))
    yieldSlot(caller)
    return wait.promise
  }
}
