import { setImmediate as turn } from "node:timers/promises"
import type { Journal } from "./journal.ts"

/** Jobs take turns of the event loop, not milliseconds, so that their order is the same on every machine. */
const TURNS = 10

/** The work that both sides of an act run. It knows nothing of Selvedge. */
export class Jobs {
  readonly journal: Journal
  readonly #currentSignal: () => AbortSignal | undefined

  /** `currentSignal` gives the signal that the runtime has for the calling job, if it has one. */
  constructor(journal: Journal, currentSignal: () => AbortSignal | undefined) {
    this.journal = journal
    this.#currentSignal = currentSignal
  }

  /** Runs `body`, which by default just takes some time, and then a cleanup that takes time too. */
  async run(name: string, body: () => Promise<unknown> = () => this.takeTime()): Promise<void> {
    const { journal } = this
    const signal = this.#currentSignal()
    const interrupted = (): void => {
      journal.mark(name, "interrupted")
      journal.note(`${name} is interrupted`)
    }
    journal.mark(name, "running")
    journal.note(`${name} starts`)
    signal?.addEventListener("abort", interrupted)
    try {
      await body()
      journal.mark(name, "finished")
      journal.note(`${name} runs to its end`)
    } finally {
      signal?.removeEventListener("abort", interrupted)
      await turn()
      journal.note(`${name} cleans up`)
    }
  }

  /** Takes a while, and stops early if the caller's signal aborts. */
  async takeTime(): Promise<void> {
    const signal = this.#currentSignal()
    for (let step = 0; step < TURNS; step++) {
      await turn()
      signal?.throwIfAborted()
    }
  }

  /** Resolves once the job has started, or has had ample time to. */
  async started(name: string): Promise<void> {
    for (let step = 0; step < 10 * TURNS && this.journal.stateOf(name) === "not started"; step++) await turn()
  }
}

/** All that a plain promise offers in place of a cancel: its caller can stop waiting for it. */
export function abandonable(work: Promise<unknown>): { waiting: Promise<unknown>; abandon: () => void } {
  let abandon!: () => void
  const abandoned = new Promise<void>((resolve) => (abandon = resolve))
  return { waiting: Promise.race([work, abandoned]), abandon }
}
