import type { Workload } from "./workload.ts"

/** For each side, its cost for each item in each round. */
export type Rounds = Readonly<Record<string, readonly number[]>>

/** One workload, measured on all of its sides. */
export interface Comparison extends Pick<Workload, "id" | "title" | "meter" | "targets" | "ceiling"> {
  readonly rounds: Rounds
}

/** Our cost for each item in each round, at the two sizes of the scaling check. */
export interface Scaling {
  readonly id: string
  readonly title: string
  readonly small: readonly number[]
  readonly large: readonly number[]
}

/** What was measured on one version of Node. */
export interface Results {
  readonly version: string
  readonly machine: string
  readonly peers: string
  readonly comparisons: readonly Comparison[]
  readonly scalings: readonly Scaling[]
}

/** The sizes of the scaling check, and the most that the cost for each item may grow between them. */
export const SIZES = [100_000, 1_000_000] as const
export const MAX_GROWTH = 1.5

export const majorOf = (version: string): number => Number.parseInt(version)

/** The targets are set for Node 24. Older versions pay more for async context, and are only reported. */
export const hasTargets = (version: string): boolean => majorOf(version) >= 24
