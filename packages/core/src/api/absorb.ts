import { suppress } from "../kernel/failure.ts"
import type { TaskNode } from "../kernel/interfaces.ts"
import { CancelledError, TimeoutError } from "../util/errors.ts"

/**
 * Keeps the errors that `task` has taken in hand, should a cancel cut it short. They ride on its `CancelledError`,
 * and on the `TimeoutError` of its own deadline or one around it, which they are likely to explain.
 */
export function keepIfCancelled(task: TaskNode, errors: readonly unknown[]): void {
  task.attach({
    cancelled({ failure }) {
      const absorbed = errors.filter((error) => !(error instanceof CancelledError))
      if (absorbed.length > 0) task.absorb(absorbed)
      if (!(failure?.error instanceof TimeoutError)) return
      for (const error of absorbed) suppress(task.environment.host, failure.error, error)
    },
  })
}
