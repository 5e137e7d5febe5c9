// Finds the futures that one cancel reaches, and changes nothing. Each step only ever adds futures, and an origin
// is looked at again whenever something that needed it is added. So the answer does not depend on any order.
import type { Cell } from "../state/cell.ts"
import { isWanted } from "../state/waiters.ts"
import { type Rule, ruleFor } from "./rules.ts"

/** Whether an enlisted source of `cell` makes its cancel that of a chain. */
function enlistsAny(cell: Cell): boolean {
  for (let link = cell.inputs; link !== undefined; link = link.nextInput) if (link.enlisted) return true
  return false
}

/** The futures that one cancel reaches. */
export class Reach {
  /** Each with its row of the table. */
  readonly cells: Map<Cell, Rule> = new Map()
  readonly #mayInterrupt: boolean
  /** Futures to add whoever needs them. */
  readonly #forced: Cell[] = []
  /** The sources that an added future has enlisted. */
  readonly #origins = new Set<Cell>()
  /** The origins to look at next, oldest request first. */
  readonly #unchecked = new Set<Cell>()

  constructor(mayInterrupt: boolean) {
    this.#mayInterrupt = mayInterrupt
  }

  /** The origins that something else still needs. */
  get spared(): Cell[] {
    return [...this.#origins].filter((origin) => !this.cells.has(origin))
  }

  /** Adds the future on which the user called `cancel`, or whose time ran out. */
  fromNamed(cell: Cell): this {
    this.#add(cell, !enlistsAny(cell))
    return this.#spread()
  }

  /** Adds futures whoever needs them. */
  fromAll(cells: readonly Cell[]): this {
    for (const cell of cells) this.#forced.push(cell)
    return this.#spread()
  }

  /** Adds an enlisted origin, unless something needs it. */
  fromOrigin(origin: Cell): this {
    this.#enlist(origin)
    return this.#spread()
  }

  #spread(): this {
    this.#addForced()
    for (const origin of this.#unchecked) {
      this.#unchecked.delete(origin)
      if (this.cells.has(origin)) this.#enlistSources(origin)
      else if (!this.#isNeeded(origin)) this.#add(origin, false)
      this.#addForced()
    }
    return this
  }

  #addForced(): void {
    for (let cell = this.#forced.pop(); cell !== undefined; cell = this.#forced.pop()) {
      if (!cell.done && !this.cells.has(cell)) this.#add(cell, false)
    }
  }

  #add(cell: Cell, alone: boolean): void {
    const { kind, job } = cell
    const [phase, composes] = [job?.phase ?? "ended", job?.composes ?? false]
    const rule = ruleFor({ kind, alone, mayInterrupt: this.#mayInterrupt, phase, composes })
    this.cells.set(cell, rule)
    if (rule.started === "cancel") for (const inner of cell.started ?? []) this.#forced.push(inner)
    this.#enlistSources(cell)
    if (this.#origins.size > 0) this.#recheckSources(cell)
  }

  #enlistSources(cell: Cell): void {
    // A gather does no work of its own, so enlisting it can only mean its sources.
    const all = cell.kind === "gather" && this.#origins.has(cell)
    for (let link = cell.inputs; link !== undefined; link = link.nextInput) {
      if (all || link.enlisted) this.#enlist(link.source)
    }
  }

  #enlist(source: Cell): void {
    if (source.done || this.#origins.has(source)) return
    this.#origins.add(source)
    this.#unchecked.add(source)
  }

  /** `cell` no longer needs its sources, nor what it needed through `whenComplete` stages. */
  #recheckSources(cell: Cell): void {
    const cells = [cell]
    for (let at = cells.pop(); at !== undefined; at = cells.pop()) {
      for (let link = at.inputs; link !== undefined; link = link.nextInput) {
        const { source } = link
        if (this.cells.has(source)) continue
        if (this.#origins.has(source)) this.#unchecked.add(source)
        else if (source.kind === "cleanup") cells.push(source)
      }
    }
  }

  /** Whether a waiter or a pending stage wants the result. A `whenComplete` wants it only for those after it. */
  #isNeeded(origin: Cell): boolean {
    const cells = [origin]
    for (let cell = cells.pop(); cell !== undefined; cell = cells.pop()) {
      if (isWanted(cell)) return true
      for (let link = cell.firstLink; link !== undefined; link = link.next) {
        const { target } = link
        if (target === undefined || this.cells.has(target)) continue
        if (target.kind !== "cleanup") return true
        cells.push(target)
      }
    }
    return false
  }
}
