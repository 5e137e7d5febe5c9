import {
  callerTask,
  Cancellation,
  createTask,
  currentTask,
  refuse,
  type TaskNode,
  WaitQueue,
  warn,
} from "@selvedge/core/lowlevel"
import { NativePromise, rejecting } from "@selvedge/core/util"
import { currentScope, type DurationInput, type Outcome, type Scope, sleep, yieldNow } from "selvedge"
import { type Body, bodyOf, functionOf, requireBoolean, wrongKind } from "../arguments.ts"
import { dropJobs } from "../cancel/cancel.ts"
import { JobCommand } from "../run/dispatch.ts"
import { cellOf } from "../state/handle.ts"
import { callHook } from "../run/hook.ts"
import type { Job } from "../state/job.ts"
import { IllegalArgumentException, IllegalThreadStateException } from "../errors.ts"
import { FutureTask } from "../futures/future-task.ts"
import { millisOf } from "../time.ts"
import type { Runnable } from "../types.ts"
import { orElseAfter, withoutValue } from "./waiting.ts"

/** Gets the error with which a thread failed. */
type UncaughtExceptionHandler =
  | ((thread: Thread, error: unknown) => unknown)
  | { uncaughtException(thread: Thread, error: unknown): unknown }

/** The thread that stands for a task. A task that no `Thread` started gets one on demand. */
export let threadOf: (task: TaskNode) => Thread

const threads = new WeakMap<TaskNode, Thread>()
/** By future's state: the thread that was started to run that future's function. */
const runners = new WeakMap<object, Thread>()
/** By root, so that each simulated run numbers its threads alike. */
const unnamedCounts = new WeakMap<TaskNode, number>()

/** A failure cancels its task's subtree too, but is no interrupt. */
const failedTasks = new WeakSet<TaskNode>()

function wasCancelled(task: TaskNode | undefined): boolean {
  return task?.cancellation !== undefined && !failedTasks.has(task)
}

function nextName(): string {
  const { root } = currentTask().environment
  const count = unnamedCounts.get(root) ?? 0
  unnamedCounts.set(root, count + 1)
  return `Thread-${count}`
}

/** Java's `(millis, nanos)` in milliseconds. The first may be a duration. */
function waitTime(method: string, time: DurationInput, nanos: unknown): number {
  const call = `${method}(millis, nanos)`
  if (typeof nanos !== "number") {
    throw wrongKind(call, "nanos", `a number, as in ${method}(unit.toMillis(amount), 0)`, nanos)
  }
  if (!(nanos >= 0 && nanos < 1e6)) {
    throw new IllegalArgumentException(`${call}: nanos must be from 0 to 999999, but it is ${nanos}.`)
  }
  if (typeof time === "number" && time < 0) {
    throw new IllegalArgumentException(`${method}(millis): millis must not be negative, but it is ${time}.`)
  }
  return millisOf(`${method}(millis)`, "millis", time, undefined) + nanos / 1e6
}

/**
 * Java's `Thread`, over a task: it runs beside its starter, not in parallel with it. It is a child of the task that
 * calls `start`, which waits for it and cancels it, but which its failure does not fail: that is a process warning.
 * An interrupt is a cancel, so it lasts, and it reaches all that the thread has started.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { InterruptedException, Thread } from "selvedge/compat"
 *
 * let stopped = false
 * const worker = new Thread(async () => {
 *   try {
 *     await Thread.sleep(60_000)
 *   } catch (error) {
 *     stopped = error instanceof InterruptedException
 *   }
 * }, "worker")
 *
 * worker.start()
 * await Thread.sleep(1)
 * worker.interrupt()
 * await worker.join()
 * assert.equal(stopped, true)
 * ```
 */
export class Thread {
  #target: Runnable | undefined
  #body: Body | undefined
  #name: string
  #daemon = false
  #handler: ((thread: Thread, error: unknown) => unknown) | undefined
  #task: TaskNode | undefined
  /** The task of the future that it runs, once that has asked for its thread. */
  #inner: TaskNode | undefined
  #interrupted = false
  #joiners: WaitQueue<boolean> | undefined

  /** Takes what to run, a name, or both. A subclass overrides `run` instead. The default name is `"Thread-0"` and so on. */
  constructor(...args: [name: string] | [target?: Runnable | null, name?: string]) {
    const call = "new Thread(target, name)"
    const [target, name = nextName()] = typeof args[0] === "string" ? [undefined, args[0]] : args
    if (typeof name !== "string") throw wrongKind(call, "name", "a string", name)
    this.#name = name
    if (target === undefined || target === null) return
    this.#body = bodyOf(call, "target", target)
    this.#target = target as Runnable
  }

  static {
    threadOf = (task: TaskNode): Thread => {
      const cell = (task.standIn as Job | undefined)?.cell
      const known = threads.get(task)
      if (known !== undefined) return known
      const thread = (cell && runners.get(cell)) ?? new Thread(task.parent === undefined ? "main" : task.name)
      if (thread.#task !== undefined) thread.#inner = task
      else {
        thread.#task = task
        thread.#daemon = task.membership === "daemon"
      }
      if (!task.ended) task.attach({ ended: ({ status }) => status === "failed" && failedTasks.add(task) })
      threads.set(task, thread)
      return thread
    }
  }

  /** The thread that stands for the current task. Each `scope`, `timeout` and pool job is a task of its own. */
  static currentThread(this: void): Thread {
    return threadOf(currentTask())
  }

  /** Whether the current task is cancelled. Unlike Java's, it clears nothing. */
  static interrupted(this: void): boolean {
    return currentTask().cancellation !== undefined
  }

  /** Waits for milliseconds or a duration. Throws `InterruptedException` if the caller is cancelled. */
  static sleep(this: void, millis: DurationInput, nanos = 0): Promise<void> {
    return rejecting(() => sleep(waitTime("sleep", millis, nanos)))
  }

  /** Lets timers, I/O and other tasks run. Throws `InterruptedException` if the caller is cancelled. */
  static yield(this: void): Promise<void> {
    return yieldNow()
  }

  /**
   * Makes it a child of the current task, and returns before its body begins. A second call throws
   * `IllegalThreadStateException`.
   */
  start(): void {
    this.#requireUnstarted("start()")
    const task = createTask(callerTask(), {
      name: this.#name,
      membership: this.#daemon ? "daemon" : "joined",
      onEnd: (outcome, ended) => this.#ended(outcome, ended),
    })
    this.#task = task
    threads.set(task, this)
    this.#followTarget(task)
    if (this.#interrupted) this.#cancelTask()
    else if (this.interrupt !== Thread.prototype.interrupt) this.#passCancelsToOverride(task)
    queueMicrotask(() => task.start((scope) => this.run(scope)))
  }

  /** The thread's body. It runs the target, unless a subclass overrides it, and may be async. */
  run(scope: Scope = currentScope()): unknown {
    return this.#body?.(scope)
  }

  /**
   * Waits until it has ended, cleanup included, or for at most `millis`. As in Java, zero means no limit. Throws
   * `InterruptedException` if the caller is cancelled, which leaves the thread alone.
   */
  join(millis?: number, nanos?: number): Promise<void>
  /** Resolves whether it ended within a duration such as `"5 seconds"`. */
  join(duration: Exclude<DurationInput, number>): Promise<boolean>
  join(time: DurationInput = 0, nanos = 0): Promise<unknown> {
    const unlimited = time === 0 && nanos === 0
    const joined = rejecting(() => this.#join(unlimited ? Infinity : waitTime("join", time, nanos)))
    return typeof time === "number" ? withoutValue(joined) : joined
  }

  /**
   * Cancels it. If its body has not begun, it never does, and a future that it was to run is cancelled. An override
   * is also called when the running body is cancelled in another way, such as by its starter.
   */
  interrupt(): void {
    const task = this.#task
    if (task !== undefined && task.parent === undefined) {
      const message =
        "Code outside every task cannot be interrupted. Run it in scope(async () => …) or a Thread"
      return warn(task.environment.host, "SELVEDGE_NOT_INTERRUPTIBLE", message)
    }
    this.#interrupted = true
    this.#cancelTask()
  }

  /** Whether it has been interrupted, or cancelled in any other way. */
  isInterrupted(): boolean {
    return this.#interrupted || wasCancelled(this.#task) || wasCancelled(this.#inner)
  }

  /** Whether it has been started and has yet to end. */
  isAlive(): boolean {
    return this.#task?.ended === false
  }

  /** Its name. */
  getName(): string {
    return this.#name
  }

  /** Changes its name. `dump()` shows the one that it had at `start`. */
  setName(name: string): void {
    if (typeof name !== "string") throw wrongKind("setName(name)", "name", "a string", name)
    this.#name = name
  }

  /** Whether it is a daemon. The default is false. */
  isDaemon(): boolean {
    return this.#daemon
  }

  /** The starter does not wait for a daemon, but interrupts it once its other work has ended. Call it before `start`. */
  setDaemon(on: boolean): void {
    requireBoolean("setDaemon(on)", "on", on)
    this.#requireUnstarted("setDaemon(on)")
    this.#daemon = on
  }

  /** Gives its failure to `handler`, in place of the warning. */
  setUncaughtExceptionHandler(handler: UncaughtExceptionHandler | null): void {
    const call = "setUncaughtExceptionHandler(handler)"
    this.#handler = handler === null ? undefined : functionOf(call, "handler", handler, "uncaughtException")
  }

  toString(): string {
    return `Thread[${this.#name}]`
  }

  #requireUnstarted(call: string): void {
    if (this.#task === undefined) return
    throw new IllegalThreadStateException(
      `${call}: the thread "${this.#name}" has been started already. Make a new one.`,
    )
  }

  #cancelTask(): void {
    if (this.#task?.cancellable) this.#task.cancel(Cancellation.requested("its thread was interrupted"))
  }

  /** Java code overrides `interrupt` to close what the body is blocked on, so a body may end in no other way. */
  #passCancelsToOverride(task: TaskNode): void {
    const interrupt = (): void => {
      if (!this.#interrupted && task.phase === "body") callHook("interrupt()", () => this.interrupt())
    }
    // A body's own throw cancels its task just before the body counts as ended, and is no interrupt.
    task.attach({ cancelled: () => (task.failure === undefined ? interrupt() : queueMicrotask(interrupt)) })
  }

  /** A future's function is a task of its own, which may belong to another scope. An interrupt must reach it too. */
  #followTarget(task: TaskNode): void {
    const target = this.#target
    const job = target instanceof JobCommand ? JobCommand.jobOf(target) : undefined
    const cell = target instanceof FutureTask ? cellOf(target) : job?.cell
    if (cell === undefined) return
    runners.set(cell, this)
    const cancelled = (): void => {
      if (job !== undefined) dropJobs([job], "Its thread was interrupted")
      else (target as FutureTask<unknown>).cancel(true)
    }
    if (task.cancellation === undefined) task.attach({ cancelled })
    else cancelled()
  }

  #join(millis: number): Promise<boolean> {
    const [caller, task] = [callerTask(), this.#task]
    // As in Java, a join that need not wait does not look at the caller's interrupt.
    if (task === undefined || task.ended) return NativePromise.resolve(true)
    if (caller.cancellation !== undefined) return refuse(caller)
    if (millis === 0) return NativePromise.resolve(false)
    if (this.#joiners === undefined) {
      const joiners = (this.#joiners = new WaitQueue<boolean>(task))
      task.attach({
        ended() {
          while (joiners.handOver(true));
        },
      })
    }
    const reason = { kind: "task", text: `the thread "${this.#name}"` } as const
    return orElseAfter(this.#joiners.join(caller, reason, undefined), millis, false)
  }

  #ended(outcome: Outcome, task: TaskNode): void {
    this.#target = this.#body = undefined
    if (outcome.status !== "failed") return
    failedTasks.add(task)
    const handler = this.#handler
    if (handler !== undefined) callHook("uncaughtException()", () => handler(this, outcome.error))
    else
      warn(
        task.environment.host,
        "SELVEDGE_UNOBSERVED_FAILURE",
        `The thread "${this.#name}" failed`,
        outcome.error,
      )
  }
}
