// What was derived from what, so that `cancelTree` reaches a pending stage through any number of finished ones.
// Only this module writes it.
//
// Links between the stages themselves would keep a whole chain alive from either end. So a straight chain shares
// one line, on which each stage has only a position, and each fork or join starts a new line.
//
// A pending stage that no link leads to is listed on its line. A line points up to the lines that it came from,
// and is listed on them only while something is listed on it. So a long-lived future keeps nothing of the
// finished forks that were made from it.
//
// Pointing up would let the newest stage of an endless chain of joins keep every line, and would make each
// listing climb them all. So at `MAX_HEIGHT` the lines above are pinned: each is listed on its parents for good,
// and forgets them. That bounds the climb and not the reach. The pinned lines are garbage once the stages above
// them are, and the price is that a stage which is kept keeps the pinned lines below it.
import type { Cell, Writable, WritableExtras } from "./cell.ts"
import type { FoldMarks } from "./fold-marks.ts"

/** How many forks and joins a line may lie below the lines that are pinned. */
const MAX_HEIGHT = 128

/** A stage's position on a line. */
export interface Place {
  readonly line: Line
  readonly position: number
}

/** Says that `derived` comes from the stage at `position` on `line`. */
export interface Listing extends Place {
  readonly derived: Cell | Line
  /** The next one on the same line. */
  readonly next: Listing | undefined
}

/** A run of stages, each derived from the one before. */
export interface Line {
  /** The pending stages whose source is done, and the lines that lead to any. */
  readonly firstListing: Listing | undefined
  /** Written by fold-marks.ts. */
  marks: FoldMarks | undefined
}

class OwnListing implements Listing {
  readonly line: OwnLine
  readonly position: number
  readonly derived: Cell | Line
  next: OwnListing | undefined
  /** The first listing's is itself. Undefined while it is not on its line. */
  previous: OwnListing | undefined

  constructor(place: Cell, derived: Cell | Line) {
    this.line = place.line as OwnLine
    this.position = place.position
    this.derived = derived
  }
}

const NO_PARENTS: readonly OwnListing[] = []

class OwnLine implements Line {
  /** The last position taken. */
  tip = 0
  /** At least the length of the longest way up through `parents`. */
  height = 0
  /** Where it forks from or joins. Each is on its line exactly while `firstListing` is set. */
  parents = NO_PARENTS
  firstListing: OwnListing | undefined
  marks: FoldMarks | undefined

  constructor(sources: readonly Cell[]) {
    if (sources.length === 0) return
    this.parents = sources.map((source) => new OwnListing(source, this))
    for (const { line } of this.parents) if (line.height >= MAX_HEIGHT) pin(line)
    for (const { line } of this.parents) this.height = Math.max(this.height, line.height + 1)
  }
}

const write = (cell: Cell): Writable<"line" | "position" | "placed"> => cell
const writeExtras = (cell: Cell): WritableExtras<"listing"> => cell.ownExtras()

/** A stage takes a position only once it has a dependent, so that leaves do not fork the line. */
function place(cell: Cell): void {
  if (cell.placed) return
  const self = write(cell)
  const line = cell.line as OwnLine | undefined
  self.placed = true
  if (line !== undefined && line.tip === cell.position) self.position = ++line.tip
  else {
    self.line = new OwnLine(line === undefined ? [] : [cell])
    self.position = 0
  }
}

/** Records that `cell` is derived from `source`. */
export function derive(cell: Cell, source: Cell): void {
  place(source)
  write(cell).line = source.line
  write(cell).position = source.position
}

/** Records that `cell` is derived from each of `sources`. */
export function deriveFromAll(cell: Cell, sources: readonly Cell[]): void {
  for (const source of sources) place(source)
  write(cell).line = new OwnLine(sources)
  write(cell).placed = true
}

/** Call it before user code runs while `cell` is pending and the links of a source no longer lead to it. */
export function keepInReach(cell: Cell): void {
  if (cell.line === undefined || cell.listing !== undefined || cell.done) return
  const listing = new OwnListing(cell, cell)
  writeExtras(cell).listing = listing
  list(listing)
}

/** As `keepInReach`, for each stage that has yet to be told of `source`. */
export function keepDependentsInReach(source: Cell): void {
  for (let link = source.firstLink; link !== undefined; link = link.next) {
    if (link.target !== undefined) keepInReach(link.target)
  }
}

/** Undoes `keepInReach`. */
export function unlist(cell: Cell): void {
  remove(cell.listing as OwnListing)
  writeExtras(cell).listing = undefined
}

/** Each place that `cell` is derived from, up to the pinned lines, which are in reach from above already. */
export function placesAbove(cell: Cell): Place[] {
  const places = [new OwnListing(cell, cell)]
  if (places[0]!.line.parents.length === 0) return places
  const seen = new Set<Line>()
  for (const { line } of places) {
    if (!seen.has(line)) for (const parent of line.parents) places.push(parent)
    seen.add(line)
  }
  return places
}

// These three recurse no deeper than `MAX_HEIGHT`.

function list(listing: OwnListing): void {
  if (listing.previous !== undefined) return
  const { line } = listing
  const next = line.firstListing
  listing.next = next
  listing.previous = line.firstListing = listing
  if (next === undefined) line.parents.forEach(list)
  else next.previous = listing
}

function remove(listing: OwnListing): void {
  const { line, previous, next } = listing
  const first = previous === listing
  if (first) line.firstListing = next
  else previous!.next = next
  if (next !== undefined) next.previous = first ? next : previous
  listing.previous = listing.next = undefined
  if (line.firstListing === undefined) line.parents.forEach(remove)
}

function pin(line: OwnLine): void {
  const { parents } = line
  line.parents = NO_PARENTS
  line.height = 0
  for (const parent of parents) {
    pin(parent.line)
    list(parent)
  }
}
