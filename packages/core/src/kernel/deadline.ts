import { TimeoutError } from "../util/errors.ts"
import { describeWaiting } from "./describe.ts"
import type { TaskNode, TaskView } from "./interfaces.ts"

/** About how many frames of the library lie between a user's call and {@link CallSite}. */
const OWN_FRAMES = 10

/** The stack of the code that set a deadline. By the time that it passes, only a timer is on the stack. */
export class CallSite {
  declare readonly stack: string | undefined

  constructor() {
    const limit = Error.stackTraceLimit
    // `Reflect.set` does nothing, rather than throw, where intrinsics are frozen.
    if (limit > 0) Reflect.set(Error, "stackTraceLimit", limit + OWN_FRAMES)
    Error.captureStackTrace(this, CallSite)
    Reflect.set(Error, "stackTraceLimit", limit)
  }

  /** A `TimeoutError` that points here. Its stack also says what was still waiting in `task`. */
  timeoutError(message: string, task?: TaskView): TimeoutError {
    const error = new TimeoutError(message)
    // A program's own `Error.prepareStackTrace` may make anything of a stack.
    if (typeof this.stack !== "string") return error
    const waiting =
      task === undefined ? [] : ["  Still waiting:", ...describeWaiting(task).map((line) => `  - ${line}`)]
    error.stack = [`${error.name}: ${message}`, ...waiting, ...this.stack.split("\n").slice(1)].join("\n")
    return error
  }
}

/** Fails `task` with a `TimeoutError` after `millis`, unless it has been cancelled or has begun its cleanup. */
export function setDeadline(task: TaskNode, millis: number): void {
  if (millis === Infinity || !task.cancellable) return
  const site = new CallSite()
  const stop = task.environment.host.setTimer(millis, () => {
    if (task.cancellable)
      task.fail(site.timeoutError(`Task "${task.name}" timed out after ${millis} ms`, task))
  })
  task.attach({ cancelled: stop, ended: stop })
}
