import { setImmediate as turn } from "node:timers/promises"
import type { Job, Resource, Running } from "./programs.ts"

/** No case has a timer or real I/O, so what has not happened after this many turns is taken never to happen. */
const PATIENCE = 50_000

/** Long enough for a library that does not wait to get ahead. */
export async function aWhile(): Promise<void> {
  for (let step = 0; step < 10; step++) await turn()
}

/** Makes the parts of a case, and records in order what happens to them. */
export class Witness {
  readonly events: string[] = []
  /** What the program failed with, once "failed" has been seen. */
  failure: unknown

  note(event: string): void {
    this.events.push(event)
  }

  saw(event: string): boolean {
    return this.events.includes(event)
  }

  /** Whether `first` happened, and `second` had not happened by then. */
  before(first: string, second: string): boolean {
    return this.saw(first) && !this.events.slice(0, this.events.indexOf(first)).includes(second)
  }

  /** Waits until each event has happened or plainly will not, and says whether all did. */
  async until(...events: string[]): Promise<boolean> {
    const done = (): boolean => events.every((event) => this.saw(event))
    for (let step = 0; step < PATIENCE && !done(); step++) await turn()
    return done()
  }

  /** Notes "succeeded" or "failed" when the program ends. */
  watch(running: Running): Running {
    running.result.then(
      () => this.note("succeeded"),
      (error: unknown) => {
        this.failure = error
        this.note("failed")
      },
    )
    return running
  }

  /** Cancels the program once `event` has happened, and notes "cancel returned". */
  async cancelAfter(event: string, running: Running): Promise<void> {
    this.watch(running)
    if (!(await this.until(event))) throw new Error(`The program never got as far as "${event}".`)
    const returned = (): void => this.note("cancel returned")
    running.cancel().then(returned, returned)
  }

  resource(name: string, opening: () => Promise<unknown> = async () => {}): Resource {
    return {
      open: async () => {
        this.note(`${name} opening`)
        await opening()
        this.note(`${name} opened`)
      },
      close: () => this.note(`${name} closed`),
    }
  }

  /** A well-behaved async function: it stops when its signal aborts, and has a `finally` that takes a while. */
  job(work: () => Promise<unknown> = () => new Promise(() => {})): Job {
    return async (signal) => {
      this.note("job started")
      try {
        await new Promise((resolve, reject) => {
          signal.addEventListener("abort", () => reject(signal.reason))
          work().then(resolve, reject)
        })
        this.note("job finished")
      } catch (error) {
        this.note("job stopped")
        throw error
      } finally {
        await aWhile()
        this.note("finally ended")
      }
    }
  }
}
