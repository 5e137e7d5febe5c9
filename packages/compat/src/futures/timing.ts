import { TimeoutError } from "selvedge"
import { isHandedBack } from "@selvedge/core/util"
import { type Body, wrongKind } from "../arguments.ts"
import { cancelMany, expire } from "../cancel/cancel.ts"
import type { Cell } from "../state/cell.ts"
import { forward } from "../state/publish.ts"
import { currentStarter } from "../run/starter.ts"
import { keepValue, Supply } from "../run/supply.ts"
import { timerFor } from "../run/timers.ts"
import { isCancellation } from "../errors.ts"
import { detachInputs } from "../state/links.ts"
import { addLinkedStage } from "./derive.ts"

/** An optional boolean argument that is true unless it is given. */
export function flagOf(call: string, argument: string, value: unknown): boolean {
  if (value === undefined) return true
  if (typeof value === "boolean") return value
  throw wrongKind(call, argument, "a boolean", value)
}

/** Fails `cell` with a `TimeoutError` after `millis`, and stops its work. */
export function failAfter(cell: Cell, millis: number): void {
  timerFor(cell)(millis, () => {
    expire(cell, "FAILED", new TimeoutError(`The future timed out after ${millis} ms`))
  })
}

/** Makes `cell` end as `source` does, but `millis` later. News of a cancel is never held back. */
export function delayStage(
  cell: Cell,
  source: Cell,
  enlisted: boolean,
  millis: number,
  onError: boolean,
): void {
  const after = timerFor(cell)
  const pass = (): void => forward(source, cell)
  addLinkedStage(cell, source, enlisted, ({ state, result }) => {
    if (state === "SUCCESS" || (onError && !isCancellation(result))) after(millis, pass)
    else pass()
  })
}

/** A job whose result is an error or an `Exit` that was given as a value, and so is not run as an Effect. */
class Constant extends Supply {
  protected override mustAwait(): boolean {
    return false
  }
}

/** Makes `cell` end as `source` does or, if that takes over `millis`, with what `fallback` gives. */
export function fallBackStage(
  cell: Cell,
  source: Cell,
  enlisted: boolean,
  { millis, fallback, cancelSource }: { millis: number; fallback: unknown; cancelSource: boolean },
): void {
  const body = typeof fallback === "function" ? (fallback as Body) : () => fallback
  const job = new (isHandedBack(fallback, fallback) ? Constant : Supply)(
    body,
    keepValue,
    cell,
    currentStarter(),
  )
  addLinkedStage(cell, source, enlisted, forward)
  timerFor(cell)(millis, () => {
    detachInputs(cell)
    job.enqueue()
    if (cancelSource) cancelMany([source], true, `The future timed out after ${millis} ms`)
    job.start()
  })
}
