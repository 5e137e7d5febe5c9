// The dependency graph: which pending futures wait for which. Only this module writes it.
import type { Cell, Writable } from "./cell.ts"

/** Is told once that a future is done. It must not throw. */
export interface Dependent {
  sourceDone(source: Cell, target: Cell | undefined): void
}

const write = (cell: Cell): Writable<"firstLink" | "inputs"> => cell
const edit = (link: Link): { -readonly [Key in keyof Link]: Link[Key] } => link

/** A place among the dependents of `source`. One with no `target` only watches, and does not need the source. */
export class Link {
  readonly source: Cell
  readonly dependent: Dependent
  readonly target: Cell | undefined
  /** Whether a cancel of the target travels to the source. */
  readonly enlisted: boolean
  readonly next: Link | undefined
  /** The first link's is the last, which saves each cell a field. Undefined once the link is detached. */
  readonly previous: Link | undefined
  /** The target's next older input. A detached link stays among the inputs, since it may still be enlisted. */
  readonly nextInput: Link | undefined

  /** Adds itself as the last dependent of `source`. */
  constructor(source: Cell, dependent: Dependent, target: Cell | undefined, enlisted: boolean) {
    this.source = source
    this.dependent = dependent
    this.target = target
    this.enlisted = enlisted
    const first = source.firstLink
    if (first === undefined) write(source).firstLink = this.previous = this
    else {
      this.previous = first.previous
      edit(first.previous!).next = edit(first).previous = this
    }
    if (target === undefined) return
    this.nextInput = target.inputs
    write(target).inputs = this
  }

  get attached(): boolean {
    return this.previous !== undefined
  }

  /** Leaves the source's dependents, unless it has already. */
  detach(): void {
    const { source, previous, next } = this
    if (previous === undefined) return
    if (source.firstLink === this) write(source).firstLink = next
    else edit(previous).next = next
    const follower = next ?? source.firstLink
    if (follower !== undefined) edit(follower).previous = previous
    edit(this).previous = edit(this).next = undefined
  }
}

/** Stops `cell` from waiting for any of its sources. */
export function detachInputs(cell: Cell): void {
  for (let link = cell.inputs; link !== undefined; link = link.nextInput) link.detach()
}

/** Lets go of the sources, whose links must be detached. */
export function dropInputs(cell: Cell): void {
  write(cell).inputs = undefined
}

/** Makes a cancel of `cell` travel to each of its sources. */
export function enlistInputs(cell: Cell): void {
  for (let link = cell.inputs; link !== undefined; link = link.nextInput) edit(link).enlisted = true
}

/** Makes `link` the only input of `target`, in the same place among its source's dependents. */
export function retarget(link: Link, target: Cell): void {
  const old = link.target!
  if (old.inputs === link) write(old).inputs = link.nextInput
  for (let input = old.inputs; input !== undefined; input = input.nextInput) {
    if (input.nextInput === link) edit(input).nextInput = link.nextInput
  }
  edit(link).target = target
  edit(link).nextInput = undefined
  write(target).inputs = link
}
