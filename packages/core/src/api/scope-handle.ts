import { inspect } from "node:util"
import * as Effect from "effect/Effect"
import * as EffectScope from "effect/Scope"
import { TaskFiber } from "../effect/fiber.ts"
import { captureHook } from "../effect/hook.ts"
import { resultOfHook } from "../kernel/body.ts"
import { currentFrame } from "../kernel/frame.ts"
import type { TaskNode } from "../kernel/interfaces.ts"
import { refuse } from "../kernel/refuse.ts"
import { checkFunction, rejecting, show } from "../util/arguments.ts"
import { ScopeClosedError } from "../util/errors.ts"
import { NativePromise } from "../util/native-promise.ts"
import { noop } from "../util/noop.ts"
import type { Opener, Outcome, Scope } from "../util/types.ts"
import { call, requestCancel } from "./launch.ts"
import { TaskHandle } from "./task-handle.ts"

/** Throws `ScopeClosedError` if `task` has ended. */
export function checkLive(task: TaskNode, method: string): void {
  if (!task.ended) return
  throw new ScopeClosedError(
    `${method}: the scope "${task.name}" has ended. Call it before the scope's work returns, or use openScope() for a scope that stays open.`,
  )
}

function checkCanCleanUp(task: TaskNode, method: string): void {
  checkLive(task, method)
  if (task.parent !== undefined) return
  throw new TypeError(
    `${method}: the root scope never ends, so the cleanup would never run. Call it inside scope((s) => ...).`,
  )
}

function spawnerOf(task: TaskNode): Scope["spawn"] {
  return (work, options) => {
    checkLive(task, "spawn(work)")
    return TaskHandle.spawn(task, work, options)
  }
}

function disposalOf(disposable: Partial<Disposable & AsyncDisposable>): () => unknown {
  const dispose = disposable[Symbol.asyncDispose] ?? disposable[Symbol.dispose]
  if (typeof dispose === "function") return () => dispose.call(disposable)
  throw new TypeError(
    `use(disposable): disposable needs a [Symbol.dispose] or [Symbol.asyncDispose] method, but it is ${show(disposable)}. For anything else, call acquire(open, close).`,
  )
}

/** The public face of a task for its own code. Unlike the `Task`, it is not thenable. */
export class ScopeHandle implements Scope {
  readonly #task: TaskNode
  #spawn: Scope["spawn"] | undefined

  constructor(task: TaskNode) {
    this.#task = task
  }

  get signal(): AbortSignal {
    return this.#task.signal
  }

  // Getters, so that the methods can be destructured and a task that calls none pays for none.
  get spawn(): Scope["spawn"] {
    return (this.#spawn ??= spawnerOf(this.#task))
  }

  get defer(): Scope["defer"] {
    return (cleanup) => {
      checkFunction("defer(cleanup)", "cleanup", cleanup)
      checkCanCleanUp(this.#task, "defer(cleanup)")
      this.#task.addCleanup(captureHook(this.#task, "cleanup", cleanup))
    }
  }

  get acquire(): Scope["acquire"] {
    return (open, close) =>
      rejecting(() => {
        if (!Effect.isEffect(open)) checkFunction("acquire(open, close)", "open", open)
        checkFunction("acquire(open, close)", "close", close)
        checkCanCleanUp(this.#task, "acquire(open, close)")
        return this.#task.cancellation === undefined ? acquire(this.#task, open, close) : refuse(this.#task)
      })
  }

  get use(): Scope["use"] {
    return (disposable) => {
      checkCanCleanUp(this.#task, "use(disposable)")
      if (disposable !== null && disposable !== undefined) this.defer(disposalOf(disposable))
      return disposable
    }
  }

  get cancel(): Scope["cancel"] {
    return (reason) => requestCancel(this.#task, reason)
  }

  [inspect.custom](): string {
    return `Scope { ${this.#task.name} }`
  }
}

/** Ends a hold on `task` whose work threw. `promise` is about to reject, and does so quietly for a cancellation. */
export function releaseAndRethrow(task: TaskNode, promise: Promise<unknown>, error: unknown): never {
  if (task.cancellation?.explains(error)) promise.catch(noop)
  currentFrame()?.current().rememberReasons(error, task.reasonsBehind(error))
  task.release()
  throw error
}

/** The task is held while `open` runs, so a resource can never arrive after the cleanups. */
function acquire<R>(
  task: TaskNode,
  open: Opener<R>,
  close: (resource: R, outcome: Outcome) => unknown,
): Promise<R> {
  const keep = (resource: R): void => {
    task.addCleanup({ ...hook, fn: (outcome) => resultOfHook(close(resource, outcome), resource) })
  }
  const hook = captureHook(task, "cleanup", noop)
  const opened = rejecting(() => {
    task.hold()
    const result = Effect.isEffect(open) ? open : open(task.signal)
    if (!Effect.isEffect(result)) return NativePromise.resolve(result) as Promise<R>
    // Shielded, as in `Effect.acquireRelease`: an interrupt could drop the resource.
    const inScope = Effect.provideService(result, EffectScope.Scope, TaskFiber.of(task).scope)
    return call<R>(task, inScope, { name: "acquire", shielded: true })
  })
  const acquired: Promise<R> = opened.then(
    (resource) => {
      keep(resource)
      const { cancellation } = task
      task.release()
      if (cancellation === undefined) return resource
      acquired.catch(noop)
      throw cancellation.error
    },
    (error: unknown) => releaseAndRethrow(task, acquired, error),
  )
  return acquired
}
