import { Cell } from "../state/cell.ts"
import { AWAITED } from "../state/follow.ts"
import type { Line, Place } from "../state/lineage.ts"
import { keepStackInReach } from "../state/publish.ts"

/** `top`, unless it is done, and every pending stage that is derived from it or follows one of those. */
export function pendingTree(top: Cell): Cell[] {
  keepStackInReach()
  const found = new Set([top])
  const searchedFrom = new Map<Line, number>()

  function search(start: Place): void {
    const places = [start]
    for (let place = places.pop(); place !== undefined; place = places.pop()) {
      const { line, position } = place
      if (position >= (searchedFrom.get(line) ?? Infinity)) continue
      searchedFrom.set(line, position)
      for (let listing = line.firstListing; listing !== undefined; listing = listing.next) {
        const { derived } = listing
        if (listing.position < position) continue
        if (derived instanceof Cell) found.add(derived)
        else places.push({ line: derived, position: 0 })
      }
      for (const cell of line.marks?.cellsFrom(position) ?? []) found.add(cell)
    }
  }

  for (const cell of found) {
    for (let link = cell.firstLink; link !== undefined; link = link.next) {
      if (link.target !== undefined && link.dependent !== AWAITED) found.add(link.target)
    }
    if (cell.placed) search({ line: cell.line!, position: cell.position })
  }
  return [...found].filter((cell) => !cell.done)
}
