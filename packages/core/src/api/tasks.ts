import { captureContext } from "../kernel/context.ts"
import { enter, enterWithin, isLateCallbackOf } from "../kernel/frame.ts"
import type { Frame, TaskNode } from "../kernel/interfaces.ts"
import { checkFunction, checkWork, rejecting, toMillis } from "../util/arguments.ts"
import type { DurationInput, Scope, ScopeOptions, Task, TaskOptions, Work } from "../util/types.ts"
import { call } from "./launch.ts"
import { checkOptions } from "./options.ts"
import { callerTask, currentTask } from "./root.ts"
import { TaskHandle } from "./task-handle.ts"

function callChecked<A>(name: string, work: Work<A>, options: ScopeOptions<A> | undefined): Promise<A> {
  return rejecting(() => {
    checkWork(`${name}(work)`, work)
    checkOptions(`${name}(work, options)`, options)
    return call(callerTask(), work, { name, namedAfter: work, options, shielded: name === "shield" })
  })
}

/**
 * Runs work as a child of the current task, and settles once the work, its children and its cleanups have ended. It
 * rejects with their first error, which goes to the caller alone, or with `CancelledError`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { scope, sleep } from "selvedge"
 *
 * const log: string[] = []
 * await scope((s) => {
 *   s.defer(() => log.push("cleanup"))
 *   s.spawn(() => sleep(1).then(() => log.push("child")))
 * })
 * assert.deepEqual(log, ["child", "cleanup"])
 * ```
 */
export function scope<A>(work: Work<A>, options?: ScopeOptions<NoInfer<A>>): Promise<A> {
  return callChecked("scope", work, options)
}

/**
 * Starts a child of the current task at once, and returns its handle. The parent waits for the child. The child's
 * failure cancels and fails the parent, even if it is caught, unless the child is `isolated` or the parent has
 * `supervise`. Bad arguments throw at once.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { sleep, spawn } from "selvedge"
 *
 * const task = spawn(() => sleep("1 hour"))
 * await task.cancel()
 * assert.equal(task.state, "cancelled")
 * ```
 */
export function spawn<A>(work: Work<A>, options?: TaskOptions<NoInfer<A>>): Task<A> {
  return TaskHandle.spawn(callerTask(), work, options)
}

/**
 * As {@link scope}, but out of reach of outside cancellation, even in a task that is already cancelled. Use it for
 * a `finally` block that must wait. Its own `timeout` and `signal` still apply.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { shield, sleep, spawn } from "selvedge"
 *
 * let flushed = false
 * const flush = () => sleep(1).then(() => (flushed = true))
 * await spawn(() => sleep("1 hour").finally(() => shield(flush, { timeout: "5 seconds" }))).cancel()
 * assert.ok(flushed)
 * ```
 */
export function shield<A>(work: Work<A>, options?: ScopeOptions<NoInfer<A>>): Promise<A> {
  return callChecked("shield", work, options)
}

/**
 * As {@link scope}, with a deadline. At the deadline it cancels the work, waits for it to end, and then throws
 * `TimeoutError`. So work that ignores its signal delays the error, and may have had its effect.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { sleep, timeout, TimeoutError } from "selvedge"
 *
 * await assert.rejects(timeout(5, () => sleep("1 hour")), TimeoutError)
 * ```
 */
export function timeout<A>(
  duration: DurationInput,
  work: Work<A>,
  options?: Omit<ScopeOptions<NoInfer<A>>, "timeout">,
): Promise<A> {
  return rejecting(() => {
    const signature = "timeout(duration, work)"
    const millis = toMillis(signature, "duration", duration)
    checkWork(signature, work)
    checkOptions("timeout(duration, work, options)", options)
    return call(callerTask(), work, {
      name: "timeout",
      namedAfter: work,
      options: { ...options, timeout: millis },
    })
  })
}

/**
 * The current task's scope, for code that was not handed it. Outside any task it is the root's, which never ends,
 * cannot be cancelled and takes no cleanup.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { currentScope, scope } from "selvedge"
 *
 * let closed = false
 * const openFile = () => currentScope().defer(() => (closed = true))
 * await scope(openFile)
 * assert.ok(closed)
 * ```
 */
export function currentScope(): Scope {
  return currentTask().scope
}

/**
 * Calls `fn` with no current task, so that what it starts outlives the caller. It waits for nothing, and returns or
 * throws what `fn` does.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { detached, scope, sleep, spawn } from "selvedge"
 *
 * const { refresh } = await scope(() => ({ refresh: detached(() => spawn(() => sleep("1 hour"))) }))
 * assert.equal(refresh.state, "running")
 * await refresh.cancel()
 * ```
 */
export function detached<R>(fn: () => R): R {
  checkFunction("detached(fn)", "fn", fn)
  return enter(currentTask().environment.root, () => fn(), undefined)
}

/** The frame of a bound callback. It is a class, since an object literal with a getter is slow to make. */
class BoundFrame implements Frame {
  readonly #task: TaskNode
  readonly #late: boolean

  constructor(task: TaskNode) {
    this.#task = task
    this.#late = isLateCallbackOf(task)
  }

  get ended(): boolean {
    return this.#late || this.#task.ended
  }

  current(): TaskNode {
    return this.#task.cancellation === undefined ? this.#task.current() : this.#task
  }
}

/**
 * Ties a callback to the current task and async context, for emitters and queues that call it in someone else's. If
 * that task is cancelled the callback stays cancelled, even after the task has ended.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { EventEmitter } from "node:events"
 * import { bind, currentScope, sleep, spawn } from "selvedge"
 *
 * const events = new EventEmitter()
 * const task = spawn((s) => {
 *   events.on("job", bind(() => assert.equal(currentScope(), s)))
 *   return sleep("1 hour")
 * })
 * assert.ok(events.emit("job"))
 * await task.cancel()
 * ```
 */
export function bind<This, Arguments extends unknown[], R>(
  fn: (this: This, ...args: Arguments) => R,
): (this: This, ...args: Arguments) => R {
  checkFunction("bind(fn)", "fn", fn)
  const frame = new BoundFrame(currentTask())
  const context = captureContext()
  return function (...args) {
    return enterWithin(context, frame, () => fn.apply(this, args), undefined)
  }
}
