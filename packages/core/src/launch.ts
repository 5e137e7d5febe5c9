import { isThenable, toMillis } from "./arguments.ts"
import { TimeoutError } from "./errors.ts"
import { Cancellation } from "./kernel/cancellation.ts"
import { isInside } from "./kernel/current.ts"
import { environmentUnder } from "./kernel/environment.ts"
import { captureHook } from "./kernel/hook.ts"
import { noop } from "./kernel/host.ts"
import { followSignal } from "./kernel/signal.ts"
import { TaskNode } from "./kernel/task.ts"
import { refuse } from "./kernel/wait.ts"
import type { Outcome, ScopeOptions, Work } from "./types.ts"

/** The name of a task that was given none. */
export function nameOf(work: unknown, fallback: string): string {
  return (typeof work === "function" && work.name) || fallback
}

/** Makes a child of `parent` with options that have been checked. The caller starts it. */
export function createTask(
  parent: TaskNode,
  name: string,
  options: ScopeOptions<never> | undefined,
  shielded: boolean,
  onEnd: (outcome: Outcome, task: TaskNode) => void,
): TaskNode {
  let environment = environmentUnder(parent)
  if (options === undefined) return new TaskNode(parent, environment, name, "joined", shielded, onEnd)

  const { isCancellation, supervise, onDiscard, signal, timeout } = options
  if (isCancellation !== undefined) {
    const inherited = environment.isCancellation
    environment = {
      ...environment,
      isCancellation: (error) => accepts(isCancellation, error) || !!inherited?.(error),
    }
  }
  const membership = options.daemon ? "daemon" : "joined"
  const task = new TaskNode(parent, environment, options.name ?? name, membership, shielded, onEnd)
  if (supervise !== undefined) task.supervisor = captureHook(task, "supervise", supervise)
  if (onDiscard !== undefined) task.onDiscard = captureHook(task, "onDiscard", onDiscard)
  if (signal) followSignal(task, signal)
  if (timeout !== undefined) setDeadline(task, toMillis(name, "timeout", timeout))
  return task
}

function accepts(isCancellation: (error: unknown) => boolean, error: unknown): boolean {
  const verdict = isCancellation(error)
  if (!isThenable(verdict)) return verdict
  throw new TypeError("options.isCancellation must return a boolean, not a promise. Remove its async.")
}

function setDeadline(task: TaskNode, millis: number): void {
  if (millis === Infinity || !task.cancellable) return
  const stop = task.environment.host.setTimer(millis, () => {
    if (task.cancellable) task.fail(new TimeoutError(`Task "${task.name}" timed out after ${millis} ms`))
  })
  task.attach({ cancelled: stop, ended: stop })
}

/** A task whose result goes to one caller, and the promise of that result. */
interface Call<A> {
  readonly task: TaskNode
  readonly result: Promise<A>
}

/** Makes a child of `parent` whose failure goes to the promise alone. The caller starts it. */
export function createCall<A>(
  parent: TaskNode,
  name: string,
  options: ScopeOptions<never> | undefined,
  shielded: boolean,
): Call<A> {
  let task!: TaskNode
  const result = new Promise<A>((resolve, reject) => {
    task = createTask(parent, name, options, shielded, (outcome) => {
      if (outcome.status === "succeeded") return resolve(outcome.value as A)
      if (outcome.status === "cancelled") result.catch(noop)
      reject(errorOf(outcome, task))
    })
  })
  return { task, result }
}

/** Runs `work` as a child of `parent`, and settles once it has ended, cleanup included. */
export function call<A>(
  parent: TaskNode,
  name: string,
  work: Work<unknown>,
  options?: ScopeOptions<never>,
  shielded = false,
): Promise<A> {
  if (!shielded && parent.cancellation !== undefined) return refuse(parent)
  const { task, result } = createCall<A>(parent, name, options, shielded)
  task.start(work)
  return result
}

/** What a waiter is thrown when `task` did not succeed. */
export function errorOf(outcome: Outcome, task: TaskNode): unknown {
  return outcome.status === "failed" ? outcome.error : task.cancellation!.error
}

/** Resolves when `task` has ended, or at once for a caller that the task itself would wait for. */
export function whenEnded(task: TaskNode): Promise<void> {
  if (task.ended || task.parent === undefined || isInside(task)) return Promise.resolve()
  return new Promise((resolve) => task.attach({ ended: () => resolve() }))
}

/** The public `cancel`, of both a task and a scope. */
export function requestCancel(task: TaskNode, reason: unknown): Promise<void> {
  if (task.cancellable) task.cancel(Cancellation.requested(reason))
  return whenEnded(task)
}
