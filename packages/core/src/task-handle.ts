import { inspect } from "node:util"
import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"
import { checkWork } from "./arguments.ts"
import { currentTask, isGuestOf } from "./kernel/current.ts"
import { exitOf } from "./kernel/effect-scope.ts"
import { TaskFiber } from "./kernel/fiber.ts"
import { noop } from "./kernel/host.ts"
import type { TaskNode } from "./kernel/task.ts"
import { countRefusal, refuse, WaitQueue } from "./kernel/wait.ts"
import { createTask, errorOf, nameOf, requestCancel } from "./launch.ts"
import { checkOptions } from "./options.ts"
import { reportFailure, reportUnlessSeen } from "./report.ts"
import type { Outcome, Task, TaskOptions, TaskState, Work } from "./types.ts"

/** What a waiter wants, and from which task. */
type Want = { readonly name: string; readonly outcome: boolean }

const describe = (want: Want): string => `task "${want.name}"`

/** The public face of a spawned task. It holds the outcome, so the outcome is collected with it. */
export class TaskHandle<A> implements Task<A> {
  readonly #task: TaskNode
  readonly #failureGoesTo: "parent" | "waiters" | "root"
  #outcome: Outcome<A> | undefined
  #waiters: WaitQueue<unknown, Want> | undefined
  #fiber: Fiber.Fiber<unknown, unknown> | undefined
  /** Who other than a waiter will read the result: whoever took the fiber, or a caller that has said so. */
  #reader: "fiber" | "caller" | undefined
  /** Withdraws the report of a failure that nobody had seen. */
  #withdraw: (() => void) | undefined

  /** `isolated` failures go to the waiters first. A `guest`'s never go to the parent. */
  constructor(parent: TaskNode, name: string, options: TaskOptions<never> | undefined, guest: boolean) {
    this.#failureGoesTo = guest ? "root" : options?.isolated === true ? "waiters" : "parent"
    this.#task = createTask(parent, name, options, false, this.#ended.bind(this))
  }

  /** The public `spawn`, of both the module and a scope. */
  static spawn<A>(parent: TaskNode, work: Work<A>, options: TaskOptions<A> | undefined): TaskHandle<A> {
    checkWork("spawn(work)", work)
    checkOptions("spawn(work, options)", options)
    const handle = new TaskHandle<A>(parent, nameOf(work, "task"), options, isGuestOf(parent))
    handle.#task.start(work)
    return handle
  }

  /** The kernel's task behind a handle. */
  static nodeOf(handle: TaskHandle<unknown>): TaskNode {
    return handle.#task
  }

  /** The outcome, if the task has ended. */
  static outcomeOf(handle: TaskHandle<unknown>): Outcome | undefined {
    return handle.#outcome
  }

  /** For a caller that will deliver the task's failure by its own means. */
  static markSeen(handle: TaskHandle<unknown>): void {
    handle.#reader = "caller"
    handle.#withdraw?.()
  }

  get name(): string {
    return this.#task.name
  }

  get state(): TaskState {
    return this.#outcome?.status ?? (this.#task.cancellation === undefined ? "running" : "cancelling")
  }

  get fiber(): Fiber.Fiber<A, unknown> {
    // Effect does not say who joins a fiber, so taking it counts as looking at the result.
    this.#reader ??= "fiber"
    this.#withdraw?.()
    this.#fiber ??= this.#outcome ? Effect.runFork(exitOf(this.#outcome)) : TaskFiber.of(this.#task).get()
    return this.#fiber as Fiber.Fiber<A, unknown>
  }

  cancel(reason?: unknown): Promise<void> {
    return requestCancel(this.#task, reason)
  }

  outcome(): Promise<Outcome<A>> {
    return this.#wait(true) as Promise<Outcome<A>>
  }

  then<B = A, C = never>(
    onValue?: ((value: A) => B | PromiseLike<B>) | null,
    onError?: ((error: unknown) => C | PromiseLike<C>) | null,
  ): Promise<B | C> {
    return (this.#wait(false) as Promise<A>).then(onValue, onError)
  }

  catch<B = never>(onError?: ((error: unknown) => B | PromiseLike<B>) | null): Promise<A | B> {
    return this.then(undefined, onError)
  }

  finally(onSettled?: (() => void) | null): Promise<A> {
    return this.then().finally(onSettled)
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.cancel()
  }

  [inspect.custom](): string {
    return `Task { ${this.name}, ${this.state} }`
  }

  #wait(wantsOutcome: boolean): Promise<unknown> {
    const waiter = currentTask()
    const outcome = this.#outcome
    if (waiter.cancellation !== undefined) {
      // A waiter whom this very failure has cancelled is owed the failure, however late it asks.
      const cause = waiter.cancellation.failure
      const owed =
        outcome?.status === "failed" && cause !== undefined && Object.is(cause.error, outcome.error)
      if (!owed) return refuse(waiter)
      if (countRefusal(waiter) > 1)
        return refuse(waiter)
          .catch(noop)
          .then(() => this.#read(outcome, wantsOutcome))
    }
    if (outcome !== undefined) return this.#read(outcome, wantsOutcome)
    const want = { name: this.name, outcome: wantsOutcome }
    return (this.#waiters ??= new WaitQueue()).join(waiter, describe, want).promise
  }

  #read(outcome: Outcome, wantsOutcome: boolean): Promise<unknown> {
    this.#withdraw?.()
    if (wantsOutcome) return Promise.resolve(outcome)
    return outcome.status === "succeeded"
      ? Promise.resolve(outcome.value)
      : Promise.reject(errorOf(outcome, this.#task))
  }

  #ended(outcome: Outcome): void {
    const task = this.#task
    this.#outcome = outcome as Outcome<A>
    this.#fiber = task.fiber?.forked
    let seen = this.#reader === "caller" || (this.#reader === "fiber" && !task.fiber?.interrupted)
    for (let wait = this.#waiters?.first; wait !== undefined; wait = this.#waiters?.first) {
      if (wait.payload.outcome) seen = wait.resolve(outcome) || seen
      else if (outcome.status === "succeeded") wait.resolve(outcome.value)
      else seen = wait.reject(errorOf(outcome, task)) || seen
    }
    if (outcome.status !== "failed") return
    const parent = this.#failureGoesTo === "root" ? task.environment.root : task.parent!
    if (this.#failureGoesTo === "parent" && parent.parent !== undefined) reportFailure(parent, outcome, this)
    else if (!seen) this.#withdraw = reportUnlessSeen(parent, outcome, this)
  }
}
