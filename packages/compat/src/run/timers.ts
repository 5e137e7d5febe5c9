import { captureContext, currentTask, environmentUnder } from "@selvedge/core/lowlevel"
import type { Cell } from "../state/cell.ts"

/** Captures the current clock and context. The result calls back after a delay, unless `cell` is done first. */
export function timerFor(cell: Cell): (millis: number, callback: () => void) => void {
  const { host } = environmentUnder(currentTask())
  const context = captureContext()
  return (millis, callback) => {
    if (cell.done || millis === Infinity) return
    const stop = host.setTimer(millis, () => {
      link.detach()
      if (!cell.done) context.runInAsyncScope(callback)
    })
    const link = cell.watch(stop)
  }
}
