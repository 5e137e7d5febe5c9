// Calls a task's work, and follows what it gives back.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { NativePromise } from "../util/native-promise.ts"
import type { Outcome, Work } from "../util/types.ts"
import { isHandedBack } from "../util/work.ts"
import { currentFrame } from "./frame.ts"
import { warn } from "./host.ts"
import type { TaskNode } from "./interfaces.ts"

/** Calls `work` as the body of the task whose frame has just been entered. */
export function runBody(work: Work<unknown>): void {
  const task = currentFrame() as TaskNode
  let result: unknown
  try {
    result = Effect.isEffect(work) ? work : work(task.scope)
  } catch (error) {
    return task.threw(error)
  }
  task.follow(result)
}

/** What a hook gave back, less an error or `Exit` that it was handed, alone or in `outcome`. That must not be run. */
export function resultOfHook(result: unknown, argument: unknown, outcome?: Outcome): unknown {
  if (typeof result !== "object") return result
  const handed =
    outcome === undefined
      ? []
      : outcome.status === "failed"
        ? [outcome.error, ...outcome.suppressed]
        : Object.values(outcome)
  return [argument, ...handed].some((each) => isHandedBack(result, each)) ? undefined : result
}

/** Ends the current task's body when `promise` settles. */
export function followPromise(promise: PromiseLike<unknown>): void {
  NativePromise.resolve(promise).then(bodyReturned, bodyThrew)
}

// A reaction runs in the frame in which it was added, so these two serve every task.
function bodyReturned(value: unknown): void {
  const task = currentFrame()!.current()
  if (typeof value === "object") warnIfEffectIsDropped(task, value)
  task.returned(value)
}

function bodyThrew(error: unknown): void {
  currentFrame()!.current().threw(error)
}

/** An Effect is told of once, though it may be the value of task after task. */
const dropped = new WeakSet<object>()

/** A promise's value is never run. An error or an `Exit` is an Effect too, but as a value it is no mistake. */
export function warnIfEffectIsDropped(task: TaskNode, value: unknown): void {
  if (!isProgram(value) || dropped.has(value)) return
  dropped.add(value)
  const message = `The async work of task "${task.name}" returned an Effect, which was not run. Write: return await scope(effect). To pass an Effect on as a value, box it: { effect }`
  warn(task.environment.host, "SELVEDGE_EFFECT_NOT_RUN", message)
}

function isProgram(value: unknown): value is object {
  try {
    return Effect.isEffect(value) && !(value instanceof Error) && !Exit.isExit(value)
  } catch {
    // A proxy may refuse to be asked.
    return false
  }
}
