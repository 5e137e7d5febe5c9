import { captureContext } from "../kernel/context.ts"
import type { Hook, TaskNode } from "../kernel/interfaces.ts"
import { environmentUnder } from "./services.ts"

/** Records `fn` with the caller's async context and services, to be run later for `task`. */
export function captureHook<Arguments extends unknown[]>(
  task: TaskNode,
  name: string,
  fn: (...args: Arguments) => unknown,
): Hook<Arguments> {
  return { name, fn, context: captureContext(), environment: environmentUnder(task) }
}
