// Whose fiber is this? Any fiber may be on the stack, such as another request's that emits an event.
import * as Context from "effect/Context"
import type * as Fiber from "effect/Fiber"
import type { Frame, TaskNode } from "../kernel/interfaces.ts"

export type AnyFiber = Fiber.Fiber<unknown, unknown>

/** The frame of a task's fibers. It holds nothing else, since async contexts can keep it alive for ever. */
export class WorkFrame implements Frame {
  task: TaskNode

  constructor(task: TaskNode) {
    this.task = task
  }

  get ended(): boolean {
    return this.task.ended
  }

  current(): TaskNode {
    return this.task.current()
  }
}

/** In the services of a task's Effect work, and so of every fiber that the work forks. */
export const Owner = Context.Reference<WorkFrame | undefined>("selvedge/Owner", {
  defaultValue: () => undefined,
})

/** The task whose Effect work `fiber` is, or was forked from. Undefined for a fiber that the user ran. */
export function ownerOf(fiber: AnyFiber): TaskNode | undefined {
  return fiber.getRef(Owner)?.current()
}

/** For each shelter (see shelter.ts), the cancelled task whose finalizers it serves. */
export const sheltered = new WeakMap<Frame, TaskNode>()
