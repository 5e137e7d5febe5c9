import * as Context from "effect/Context"
import { TaskFiber } from "../effect/fiber.ts"
import { currentFrame } from "../kernel/frame.ts"
import { type Host, processHost } from "../kernel/host.ts"
import type { Adapters, Environment, TaskNode } from "../kernel/interfaces.ts"
import { createNode } from "../kernel/task.ts"
import { ScopeHandle } from "./scope-handle.ts"

const adapters: Adapters = {
  createScope: (task) => new ScopeHandle(task),
  createEffectSide: (task) => new TaskFiber(task),
}

/** Makes the top of a task tree, with no services. Its body never settles, so it never ends. */
export function createRoot(host: Host): TaskNode {
  const environment = {
    root: undefined as TaskNode | undefined,
    host,
    adapters,
    context: Context.empty(),
    watched: false,
    isCancellation: undefined,
  }
  const spec = {
    name: "root",
    role: "root",
    shielded: true,
    environment: environment as Environment,
  } as const
  return (environment.root = createNode(undefined, spec))
}

const processRoot = createRoot(processHost)

/** The task that the running code belongs to. Outside any, it is the process's root. */
export function currentTask(): TaskNode {
  return currentFrame()?.current() ?? processRoot
}
