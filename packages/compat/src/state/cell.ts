import { type TaskNode, WaitQueue } from "@selvedge/core/lowlevel"
import type { FutureState } from "../types.ts"
import type { Alarm } from "./unobserved.ts"
import type { Job } from "./job.ts"
import { type Line, type Listing, unlist } from "./lineage.ts"
import type { Owner } from "../run/owner.ts"
import type { View } from "../run/waits.ts"

/** Is told once that a future is done. It must not throw. */
export interface Listener {
  heard(source: Cell, target: Cell | undefined): void
}

/** A place among the dependents of `source`. One with no `target` only watches, and does not need the source. */
export class Link {
  source: Cell
  readonly listener: Listener
  readonly target: Cell | undefined
  /** Whether a cancel of the target travels to the source. */
  enlisted: boolean
  attached = false
  previous: Link | undefined
  next: Link | undefined
  /** The target's other inputs. */
  nextInput: Link | undefined
  /** The link that took this one's place when its target was bypassed. */
  mergedInto: Link | undefined

  constructor(source: Cell, listener: Listener, target: Cell | undefined, enlisted: boolean) {
    this.source = source
    this.listener = listener
    this.target = target
    this.enlisted = enlisted
    this.attach(source)
    if (target === undefined) return
    this.nextInput = target.inputs
    target.inputs = this
  }

  attach(source: Cell): void {
    this.source = source
    this.attached = true
    this.previous = source.lastLink
    if (source.lastLink === undefined) source.firstLink = this
    else source.lastLink.next = this
    source.lastLink = this
  }

  detach(): void {
    if (!this.attached) return
    const { source, previous, next } = this
    if (previous === undefined) source.firstLink = next
    else previous.next = next
    if (next === undefined) source.lastLink = previous
    else next.previous = previous
    this.attached = false
    this.previous = this.next = undefined
  }
}

/** A `cleanup` is a `whenComplete` stage, a `gather` is an `allOf` or the like, and a `runnable` has no public future. */
type CellKind = "plain" | "cleanup" | "gather" | "periodic" | "runnable"

let created = 0

/** The state of one future. Several public objects may be views of it. */
export class Cell {
  /** A stage is made after its sources, so this order puts parents first. */
  readonly order: number = created++
  kind: CellKind = "plain"
  state: FutureState = "RUNNING"
  /** The value or the error. */
  result: unknown
  /** Shared by every future that one failure has reached. */
  unobserved: Alarm | undefined
  /** Its dependents, in the order in which they were added. */
  firstLink: Link | undefined
  lastLink: Link | undefined
  /** Its links to the futures that it waits for, newest first. */
  inputs: Link | undefined
  waiters: WaitQueue<unknown, View> | undefined
  /** Set until its function has ended or can no longer start, which may be after the future is done. */
  job: Job | undefined
  /** The core task or the `FutureTask` of which it is a view. */
  backing: TaskNode | Cell | undefined
  // While it is pending: the scope that owns it, and the stage in whose function it was started.
  owner: Owner | undefined
  previousOwned: Cell | undefined
  nextOwned: Cell | undefined
  startedBy: Cell | undefined
  started: Set<Cell> | undefined
  /** How many stage functions, one inside another, led to it. */
  nesting = 0
  /** Set while a deep compose chain bypasses it. */
  bypassedBy: Link | undefined
  // Its place in the lineage: its source's until it is `placed`.
  line: Line | undefined
  position = 0
  placed = false
  listing: Listing | undefined

  get done(): boolean {
    return this.state !== "RUNNING"
  }

  /** The one transition. It runs no user code, so the caller must go on to publish the result. */
  decide(state: FutureState, result: unknown): void {
    this.state = state
    this.result = result
    this.detachInputs()
    this.inputs = undefined
    this.disown()
  }

  detachInputs(): void {
    for (let link = this.inputs; link !== undefined; link = link.nextInput) link.detach()
  }

  /** Leaves every list that holds it because it is pending. */
  disown(): void {
    this.owner?.remove(this)
    this.startedBy?.started?.delete(this)
    this.startedBy = undefined
    if (this.listing !== undefined) unlist(this)
  }

  /** Records that `inner` is to be cancelled with this stage. */
  addStarted(inner: Cell): void {
    inner.startedBy = this
    ;(this.started ??= new Set()).add(inner)
  }

  /** Cuts the tie to the futures started in its function, and returns them. */
  takeStarted(): Iterable<Cell> {
    const { started = [] } = this
    this.started = undefined
    for (const inner of started) inner.startedBy = undefined
    return started
  }

  /** Calls back once it is done. The caller checks first that it is not. */
  watch(heard: (source: Cell) => void): Link {
    return new Link(this, { heard }, undefined, false)
  }

  /** Calls back at once if it is done, and otherwise when it is. */
  whenDone(heard: (source: Cell) => void): void {
    if (this.done) heard(this)
    else this.watch(heard)
  }
}
