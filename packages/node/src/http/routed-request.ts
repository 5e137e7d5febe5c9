import { currentTask, environmentUnder, type TaskNode } from "@selvedge/core/lowlevel"
import type { Scope } from "selvedge"
import { Exchange } from "./exchange.ts"
import type { RequestSettings } from "./request-options.ts"
import { requestEnvironment, servedTaskOf } from "./request-task.ts"
import type { Transport } from "./transport.ts"

/** Middleware that calls back from a shared pool can leave another client's request as the current task. */
function parentFor({ response }: Transport): TaskNode {
  const served = servedTaskOf(response)
  let parent = currentTask()
  for (let task = parent; task.parent !== undefined; task = task.parent) {
    if (task === served) return parent
    for (const each of task.attachments ?? []) if (each instanceof Exchange) parent = task.parent
  }
  return served ?? parent
}

/** A route's settings, filled in from those of the server that it runs in. */
function inherit(own: RequestSettings, outer: RequestSettings | undefined): RequestSettings {
  if (outer === undefined) return own
  return { timeout: own.timeout, onError: own.onError ?? outer.onError, app: outer.app }
}

/** A request of `route`. It is a child of the task in which the framework calls the handler. */
export abstract class RoutedRequest extends Exchange {
  constructor(transport: Transport, settings: RequestSettings) {
    const outer = Exchange.innermost(transport)
    const parent = parentFor(transport)
    super(
      parent,
      requestEnvironment(environmentUnder(parent)),
      false,
      transport,
      inherit(settings, outer?.settings),
    )
    transport.recordEnd()
  }

  /** Runs the handler, and returns what the framework is to get in place of its result. */
  abstract run(handler: (scope: Scope) => unknown): Promise<unknown>

  /** Logs a failure that no error handler has answered, and any error that a handler made of it. */
  protected logUnanswered(failure: unknown, last: unknown): void {
    this.log(failure)
    if (!Object.is(last, failure)) this.log(last)
  }
}
