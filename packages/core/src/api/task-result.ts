import type * as Fiber from "effect/Fiber"
import { TaskFiber } from "../effect/fiber.ts"
import { reasonsOf } from "../kernel/causes.ts"
import type { TaskNode } from "../kernel/interfaces.ts"
import { countRefusal, refuse } from "../kernel/refuse.ts"
import { WaitQueue } from "../kernel/wait-queue.ts"
import { beginWait, type Wait, type WaitReason } from "../kernel/wait.ts"
import { NativePromise } from "../util/native-promise.ts"
import { noop } from "../util/noop.ts"
import type { Outcome, Task } from "../util/types.ts"
import { errorOf } from "./launch.ts"
import { reportFailure, reportUnlessSeen } from "./supervision.ts"

/** What a waiter wants, and from which task. */
type Want = { readonly task: TaskNode; readonly outcome: boolean }

const JOINING: WaitReason<TaskNode> = {
  kind: "task",
  text: (task) => `task "${task.name}"`,
  target: (task) => task,
}
const JOINING_IN_QUEUE: WaitReason<Want> = {
  kind: "task",
  text: (want) => `task "${want.task.name}"`,
  target: (want) => want.task,
}

/** Who hears of a result, apart from its parent and one waiter. Few tasks have any of this. */
class Audience {
  /** An `isolated` task's failure goes to its waiters first. That of a late callback's child skips the parent. */
  failureGoesTo: "parent" | "waiters" | "root" = "parent"
  /** Who other than a waiter will read the result: whoever took the fiber, or a caller that has said so. */
  reader: "fiber" | "caller" | undefined
  /** What the parent's `supervise` is given, if the parent has one. */
  handle: Task<unknown> | undefined
  fiber: Fiber.Fiber<unknown, unknown> | undefined
  laterWaiters: WaitQueue<unknown, Want> | undefined
  /** Withdraws the report of a failure that nobody had seen. */
  withdraw: (() => void) | undefined
}

/**
 * Takes a spawned task's outcome to its waiters, and its failure to someone who will see it. The task lets go of
 * this as it ends, so the outcome is collected with the handle.
 */
export class TaskResult {
  outcome: Outcome | undefined
  /** Nearly every task has at most one waiter, who wants the value. That one needs no queue. */
  #firstWaiter: Wait<unknown, TaskNode> | undefined
  #audience: Audience | undefined

  get audience(): Audience {
    return (this.#audience ??= new Audience())
  }

  /** Notes that `reader` will see a failure, so that it need not be reported. */
  seenBy(reader: "fiber" | "caller"): void {
    const { audience } = this
    if (audience.reader !== "caller") audience.reader = reader
    audience.withdraw?.()
  }

  /** Has `waiter` wait for the value or the outcome of `task`, whose result this is. */
  wait(waiter: TaskNode, task: TaskNode, wantsOutcome: boolean): Promise<unknown> {
    const { outcome } = this
    if (waiter.cancellation !== undefined) {
      // A waiter whom this very failure has cancelled is owed the failure, however late it asks.
      const cause = waiter.cancellation.failure
      const owed =
        outcome?.status === "failed" && cause !== undefined && Object.is(cause.error, outcome.error)
      if (!owed) return refuse(waiter)
      if (countRefusal(waiter) > 1) return this.readAfter(refuse(waiter), task, wantsOutcome)
    }
    if (outcome?.status === "failed") waiter.rememberReasons(outcome.error, reasonsOf(outcome))
    if (outcome !== undefined) return this.read(task, wantsOutcome)
    if (!wantsOutcome && this.#firstWaiter === undefined && this.#audience?.laterWaiters === undefined) {
      return (this.#firstWaiter = beginWait(waiter, JOINING, task)).promise
    }
    const queue = (this.audience.laterWaiters ??= new WaitQueue())
    return queue.join(waiter, JOINING_IN_QUEUE, { task, outcome: wantsOutcome }).promise
  }

  taskEnded(outcome: Outcome, task: TaskNode): void {
    const first = this.#firstWaiter
    const fiber = TaskFiber.peek(task)
    this.outcome = outcome
    this.#firstWaiter = undefined
    if (fiber !== undefined) this.audience.fiber = fiber.forked
    const audience = this.#audience
    let seen = audience?.reader === "caller" || (audience?.reader === "fiber" && !fiber?.interruption)
    if (first?.task !== undefined) seen = deliver(first, false, outcome, task) || seen
    const queue = audience?.laterWaiters
    for (let wait = queue?.first; wait !== undefined; wait = queue?.first) {
      seen = deliver(wait, wait.payload.outcome, outcome, task) || seen
    }
    if (outcome.status !== "failed") return
    const { failureGoesTo, handle } = this.audience
    const parent = failureGoesTo === "root" ? task.environment.root : task.parent!
    if (failureGoesTo === "parent" && parent.parent !== undefined) reportFailure(parent, outcome, handle)
    else if (!seen) this.audience.withdraw = reportUnlessSeen(parent, outcome, handle)
  }

  private readAfter(delay: Promise<never>, task: TaskNode, wantsOutcome: boolean): Promise<unknown> {
    return delay.catch(noop).then(() => this.read(task, wantsOutcome))
  }

  private read(task: TaskNode, wantsOutcome: boolean): Promise<unknown> {
    const outcome = this.outcome!
    this.#audience?.withdraw?.()
    if (wantsOutcome) return NativePromise.resolve(outcome)
    return outcome.status === "succeeded"
      ? NativePromise.resolve(outcome.value)
      : NativePromise.reject(errorOf(outcome, task))
  }
}

/** Ends a wait for `task`, and says whether the waiter took the result. */
function deliver(wait: Wait<unknown>, wantsOutcome: boolean, outcome: Outcome, task: TaskNode): boolean {
  if (outcome.status === "failed") wait.task!.rememberReasons(outcome.error, reasonsOf(outcome))
  if (wantsOutcome) return wait.resolve(outcome)
  return outcome.status === "succeeded" ? wait.resolve(outcome.value) : wait.reject(errorOf(outcome, task))
}
