// `cancelTree` must reach a running stage through finished ones. Links between the stages themselves would keep
// a whole chain alive from either end, so each stage only has a position on a line that its chain shares.
import type { Cell } from "./cell.ts"

/** Past this many forks and joins, a line is derived straight from the chain's head, so that memory stays flat. */
const MAX_DEPTH = 128

/** Says that `derived` comes from the stage at `position` on `line`. */
export interface Listing {
  readonly line: Line
  readonly position: number
  readonly derived: Cell | Line
}

/** A run of stages, each derived from the one before. */
export class Line {
  /** The last position taken. */
  tip = 0
  readonly depth: number
  readonly origins: readonly Listing[]
  /** Where its chain first forked. */
  readonly head: Listing | undefined
  /** The unfinished stages whose source is done, and the lines that lead to any. */
  live: Set<Listing> | undefined

  constructor(sources: readonly { readonly line: Line | undefined; readonly position: number }[]) {
    let depth = 0
    const origins: Listing[] = []
    for (const { line, position } of sources) {
      if (line === undefined) continue
      origins.push({ line, position, derived: this })
      depth = Math.max(depth, line.depth + 1)
    }
    this.head = origins[0]?.line.head ?? origins[0]
    this.depth = depth > MAX_DEPTH ? 1 : depth
    this.origins = depth > MAX_DEPTH ? [{ ...this.head!, derived: this }] : origins
  }
}

/** A stage takes a position only once it has a dependent, so that leaves do not fork the line. */
function place(cell: Cell): void {
  if (cell.placed) return
  cell.placed = true
  if (cell.line?.tip === cell.position) cell.position = ++cell.line.tip
  else {
    cell.line = new Line([cell])
    cell.position = 0
  }
}

/** Records that `cell` is derived from `source`. */
export function derive(cell: Cell, source: Cell): void {
  place(source)
  cell.line = source.line
  cell.position = source.position
}

/** Records that `cell` is derived from each of `sources`. */
export function deriveFromAll(cell: Cell, sources: readonly Cell[]): void {
  for (const source of sources) place(source)
  cell.line = new Line(sources)
  cell.placed = true
}

/** Call it when a source of `cell` is done, since the source's own links no longer lead to it. */
export function keepInReach(cell: Cell): void {
  if (cell.done || cell.listing !== undefined || cell.line === undefined) return
  add((cell.listing = { line: cell.line, position: cell.position, derived: cell }))
}

/** Undoes `keepInReach`. */
export function unlist(cell: Cell): void {
  remove(cell.listing!)
  cell.listing = undefined
}

function add(listing: Listing): void {
  const live = (listing.line.live ??= new Set())
  if (live.add(listing).size === 1) listing.line.origins.forEach(add)
}

function remove(listing: Listing): void {
  const live = listing.line.live!
  if (live.delete(listing) && live.size === 0) listing.line.origins.forEach(remove)
}

/** `top`, unless it is done, and every unfinished stage derived from it. */
export function unfinishedTree(top: Cell): Cell[] {
  const found = new Set([top])
  const searchedFrom = new Map<Line, number>()
  const search = (line: Line, position: number): void => {
    if (position >= (searchedFrom.get(line) ?? Infinity)) return
    searchedFrom.set(line, position)
    for (const { derived, position: at } of line.live ?? []) {
      if (at < position) continue
      if (derived instanceof Line) search(derived, 0)
      else found.add(derived)
    }
  }
  for (const cell of found) {
    for (let link = cell.firstLink; link !== undefined; link = link.next) {
      if (link.target !== undefined) found.add(link.target)
    }
    if (cell.placed) search(cell.line!, cell.position)
  }
  return [...found].filter((cell) => !cell.done)
}
