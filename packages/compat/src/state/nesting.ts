// Which stage's function started which future. A cancel travels inward along it. Only this module writes it.
import type { Cell, WritableExtras } from "./cell.ts"

/** A future's place in the nesting. */
export interface Nesting {
  /** How many stage functions, one inside another, led to it. */
  readonly depth: number
  readonly startedBy: Cell | undefined
  readonly started: ReadonlySet<Cell> | undefined
}

interface OwnNesting extends Nesting {
  depth: number
  startedBy: Cell | undefined
  started: Set<Cell> | undefined
}

function nestingOf(cell: Cell): OwnNesting {
  const self: WritableExtras<"nesting"> = cell.ownExtras()
  return (self.nesting ??= { depth: 0, startedBy: undefined, started: undefined }) as OwnNesting
}

/** How many stage functions, one inside another, led to `cell`. */
export function depthOf(cell: Cell): number {
  return cell.nesting === undefined ? 0 : cell.nesting.depth
}

/** Records that `inner` is to be cancelled with `outer`, in place of any stage before. */
export function nestUnder(outer: Cell, inner: Cell, depth: number = depthOf(outer) + 1): void {
  leaveStarter(inner)
  nestingOf(inner).depth = depth
  nestingOf(inner).startedBy = outer
  ;(nestingOf(outer).started ??= new Set()).add(inner)
}

/** Cuts the tie to the stage that started `cell`. */
export function leaveStarter(cell: Cell): void {
  const nesting = nestingOf(cell)
  if (nesting.startedBy !== undefined) nestingOf(nesting.startedBy).started!.delete(cell)
  nesting.startedBy = undefined
}

/** Cuts the ties to the futures that the function of `cell` started, and returns them. */
export function releaseStarted(cell: Cell): Cell[] {
  if (cell.started === undefined) return []
  const started = [...cell.started]
  nestingOf(cell).started = undefined
  for (const inner of started) nestingOf(inner).startedBy = undefined
  return started
}
