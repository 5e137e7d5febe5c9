import { environmentUnder } from "../effect/services.ts"
import { Cancellation } from "../kernel/cancellation.ts"
import { reasonsOf } from "../kernel/causes.ts"
import { captureContext } from "../kernel/context.ts"
import { enterWithin, isInside } from "../kernel/frame.ts"
import { warn } from "../kernel/host.ts"
import type { Environment, TaskNode } from "../kernel/interfaces.ts"
import { WaitQueue } from "../kernel/wait-queue.ts"
import type { WaitReason } from "../kernel/wait.ts"
import { checkFunction } from "../util/arguments.ts"
import type { Outcome, Scope, WorkResult } from "../util/types.ts"
import { call, createTask, errorOf } from "./launch.ts"
import { callerTask, currentTask } from "./root.ts"

/**
 * Makes a function whose overlapping calls with one key share one run of `work`, as for a cache fill or a token
 * refresh. Keys are compared as by a `Map`. Each call settles as the run does, once its cleanup has ended.
 *
 * The run belongs to none of the callers. It has the async context and Effect services of the call of `shared`.
 * A caller that is cancelled leaves at once; the last to leave cancels the run and waits for its cleanup. A later
 * call starts afresh, even during that cleanup, so nothing is cached.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { all, shared, yieldNow } from "selvedge"
 *
 * let queries = 0
 * const loadUser = shared(async (id: number) => {
 *   queries++
 *   await yieldNow()
 *   return `user ${id}`
 * })
 * assert.deepEqual(await all([() => loadUser(7), () => loadUser(7)]), ["user 7", "user 7"])
 * assert.equal(queries, 1)
 * ```
 */
export function shared<Key, A>(
  work: (key: Key, scope: Scope) => WorkResult<A>,
): (...key: undefined extends Key ? [key?: Key] : [key: Key]) => Promise<A> {
  checkFunction("shared((key, scope) => result)", "work", work)
  const context = captureContext()
  const own = environmentUnder(currentTask())
  // A simulation has a root of its own, and must neither join a real run nor start one.
  const runsByRoot = new WeakMap<TaskNode, Map<Key, Run>>()

  const join = (key: Key): Promise<unknown> => {
    const caller = currentTask()
    const { root } = caller.environment
    const runs = runsByRoot.get(root) ?? new Map<Key, Run>()
    runsByRoot.set(root, runs)
    const running = runs.get(key)
    if (running?.wanted) return running.join(caller)
    const environment = own.root === root ? own : root.environment
    const forget = (): void => {
      if (runs.get(key) === run) runs.delete(key)
    }
    const run: Run = enterWithin(context, root, () => new Run(work, environment, forget), undefined)
    runs.set(key, run)
    const result = run.join(caller)
    enterWithin(context, root, () => run.task.start((scope) => work(key, scope)), undefined)
    return result
  }
  return (...[key]) => call(callerTask(), () => join(key as Key), { name: "shared" })
}

const JOINING: WaitReason<Run> = {
  kind: "task",
  text: (run) => `the shared run "${run.task.name}"`,
  target: (run) => run.task,
}

/** One run, and the calls that wait for it. Each call is a task, so that the last can stay for the cleanup. */
class Run {
  readonly task: TaskNode
  readonly #waiters = new WaitQueue<unknown, Run>()
  readonly #forget: () => void
  #callers = 0
  /** The call that left last, and is held until the run has ended. */
  #last: TaskNode | undefined

  constructor(namedAfter: unknown, environment: Environment, forget: () => void) {
    this.#forget = forget
    const onEnd = (outcome: Outcome): void => this.#ended(outcome)
    this.task = createTask(environment.root, { name: "shared run", namedAfter, environment, onEnd })
  }

  /** False as soon as all of its callers are marked by a cancel, which is before they leave. */
  get wanted(): boolean {
    return this.#waiters.wanted
  }

  join(caller: TaskNode): Promise<unknown> {
    if (isInside(this.task)) {
      throw new TypeError(
        "shared(work): work called its own shared function with the same key, and would wait for itself. Call the plain function there.",
      )
    }
    this.#callers++
    caller.attach({ cancelled: () => this.#leave(caller) })
    return this.#waiters.join(caller, JOINING, this).promise
  }

  #leave(caller: TaskNode): void {
    if (--this.#callers > 0 || this.task.ended) return
    this.#forget()
    this.#last = caller
    caller.hold()
    this.task.cancel(Cancellation.because("every caller of its shared function has left"))
  }

  #ended(outcome: Outcome): void {
    const { task } = this
    this.#forget()
    let seen = false
    for (let wait = this.#waiters.first; wait !== undefined; wait = this.#waiters.first) {
      if (outcome.status === "succeeded") wait.resolve(outcome.value)
      else {
        const error = errorOf(outcome, task)
        if (outcome.status === "failed") wait.task!.rememberReasons(error, reasonsOf(outcome))
        seen = wait.reject(error) || seen
      }
    }
    if (outcome.status === "failed" && !seen) this.#reportUnseen(outcome)
    this.#last?.release()
  }

  #reportUnseen(outcome: Extract<Outcome, { status: "failed" }>): void {
    const last = this.#last
    const message = `The shared run "${this.task.name}" failed after every caller had left`
    if (last === undefined)
      return warn(this.task.environment.host, "SELVEDGE_SUPPRESSED_ERROR", message, outcome.error)
    last.rememberReasons(outcome.error, reasonsOf(outcome))
    last.raise(outcome.error)
  }
}
