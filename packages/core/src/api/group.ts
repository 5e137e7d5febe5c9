import { captureHook } from "../effect/hook.ts"
import { cancelAll } from "../kernel/cancel.ts"
import { Cancellation } from "../kernel/cancellation.ts"
import { warn } from "../kernel/host.ts"
import type { Hook, TaskNode } from "../kernel/interfaces.ts"
import { refuse } from "../kernel/refuse.ts"
import { childrenOf } from "../kernel/tree.ts"
import { beginWait, type Wait, type WaitReason } from "../kernel/wait.ts"
import type { Outcome, ScopeOptions, Work } from "../util/types.ts"
import { call, createTask, errorOf } from "./launch.ts"
import { currentTask } from "./root.ts"

/** Hears how each member ends, for as long as the group is undecided and not cancelled. */
export interface MemberListener {
  value(value: unknown, index: number): void
  error(error: unknown, index: number): void
}

const MEMBERS: WaitReason = { kind: "children", text: "its children" }

/** The scope behind a combinator. It sees to it that no member's value or error goes missing. */
export class Group {
  readonly task: TaskNode
  /** How many members have not ended. */
  running = 0
  readonly #onDiscard: Hook<[value: never]> | undefined
  /** The values that the listener has taken, to be discarded if the group does not succeed after all. */
  readonly #taken: unknown[] = []
  #decided = false
  #waiter: Wait<void, number> | undefined

  private constructor(task: TaskNode, onDiscard: ((value: never) => unknown) | undefined) {
    this.task = task
    if (onDiscard === undefined) return
    const hook = (this.#onDiscard = captureHook(task, "onDiscard", onDiscard))
    const discardTaken = (outcome: Outcome): void => {
      if (outcome.status === "succeeded") return
      for (const value of this.#taken) task.addCleanup({ ...hook, fn: () => onDiscard(value as never) })
    }
    task.addCleanup(captureHook(task, "onDiscard", discardTaken))
  }

  /** Runs `body` as a child of the current task, with a group of its own. */
  static run<R>(
    name: string,
    options: ScopeOptions<never> | undefined,
    body: (group: Group) => unknown,
  ): Promise<R> {
    const work = (): unknown => body(new Group(currentTask(), options?.onDiscard))
    return call(currentTask(), work, { name, options: options && { ...options, onDiscard: undefined } })
  }

  /** Starts a member, unless the group is decided. */
  start(
    name: string,
    namedAfter: unknown,
    work: Work<unknown>,
    index: number,
    listener: MemberListener,
  ): void {
    if (this.#decided) return
    this.running++
    const onEnd = (outcome: Outcome, task: TaskNode): void => {
      this.#memberEnded(outcome, task, index, listener)
      if (--this.running < (this.#waiter?.payload ?? 0)) this.#waiter!.resolve()
    }
    const member = createTask(this.task, { name, namedAfter, environment: this.task.environment, onEnd })
    if (this.#onDiscard !== undefined) member.discardWith(this.#onDiscard)
    member.start(work)
  }

  /** Cancels the members that are left. What they produce from now on cannot change the result. */
  decide(): void {
    this.#decided = true
    const losers = childrenOf(this.task).filter((child) => !child.shielded)
    cancelAll(losers, Cancellation.because("other work ended first"))
  }

  /** Waits until fewer than `count` members are running. */
  fewerThan(count: number): Promise<void> {
    if (this.task.cancellation !== undefined) return refuse(this.task)
    if (this.running < count) return Promise.resolve()
    return (this.#waiter = beginWait<void, number>(this.task, MEMBERS, count)).promise
  }

  /** Waits until every member has ended. */
  joined(): Promise<void> {
    return this.fewerThan(1)
  }

  #memberEnded(outcome: Outcome, member: TaskNode, index: number, listener: MemberListener): void {
    const { task } = this
    if (!this.#decided && task.cancellation === undefined) {
      if (outcome.status !== "succeeded") return listener.error(errorOf(outcome, member), index)
      if (this.#onDiscard !== undefined) this.#taken.push(outcome.value)
      listener.value(outcome.value, index)
    } else if (outcome.status === "succeeded") this.#discardLoser(outcome.value)
    else this.#reportLate(outcome, member)
  }

  /** A late failure fails a cancelled group. In a decided one the winner stands, so it is a warning. */
  #reportLate(outcome: Outcome, member: TaskNode): void {
    const { task } = this
    if (outcome.status !== "failed") return
    if (task.cancellation !== undefined) return task.fail(outcome.error, outcome.suppressed)
    const message = `Task "${member.name}" failed after it had lost in "${task.name}"`
    warn(task.environment.host, "SELVEDGE_SUPPRESSED_ERROR", message, outcome.error)
  }

  /** A loser that was already cleaning up still succeeds. Its value is discarded as one more late member. */
  #discardLoser(value: unknown): void {
    const hook = this.#onDiscard
    if (hook === undefined) return
    const { name, environment } = hook
    const onEnd = this.#reportLate.bind(this)
    const holder = createTask(this.task, { name, environment, role: "hook", shielded: true, onEnd })
    holder.runHook(hook, [value as never])
    holder.returned(undefined)
  }
}
