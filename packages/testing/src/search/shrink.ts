import { run } from "../simulation/driver.ts"
import type { RunResult, Subject } from "../simulation/run.ts"
import { sameVerdict, type Verdict } from "../report/verdict.ts"
import { type Chooser, type Departure, Script } from "../schedule/choice.ts"

/** Shrinking stops at whichever of these it reaches first, and keeps the best that it has. */
const MAX_RUNS = 1000
const MAX_STEPS = 300_000

/** Finds the fewest departures from natural order that still give `verdict`. */
export async function shrink(
  subject: Subject,
  departures: readonly Departure[],
  verdict: Verdict,
): Promise<readonly Departure[]> {
  const shrinker = new Shrinker(subject, departures, verdict)
  await shrinker.dropDepartures()
  await shrinker.tryShorterSchedules()
  return shrinker.best
}

class Shrinker {
  best: readonly Departure[]
  readonly #subject: Subject
  readonly #verdict: Verdict
  #runs = 0
  #steps = 0

  constructor(subject: Subject, departures: readonly Departure[], verdict: Verdict) {
    this.best = departures
    this.#subject = subject
    this.#verdict = verdict
  }

  get #spent(): boolean {
    return this.#runs >= MAX_RUNS || this.#steps >= MAX_STEPS
  }

  /** Drops ever smaller stretches, until no single departure can go. */
  async dropDepartures(): Promise<void> {
    for (let size = this.best.length; size >= 1;) {
      const before = this.best.length
      for (let start = 0; start < this.best.length && !this.#spent;) {
        if (!(await this.#improves(new Script(this.best.toSpliced(start, size))))) start += size
      }
      if (size > 1 || this.best.length === before) size = Math.floor(size / 2)
    }
  }

  /** A shorter schedule need not be part of the one that was found, so this goes through them all, shortest first. */
  async tryShorterSchedules(): Promise<void> {
    const queue: (readonly Departure[])[] = [[]]
    for (const departures of queue) {
      if (this.best.length <= Math.max(1, departures.length) || this.#spent) return
      const script = new Script(departures)
      const worthExtending = departures.length + 1 < this.best.length
      await this.#improves({
        steering: true,
        choose(choice) {
          if (script.steering) return script.choose(choice)
          for (const take of worthExtending ? choice.options.slice(1) : []) {
            if (queue.length < MAX_RUNS) queue.push([...departures, { at: choice.at, take }])
          }
          return 0
        },
      })
    }
  }

  async #improves(chooser: Chooser): Promise<boolean> {
    const result: RunResult = await run(this.#subject, chooser, "none")
    this.#runs++
    this.#steps += result.steps
    if (!sameVerdict(result.verdict, this.#verdict) || result.departures.length >= this.best.length)
      return false
    this.best = result.departures
    return true
  }
}
