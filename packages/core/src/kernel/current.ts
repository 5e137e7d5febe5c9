import * as Context from "effect/Context"
import * as Supervisor from "effect/Supervisor"
import type { Environment } from "./environment.ts"
import { currentFrame } from "./frame.ts"
import { type Host, noop, processHost } from "./host.ts"
import { TaskNode } from "./task.ts"

/** Makes the top of a task tree. Its body never settles, so it never ends. */
export function createRoot(host: Host, context: Context.Context<never>): TaskNode {
  const environment: Environment = {
    get root() {
      return root
    },
    host,
    context,
    supervised: Context.get(context, Supervisor.Supervisor) !== undefined,
    isCancellation: undefined,
  }
  const root: TaskNode = new TaskNode(undefined, environment, "root", "joined", true, noop)
  return root
}

const processRoot = createRoot(processHost, Context.empty())

/** The task that the running code belongs to. */
export function currentTask(): TaskNode {
  return currentFrame()?.current() ?? processRoot
}

/** Whether the running code is a callback that has outlived its task and now belongs to `task`. */
export function isGuestOf(task: TaskNode): boolean {
  const frame = currentFrame()
  return frame !== undefined && frame.ended && frame.current() === task
}

/** Whether the running code is in `task` or below it, and so would wait for itself if it waited for `task`. */
export function isInside(task: TaskNode): boolean {
  let node = currentTask()
  if (isGuestOf(node)) return false
  while (node.depth > task.depth) node = node.parent!
  return node === task
}
