// A task's Effect finalizers run in its frame, after its cancel, where every wait would be refused. So when one
// calls the library, it gets a shelter: a shielded child task that lasts until its fiber exits.
import { callingFiber, moveTo } from "../kernel/frame.ts"
import { warn } from "../kernel/host.ts"
import type { TaskNode } from "../kernel/interfaces.ts"
import { createNode } from "../kernel/task.ts"
import type { Outcome } from "../util/types.ts"
import { TaskFiber } from "./fiber.ts"
import { type AnyFiber, ownerOf, sheltered } from "./ownership.ts"
import { environmentUnder } from "./services.ts"

const shelters = new WeakMap<AnyFiber, TaskNode>()

/** The task that a wait or a child of the running code belongs to: `task`, unless that code is its finalizer. */
export function shelterFinalizer(task: TaskNode): TaskNode {
  if (task.cancellation === undefined) return task
  const fiber = callingFiber()
  if (fiber === undefined || isInterruptible(fiber) || ownerOf(fiber) !== task) return task
  const shelter = shelters.get(fiber) ?? openShelter(task, fiber)
  // An async finalizer goes on after its first `await` with no fiber on the stack, and only its frame tells.
  moveTo(shelter)
  return shelter
}

/** Effect has no public way to ask this from outside an Effect. */
function isInterruptible(fiber: AnyFiber): boolean {
  return (fiber as { interruptible?: boolean }).interruptible !== false
}

function openShelter(task: TaskNode, fiber: AnyFiber): TaskNode {
  const onEnd = (outcome: Outcome): void => {
    if (outcome.status !== "failed") return
    if (!task.ended) return task.fail(outcome.error, outcome.suppressed)
    const message = `A finalizer failed after task "${task.name}" had ended`
    warn(task.environment.host, "SELVEDGE_SUPPRESSED_ERROR", message, outcome.error)
  }
  // The task waits for its own work, but not for a fiber that the work has detached.
  const membership = TaskFiber.peek(task)?.worker === fiber ? "joined" : "unjoined"
  const environment = environmentUnder(task)
  const shelter = createNode(task, {
    name: task.name,
    role: "cleanup",
    membership,
    shielded: true,
    environment,
    onEnd,
  })
  shelters.set(fiber, shelter)
  sheltered.set(shelter, task)
  fiber.addObserver(() => shelter.returned(undefined))
  return shelter
}
