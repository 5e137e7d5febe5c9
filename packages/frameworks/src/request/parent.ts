import { currentTask, type Environment, environmentUnder, type TaskNode } from "@selvedge/core/lowlevel"
import { type CommitListener, requestEnvironment, servedTaskOf } from "@selvedge/node/adapters"
import type { Connection } from "./connection.ts"

/** Attached to a task, says which request the task serves. */
export class RequestMark {
  readonly identity: object | undefined

  constructor(identity: object | undefined) {
    this.identity = identity
  }

  /** The marks above `task` that stand for the same request, nearest first. */
  protected enclosing(task: TaskNode): RequestMark[] {
    const { identity } = this
    if (identity === undefined) return []
    const found: RequestMark[] = []
    for (let above = task.parent; above !== undefined; above = above.parent) {
      const mark = markOn(above)
      if (mark?.identity === identity) found.push(mark)
    }
    return found
  }
}

/** The mark of the request that `task` itself serves, if any. */
export function markOn(task: TaskNode): RequestMark | undefined {
  if (task.attachments === undefined) return undefined
  for (const each of task.attachments) if (each instanceof RequestMark) return each
  return undefined
}

/**
 * The current task, unless that is another client's: a hook that calls back from a shared pool can leave one
 * there. A request that a handler injects has no server, and is rightly that handler's child.
 */
export function parentFor({ response, socket }: Connection, identity: object | undefined): TaskNode {
  const served = servedTaskOf(response)
  let parent = currentTask()
  for (let task = parent; task.parent !== undefined; task = task.parent) {
    if (task === served) return parent
    const mark = markOn(task)
    if (mark !== undefined && mark.identity !== identity && Object(socket).server) parent = task.parent
  }
  return served ?? parent
}

/**
 * Tells `serve` that a task's cleanups are about to commit. Under another adapter the task is only a step of that
 * one's handler, whose own outcome is the answer.
 */
export function announceCommit(task: TaskNode): void {
  for (let above = task.parent; above !== undefined && markOn(above) === undefined; above = above.parent) {
    for (const each of above.attachments ?? []) (each as Partial<CommitListener>).committing?.(task)
  }
}

const environments = new WeakMap<Environment, Environment>()

/** Once a request is cancelled, the errors of its dead streams are no failures. */
export function environmentFor(parent: TaskNode): Environment {
  const inherited = environmentUnder(parent)
  let environment = environments.get(inherited)
  if (environment === undefined) environments.set(inherited, (environment = requestEnvironment(inherited)))
  return environment
}

/** A task's name. The query is left out, since names reach logs and a query may hold a secret. */
export function requestName(method: string | undefined, url = ""): string {
  const query = url.indexOf("?")
  return `${method} ${query < 0 ? url : url.slice(0, query)}`
}
