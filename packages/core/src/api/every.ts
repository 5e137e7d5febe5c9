import { resultOfHook } from "../kernel/body.ts"
import { checkFunction, checkWork, show, toMillis } from "../util/arguments.ts"
import type { DurationInput, Task, TaskOptions, Work } from "../util/types.ts"
import { call } from "./launch.ts"
import { checkOptions, type OptionNames, TASK_OPTIONS } from "./options.ts"
import { callerTask, currentTask } from "./root.ts"
import { TaskHandle } from "./task-handle.ts"
import { sleep } from "./waits.ts"

/** Options for {@link every}. Those of `spawn` apply to the whole loop, and `onDiscard` to each run. */
export interface EveryOptions<A = unknown> extends TaskOptions<A> {
  /** Gets the failure of a run, and the loop goes on. It is awaited. Without it, or if it throws, the task fails. */
  readonly onError?: ((error: unknown) => unknown) | undefined
}

const SIGNATURE = "every(period, work, { onError })"
const OPTIONS: OptionNames<EveryOptions> = { onError: true, ...TASK_OPTIONS }
/** A real timer is never earlier than this. */
const MAX_EARLY_MILLIS = 5

/**
 * Starts a task that runs work now and at each multiple of the period, each run in a scope of its own. Runs never
 * overlap, and those that are missed are skipped. The task goes on until it is cancelled or fails, and its parent
 * waits for it unless it is a `daemon`. Bad arguments throw at once.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { every, scope, sleep } from "selvedge"
 *
 * let beats = 0
 * await scope(async () => {
 *   every("1 minute", () => beats++, { daemon: true })
 *   await sleep(5)
 * })
 * assert.equal(beats, 1)
 * ```
 */
export function every<A>(
  period: DurationInput,
  work: Work<A>,
  options?: EveryOptions<NoInfer<A>>,
): Task<never> {
  const millis = toMillis(SIGNATURE, "period", period)
  if (millis === 0)
    throw new RangeError(`${SIGNATURE}: period must be more than zero, but it is ${show(period)}.`)
  checkWork(SIGNATURE, work)
  checkOptions(SIGNATURE, options, OPTIONS)
  const { onError, onDiscard } = options ?? {}
  if (onError !== undefined) checkFunction(SIGNATURE, "options.onError", onError)

  const repeat = async (): Promise<never> => {
    const task = currentTask()
    const { host, isCancellation } = task.environment
    let start = host.now()
    for (let tick = 0; ;) {
      try {
        await call(task, work, { name: "run", namedAfter: work, options: onDiscard && { onDiscard } })
      } catch (error) {
        if (onError === undefined || task.cancellation?.explains(error, isCancellation)) throw error
        // A run may fail as it is being cancelled, and that is still `onError`'s to see.
        const shielded = task.cancellation !== undefined
        const handle = (): unknown => {
          currentTask().rememberReasons(error, task.reasonsBehind(error))
          return resultOfHook(onError(error), error)
        }
        await call(task, handle, { name: "onError", shielded })
      }
      // A timer may fire a little early, which must not bring the same tick round again.
      const elapsed = host.now() - start
      tick = Math.max(tick + 1, Math.ceil(elapsed / millis))
      if (tick * millis !== elapsed) await sleep(tick * millis - elapsed)
      // Fake timers, such as those of `node:test`, can move on without the clock. Then the timer is believed.
      const early = start + tick * millis - host.now()
      if (early > MAX_EARLY_MILLIS) start -= early
    }
  }
  const settings = options && { ...options, onDiscard: undefined }
  return TaskHandle.start(callerTask(), "every", repeat, settings)
}
