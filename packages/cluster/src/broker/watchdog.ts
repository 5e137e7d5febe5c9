import { noop } from "@selvedge/core/util"

const CHECKS_PER_LEASE = 20
const MIN_INTERVAL = 100
/** A quarter of a lease: after an outage of a third, that still leaves time to reconnect and renew the lease. */
const BRIEF_CHECKS = 5
/** After this many checks with no late answer, the trouble is over. */
const CALM_CHECKS = 10

/** One connection to the broker. */
export interface Line {
  /** Whether it is opening, or has made a request that is not yet answered. */
  isWaiting(): boolean
  /** A number that changes whenever bytes arrive. */
  bytesRead(): number
  /** How long the broker may rightly hold a request of this connection, in milliseconds. */
  readonly blocksFor: number
  /** Breaks it, so that its owner opens another. */
  drop(error: Error): void
}

interface Silence {
  readonly bytesRead: number
  /** Checks since bytes last arrived, and those of them in which it was waiting. */
  quiet: number
  waited: number
}

/**
 * Replaces connections that the network has dropped without a word. They go together, so when one leaves a request
 * unanswered, all the quiet ones are replaced: trying each in turn would use up the lease.
 *
 * If the trouble outlasts a lease, the broker may only be slow, and each request then gets a whole lease. Time is
 * counted in checks, so a stall of this process is not taken for silence.
 */
export class Watchdog {
  readonly #interval: number
  readonly #lines: () => Iterable<Line>
  readonly #silences = new WeakMap<Line, Silence>()
  /** Checks since the trouble began, or 0. */
  #troubled = 0
  #calm = 0
  stop: () => void = noop

  constructor(lease: number, lines: () => Iterable<Line>) {
    this.#interval = Math.max(MIN_INTERVAL, lease / CHECKS_PER_LEASE)
    this.#lines = lines
  }

  start(): void {
    const timer = setInterval(() => this.#check(), this.#interval).unref()
    this.stop = () => clearInterval(timer)
  }

  #check(): void {
    const lines = Array.from(this.#lines())
    const late = Math.max(0, ...lines.map((line) => this.#checksLate(line)))
    this.#calm = late >= BRIEF_CHECKS ? 0 : this.#calm + 1
    if (this.#calm >= CALM_CHECKS) this.#troubled = 0
    else if (this.#troubled > 0 || this.#calm === 0) this.#troubled++
    if (late < (this.#troubled > CHECKS_PER_LEASE ? CHECKS_PER_LEASE : BRIEF_CHECKS)) return
    const error = new Error(`it gave no answer for ${Math.round(late * this.#interval)} ms`)
    for (const line of lines) {
      if (this.#silences.get(line)!.quiet < BRIEF_CHECKS / 2) continue
      this.#silences.delete(line)
      line.drop(error)
    }
  }

  /** For how many checks its answer has been due. */
  #checksLate(line: Line): number {
    const bytesRead = line.bytesRead()
    let silence = this.#silences.get(line)
    if (silence?.bytesRead !== bytesRead)
      this.#silences.set(line, (silence = { bytesRead, quiet: 0, waited: 0 }))
    silence.quiet++
    silence.waited = line.isWaiting() ? silence.waited + 1 : 0
    return silence.waited - Math.ceil(line.blocksFor / this.#interval)
  }
}
