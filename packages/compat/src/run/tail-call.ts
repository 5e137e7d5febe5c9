// A compose function that returns a promise, and resolves it with the next round's future, has finished. But its
// task would go on waiting for that future, and a loop would keep a task for each round. This ends such a task,
// and has the stage follow the future, so that it can be folded.
//
// To a future, `return future` and `await future` look alike: in both, the engine calls `then` in a microtask. Only
// V8's promise hook says which promise that microtask resolves. So a future that a deep compose function made
// has a `then` of its own, which turns the hook on for the microtasks between its being read and being called.
import { types } from "node:util"
import {
  type AsyncContext,
  captureContext,
  currentFrame,
  enterWithin,
  type TaskNode,
} from "@selvedge/core/lowlevel"
import { NativePromise } from "@selvedge/core/util"
import { Promised } from "../state/follow.ts"
import { cellOf, type Handle } from "../state/handle.ts"
import type { Job } from "../state/job.ts"
import { depthOf } from "../state/nesting.ts"

type Then = (this: Handle, resolve?: unknown, reject?: unknown) => unknown

/** The promise that the running microtask is for, while the hook is on. */
let resolving: unknown
let microtasks = 0
let readers = 0
let stopHook: Function | undefined

function before(promise: unknown): void {
  resolving = promise
  microtasks++
}

/** Keeps the hook on until the microtasks that are queued in this one have run. False if the runtime has none. */
function watchMicrotasks(): boolean {
  try {
    stopHook ??= process.getBuiltinModule("node:v8").promiseHooks.onBefore(before)
  } catch {
    return false
  }
  readers++
  queueMicrotask(() => queueMicrotask(unwatch))
  return true
}

function unwatch(): void {
  if (--readers > 0) return
  stopHook!()
  stopHook = resolving = undefined
}

/** A reaction keeps the async context in which it was added, so each round's is added in this one. */
const SHARED_CONTEXT: AsyncContext = captureContext()

/** Ends a job's task when its promise settles, unless a tail call has ended it first. */
export class TailCall {
  static readonly #open = new WeakMap<Job, TailCall>()
  #job: Job | undefined
  #promise: Promise<unknown> | undefined
  /** Whether anyone else can have the promise, which must then be settled in the end. */
  readonly #shared: boolean

  private constructor(job: Job, promise: Promise<unknown>, shared: boolean) {
    this.#job = job
    this.#promise = promise
    this.#shared = shared
  }

  /** Takes over the wait for what `fn` returned, if that is a native promise, and says whether it did. */
  static watch(job: Job, fn: unknown, result: unknown): boolean {
    if (!types.isPromise(result) || result.constructor !== NativePromise) return false
    const call = new TailCall(job, result, !types.isAsyncFunction(fn))
    TailCall.#open.set(job, call)
    // A loop may keep this reaction for each round, so one function serves both outcomes.
    const settled = TailCall.#settled.bind(call)
    SHARED_CONTEXT.runInAsyncScope(() => NativePromise.prototype.then.call(result, settled, settled))
    return true
  }

  /** Ends the task of `job` if the running microtask resolves its promise with `future`. Says whether it did. */
  static take(job: Job, future: Handle, resolve: (value: unknown) => void): boolean {
    const call = TailCall.#open.get(job)
    if (call === undefined || call.#promise !== resolving || cellOf(future).done) return false
    // A task with a cleanup, a child or a signal must last as long as the future, as it does in a shallow chain.
    if (job.cell!.done || !job.task!.bare || job.task!.cancellation !== undefined) return false
    if (call.#shared) Promised.of(job.cell!).add(resolve, depthOf(job.cell!))
    TailCall.#end(call, (task) => task.returned(future))
    return true
  }

  static #settled(this: TailCall): void {
    void this.#promise?.then(
      (value) => TailCall.#end(this, (task) => task.returned(value)),
      (error: unknown) => TailCall.#end(this, (task) => task.threw(error)),
    )
  }

  static #end(call: TailCall, endBody: (task: TaskNode) => void): void {
    const job = call.#job
    if (job === undefined) return
    call.#job = call.#promise = undefined
    TailCall.#open.delete(job)
    enterWithin(job.context!, job, endBody, job.task!)
  }
}

const OWN_THEN: PropertyDescriptor = {
  configurable: true,
  get(this: Handle): Then {
    const { then } = Object.getPrototypeOf(this) as { then: Then }
    const job = cellOf(this).startedBy?.job
    if (job === undefined || job !== currentFrame() || !watchMicrotasks()) return then
    const readIn = microtasks
    return function (resolve, reject) {
      // The hook also names the promise while a reaction for it runs, and user code there may call `then`.
      if (microtasks !== readIn && TailCall.take(job, this, resolve as () => void)) return undefined
      return then.call(this, resolve, reject)
    }
  },
  set(this: Handle, value: unknown): void {
    Object.defineProperty(this, "then", { value, configurable: true, writable: true })
  },
}

/** Lets the deep compose function that has just made `future` end with a tail call to it. */
export function allowTailCall(future: Handle): void {
  if (!Object.hasOwn(future, "then")) Reflect.defineProperty(future, "then", OWN_THEN)
}
