import * as Context from "effect/Context"
import { TaskFiber } from "../effect/fiber.ts"
import { shelterFinalizer } from "../effect/shelter.ts"
import { currentFrame } from "../kernel/frame.ts"
import { type Host, processHost } from "../kernel/host.ts"
import type { Adapters, Environment, TaskNode } from "../kernel/interfaces.ts"
import { createNode } from "../kernel/task.ts"
import { warnOfSecondCopy } from "./copies.ts"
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
    watchers: undefined,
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

function createProcessRoot(): TaskNode {
  warnOfSecondCopy()
  return createRoot(processHost)
}

const processRoot = createProcessRoot()

/** The task that the running code belongs to. Outside any, it is the process's root. */
export function currentTask(): TaskNode {
  return currentFrame()?.current() ?? processRoot
}

/**
 * The task to begin a wait in, or to start a child of. It is the current one, but for an Effect finalizer in a
 * cancelled task, which gets a shielded child so that it can finish.
 */
export function callerTask(): TaskNode {
  return shelterFinalizer(currentTask())
}
