import type { RaceKind } from "../types.ts"

/** What went wrong in a run. */
export interface Verdict {
  readonly kind: RaceKind
  /** One sentence, unless the user's error has more. */
  readonly summary: string
  readonly details: readonly string[]
  /** For a deadlock, what the tasks were waiting for. */
  readonly standstill?: string
  /** Equal for two runs that went wrong in the same way, whether or not they were traced. */
  readonly signature: string
  /** Boxed, because any value may be thrown. */
  readonly cause?: { readonly error: unknown }
}

/** Whether two runs went wrong in the same way. */
export function sameVerdict(a: Verdict | undefined, b: Verdict): boolean {
  return a?.kind === b.kind && a.signature === b.signature
}
