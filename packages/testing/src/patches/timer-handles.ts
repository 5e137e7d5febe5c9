import { clearTimeout, setTimeout } from "node:timers"
import { noop } from "@selvedge/core/util"
import type { Job, Timer } from "../simulation/timer-queue.ts"
import { currentWorld, type World } from "../simulation/world.ts"

const MAX_TIMER = 2 ** 31 - 1
/** Far above Node's own timer ids. */
const FIRST_ID = 2 ** 40

const real = { setTimeout, clearTimeout }
const numbered = new WeakMap<World, VirtualTimeout[]>()

/**
 * An `internal` timer is a one-shot that Node or undici sets for itself, and shows in a trace only if it fires.
 * A `backstop` is an internal one that was left at its default of minutes.
 */
export type TimerKind = "once" | "periodic" | "internal" | "backstop"

/** Node's `Timeout`, on a simulation's clock. */
export class VirtualTimeout {
  #world: World
  #job: Job
  readonly #millis: number
  readonly #kind: TimerKind
  #timer: Timer | undefined
  #real: NodeJS.Timeout | undefined
  #referenced = true
  #cleared = false
  #id: number | undefined

  constructor(world: World, call: string, callback: () => void, delay: unknown, kind: TimerKind) {
    const millis = Number(delay)
    const periodic = kind === "periodic"
    this.#world = world
    this.#kind = kind
    // Node reads a delay that is out of range as 1, except in the calls that take a longer one.
    this.#millis = millis >= 1 && (millis <= MAX_TIMER || call === "AbortSignal.timeout") ? millis : 1
    this.#job = world.job(`${call}(${millis || 0})`, () => {
      try {
        callback()
      } finally {
        if (periodic) this.refresh()
      }
    })
    this.refresh()
    if (periodic || kind === "once")
      world.record(this.#job.actor, "wait", `calls ${this.#job.name}`, this.#job.site)
  }

  /** The timer behind a handle or behind its number. */
  static find(world: World | undefined, handle: unknown): VirtualTimeout | undefined {
    if (handle instanceof VirtualTimeout) return handle
    const isId = typeof handle === "number" || typeof handle === "string"
    return isId && world !== undefined ? numbered.get(world)?.[Number(handle) - FIRST_ID] : undefined
  }

  refresh(): this {
    if (this.#cleared) return this
    this.#stop()
    // A module may keep one timer for good, and refresh it long after the run in which it was made.
    const heir = this.#world.closed ? currentWorld() : undefined
    if (heir !== undefined) {
      this.#world = heir
      this.#job = heir.job(this.#job.name, this.#job.callback)
      this.#id = undefined
    }
    if (this.#world.closed) this.#real = real.setTimeout(this.#job.callback, this.#millis)
    else {
      this.#timer = this.#world.loop.addTimer(this.#job, this.#millis, this.#kind === "periodic")
      this.#timer.backstop = this.#kind === "backstop"
    }
    return this.#referenced ? this : this.unref()
  }

  /** The real `clearTimeout`, which Node's own code calls, clears a timer that has this by setting it. */
  get _onTimeout(): (() => void) | null {
    return this.#cleared ? null : this.#job.callback
  }

  set _onTimeout(_callback: unknown) {
    this.close()
  }

  ref(): this {
    return this.#reference(true)
  }

  unref(): this {
    return this.#reference(false)
  }

  hasRef(): boolean {
    return this.#referenced
  }

  close(): this {
    this.#cleared = true
    this.#stop()
    return this
  }

  [Symbol.dispose](): void {
    this.close()
  }

  [Symbol.toPrimitive](): number {
    if (!numbered.has(this.#world)) numbered.set(this.#world, [])
    return (this.#id ??= FIRST_ID + numbered.get(this.#world)!.push(this) - 1)
  }

  #reference(referenced: boolean): this {
    this.#referenced = referenced
    if (this.#timer !== undefined) this.#timer.referenced = referenced
    this.#real?.[referenced ? "ref" : "unref"]()
    return this
  }

  #stop(): void {
    if (this.#timer !== undefined) this.#world.loop.timers.remove(this.#timer)
    if (this.#real !== undefined) real.clearTimeout(this.#real)
  }
}

/** Node's `Immediate`, on a simulation's loop. */
export class VirtualImmediate {
  /** Makes the real `clearImmediate` leave it alone, where it would otherwise miscount its own. */
  readonly _destroyed = true
  readonly #withdraw: () => void
  #referenced = true

  constructor(world: World, callback: () => void) {
    this.#withdraw = world.loop.addTurn(world.job("the next turn", callback))
  }

  ref(): this {
    this.#referenced = true
    return this
  }

  unref(): this {
    this.#referenced = false
    return this
  }

  hasRef(): boolean {
    return this.#referenced
  }

  [Symbol.dispose](): void {
    this.#withdraw()
  }
}

/** Node's own `Immediate`, as its constructor has left it. */
export interface RealImmediate {
  readonly _onImmediate: (...args: unknown[]) => void
  readonly _argv: unknown[] | undefined
  readonly _destroyed: boolean
}

/**
 * Moves a real immediate's callback into the run. Node reads a `Blob` with one, and packages such as `on-finished`
 * store `setImmediate` when they load. The real one still comes, earlier or later, and does nothing.
 */
export function adoptImmediate(world: World, handle: RealImmediate): void {
  const { _onImmediate: callback, _argv: args = [] } = handle
  let isCleared = (): boolean => handle._destroyed
  const standIn = (): void => {
    // Node now takes it for done. From here on only `clearImmediate` reads this field, and then does no more.
    let cleared = false
    Object.defineProperty(handle, "_destroyed", { get: () => (cleared = true), enumerable: false })
    isCleared = () => cleared
  }
  // `clearImmediate` would stop short of that field if Node were allowed to empty this one.
  Object.defineProperty(handle, "_onImmediate", { get: () => standIn, set: noop })
  world.loop.addTurn(world.job("the next turn", () => isCleared() || callback.apply(handle, args)))
}
