import { takeOver, type TaskNode } from "@selvedge/core/lowlevel"
import { isThenable, NativePromise } from "@selvedge/core/util"
import * as Effect from "effect/Effect"
import type { Outcome } from "selvedge"
import { wrongKind } from "../arguments.ts"
import { warnOfLateFailure } from "../state/warnings.ts"
import { cancelMany, exceptionFor } from "../cancel/cancel.ts"
import { Cell } from "../state/cell.ts"
import { Link } from "../state/links.ts"
import { cellOf, isFuture } from "../state/handle.ts"
import { settle } from "../state/publish.ts"
import { adopt, currentStarter } from "../run/starter.ts"
import { keepValue, Supply } from "../run/supply.ts"
import { wrapped } from "../errors.ts"

/** What can stand where a stage is wanted: a future, a promise, a core `Task`, or an Effect, which is then run. */
export type StageLike<T> = PromiseLike<T> | Effect.Effect<T, unknown, unknown>

/** Throws unless `source` is {@link StageLike}. */
export function requireStage(call: string, argument: string, source: unknown): void {
  if (isFuture(source) || isThenable(source) || Effect.isEffect(source)) return
  throw wrongKind(call, argument, "a future, a promise, a Task or an Effect", source)
}

/** The state of a source that has been checked: its own if it is a future, and otherwise one that follows it. */
export function cellFrom(source: StageLike<unknown>): Cell {
  if (isFuture(source)) return cellOf(source)
  const cell = new Cell()
  const taken = takeOver(source)
  if (taken !== undefined) followTask(cell, taken.task, taken.outcome)
  else if (isThenable(source)) followPromise(cell, source)
  else {
    const starter = currentStarter()
    const job = new Supply(() => source, keepValue, cell, starter)
    if (adopt(cell, starter)) job.start()
  }
  return cell
}

function followPromise(cell: Cell, promise: PromiseLike<unknown>): void {
  NativePromise.resolve(promise).then(
    (value) => settle(cell, "SUCCESS", value),
    (error: unknown) => settle(cell, "FAILED", error ?? wrapped(error)),
  )
}

/** The two are one thing seen twice: a cancel of either is a cancel of both. */
function followTask(cell: Cell, task: TaskNode, known: Outcome | undefined): void {
  const ended = (outcome: Outcome): void => {
    if (outcome.status === "cancelled") cancelMany([cell], true, exceptionFor(task.cancellation!))
    else if (outcome.status === "succeeded") settle(cell, "SUCCESS", outcome.value)
    else if (!settle(cell, "FAILED", outcome.error ?? wrapped(outcome.error)))
      warnOfLateFailure(outcome.error)
  }
  if (known !== undefined) return ended(known)
  cell.backing = task
  task.attach({ ended })
}

/** Makes `cell` end exactly as a `FutureTask` does, and cancel it in turn. */
export function mirror(cell: Cell, source: Cell): void {
  const sourceDone = (): void => void settle(cell, source.state, source.result, source.unobserved)
  cell.backing = source
  if (source.done) sourceDone()
  else new Link(source, { sourceDone }, cell, true)
}
