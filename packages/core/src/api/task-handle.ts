import { inspect } from "node:util"
import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"
import { TaskFiber } from "../effect/fiber.ts"
import { shelterFinalizer } from "../effect/shelter.ts"
import { exitOf, reasonsOf } from "../kernel/causes.ts"
import { currentFrame, isLateCallbackOf } from "../kernel/frame.ts"
import type { TaskNode } from "../kernel/interfaces.ts"
import { countRefusal, refuse } from "../kernel/refuse.ts"
import { WaitQueue } from "../kernel/wait-queue.ts"
import type { WaitReason } from "../kernel/wait.ts"
import { checkWork } from "../util/arguments.ts"
import { NativePromise } from "../util/native-promise.ts"
import { noop } from "../util/noop.ts"
import type { Outcome, Task, TaskOptions, TaskState, Work } from "../util/types.ts"
import { createTask, errorOf, requestCancel } from "./launch.ts"
import { checkOptions } from "./options.ts"
import { noteSpawn, reportFailure, reportUnlessSeen } from "./supervision.ts"

/** What a waiter wants, and from which task. */
type Want = { readonly task: TaskNode; readonly outcome: boolean }

const JOINING: WaitReason<Want> = {
  kind: "task",
  text: (want) => `task "${want.task.name}"`,
  target: (want) => want.task,
}

/**
 * The task behind a public `Task`, and its outcome if it has ended. The caller takes over the duty to report the
 * task's failure. Undefined for any other value.
 */
export function takeOver(value: unknown): { task: TaskNode; outcome: Outcome | undefined } | undefined {
  if (!(value instanceof TaskHandle)) return undefined
  TaskHandle.markSeen(value)
  return { task: TaskHandle.nodeOf(value), outcome: TaskHandle.outcomeOf(value) }
}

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

  /** `isolated` failures go to the waiters first. Those of a late callback's child never go to the parent. */
  constructor(parent: TaskNode, name: string, namedAfter: unknown, options: TaskOptions<never> | undefined) {
    this.#failureGoesTo = isLateCallbackOf(parent)
      ? "root"
      : options?.isolated === true
        ? "waiters"
        : "parent"
    this.#task = createTask(parent, { name, namedAfter, options, onEnd: this.#ended.bind(this) })
  }

  /** The public `spawn`, of both the module and a scope. */
  static spawn<A>(parent: TaskNode, work: Work<A>, options: TaskOptions<A> | undefined): TaskHandle<A> {
    checkWork("spawn(work)", work)
    checkOptions("spawn(work, options)", options)
    return new TaskHandle<A>(parent, "task", work, options).#start(work)
  }

  /** As `spawn`, for the library's own work and options that have been checked. */
  static start<A>(
    parent: TaskNode,
    name: string,
    work: Work<A>,
    options: TaskOptions<A> | undefined,
  ): TaskHandle<A> {
    return new TaskHandle<A>(parent, name, undefined, options).#start(work)
  }

  #start(work: Work<A>): this {
    noteSpawn(this.#task.parent!)
    this.#task.start(work)
    return this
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
    // Code outside any task waits as the root.
    const waiter = shelterFinalizer(currentFrame()?.current() ?? this.#task.environment.root)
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
    if (outcome?.status === "failed") waiter.rememberReasons(outcome.error, reasonsOf(outcome))
    if (outcome !== undefined) return this.#read(outcome, wantsOutcome)
    const want = { task: this.#task, outcome: wantsOutcome }
    return (this.#waiters ??= new WaitQueue()).join(waiter, JOINING, want).promise
  }

  #read(outcome: Outcome, wantsOutcome: boolean): Promise<unknown> {
    this.#withdraw?.()
    if (wantsOutcome) return NativePromise.resolve(outcome)
    return outcome.status === "succeeded"
      ? NativePromise.resolve(outcome.value)
      : NativePromise.reject(errorOf(outcome, this.#task))
  }

  #ended(outcome: Outcome): void {
    const task = this.#task
    this.#outcome = outcome as Outcome<A>
    this.#fiber = TaskFiber.peek(task)?.forked
    let seen = this.#reader === "caller" || (this.#reader === "fiber" && !TaskFiber.peek(task)?.interruption)
    for (let wait = this.#waiters?.first; wait !== undefined; wait = this.#waiters?.first) {
      if (outcome.status === "failed") wait.task!.rememberReasons(outcome.error, reasonsOf(outcome))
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
