const BUSY_AFTER = 1000
/** About what a round of the real event loop costs: 10 µs. */
const STEPS_PER_MILLISECOND = 100
/** However large the step limit, a loop that polls for a far timer must come to an end. */
const LATEST_RUSH = 500_000
/** About 18 hours, so that two million steps still leave the time a safe integer. */
const MAX_STEP = 2 ** 26

/**
 * What a busy loop costs in virtual time. A loop that polls for a timer looks just like a long one that will end by
 * itself, so time first passes at a real loop's pace, and rushes only when a livelock comes into sight.
 */
export class BusyTime {
  /** About how many busy steps a run may take before time rushes. */
  readonly rushAfter: number
  readonly #busyAfter: number
  /** Counted over the whole run, since all of its loops share one step limit. */
  #steps = 0

  constructor(stepLimit: number) {
    this.rushAfter = Math.min(Math.ceil(stepLimit / 4), LATEST_RUSH)
    this.#busyAfter = Math.min(BUSY_AFTER, this.rushAfter)
  }

  get rushing(): boolean {
    return this.#steps > this.rushAfter - this.#busyAfter
  }

  /** Counts a step that `chain` jobs led to, and gives the whole milliseconds that it takes. */
  charge(chain: number): number {
    if (chain <= this.#busyAfter) return 0
    this.#steps++
    if (!this.rushing) return this.#steps % STEPS_PER_MILLISECOND === 0 ? 1 : 0
    const rushed = Math.min(chain - this.#busyAfter, this.#steps - (this.rushAfter - this.#busyAfter))
    return Math.min(2 ** Math.floor((rushed * 10) / this.#busyAfter), MAX_STEP)
  }
}
