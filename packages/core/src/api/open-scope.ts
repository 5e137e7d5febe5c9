import * as Effect from "effect/Effect"
import * as EffectScope from "effect/Scope"
import { TaskFiber } from "../effect/fiber.ts"
import { warnIfEffectIsDropped } from "../kernel/body.ts"
import { reasonsOf } from "../kernel/causes.ts"
import { enter, isInside } from "../kernel/frame.ts"
import type { Attachment, TaskNode } from "../kernel/interfaces.ts"
import { refuse } from "../kernel/refuse.ts"
import { checkWork, rejecting } from "../util/arguments.ts"
import { NativePromise } from "../util/native-promise.ts"
import { noop } from "../util/noop.ts"
import type { Outcome, Scope, ScopeOptions, Work } from "../util/types.ts"
import { createCall, errorOf, requestCancel, whenEnded } from "./launch.ts"
import { checkOptions } from "./options.ts"
import { callerTask, currentTask } from "./root.ts"
import { checkLive, releaseAndRethrow } from "./scope-handle.ts"
import { TaskHandle } from "./task-handle.ts"

/** A scope that stays open between a start hook and a stop hook. `await using` cancels it. */
export interface OpenScope extends Scope, AsyncDisposable {
  /** Runs work with this scope current. What it spawns or acquires lasts until the scope ends. */
  run<A>(work: Work<A>): Promise<A>
  /** Waits for the children, then runs the cleanups. Rejects if the scope failed or was cancelled. */
  close(): Promise<void>
}

/**
 * Opens a child scope of the current task, for frameworks with start and stop hooks. `close` waits for its children
 * and cleanups, and rejects if it failed or was cancelled.
 *
 * Its resources stay open until `close`, `cancel` or disposal, even after a failure or an outside cancel, since its
 * holder may still be using them. If its parent ends first, the parent closes it.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { openScope } from "selvedge"
 *
 * const app = openScope({ name: "app" })
 * const cache = await app.acquire(async () => new Map([["answer", 42]]), (entries) => entries.clear())
 * await app.close()
 * assert.equal(cache.size, 0)
 * ```
 */
export function openScope(options?: Omit<ScopeOptions, "onDiscard">): OpenScope {
  checkOptions("openScope(options)", options)
  return openHandle(callerTask(), options)
}

function openHandle(parent: TaskNode, options: ScopeOptions | undefined): OpenScope {
  // It is a daemon only so that its parent can become idle, and close it.
  const settings = { ...options, daemon: true, isolated: true }
  const handle = new TaskHandle<void>(parent, "openScope", undefined, settings)
  const task = TaskHandle.nodeOf(handle)
  // The signal's listeners are to run where the scope was opened.
  task.context()
  const home = task.parent!
  let outcome: Outcome | undefined
  let delivered = false

  const endBody = (): void => {
    if (task.phase !== "body") return
    home.detach(closeWithParent)
    if (!options?.daemon) {
      home.hold()
      task.attach({ ended: () => home.release() })
    }
    task.returned(undefined)
  }
  const closeWithParent: Attachment = {
    idle() {
      if (options?.daemon) requestCancel(task, undefined)
      endBody()
    },
  }
  if (home.parent !== undefined) home.attach(closeWithParent)
  task.attach({
    ended: (result) => void (outcome = result),
    waitingFor: () => (task.phase === "body" ? "close()" : undefined),
  })

  /** Ends the body, waits for the task, and takes over the duty to report how it ended. */
  const finish = (onlyNewFailure: boolean): Promise<void> => {
    if (isInside(task)) return NativePromise.resolve(endBody())
    TaskHandle.markSeen(handle)
    endBody()
    const finished: Promise<void> = whenEnded(task).then(() => {
      const { status } = outcome!
      if (status === "succeeded" || (onlyNewFailure && (delivered || status === "cancelled"))) return
      delivered = true
      const error = errorOf(outcome!, task)
      if (status === "cancelled") finished.catch(noop)
      else currentTask().rememberReasons(error, reasonsOf(outcome!))
      throw error
    })
    return finished
  }

  const methods = {
    run: <A>(work: Work<A>): Promise<A> => rejecting(() => runIn(task, work)),
    close: (): Promise<void> => finish(false),
    cancel(reason?: unknown): Promise<void> {
      const ended = requestCancel(task, reason)
      endBody()
      return ended
    },
    [Symbol.asyncDispose](): Promise<void> {
      requestCancel(task, undefined)
      return finish(true)
    },
  }
  return Object.defineProperties(task.scope, Object.getOwnPropertyDescriptors(methods)) as Scope as OpenScope
}

/** Runs work with the live `task` current, and holds that task meanwhile. */
export function runIn<A>(task: TaskNode, work: Work<A>): Promise<A> {
  checkWork("run(work)", work)
  checkLive(task, "run(work)")
  if (task.cancellation !== undefined) return refuse(task)
  const begin = (): Promise<A> => {
    const result = Effect.isEffect(work) ? work : work(task.scope)
    if (!Effect.isEffect(result)) return NativePromise.resolve(result) as Promise<A>
    // The Effect needs a task to run it, but what it spawns or acquires belongs to the open scope.
    const runner = createCall<A>(task, { name: "run" })
    TaskFiber.of(runner.task).runIn(task)
    runner.task.start(Effect.provideService(result, EffectScope.Scope, TaskFiber.of(task).scope))
    return runner.result
  }
  task.hold()
  const result: Promise<A> = task
    .observed(() => enter(task, rejecting<A>, begin))
    .then(
      (value) => {
        warnIfEffectIsDropped(task, value)
        task.release()
        return value
      },
      (error: unknown) => releaseAndRethrow(task, result, error),
    )
  return result
}
