// In a compose loop each round's stage follows the next one's, and that chain would grow for ever. So deep stages
// that only pass a result outward are folded: one stand-in takes the place of a whole stretch of them in every
// graph, and they become garbage. Only this module writes folds.
//
// Whatever reaches the stand-in would have given every member the same result, so no cancel can tell. Where a
// member must differ from the rest, because someone uses its future or a `cancelTree` starts at its depth, the
// fold is first split at that depth.
import { Cell, type WritableExtras } from "./cell.ts"
import { FoldMarks } from "./fold-marks.ts"
import { isFollowing, Promised } from "./follow.ts"
import { placesAbove } from "./lineage.ts"
import { type Dependent, detachInputs, dropInputs, Link, retarget } from "./links.ts"
import { depthOf, leaveStarter, nestUnder, releaseStarted } from "./nesting.ts"
import { forward } from "./publish.ts"
import { hasWaiters } from "./waiters.ts"

/** Shallow stages are not worth folding. It bounds no cancel. */
export const FOLD_DEPTH = 64

const write = (cell: Cell): WritableExtras<"fold"> => cell.ownExtras()

/** The stages of one compose chain from depth `first` to depth `last`, which all end as `cell` does. */
export class Fold {
  readonly cell: Cell
  readonly first: number
  /** Less than `first` once every member has been split off. */
  last: number
  /** The fold that took this one's members. */
  #mergedInto: Fold | undefined
  /** The next part that was split off, further in. */
  #inner: Fold | undefined
  /** The part that the last search found, so that a search for each member in turn takes linear time. */
  #found: Fold | undefined

  constructor(cell: Cell, first: number, last: number) {
    this.cell = cell
    this.first = first
    this.last = last
  }

  /** This fold, or the one that took its members. */
  get current(): Fold {
    let fold: Fold = this
    while (fold.#mergedInto !== undefined) fold = fold.#mergedInto
    for (let at: Fold = this; at !== fold;) [at.#mergedInto, at] = [fold, at.#mergedInto!]
    return fold
  }

  /** The part that now has the member at `depth`. */
  partAt(depth: number): Fold {
    const { current } = this
    let part = current.#found !== undefined && current.#found.first <= depth ? current.#found : current
    while (part.last < depth) part = part.#inner!
    return (current.#found = part)
  }

  /** The cells that stand for the pending members from `first` inward, up to at least `last`. */
  isolate(first: number, last: number): Cell[] {
    const cells: Cell[] = []
    for (let depth = first; depth <= last;) {
      const part = this.partAt(depth)
      const next = part.last + 1
      if (!part.cell.done) cells.push(depth === part.first ? part.cell : part.split(depth).cell)
      depth = next
    }
    return cells
  }

  /** Has `cell`, or a new stand-in, stand for the members from `depth` inward. */
  split(depth: number, cell?: Cell): Fold {
    const inner = cell === undefined ? standIn(depth, this.last) : new Fold(cell, depth, this.last)
    inner.#inner = this.#inner
    this.#inner = inner
    this.last = depth - 1
    const moved = [...(this.cell.started ?? [])].filter((started) => depthOf(started) > depth)
    insert(this.cell, this.cell.inputs!, inner)
    for (const started of moved) nestUnder(inner.cell, started, depthOf(started))
    Promised.move(this.cell, inner.cell, depth)
    return inner
  }

  /** Takes in the stage or stand-in that its cell follows. */
  absorb(member: Cell, inward: Link): void {
    this.cell.inputs!.detach()
    retarget(inward, this.cell)
    dropInputs(member)
    member.disown()
    for (const started of releaseStarted(member)) nestUnder(this.cell, started, depthOf(started))
    Promised.move(member, this.cell, 0)
    const absorbed = member.fold
    write(member).fold = this
    this.last = absorbed?.last ?? depthOf(member)
    if (absorbed === undefined) return
    absorbed.#mergedInto = this
    this.#inner = absorbed.#inner
  }
}

function standIn(first: number, last: number): Fold {
  const fold = new Fold(new Cell(), first, last)
  return (write(fold.cell).fold = fold)
}

/** Puts a fold's cell between `outer` and the future that `link` has it follow. */
function insert(outer: Cell, link: Link, { cell, first }: Fold): void {
  retarget(link, cell)
  new Link(cell, link.dependent, outer, false)
  outer.owner?.add(cell)
  nestUnder(outer, cell, first)
}

/** Makes `cell` end as `inner` does. `how` is `RETURNED` or `AWAITED`. */
export function follow(cell: Cell, inner: Cell, how: Dependent): void {
  if (inner.done) return forward(inner, cell)
  new Link(inner, how, cell, false)
  if (depthOf(inner) <= FOLD_DEPTH) return
  tryToFold(cell)
  tryToFold(inner)
}

/** The link by which `cell` follows a future that it started, if it waits for nothing else. */
function inwardLinkOf(cell: Cell): Link | undefined {
  const { inputs: link } = cell
  if (link === undefined || !isFollowing(link) || link.source.startedBy !== cell) return undefined
  for (let other = link.nextInput; other !== undefined; other = other.nextInput) {
    if (other.attached) return undefined
  }
  return link
}

/** The link by which the stage that started `cell` follows it, if nothing else depends on `cell`. */
function outwardLinkOf(cell: Cell): Link | undefined {
  if (cell.placed || hasWaiters(cell)) return undefined
  let outward: Link | undefined
  for (let link = cell.firstLink; link !== undefined; link = link.next) {
    if (isFollowing(link) && link.target === cell.startedBy) outward = link
    else if (!(link.dependent instanceof Promised)) return undefined
  }
  return outward
}

function tryToFold(stage: Cell): void {
  const depth = depthOf(stage)
  const [inward, outward] = [inwardLinkOf(stage), outwardLinkOf(stage)]
  if (depth <= FOLD_DEPTH || inward === undefined || outward === undefined) return
  const outer = outward.target!
  let fold = outer.fold
  // All the members of a fold follow in the same way, since `cancelTree` treats the two ways differently.
  if (fold === undefined || outward.dependent !== inward.dependent) {
    insert(outer, outward, (fold = standIn(depth, depth)))
  }
  fold.absorb(stage, inward)
  for (const place of placesAbove(stage)) FoldMarks.add(place, fold, depth)
  const { source: inner } = inward
  if (inner.fold !== undefined && inner.inputs!.dependent === inward.dependent)
    fold.absorb(inner, inner.inputs!)
}

/** Puts a folded stage back into its chain, or gives it the result that it would have had. */
export function unfold(stage: Cell): void {
  const depth = depthOf(stage)
  const part = stage.fold!.partAt(depth)
  const { cell, last } = part
  write(stage).fold = undefined
  // What is left of its links to the stage outside and to `Promised` was handed to the stand-in.
  while (stage.firstLink !== undefined) stage.firstLink.detach()
  if (cell.done) return stage.decide(cell.state, cell.result, cell.unobserved)
  const own = part.split(depth, stage)
  if (depth < last) own.split(depth + 1)
  if (depth === part.first) bypass(cell, stage)
}

/** Takes out a stand-in that has no member left. It would pass for a stage that needs `inner`. */
function bypass(empty: Cell, inner: Cell): void {
  const outer = empty.startedBy
  for (let link = empty.firstLink; link !== undefined; link = empty.firstLink) {
    link.detach()
    if (isFollowing(link)) new Link(inner, link.dependent, link.target, false)
  }
  if (outer === undefined) leaveStarter(inner)
  else nestUnder(outer, inner, depthOf(inner))
  detachInputs(empty)
  dropInputs(empty)
  empty.disown()
}
