import type { TaskNode } from "@selvedge/core/lowlevel"
import { isThenable, NativePromise, noop } from "@selvedge/core/util"
import { dropValue, Supply } from "../run/supply.ts"
import { Cell } from "../state/cell.ts"
import { isFuture } from "../state/handle.ts"

/** Whether an override has more to do. A future that it returns is a by-product, and may be queued behind it. */
export function isPending(result: unknown): result is PromiseLike<unknown> {
  return isThenable(result) && !isFuture(result)
}

/**
 * Runs a future's override as a `whenComplete` action runs: as a task of its own, which `home` waits for and which
 * no cancel stops. So it can wait and take locks. `ended` is called while `home` still waits. The promise
 * resolves after that, and never rejects.
 */
export function runOverride(
  name: string,
  home: TaskNode,
  override: () => unknown,
  failed: (error: unknown) => void,
  ended: () => void,
): Promise<void> {
  const body = (): unknown => {
    try {
      const result = override()
      return isPending(result) ? result.then(noop, failed) : undefined
    } catch (error) {
      return failed(error)
    }
  }
  const cell = new Cell()
  cell.kind = "cleanup"
  const job = new Supply(body, dropValue, cell, home.current())
  job.label = name
  return new NativePromise((resolve) => {
    job.afterEnd(ended)
    job.afterEnd(resolve)
    job.start()
  })
}
