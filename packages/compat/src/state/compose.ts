// A composed stage follows the future that its function returned. In a compose loop those stages form a chain
// that grows for ever, so deep ones are bypassed, and are put back only if someone looks at them.
import { type Cell, Link, type Listener } from "./cell.ts"
import { forward, settle } from "./publish.ts"

/** Shallow chains are left whole, since a bypassed stage is out of reach of its source's `cancelTree`. */
const BYPASS_NESTING = 64

const COMPOSED: Listener = { heard: (source, target) => forward(source, target!) }

/** Makes `cell` end as `inner` does. */
export function follow(cell: Cell, inner: Cell): void {
  if (inner.done) return forward(inner, cell)
  new Link(inner, COMPOSED, cell, false)
  if (inner.nesting <= BYPASS_NESTING) return
  bypass(inner)
  bypass(cell)
}

/** If `middle` only passes one result from an inner stage to an outer one, joins those two directly. */
function bypass(middle: Cell): void {
  const { inputs: inward, firstLink: outward, startedBy: outer } = middle
  if (inward?.listener !== COMPOSED || outward?.listener !== COMPOSED || outward.next !== undefined) return
  if (middle.nesting <= BYPASS_NESTING || middle.waiters?.first !== undefined) return
  if (outer === undefined || outward.target !== outer || inward.source.startedBy !== middle) return
  inward.detach()
  outward.detach()
  outward.attach(inward.source)
  inward.mergedInto = middle.bypassedBy = outward
  middle.inputs = undefined
  middle.disown()
  for (const started of middle.takeStarted()) outer.addStarted(started)
}

/** Puts a bypassed stage back into its chain, or gives it the result that it would have had. */
export function restore(cell: Cell): void {
  let link = cell.bypassedBy!
  while (link.mergedInto !== undefined) link = link.mergedInto
  cell.bypassedBy = undefined
  const { source: inner, target: outer } = link
  if (inner.state === "CANCELLED" && outer!.state === "CANCELLED") settle(cell, "CANCELLED", inner.result)
  else if (inner.done) forward(inner, cell)
  else {
    inner.owner?.add(cell)
    inner.startedBy?.started?.delete(inner)
    inner.startedBy?.addStarted(cell)
    cell.addStarted(inner)
    new Link(inner, COMPOSED, cell, false)
    if (!link.attached) return
    link.detach()
    link.attach(cell)
  }
}
