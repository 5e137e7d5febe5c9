import { processHost, warn } from "@selvedge/core/lowlevel"
import { noop } from "@selvedge/core/util"
import type { World } from "./world.ts"

/** Below the five seconds after which Vitest and Jest give up on a test. */
const PATIENCE = 3000

/** The functions of `sim.real` that have not ended. No step is taken while there is any. */
export class RealWork {
  readonly #world: World
  readonly #running = new Set<Promise<void>>()
  #calling = false

  constructor(world: World) {
    this.#world = world
  }

  get busy(): boolean {
    return this.#calling || this.#running.size > 0
  }

  /** Calls `fn` outside the run. Work that waits for the run looks just like slow work, so it gets only a warning. */
  start<A>(label: string, fn: () => A | PromiseLike<A>): Promise<A> {
    return this.#world.outside(() => {
      this.#calling = true
      const result = new Promise<A>((resolve) => resolve(fn()))
      this.#calling = false
      const stopWatching = processHost.setTimer(PATIENCE, () => this.#warnOf(label))
      const ended: Promise<void> = result.catch(noop).then(() => {
        stopWatching()
        this.#running.delete(ended)
      })
      this.#running.add(ended)
      return result
    })
  }

  /** Resolves when the work that is running now has ended. */
  ended(): Promise<unknown> {
    return Promise.all(this.#running)
  }

  #warnOf(label: string): void {
    const message =
      `sim.real("${label}", fn) has not ended after ${PATIENCE / 1000} seconds. The simulation stands still meanwhile, ` +
      "so if fn waits for one of the scenario's sockets, timers or promises, it never will. Await that first, and give fn the value"
    warn(this.#world.host, "SELVEDGE_SLOW_REAL_WORK", message)
  }
}
