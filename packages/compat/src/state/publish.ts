// Tells dependents that a future is done: depth first, in the order in which they were added, and in a loop,
// so that a chain of any length fits on the stack.
import { CancellationException, isCancellation, wrapped } from "../errors.ts"
import type { FutureState } from "../types.ts"
import { Alarm } from "./unobserved.ts"
import type { Cell } from "./cell.ts"
import { serveWaiters } from "../run/waits.ts"

/** Futures that are done and have dependents left to tell. */
const stack: Cell[] = []
const afterwards: (() => void)[] = []
let openBatches = 0
/** The stage that the innermost loop is telling. If that finishes it, the same loop publishes it. */
let telling: Cell | undefined

/** Whether some stage may be about to start, so that no scope can yet say that it has nothing left to run. */
export function isPublishing(): boolean {
  return openBatches > 0
}

/** Calls back once `isPublishing` is false again. */
export function afterPublishing(callback: () => void): void {
  afterwards.push(callback)
}

/** The stages that are about to be told of a source that is done. */
export function* stagesToTell(): Generator<Cell> {
  for (const source of stack) {
    for (let link = source.firstLink; link !== undefined; link = link.next) if (link.target) yield link.target
  }
}

/** Runs `step` with `isPublishing` true. */
export function batch<T>(step: (argument: T) => void, argument: T): void {
  openBatches++
  try {
    step(argument)
  } finally {
    if (--openBatches === 0 && afterwards.length > 0) for (const callback of afterwards.splice(0)) callback()
  }
}

/** Tells the waiters and dependents of a future that has just been decided. */
export function publish(cell: Cell): void {
  if (cell.waiters !== undefined) serveWaiters(cell)
  if (cell.firstLink === undefined) return
  if (cell === telling) stack.push(cell)
  else batch(drain, cell)
}

function drain(first: Cell): void {
  const outer = telling
  const base = stack.push(first) - 1
  try {
    while (stack.length > base) {
      const source = stack[stack.length - 1]!
      const link = source.firstLink
      link?.detach()
      if (source.firstLink === undefined) stack.pop()
      telling = link?.target
      link?.listener.heard(source, link.target)
    }
  } finally {
    telling = outer
  }
}

/** Gives a pending future its result without interrupting anything, and says whether it was pending. */
export function settle(cell: Cell, state: FutureState, result: unknown, unobserved?: Alarm): boolean {
  if (cell.done) return false
  if (state === "FAILED") cell.unobserved = unobserved ?? alarmFor(cell, result)
  cell.decide(state, result)
  if (cell.started !== undefined) cell.takeStarted()
  if (cell.job === undefined) publish(cell)
  else batch(withdrawAndPublish, cell)
  return true
}

function withdrawAndPublish(cell: Cell): void {
  cell.job!.withdraw()
  publish(cell)
}

/** The unobserved for a new failure of a future that is still pending. */
export function alarmFor(cell: Cell, error: unknown): Alarm | undefined {
  return isCancellation(error) ? undefined : new Alarm(error, cell.owner)
}

/** The state of a `CompletableFuture` that holds `error`. */
export function stateFor(error: unknown): FutureState {
  return error instanceof CancellationException ? "CANCELLED" : "FAILED"
}

/** Gives `target` the result of `source`, as a dependent sees it. */
export function forward(source: Cell, target: Cell): void {
  if (source.state === "SUCCESS") settle(target, "SUCCESS", source.result)
  else settle(target, "FAILED", wrapped(source.result), source.unobserved)
}
