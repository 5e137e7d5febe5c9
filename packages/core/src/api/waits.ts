import { captureHook } from "../effect/hook.ts"
import { resultOfHook } from "../kernel/body.ts"
import { warn } from "../kernel/host.ts"
import type { Hook } from "../kernel/interfaces.ts"
import { refuse } from "../kernel/refuse.ts"
import { WaitQueue } from "../kernel/wait-queue.ts"
import { beginWait, type WaitReason } from "../kernel/wait.ts"
import { checkFunction, isThenable, rejecting, show, toMillis } from "../util/arguments.ts"
import { CancelledError } from "../util/errors.ts"
import { NativePromise } from "../util/native-promise.ts"
import { noop } from "../util/noop.ts"
import type { DurationInput, Outcome } from "../util/types.ts"
import { createTask } from "./launch.ts"
import { callerTask, currentTask } from "./root.ts"

const SLEEPING: WaitReason<number> = { kind: "time", text: (millis) => `sleep(${millis})` }
const YIELDING: WaitReason = { kind: "turn", text: "yieldNow()" }
const ABANDONABLE: WaitReason = { kind: "outside", text: "abandonOnCancel(promise)" }

/**
 * Waits for the duration, or throws `CancelledError` when the current task is cancelled. `sleep(Infinity)` does not
 * keep the process alive.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { CancelledError, sleep, spawn } from "selvedge"
 *
 * await sleep(5)
 * const task = spawn(() => sleep("1 hour"))
 * await task.cancel()
 * await assert.rejects(async () => task, CancelledError)
 * ```
 */
export function sleep(duration: DurationInput): Promise<void> {
  return rejecting(startSleep, duration)
}

function startSleep(duration: DurationInput): Promise<void> {
  const millis = toMillis("sleep(duration)", "duration", duration)
  const task = callerTask()
  if (task.cancellation !== undefined) return refuse(task)
  const wait = beginWait<void, number>(task, SLEEPING, millis)
  wait.resolveAfter(millis, undefined)
  return wait.promise
}

/**
 * Waits for one turn of the event loop, so that a cancel can reach a long computation. Throws `CancelledError` if
 * one does.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { timeout, TimeoutError, yieldNow } from "selvedge"
 *
 * const search = timeout(5, async () => {
 *   for (;;) await yieldNow()
 * })
 * await assert.rejects(search, TimeoutError)
 * ```
 */
export function yieldNow(): Promise<void> {
  const task = callerTask()
  if (task.cancellation !== undefined) return refuse(task)
  const wait = beginWait<void>(task, YIELDING, undefined)
  task.environment.host.nextTurn(() => wait.resolve())
  return wait.promise
}

/**
 * Throws `CancelledError` at once if the current task is cancelled. It does not wait, so no new cancel can arrive
 * in it: for that, use {@link yieldNow}.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { checkpoint, spawn } from "selvedge"
 *
 * let charged = false
 * const task = spawn(async () => {
 *   await Promise.resolve("a call that takes no signal")
 *   checkpoint()
 *   charged = true
 * })
 * await task.cancel()
 * assert.equal(charged, false)
 * ```
 */
export function checkpoint(): void {
  const { cancellation } = currentTask()
  if (cancellation !== undefined) throw cancellation.error
}

/** A promise cannot drop a listener, so all who wait for it share one, and leave this queue instead. */
const waitersOf = new WeakMap<object, WaitQueue<unknown>>()

function queueFor(promise: Promise<unknown>): WaitQueue<unknown> {
  const known = waitersOf.get(promise)
  if (known !== undefined) return known
  const queue = new WaitQueue<unknown>()
  waitersOf.set(promise, queue)
  const serve = (method: "resolve" | "reject") => (result: unknown) => {
    waitersOf.delete(promise)
    while (queue.first !== undefined) queue.first[method](result)
  }
  promise.then(serve("resolve"), serve("reject"))
  return queue
}

/**
 * Waits for a promise that cannot be cancelled. If the current task is cancelled first, it throws `CancelledError`
 * at once. The work behind the promise goes on unowned: `dispose` gets its late value, and its late rejection is
 * ignored.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { abandonOnCancel, timeout, TimeoutError } from "selvedge"
 *
 * const stuck = new Promise(() => {})
 * await assert.rejects(timeout(5, () => abandonOnCancel(stuck)), TimeoutError)
 * ```
 */
export function abandonOnCancel<A>(promise: PromiseLike<A>, dispose?: (value: A) => unknown): Promise<A> {
  return rejecting(() => {
    const signature = "abandonOnCancel(promise, dispose)"
    if (!isThenable(promise)) {
      throw new TypeError(
        `${signature}: promise must be a promise, but it is ${show(promise)}. Pass load(), not load.`,
      )
    }
    if (dispose !== undefined) checkFunction(signature, "dispose", dispose)
    const task = callerTask()
    const native = NativePromise.resolve(promise)
    const queue = queueFor(native)
    const result = task.cancellation
      ? refuse(task)
      : (queue.join(task, ABANDONABLE, undefined).promise as Promise<A>)
    if (dispose === undefined) return result
    const hook = captureHook(task, "dispose", dispose)
    const guarded: Promise<A> = result.catch((error: unknown) => {
      native.then((value) => disposeLate(hook, value), noop)
      if (error instanceof CancelledError) guarded.catch(noop)
      throw error
    })
    return guarded
  })
}

/** The waiter may be long gone, so `dispose` runs under the root, and its failure is a warning. */
function disposeLate<A>({ name, fn, context, environment }: Hook<[A]>, value: A): void {
  const onEnd = (outcome: Outcome): void => {
    if (outcome.status !== "failed") return
    warn(environment.host, "SELVEDGE_DISPOSE_FAILED", "Disposing of an abandoned value failed", outcome.error)
  }
  const request = { name, environment, role: "hook", shielded: true, onEnd } as const
  context.runInAsyncScope(() =>
    createTask(environment.root, request).start(() => resultOfHook(fn(value), value)),
  )
}
