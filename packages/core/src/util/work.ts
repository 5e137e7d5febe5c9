import * as Exit from "effect/Exit"

/** The name of a task that was given none. */
export function nameOf(work: unknown, fallback: string): string {
  return (typeof work === "function" && work.name) || fallback
}

/**
 * Whether a function only gave back an error or an `Exit` that it was handed. Effect can run both, but here they
 * are data, as in `(error) => error`.
 */
export function isHandedBack(result: unknown, argument: unknown): boolean {
  return result === argument && (result instanceof Error || Exit.isExit(result))
}
