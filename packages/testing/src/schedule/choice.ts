/** A point at which a run can go more than one way. Its labels are the words of a replay token. */
export interface Choice {
  readonly kind: "event" | "value" | "preemption" | "lateness" | "split" | "fault"
  /** Names the point. For an event, it is the event that natural order would run. */
  readonly at: string
  /** At least two. The first is the natural one. */
  readonly options: readonly string[]
  /** For an event, the task behind each option. An outside action has none. */
  readonly owners?: readonly (object | undefined)[]
  /** For an event, whether a one-shot timer that was set long ago is still on its way. */
  readonly deadlineAhead?: boolean
}

/** A choice that did not go the natural way. A list of them is a whole schedule. */
export interface Departure {
  readonly at: string
  readonly take: string
}

/** Steers one run. */
export interface Chooser {
  /** False once it will take only natural options, which spares the world the work of listing them. */
  readonly steering: boolean
  /** The index of the option to take. `history` is a hash of the steps so far. */
  choose(choice: Choice, history: number): number
  /** Hears that the run so far has the same effect as another schedule that is on offer. */
  redundant?(): void
}

/** Follows a list of departures, and natural order everywhere else. */
export class Script implements Chooser {
  /** For each point, the departures that are still to come there, last first. */
  readonly #left = new Map<string, Departure[]>()

  constructor(departures: readonly Departure[]) {
    for (const departure of departures.toReversed()) {
      const queue = this.#left.get(departure.at)
      if (queue === undefined) this.#left.set(departure.at, [departure])
      else queue.push(departure)
    }
  }

  get steering(): boolean {
    return this.#left.size > 0
  }

  choose({ at, options }: Choice): number {
    const queue = this.#left.get(at)
    const index = queue === undefined ? -1 : options.indexOf(queue.at(-1)!.take)
    if (index <= 0) return 0
    queue!.pop()
    if (queue!.length === 0) this.#left.delete(at)
    return index
  }
}

const MAX_SLUG = 24
const SLUG = new RegExp(`^\\w{0,${MAX_SLUG}}$`)

const slug = (name: string): string => (SLUG.test(name) ? name : name.slice(0, MAX_SLUG).replace(/\W/g, "_"))

/** Hands out labels such as `io.connect.2`, which depend only on the user's names and their order of use. */
export class Labels {
  readonly #counts = new Map<string, number>()

  next(prefix: string, name?: string): string {
    const stem = name === undefined ? prefix : `${prefix}.${slug(name)}`
    const count = (this.#counts.get(stem) ?? 0) + 1
    this.#counts.set(stem, count)
    return `${stem}.${count}`
  }
}

/** Whether an option is an event that may never come: a `sim.anytime` action, or the reset of a connection. */
export function isAction(option: string): boolean {
  return option.startsWith("act.") || option.startsWith("reset.")
}

/** Whether a point is an event that must come, and may be kept waiting: a `sim.io`, or a packet. */
export function isOperation(point: string): boolean {
  return point.startsWith("io.") || point.startsWith("net.")
}
