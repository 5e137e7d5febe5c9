/**
 * Virtual time. An outside event may come at once or at the last moment before the next timer. The two differ
 * only if the scenario then reads the clock or sets a timer, so the choice is put off until it does.
 */
export class Clock {
  /** Reading this decides nothing, so it may still move forward to `#latest`. */
  time = 0
  /** Whether the scenario has read the clock since the loop last cleared this. */
  watched = false
  #latest = 0
  #lastEvent = ""
  readonly #isLate: (event: string, time: number) => boolean

  constructor(isLate: (event: string, time: number) => boolean) {
    this.#isLate = isLate
  }

  read(): number {
    this.watched = true
    const latest = this.#latest
    if (latest > this.time) {
      this.#latest = 0
      if (this.#isLate(this.#lastEvent, latest)) this.time = latest
    }
    return this.time
  }

  /** Notes that `event`, which happens now, could as well happen at any time up to `latest`. */
  loosen(event: string, latest: number): void {
    this.#lastEvent = event
    this.#latest = Math.max(this.#latest, latest)
  }

  advanceTo(time: number): void {
    this.#latest = 0
    this.time = Math.max(this.time, time)
  }
}
