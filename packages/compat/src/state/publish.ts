// Tells dependents that a future is done: depth first, in the order in which they were added, and in a loop,
// so that a chain of any length fits on the stack.
import { CancellationException, wrapped } from "../errors.ts"
import type { FutureState } from "../types.ts"
import type { Cell } from "./cell.ts"
import { keepDependentsInReach, keepInReach } from "./lineage.ts"
import { releaseStarted } from "./nesting.ts"
import { UnobservedFailure } from "./unobserved.ts"
import { serveWaiters } from "./waiters.ts"

/** One run of the loop. A stage's function may complete another future, so runs nest. */
interface Drain {
  readonly outer: Drain | undefined
  /** The stage that it is telling. If that finishes the stage, the same run goes on to its dependents. */
  telling: Cell | undefined
}

/** Futures that are done and have dependents left to tell. */
const stack: Cell[] = []
/** The futures whose functions are being called right now, outermost first, less those that are being told. */
export const onStack: Cell[] = []
const afterwards: (() => void)[] = []
let openBatches = 0
let innermost: Drain | undefined

/** Whether the innermost loop is telling `cell` of a source. */
export function isBeingTold(cell: Cell): boolean {
  return innermost !== undefined && innermost.telling === cell
}

/** Whether some stage may be about to start, so that no scope can yet say that it has nothing left to run. */
export function isPublishing(): boolean {
  return openBatches > 0
}

/** Calls back once `isPublishing` is false again. */
export function afterPublishing(callback: () => void): void {
  afterwards.push(callback)
}

/** Lists the stages that may yet finish on this stack. Most never need to be listed, so this waits for a search. */
export function keepStackInReach(): void {
  onStack.forEach(keepInReach)
  stack.forEach(keepDependentsInReach)
  for (let run = innermost; run !== undefined; run = run.outer) {
    if (run.telling?.done) keepDependentsInReach(run.telling)
    else if (run.telling !== undefined) keepInReach(run.telling)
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
  if (cell.firstWait !== undefined) serveWaiters(cell)
  if (cell.firstLink !== undefined && !isBeingTold(cell)) batch(drain, cell)
}

function drain(first: Cell): void {
  const run: Drain = (innermost = { outer: innermost, telling: undefined })
  const base = stack.length
  try {
    for (let source: Cell | undefined = first; source !== undefined;) {
      source = tellNext(run, source) ?? (stack.length > base ? stack.pop() : undefined)
    }
  } finally {
    innermost = run.outer
  }
}

/** Tells the first dependent of `source`, and returns its stage if that is now done. */
function tellNext(run: Drain, source: Cell): Cell | undefined {
  const link = source.firstLink
  if (link === undefined) return undefined
  const { target } = link
  link.detach()
  if (source.firstLink !== undefined) stack.push(source)
  run.telling = target
  link.dependent.sourceDone(source, target)
  return target !== undefined && target.done ? target : undefined
}

/**
 * Gives a pending future its result without interrupting anything, and says whether it was pending. A failure that
 * is only passed on brings its `unobserved` along.
 */
export function settle(
  cell: Cell,
  state: FutureState,
  result: unknown,
  unobserved?: UnobservedFailure,
): boolean {
  if (cell.done) return false
  if (state === "FAILED") cell.decide(state, result, unobserved ?? UnobservedFailure.of(result, cell.owner))
  else cell.decide(state, result)
  if (cell.started !== undefined) releaseStarted(cell)
  if (cell.job === undefined) publish(cell)
  else batch(withdrawAndPublish, cell)
  return true
}

function withdrawAndPublish(cell: Cell): void {
  // Leaving an executor may run one of its hooks.
  if (cell.job!.reservation !== undefined) keepDependentsInReach(cell)
  cell.job!.withdraw()
  publish(cell)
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
