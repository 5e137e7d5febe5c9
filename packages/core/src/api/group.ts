import { captureHook } from "../effect/hook.ts"
import { resultOfHook } from "../kernel/body.ts"
import { cancelAll } from "../kernel/cancel.ts"
import { Cancellation } from "../kernel/cancellation.ts"
import { warn } from "../kernel/host.ts"
import type { Hook, TaskNode } from "../kernel/interfaces.ts"
import { refuse } from "../kernel/refuse.ts"
import { childrenOf } from "../kernel/tree.ts"
import { beginWait, type Wait, type WaitReason } from "../kernel/wait.ts"
import { NativePromise } from "../util/native-promise.ts"
import type { Outcome, ScopeOptions, Work } from "../util/types.ts"
import { keepIfCancelled } from "./absorb.ts"
import { call, createTask, errorOf } from "./launch.ts"
import { callerTask, currentTask } from "./root.ts"

/** Hears how each member ends, for as long as the group is undecided and not cancelled. */
export interface MemberListener {
  value(value: unknown, index: number): void
  error(error: unknown, index: number): void
}

const MEMBERS: WaitReason = { kind: "children", text: "its children" }

/** The scope behind a combinator. It sees to it that no member's value or error goes missing. */
export class Group {
  readonly task: TaskNode
  /** How many members have not ended, and how many values occupy a place as if theirs had not. */
  occupied = 0
  readonly #onDiscard: Hook<[value: never]> | undefined
  /** The values that the listener has taken, to be discarded if the group does not succeed after all. */
  readonly #taken = new Map<number, unknown>()
  #absorbed: unknown[] | undefined
  #decided = false
  #waiter: Wait<void, number> | undefined

  constructor(task: TaskNode, onDiscard: ((value: never) => unknown) | undefined) {
    this.task = task
    if (onDiscard === undefined) return
    const hook = (this.#onDiscard = captureHook(task, "onDiscard", onDiscard))
    const discardTaken = (outcome: Outcome): void => {
      if (outcome.status === "succeeded") return
      for (const value of this.#taken.values())
        task.addCleanup({ ...hook, fn: () => resultOfHook(onDiscard(value as never), value) })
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
    return call(callerTask(), work, { name, options: options && { ...options, onDiscard: undefined } })
  }

  /** Starts a member, unless the group is decided. */
  start(
    name: string,
    namedAfter: unknown,
    work: Work<unknown>,
    index: number,
    listener: MemberListener,
  ): TaskNode | undefined {
    if (this.#decided) return undefined
    this.occupied++
    const onEnd = (outcome: Outcome, task: TaskNode): void => {
      this.#memberEnded(outcome, task, index, listener)
      this.#vacate()
    }
    const member = createTask(this.task, { name, namedAfter, environment: this.task.environment, onEnd })
    if (this.#onDiscard !== undefined) member.discardWith(this.#onDiscard)
    member.start(work)
    return member
  }

  /** Has a value that the listener has taken keep its member's place, until `deliver`. */
  occupy(): void {
    this.occupied++
  }

  /** The value of the member at `index` has reached the user, and is no longer the group's to discard. */
  deliver(index: number): void {
    this.#taken.delete(index)
    this.#vacate()
  }

  /** Notes a member's failure that does not fail the group, so that a cancel does not lose it. */
  absorb(error: unknown): void {
    if (this.#absorbed === undefined) keepIfCancelled(this.task, (this.#absorbed = []))
    this.#absorbed.push(error)
  }

  /** Cancels the members that are left. What they produce from now on cannot change the result. */
  decide(): void {
    this.#decided = true
    const losers = childrenOf(this.task).filter((child) => !child.shielded)
    cancelAll(losers, Cancellation.because("other work ended first"))
  }

  /** Waits until fewer than `count` places are occupied. */
  fewerThan(count: number): Promise<void> {
    if (this.task.cancellation !== undefined) return refuse(this.task)
    if (this.occupied < count) return NativePromise.resolve()
    return (this.#waiter = beginWait<void, number>(this.task, MEMBERS, count)).promise
  }

  /** Waits until every member has ended. */
  joined(): Promise<void> {
    return this.fewerThan(1)
  }

  #vacate(): void {
    if (--this.occupied < (this.#waiter?.payload ?? 0)) this.#waiter!.resolve()
  }

  #memberEnded(outcome: Outcome, member: TaskNode, index: number, listener: MemberListener): void {
    const { task } = this
    if (!this.#decided && task.cancellation === undefined) {
      if (outcome.status !== "succeeded") return listener.error(errorOf(outcome, member), index)
      if (this.#onDiscard !== undefined) this.#taken.set(index, outcome.value)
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
