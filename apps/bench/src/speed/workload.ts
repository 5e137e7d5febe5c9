import { extname } from "node:path"

/** The names of the two sides that are not peers. */
export const OURS = "Selvedge"
export const FLOOR = "plain promises"

/** What one trial is given. The whole of it is measured, unless it calls `start` or `stop`. */
export interface Trial {
  readonly size: number
  /** The numbers from 0 up to `size`. */
  readonly items: readonly number[]
  start(this: void): void
  stop(this: void): void
}

/** One library, ready to do the work any number of times. */
export interface Subject {
  run(trial: Trial): PromiseLike<unknown>
  close?(): unknown
}

/** It imports its own library, so that no process pays for another's async hooks or heap. */
export type Side = () => Promise<Subject>

/** How much one process does. Its figure is the mean of `trials`. */
export interface Plan {
  readonly size: number
  readonly trials: number
  readonly warmUps: number
  /** The default is `size`. */
  readonly warmUpSize?: number
  /** No trial starts after this many milliseconds of trials, and no warm-up after half as many. */
  readonly timeLimit?: number
}

/** One job that several libraries can do. */
export interface Workload {
  /** Its name on the command line. */
  readonly id: string
  readonly title: string
  /** Nanoseconds on the clock, nanoseconds of this process's CPU time, or bytes of live heap. */
  readonly meter: "time" | "cpu" | "heap"
  readonly plan: Plan
  readonly sides: Readonly<Record<string, Side>>
  /** For each peer that has a target, the most that ours may cost as a share of the peer's. */
  readonly targets: Readonly<Record<string, number>>
  /** The most that ours may cost for each item, whatever the peers do. */
  readonly ceiling?: number
  /** What every trial of every side must give. */
  expected(items: readonly number[]): unknown
}

/** The usual plan for a size. */
export function planFor(size: number): Plan {
  return { size, warmUps: 10, trials: 30, timeLimit: 1200 }
}

/** The least async job there is, so that the library's own cost is what shows. */
export async function job(item: number): Promise<number> {
  // oxlint-disable-next-line typescript/await-thenable, unicorn/no-unnecessary-await
  await null
  return item
}

/** One turn of the event loop. */
export function turn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve))
}

/** A file in `workloads/`, with the extension that it has where this runs: from source, or built. */
export function workloadFile(name: string): URL {
  return new URL(`workloads/${name}${extname(import.meta.url)}`, import.meta.url)
}
