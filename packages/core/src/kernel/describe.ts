import type { TaskView } from "./interfaces.ts"
import { walk } from "./tree.ts"
import type { WaitKind } from "./wait.ts"

const MAX_WAITS = 3
const MAX_LINES = 10

/** What keeps a task from ending. */
export interface Blocker {
  /** The kind of its oldest wait, or else what the kernel can tell. `unknown` is a promise that it cannot see. */
  readonly kind: WaitKind | "attachment" | "effect" | "cleanup" | "body and children" | "unknown"
  readonly description: string
}

/** What keeps a task from ending, as data and in words. */
export function blockerOf(task: TaskView): Blocker {
  if (task.firstWait !== undefined) return { kind: task.firstWait.kind, description: describeWaits(task) }
  for (const attachment of task.attachments ?? []) {
    const description = attachment.waitingFor?.()
    if (description !== undefined) return { kind: "attachment", description }
  }
  if (task.effectSide?.running) return { kind: "effect", description: "its Effect" }
  if (task.phase === "cleanup") return { kind: "cleanup", description: "its cleanup" }
  if (task.firstChild === undefined)
    return { kind: "unknown", description: "a promise from outside the library" }
  if (task.phase === "body") return { kind: "body and children", description: "its body and its children" }
  return { kind: "children", description: "its children" }
}

function describeWaits(task: TaskView): string {
  const waits: string[] = []
  let count = 0
  for (let wait = task.firstWait; wait !== undefined; wait = wait.nextInTask) {
    if (count++ < MAX_WAITS) waits.push(wait.description)
  }
  if (count > MAX_WAITS) waits.push(`${count - MAX_WAITS} more`)
  return waits.join(", ")
}

/** A line for each task from `top` down that waits for more than its children, as far as a message has room. */
export function describeWaiting(top: TaskView, wanted: (task: TaskView) => boolean = () => true): string[] {
  const lines: string[] = []
  let count = 0
  for (const task of walk(top)) {
    const waits =
      task.firstChild === undefined || (task.firstWait ?? { kind: "children" }).kind !== "children"
    if (waits && wanted(task) && count++ < MAX_LINES) lines.push(describeTask(task))
  }
  return count > MAX_LINES ? [...lines, `and ${count - MAX_LINES} more`] : lines
}

/** One line: name, state, age and what the task waits for. */
export function describeTask(task: TaskView): string {
  const state = task.cancellation === undefined ? "running" : "cancelling"
  const age = Math.round(task.environment.host.now() - task.createdAt)
  const name = /\p{Cc}/u.test(task.name) ? JSON.stringify(task.name) : task.name
  return `${name} [${state}, ${age} ms] waits for ${blockerOf(task).description}`
}
