import { captureHook } from "../effect/hook.ts"
import { environmentUnder } from "../effect/services.ts"
import { Cancellation } from "../kernel/cancellation.ts"
import { setDeadline } from "../kernel/deadline.ts"
import { isInside } from "../kernel/frame.ts"
import type { Environment, TaskNode, TaskSpec } from "../kernel/interfaces.ts"
import { refuse } from "../kernel/refuse.ts"
import { followSignal } from "../kernel/signal.ts"
import { createNode } from "../kernel/task.ts"
import { isThenable, toMillis } from "../util/arguments.ts"
import { NativePromise } from "../util/native-promise.ts"
import { noop } from "../util/noop.ts"
import type { Outcome, ScopeOptions, Work } from "../util/types.ts"
import { nameOf } from "../util/work.ts"
import { superviseWith } from "./supervision.ts"

/** What {@link createTask} takes. `name` is used only if neither `options` nor `namedAfter` has one. */
export interface TaskRequest extends Omit<TaskSpec, "environment" | "naming"> {
  /** The user's function, whose name the task takes. */
  readonly namedAfter?: unknown
  /** The user's options, already checked. */
  readonly options?: ScopeOptions<never> | undefined
  /** The default is `environmentUnder(parent)`. */
  readonly environment?: Environment | undefined
}

/**
 * Makes a child of `parent`, which is cancelled from birth if the parent is, unless it is shielded. Its failure
 * goes only to `onEnd`. The caller must end its body, as {@link TaskNode} says.
 */
export function createTask(parent: TaskNode, request: TaskRequest): TaskNode {
  const { options } = request
  const given = options?.name
  const own = given ?? nameOf(request.namedAfter, "")
  const task = createNode(parent, {
    name: given ?? (own || request.name),
    naming: given !== undefined ? "option" : own === "" ? "default" : "function",
    role: request.role,
    membership: options?.daemon ? "daemon" : request.membership,
    shielded: request.shielded,
    environment: recognising(request.environment ?? environmentUnder(parent), options?.isCancellation),
    standIn: request.standIn,
    onEnd: request.onEnd,
  })
  if (options !== undefined) applyOptions(task, options)
  return task
}

function applyOptions(task: TaskNode, { supervise, onDiscard, signal, timeout }: ScopeOptions<never>): void {
  if (supervise !== undefined) superviseWith(task, captureHook(task, "supervise", supervise))
  if (onDiscard !== undefined) task.discardWith(captureHook(task, "onDiscard", onDiscard))
  if (signal) followSignal(task, signal)
  if (timeout !== undefined) setDeadline(task, toMillis(task.name, "timeout", timeout))
}

/** Adds the `isCancellation` option to those that the environment has already. */
function recognising(environment: Environment, test: ScopeOptions["isCancellation"]): Environment {
  if (test === undefined) return environment
  const inherited = environment.isCancellation
  const isCancellation = (error: unknown): boolean => {
    const verdict = test(error)
    if (!isThenable(verdict)) return verdict || !!inherited?.(error)
    throw new TypeError("options.isCancellation must return a boolean, not a promise. Remove its async.")
  }
  return { ...environment, isCancellation }
}

/** What {@link call} takes. */
export type CallRequest = Pick<TaskRequest, "name" | "namedAfter" | "options" | "shielded">

/** A task whose result goes to one caller, and the promise of that result. */
interface Call<A> {
  readonly task: TaskNode
  readonly result: Promise<A>
}

/** Makes a child of `parent` whose failure goes to the promise alone. The caller starts it. */
export function createCall<A>(
  parent: TaskNode,
  { name, namedAfter, options, shielded }: CallRequest,
): Call<A> {
  let task!: TaskNode
  const result = new NativePromise<A>((resolve, reject) => {
    const onEnd = (outcome: Outcome): void => {
      if (outcome.status === "succeeded") return resolve(outcome.value as A)
      if (outcome.status === "cancelled") result.catch(noop)
      reject(errorOf(outcome, task))
    }
    task = createTask(parent, { name, namedAfter, options, shielded, role: "call", onEnd })
  })
  return { task, result }
}

/** Runs `work` as a child of `parent`, and settles once it has ended, cleanup included. */
export function call<A>(parent: TaskNode, work: Work<unknown>, request: CallRequest): Promise<A> {
  if (!request.shielded && parent.cancellation !== undefined) return refuse(parent)
  const { task, result } = createCall<A>(parent, request)
  task.start(work)
  return result
}

/** What a waiter is thrown when `task` did not succeed. */
export function errorOf(outcome: Outcome, task: TaskNode): unknown {
  return outcome.status === "failed" ? outcome.error : task.cancellation!.error
}

/** Resolves when `task` has ended, or at once for a caller that the task itself would wait for. */
export function whenEnded(task: TaskNode): Promise<void> {
  if (task.ended || task.parent === undefined || isInside(task)) return NativePromise.resolve()
  return new NativePromise((resolve) => task.attach({ ended: () => resolve() }))
}

/** The public `cancel`, of both a task and a scope. */
export function requestCancel(task: TaskNode, reason: unknown): Promise<void> {
  if (task.cancellable) task.cancel(Cancellation.requested(reason))
  return whenEnded(task)
}
