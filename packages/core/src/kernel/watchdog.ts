import { beforeExit } from "../util/before-exit.ts"
import { describeTask, describeWaiting } from "./describe.ts"
import { processHost, warn } from "./host.ts"
import type { TaskNode, TaskView } from "./interfaces.ts"

const PATIENCE_MILLIS = 10_000

const watched = new WeakSet<TaskNode>()
const reported = new WeakSet<TaskView>()

/** Warns, once for each culprit, if a cancelled task has still not ended long after its cancel. */
export function watchForDelay(target: TaskNode): void {
  if (watched.has(target)) return
  watched.add(target)
  target.attach({ ended: target.environment.host.setWatchdog(PATIENCE_MILLIS, () => report(target)) })
  const { failure, environment } = target
  if (failure === undefined || environment.root.environment.host !== processHost) return
  // The watchdog keeps nothing alive, so the process may end before the failure has reached anyone.
  const stop = beforeExit(() => {
    stop()
    const message = `The process is ending, but ${describeTask(target)}. It had failed`
    warn(environment.host, "SELVEDGE_UNOBSERVED_FAILURE", message, failure.error)
  })
  target.attach({ ended: stop })
}

function report(target: TaskNode): void {
  const isNewCulprit = (task: TaskView): boolean => {
    if (task.firstChild !== undefined || reported.has(task)) return false
    reported.add(task)
    return true
  }
  const lines = describeWaiting(target, isNewCulprit)
  if (lines.length === 0) return
  warn(
    target.environment.host,
    "SELVEDGE_SLOW_CANCEL",
    `Task "${target.name}" was cancelled ${PATIENCE_MILLIS / 1000} s ago and has not ended. ` +
      `Pass the scope's signal to what it waits for, or use abandonOnCancel(promise).\n  ${lines.join("\n  ")}`,
    ...(target.failure ? ([target.failure.error] as const) : []),
  )
}
