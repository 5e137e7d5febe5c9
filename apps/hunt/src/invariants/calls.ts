import { spawn } from "selvedge"
import type { Sim } from "selvedge/testing"

/** Every call settles, with a value or an error. Each runs as a task, so a deadlock report names the one that hangs. */
export class Calls {
  readonly #sim: Sim
  readonly #running: PromiseLike<unknown>[] = []

  constructor(sim: Sim) {
    this.#sim = sim
  }

  /** Makes the call now. */
  start(name: string, call: () => unknown): void {
    this.#running.push(spawn(() => Promise.allSettled([call()]), { name }))
  }

  /** Makes the call at any later step, or never. */
  anytime(name: string, call: () => unknown): void {
    this.#sim.anytime(() => this.start(name, call), name)
  }

  /** Waits for the calls, and for whatever they left running. No further call lands after it. */
  async settled(): Promise<void> {
    await this.join()
    await this.#sim.settle()
    await this.join()
  }

  /** Waits for the calls, those that start meanwhile included. */
  async join(): Promise<void> {
    while (this.#running.length > 0) await this.#running.shift()
  }
}
