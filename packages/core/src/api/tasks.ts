import { captureContext } from "../kernel/context.ts"
import { enter, enterWithin, isLateCallbackOf } from "../kernel/frame.ts"
import type { Frame } from "../kernel/interfaces.ts"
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
 * Runs work as a child of the current task. The promise settles once the work, its children and its cleanups
 * have ended. A failure goes to the caller alone.
 */
export function scope<A>(work: Work<A>, options?: ScopeOptions<NoInfer<A>>): Promise<A> {
  return callChecked("scope", work, options)
}

/** Starts a child of the current task at once. Its failure fails the parent, which waits for it. */
export function spawn<A>(work: Work<A>, options?: TaskOptions<NoInfer<A>>): Task<A> {
  return TaskHandle.spawn(callerTask(), work, options)
}

/**
 * Runs work out of reach of outside cancellation, even in a task that is already cancelled. Its own `timeout`
 * and `signal` still apply.
 */
export function shield<A>(work: Work<A>, options?: ScopeOptions<NoInfer<A>>): Promise<A> {
  return callChecked("shield", work, options)
}

/** Cancels work at the deadline, waits for it to end, and then throws `TimeoutError`. */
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

/** The current task's scope. Outside any task it is the root's, which never ends and cannot be cancelled. */
export function currentScope(): Scope {
  return currentTask().scope
}

/** Calls `fn` with no current task, so that what it starts outlives the caller. Returns what `fn` returns. */
export function detached<R>(fn: () => R): R {
  checkFunction("detached(fn)", "fn", fn)
  return enter(currentTask().environment.root, () => fn(), undefined)
}

/**
 * Ties a callback to the current task and async context, for emitters and queues that call it in someone
 * else's. If that task is cancelled the callback stays cancelled, even after the task has ended.
 */
export function bind<This, Arguments extends unknown[], R>(
  fn: (this: This, ...args: Arguments) => R,
): (this: This, ...args: Arguments) => R {
  checkFunction("bind(fn)", "fn", fn)
  const task = currentTask()
  const context = captureContext()
  const late = isLateCallbackOf(task)
  const frame: Frame = {
    current: () => (task.cancellation === undefined ? task.current() : task),
    get ended() {
      return late || task.ended
    },
  }
  return function (...args) {
    return enterWithin(context, frame, () => fn.apply(this, args), undefined)
  }
}
