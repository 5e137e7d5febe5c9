import { callerTask, refuse, WaitQueue } from "@selvedge/core/lowlevel"
import { Fifo, NativePromise, rejecting } from "@selvedge/core/util"
import type { DurationInput } from "selvedge"
import { bodyOf, requireExecutor, wrongKind } from "../arguments.ts"
import { FutureTask, jobOfTask } from "../futures/future-task.ts"
import type { Future } from "../futures/future.ts"
import { dispatch, recall } from "../run/dispatch.ts"
import { callHook } from "../run/hook.ts"
import { yieldSlot } from "../run/starter.ts"
import { cellOf, type Handle } from "../state/handle.ts"
import { BlockingQueue } from "../sync/blocking-queue.ts"
import { orElseAfter } from "../sync/waiting.ts"
import { timeoutOf, type TimeUnit } from "../time.ts"
import type { Callable, Executor, Runnable } from "../types.ts"
import { AbstractExecutorService, submitTo, type Submission } from "./executor-service.ts"
import { type FutureView, viewOf } from "./future-view.ts"

/** Has a service hand `future` back once it is done. */
export let handBackWhenDone: <T, F extends Future<T>>(
  service: ExecutorCompletionService<T, F>,
  future: F,
) => void

/**
 * Runs jobs on an executor, and hands back their futures in the order in which they finish. A promise cannot hold a
 * future, so `take` and `poll` give a view that has no `then`. The futures come from the executor's `newTaskFor`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { sleep } from "selvedge"
 * import { ExecutorCompletionService, Executors } from "selvedge/compat"
 *
 * await using pool = Executors.newFixedThreadPool(2)
 * const service = new ExecutorCompletionService<string>(pool)
 * const slow = service.submit(() => sleep("1 hour").then(() => "slow"))
 * service.submit(async () => "quick")
 *
 * assert.equal((await service.take()).resultNow(), "quick")
 * slow.cancel(true)
 * ```
 */
export class ExecutorCompletionService<T, F extends Future<T> = Future<T>> {
  readonly #executor: Executor
  readonly #queue: BlockingQueue<FutureView<T, F>> | undefined
  readonly #finished = new Fifo<FutureView<T, F>>()
  readonly #takers = new WaitQueue<FutureView<T, F> | undefined>(this)

  /** The views of finished futures go to `completionQueue`, if one is given. It should have no bound. */
  constructor(executor: Executor, completionQueue?: BlockingQueue<FutureView<T, F>>) {
    const call = "new ExecutorCompletionService(executor, completionQueue)"
    requireExecutor("new ExecutorCompletionService(executor)", executor)
    if (completionQueue !== undefined && !(completionQueue instanceof BlockingQueue)) {
      throw wrongKind(call, "completionQueue", "a queue, such as new LinkedBlockingQueue()", completionQueue)
    }
    this.#executor = executor
    this.#queue = completionQueue
  }

  static {
    handBackWhenDone = <T, F extends Future<T>>(service: ExecutorCompletionService<T, F>, future: F): void =>
      cellOf(future as unknown as Handle).whenDone(() => service.#handBack(viewOf(future)))
  }

  /** Runs a job. Its future can be taken once it is done, even by a failure or a cancel. */
  submit(task: Callable<T>): F
  submit(task: Runnable, result: T): F
  submit(...args: Submission<T>): F {
    bodyOf("submit(task)", "task", args[0])
    const executor = this.#executor
    const follow = (task: Future<T>): void => handBackWhenDone(this, task as F)
    const future: Future<T> =
      executor instanceof AbstractExecutorService
        ? submitTo(executor, args, follow)
        : run(executor, args, follow)
    return future as F
  }

  /** Waits for the next future to finish. A cancelled caller takes nothing, and gets `InterruptedException`. */
  take(): Promise<FutureView<T, F>> {
    return this.#next(Infinity) as Promise<FutureView<T, F>>
  }

  /** The next finished future, if there is one now. */
  poll(): FutureView<T, F> | undefined
  /** As `take`, but it resolves `undefined` when the time is up. */
  poll(timeout: DurationInput, unit?: TimeUnit): Promise<FutureView<T, F> | undefined>
  poll(
    timeout?: DurationInput,
    unit?: TimeUnit,
  ): FutureView<T, F> | undefined | Promise<FutureView<T, F> | undefined> {
    if (timeout === undefined && unit === undefined)
      return this.#queue ? this.#queue.poll() : this.#finished.shift()
    return rejecting(() => this.#next(timeoutOf("poll(timeout, unit)", timeout, unit)))
  }

  #handBack(view: FutureView<T, F>): void {
    if (this.#queue !== undefined) callHook("completionQueue.add(future)", () => this.#queue!.add(view))
    else if (!this.#takers.handOver(view)) this.#finished.push(view)
  }

  #next(millis: number): Promise<FutureView<T, F> | undefined> {
    const caller = callerTask()
    if (caller.cancellation !== undefined) return refuse(caller)
    if (this.#finished.size > 0) return NativePromise.resolve(this.#finished.shift())
    const reason = { kind: "future", text: "the next finished future" } as const
    const next =
      this.#queue?.poll(millis) ??
      orElseAfter(this.#takers.join(caller, reason, undefined), millis, undefined)
    yieldSlot(caller)
    return next
  }
}

/** Runs a job on an executor that has only `execute`. */
function run<T>(executor: Executor, args: Submission<T>, follow: (task: Future<T>) => void): Future<T> {
  const task = new FutureTask<T>(...args)
  follow(task)
  const job = jobOfTask(task)
  try {
    if (job !== undefined) dispatch(job, executor)
  } catch (error) {
    recall(job!)
    throw error
  }
  return task
}
