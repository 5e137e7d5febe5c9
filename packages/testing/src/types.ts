import type * as Effect from "effect/Effect"
import type { DurationInput, Scope } from "selvedge"

/**
 * The code under test. It runs as a scope, once for each schedule, and must build all of its state afresh. Each run
 * has a root of its own, so `dump()` and `detached` stay inside it. A generator or an Effect of version 3 is refused
 * with a `TypeError`, since nothing would run it.
 */
export type Scenario<A = unknown> = (
  sim: Sim,
  scope: Scope,
) => A | PromiseLike<A> | Effect.Effect<A, unknown, unknown>

/** The outside world of one run. */
export interface Sim {
  /**
   * An outside operation. It ends at any later step, before or after any timer. A cancel does not cut it short:
   * only `signal` does, and the promise then rejects with the signal's reason.
   */
  io(this: void, label?: string | number, options?: IoOptions): Promise<void>
  /**
   * Runs the action once, at any later step of the scenario, or never. It runs in the task and async context that
   * handed it in, and an Effect that it returns is run. The label names it in reports and tokens.
   * Without one, a report shows the function's name.
   */
  anytime(this: void, action: () => unknown, label?: string): void
  /** One of the values. Each is explored, and natural order takes the first. */
  choose<const T>(this: void, values: readonly T[]): T
  /** True if the schedule spends one of the run's `faults` here. Natural order gives false. */
  fault(this: void, label?: string): boolean
  /**
   * Withdraws the actions that have not landed, and resolves when no operation, packet or one-shot timer is left,
   * `unref`ed timers aside. So it fires an enclosing deadline, and an endless loop makes it a livelock.
   * A reset can still land while it waits.
   */
  settle(this: void): Promise<void>
  /**
   * Runs real async work, such as `fs` or `zlib`, while the simulation stands still, and delivers its result or its
   * error as an {@link Sim.io} with the same options. `fn` starts at once, outside the run, with real clocks. It must
   * not wait for anything in the run, such as a request's body, which could never come. There `sim.io`, `sim.real` and
   * `sim.settle` reject with a `TypeError`, and any wait of over three seconds gets a warning.
   */
  real<A>(this: void, label: string, fn: () => A | PromiseLike<A>, options?: IoOptions): Promise<A>
  /** The virtual time, in milliseconds since the run began. */
  now(this: void): number
}

/** Options for {@link Sim.io}. */
export interface IoOptions {
  /** Ends the operation at once when it aborts. */
  readonly signal?: AbortSignal | undefined
  /** The most virtual time that the operation can take. The default is no limit. */
  readonly maxLatency?: DurationInput | undefined
}

/** The simulated network's settings. */
export interface NetworkOptions {
  /** The most virtual time that a packet or a handshake takes, in whole milliseconds. The default is 10. */
  readonly maxLatency?: DurationInput | undefined
}

/** Options for `simulate`. A token carries all but `signal`. */
export interface SimulateOptions {
  /** Any finite number. It seeds `Math.random` and the search. The default is 0, so a test does the same each time. */
  readonly seed?: number | undefined
  /**
   * A run that goes on for this many steps in natural order is a livelock. The default is 100,000, and allows
   * up to two million while a long one-shot timer is on its way.
   */
  readonly maxSteps?: number | undefined
  /** Puts the scenario's `listen` and `connect` in memory, where no real socket is reached. The default is false. */
  readonly network?: boolean | NetworkOptions | undefined
  /** The most faults in one run: refused connections, resets and {@link Sim.fault} together. The default is 0. */
  readonly faults?: number | undefined
  /** False leaves Effect fibers to their own budget of operations. By default, any operation may be preempted. */
  readonly preempt?: boolean | undefined
  /** Stops the search after the current run, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined
}

/** How `explore` picks the next schedule. None of them tries a schedule twice if it can help it. */
export type Strategy = "auto" | "exhaustive" | "random" | "pct"

/** Options for `explore`. */
export interface ExploreOptions extends SimulateOptions {
  /** The most schedules to try. The default is 1,000, or fewer if they add up to a million steps. */
  readonly runs?: number | undefined
  /** The default is `"auto"`: natural order, then each action at each step, then PCT and random search. */
  readonly strategy?: Strategy | undefined
}

/** What `explore` resolves when no schedule failed. */
export interface ExploreResult {
  /** How many schedules were tried. */
  readonly runs: number
  /** True only if no schedule is left to try. */
  readonly exhausted: boolean
}

/** What went wrong in a run. */
export type RaceKind = "failure" | "deadlock" | "leak" | "livelock" | "uncontrolled" | "nondeterministic"

/** One thing that happened in a run. */
export interface TraceEvent {
  /** The step in which it happened. The scenario starts in step 0. */
  readonly step: number
  /** The virtual time in milliseconds. */
  readonly time: number
  /** The lane: a task's name, numbered if several share it, `"fiber 1"`, `"connection 1"` or `"(outside)"`. */
  readonly task: string
  /** What sort of event it is. */
  readonly kind: "start" | "wait" | "wake" | "action" | "choice" | "cancel" | "error" | "end" | "note"
  /** What happened, in words. */
  readonly text: string
  /** The user's `file:line` behind it, if there is one. */
  readonly location: string | undefined
  /** Whether the schedule departs from natural order here. */
  readonly departure: boolean
}
