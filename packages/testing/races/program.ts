import type { RaceKind, Sim } from "selvedge/testing"

/** A small program modelled on a public bug, written from the bug's description. */
export interface RaceProgram {
  /** The project and its issue or pull request. */
  readonly id: string
  /** The report or the fix of the bug. */
  readonly source: string
  /** How the broken form goes wrong. */
  readonly kind: RaceKind
  readonly message: RegExp
  /** Whether it needs virtual time or Effect's preemption, and not only an order of outside events. */
  readonly needs?: "time" | "preemption"
  /** The broken form, or the fixed one. Each use of `fixed` marks where they differ. */
  run(sim: Sim, fixed: boolean): Promise<void>
}

/** A promise and the function that resolves it. */
export function deferred<T = void>(): [Promise<T>, (value: T) => void] {
  let resolve!: (value: T) => void
  const promise = new Promise<T>((settle) => (resolve = settle))
  return [promise, resolve]
}
