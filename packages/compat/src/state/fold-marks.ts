// A folded stage is garbage, so it cannot be listed in the lineage. Each line that it was derived from gets a mark
// in its place. The marks of rounds that follow each other are one mark, so a loop on a long-lived source is flat.
import type { Cell } from "./cell.ts"
import type { Fold } from "./folds.ts"
import type { Place } from "./lineage.ts"

/** Says that each member of `fold` from `first` to `last` is derived from the stage at `position`. */
interface Mark {
  readonly position: number
  fold: Fold
  readonly first: number
  last: number
}

/** Fewer marks than this are not worth compacting. */
const MIN_TO_COMPACT = 16

/** Makes `mark` cover `next` too, if that leaves no gap, and says whether it did. */
function extend(mark: Mark | undefined, next: Mark): boolean {
  if (mark?.position !== next.position || next.first < mark.first || next.first > mark.last + 1) return false
  if (mark.fold.current !== next.fold.current) return false
  mark.last = Math.max(mark.last, next.last)
  return true
}

/** The marks on one line. */
export class FoldMarks {
  #marks: Mark[]
  #compactAt = MIN_TO_COMPACT

  private constructor(mark: Mark) {
    this.#marks = [mark]
  }

  /** Records that the member at `depth`, which `fold` has taken in, is derived from the stage at a place. */
  static add({ line, position }: Place, fold: Fold, depth: number): void {
    const mark = { position, fold, first: depth, last: depth }
    const { marks } = line
    if (marks === undefined) line.marks = new FoldMarks(mark)
    else if (!extend(marks.#marks.at(-1), mark)) marks.#push(mark)
  }

  /** The cells that stand for the pending members that are derived from the stage at `position` or a later one. */
  cellsFrom(position: number): Cell[] {
    return this.#marks.flatMap((mark) =>
      mark.position < position ? [] : mark.fold.isolate(mark.first, mark.last),
    )
  }

  #push(mark: Mark): void {
    if (this.#marks.push(mark) > this.#compactAt) this.#compact()
  }

  /** Drops the marks of stages that are done, and joins the rest where it can. */
  #compact(): void {
    const newest = new Map<Fold, Mark>()
    this.#marks.sort((a, b) => a.position - b.position || a.first - b.first)
    this.#marks = this.#marks.filter((mark) => {
      mark.fold = mark.fold.current
      // A stage never ends after the one that it follows, so the innermost speaks for all.
      if (mark.fold.partAt(mark.last).cell.done || extend(newest.get(mark.fold), mark)) return false
      newest.set(mark.fold, mark)
      return true
    })
    this.#compactAt = Math.max(MIN_TO_COMPACT, 2 * this.#marks.length)
  }
}
