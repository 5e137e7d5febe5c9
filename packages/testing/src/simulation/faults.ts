import type { World } from "./world.ts"

const OPTIONS = ["pass", "fail"]

/** The faults that one run may still take, the network's and `sim.fault`'s together. */
export class Faults {
  readonly #world: World
  #left: number

  constructor(world: World, allowed: number) {
    this.#world = world
    this.#left = allowed
  }

  get available(): boolean {
    return this.#left > 0
  }

  /** Lets the schedule decide whether a fault happens at the point `at`. */
  inject(at: string): boolean {
    if (!this.available || this.#world.decide({ kind: "fault", at, options: OPTIONS }) === 0) return false
    this.spend()
    return true
  }

  spend(): void {
    if (--this.#left === 0) this.#world.network?.withdrawFaults()
  }
}
