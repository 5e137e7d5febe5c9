import type { TaskNode } from "@selvedge/core/lowlevel"
import type { FutureState } from "../types.ts"
import type { Fold } from "./folds.ts"
import type { Job } from "./job.ts"
import { type Line, type Listing, unlist } from "./lineage.ts"
import { detachInputs, dropInputs, Link } from "./links.ts"
import { leaveStarter, type Nesting } from "./nesting.ts"
import { leaveOwner, type Owner, type Ownership } from "./ownership.ts"
import type { UnobservedFailure } from "./unobserved.ts"
import type { FutureWait, Waits } from "./waiters.ts"

/** A `cleanup` is a `whenComplete` stage, a `gather` is an `allOf` or the like, and a `runnable` has no public future. */
export type CellKind = "plain" | "cleanup" | "gather" | "periodic" | "runnable"

/** How the one module that owns `Field` sees a cell. To every other module those fields are read-only. */
export type Writable<Field extends keyof Cell> = { -readonly [Key in Field]: Cell[Key] }

/** As `Writable`, for a cell's extras. */
export type WritableExtras<Field extends keyof Extras> = { -readonly [Key in Field]: Extras[Key] }

/** What few futures have, kept apart so that the rest stay small. `Cell` documents the fields. */
class Extras {
  readonly kind: CellKind = "plain"
  readonly unobserved: UnobservedFailure | undefined
  readonly backing: TaskNode | Cell | undefined
  /** Written by waiters.ts. */
  readonly laterWaits: Waits | undefined
  /** Written by nesting.ts. */
  readonly nesting: Nesting | undefined
  /** Written by folds.ts. */
  readonly fold: Fold | undefined
  /** Written by lineage.ts. */
  readonly listing: Listing | undefined
}

const NO_EXTRAS = new Extras()

const write = (cell: Cell): WritableExtras<"kind" | "unobserved" | "backing"> => cell.ownExtras()

let created = 0

/** The state of one future, and its place in each graph. Several public objects may be views of it. */
export class Cell {
  /** A stage is made after its sources, so this order puts parents first. */
  readonly order: number = created++
  /** Undefined while it is pending, which is quicker to test for than a string. */
  #ending: FutureState | undefined
  /** The value or the error. Until there is one, what `keepWhilePending` was given. */
  readonly result: unknown
  /** Written by run/job.ts. Set until its function has ended or can no longer start, even if the future is done. */
  readonly job: Job | undefined
  /** Written by links.ts. Its dependents, in the order in which they were added. */
  readonly firstLink: Link | undefined
  /** Written by links.ts. Its links to its sources, newest first, until it is done. */
  readonly inputs: Link | undefined
  /** Written by waiters.ts. The oldest wait for it, which may have ended. */
  readonly firstWait: FutureWait | undefined
  /** Written by ownership.ts. Set while it is pending and belongs to a scope. */
  readonly ownership: Ownership | undefined
  // Written by lineage.ts. The line and position are its source's until it is `placed`.
  readonly line: Line | undefined
  readonly position: number = 0
  readonly placed: boolean = false
  #extras = NO_EXTRAS

  get done(): boolean {
    return this.#ending !== undefined
  }

  get state(): FutureState {
    return this.#ending ?? "RUNNING"
  }

  /** Set by whoever makes the future, before it starts. */
  get kind(): CellKind {
    return this.#extras.kind
  }

  set kind(kind: CellKind) {
    write(this).kind = kind
  }

  /** The waits that came after `firstWait`. */
  get laterWaits(): Waits | undefined {
    return this.#extras.laterWaits
  }

  /** Set once it has started a future or was started by one. */
  get nesting(): Nesting | undefined {
    return this.#extras.nesting
  }

  /** The fold that it is part of, or that it stands for. */
  get fold(): Fold | undefined {
    return this.#extras.fold
  }

  /** Set while it is pending and only its line leads to it. */
  get listing(): Listing | undefined {
    return this.#extras.listing
  }

  /** The scope that owns it, while it is pending. */
  get owner(): Owner | undefined {
    return this.ownership?.owner
  }

  /** The stage in whose function it was started, while a cancel of that stage would reach it. */
  get startedBy(): Cell | undefined {
    return this.nesting?.startedBy
  }

  /** The pending futures that its function started. */
  get started(): ReadonlySet<Cell> | undefined {
    return this.nesting?.started
  }

  /** Shared by every future that one failure has reached. */
  get unobserved(): UnobservedFailure | undefined {
    return this.#extras.unobserved
  }

  /** The core task or the `FutureTask` of which it is a view. */
  get backing(): TaskNode | Cell | undefined {
    return this.#extras.backing
  }

  set backing(backing: TaskNode | Cell) {
    write(this).backing = backing
  }

  /** Its extras, to be written. */
  ownExtras(): Extras {
    return this.#extras === NO_EXTRAS ? (this.#extras = new Extras()) : this.#extras
  }

  /** Holds `value` in the place of the result, so that the transition lets go of it with no callback. */
  keepWhilePending(value: unknown): void {
    const self: Writable<"result"> = this
    if (!this.done) self.result = value
  }

  /** The one transition. It runs no user code, so the caller must go on to publish the result. */
  decide(state: FutureState, result: unknown, unobserved?: UnobservedFailure): void {
    this.overwrite(state, result)
    if (unobserved !== undefined) write(this).unobserved = unobserved
    detachInputs(this)
    dropInputs(this)
    this.disown()
  }

  /** Replaces the result and tells nobody, as Java's `obtrudeValue` does to a future that is done. */
  overwrite(state: FutureState, result: unknown): void {
    const self: Writable<"result"> = this
    this.#ending = state
    self.result = result
  }

  /** Leaves every list that holds it because it is pending. */
  disown(): void {
    if (this.ownership !== undefined) leaveOwner(this)
    if (this.nesting !== undefined) leaveStarter(this)
    if (this.listing !== undefined) unlist(this)
  }

  /** Calls back once it is done. The caller checks first that it is not. */
  watch(sourceDone: (source: Cell) => void): Link {
    return new Link(this, { sourceDone }, undefined, false)
  }

  /** Calls back at once if it is done, and otherwise when it is. */
  whenDone(callback: (source: Cell) => void): void {
    if (this.done) callback(this)
    else this.watch(callback)
  }
}
