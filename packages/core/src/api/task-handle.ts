import { inspect } from "node:util"
import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"
import { TaskFiber } from "../effect/fiber.ts"
import { shelterFinalizer } from "../effect/shelter.ts"
import { exitOf } from "../kernel/causes.ts"
import { currentFrame, isLateCallbackOf } from "../kernel/frame.ts"
import type { TaskNode } from "../kernel/interfaces.ts"
import { checkWork } from "../util/arguments.ts"
import type { Outcome, Task, TaskOptions, TaskState, Work } from "../util/types.ts"
import { createTask, requestCancel } from "./launch.ts"
import { checkOptions } from "./options.ts"
import { isSupervised, noteSpawn } from "./supervision.ts"
import { TaskResult } from "./task-result.ts"

/**
 * The task behind a public `Task`, and its outcome if it has ended. The caller takes over the duty to report the
 * task's failure. Undefined for any other value.
 */
export function takeOver(value: unknown): { task: TaskNode; outcome: Outcome | undefined } | undefined {
  if (!(value instanceof TaskHandle)) return undefined
  TaskHandle.markSeen(value)
  return { task: TaskHandle.nodeOf(value), outcome: TaskHandle.outcomeOf(value) }
}

/** The public face of a spawned task. */
export class TaskHandle<A> implements Task<A> {
  readonly #task: TaskNode
  readonly #result = new TaskResult()

  constructor(parent: TaskNode, name: string, namedAfter: unknown, options: TaskOptions<never> | undefined) {
    const result = this.#result
    if (isLateCallbackOf(parent)) result.audience.failureGoesTo = "root"
    else if (options?.isolated === true) result.audience.failureGoesTo = "waiters"
    this.#task = createTask(parent, { name, namedAfter, options, onEnd: result })
    if (isSupervised(this.#task.parent!)) result.audience.handle = this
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
    return handle.#result.outcome
  }

  /** For a caller that will deliver the task's failure by its own means. */
  static markSeen(handle: TaskHandle<unknown>): void {
    handle.#result.seenBy("caller")
  }

  get name(): string {
    return this.#task.name
  }

  get state(): TaskState {
    return this.#result.outcome?.status ?? (this.#task.cancellation === undefined ? "running" : "cancelling")
  }

  get fiber(): Fiber.Fiber<A, unknown> {
    // Effect does not say who joins a fiber, so taking it counts as looking at the result.
    this.#result.seenBy("fiber")
    const { audience, outcome } = this.#result
    audience.fiber ??= outcome ? Effect.runFork(exitOf(outcome)) : TaskFiber.of(this.#task).get()
    return audience.fiber as Fiber.Fiber<A, unknown>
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
    return this.#result.wait(waiter, this.#task, wantsOutcome)
  }
}
