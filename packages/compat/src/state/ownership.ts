// Which scope owns which pending futures. Only this module writes it.
import type { TaskNode } from "@selvedge/core/lowlevel"
import type { Cell, Writable } from "./cell.ts"

/** A future's place in its owner's list. */
export interface Ownership {
  readonly owner: Owner
}

interface Entry extends Ownership {
  readonly cell: Cell
  older: Entry | undefined
  newer: Entry | undefined
}

const write = (cell: Cell): Writable<"ownership"> => cell

function isPeriodicWork(cell: Cell): boolean {
  for (let at: Cell | undefined = cell; at !== undefined; at = at.startedBy) {
    if (at.kind === "periodic") return true
  }
  return false
}

/** Takes a future off its owner's list. */
export let leaveOwner: (cell: Cell) => void

/** The pending futures of one task. A root has none, since it never ends and cannot be cancelled. */
export class Owner {
  readonly task: TaskNode
  /** The failures to report when the task has ended, unless they are observed first. */
  unreported: Set<{ report(): void }> | undefined
  #newest: Entry | undefined

  constructor(task: TaskNode) {
    this.task = task
  }

  static {
    leaveOwner = (cell: Cell): void => {
      const { owner, older, newer } = cell.ownership as Entry
      if (older !== undefined) older.newer = newer
      if (newer === undefined) owner.#newest = older
      else newer.older = older
      write(cell).ownership = undefined
    }
  }

  get isEmpty(): boolean {
    return this.#newest === undefined
  }

  /** Whether all that the task still waits for was started by periodic jobs, which might keep it busy for ever. */
  get heldOnlyByPeriodicJobs(): boolean {
    if (this.task.phase === "body") return false
    for (let child = this.task.firstChild; child !== undefined; child = child.nextSibling) {
      if (child.membership === "joined" && child.standIn === undefined) return false
    }
    return this.pending().every(
      (cell) => (cell.job?.phase ?? "waiting") === "waiting" || isPeriodicWork(cell),
    )
  }

  add(cell: Cell): void {
    const entry: Entry = { owner: this, cell, older: this.#newest, newer: undefined }
    if (this.#newest !== undefined) this.#newest.newer = entry
    write(cell).ownership = this.#newest = entry
  }

  /** Newest first. */
  pending(): Cell[] {
    const cells: Cell[] = []
    for (let entry = this.#newest; entry !== undefined; entry = entry.older) cells.push(entry.cell)
    return cells
  }
}
