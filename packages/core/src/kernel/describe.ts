import type { TaskNode } from "./task.ts"

const MOST_WAITS = 3

/** The live tasks from `top` down: parent first, children in start order. */
export function* walk(top: TaskNode): Generator<TaskNode> {
  const stack = [top]
  for (let task = stack.pop(); task !== undefined; task = stack.pop()) {
    yield task
    for (let child = task.lastChild; child !== undefined; child = child.previousSibling) stack.push(child)
  }
}

/** What keeps a task from ending, in words. */
export function waitingFor(task: TaskNode): string {
  const waits: string[] = []
  let count = 0
  for (let wait = task.firstWait; wait !== undefined; wait = wait.nextInTask) {
    if (count++ < MOST_WAITS) waits.push(wait.description)
  }
  if (count > MOST_WAITS) waits.push(`${count - MOST_WAITS} more`)
  if (count > 0) return waits.join(", ")
  for (const attachment of task.attachments ?? []) {
    const description = attachment.waitingFor?.()
    if (description !== undefined) return description
  }
  if (task.fiber?.worker !== undefined) return "its Effect"
  if (task.phase === "cleanup") return "its cleanup"
  if (task.firstChild !== undefined)
    return task.phase === "body" ? "its body and its children" : "its children"
  return "a promise from outside the library"
}

/** One line: name, state, age and what the task waits for. */
export function describeTask(task: TaskNode): string {
  const state = task.cancellation === undefined ? "running" : "cancelling"
  const age = Math.round(task.environment.host.now() - task.createdAt)
  const name = /\p{Cc}/u.test(task.name) ? JSON.stringify(task.name) : task.name
  return `${name} [${state}, ${age} ms] waits for ${waitingFor(task)}`
}
