// What a cancel means for each future that it reaches. docs/design-compat.md prints this table.
import type { CellKind } from "../state/cell.ts"
import type { JobPhase, Verdict } from "../state/job.ts"

/** All that the rules may ask about a future and its cancel. */
export interface Situation {
  readonly kind: CellKind
  /** Whether the caller named this future alone: it is no part of a scope's, a tree's or an enlisted chain's cancel. */
  readonly alone: boolean
  readonly mayInterrupt: boolean
  /** `ended` if it has no function. */
  readonly phase: JobPhase
  readonly composes: boolean
}

/** One row of the table. */
export interface Rule {
  /** The row in words. */
  readonly name: string
  readonly when: Partial<Situation>
  /** What its function does. With none, a run that is under way ends as if nothing had happened. */
  readonly verdict: Verdict | undefined
  /** What happens to the futures that its function has started. */
  readonly started: "cancel" | "cancel when it ends" | "leave"
}

/** The first row that matches applies. */
export const CANCEL_RULES: readonly Rule[] = [
  {
    name: "A `whenComplete` stage that is cancelled along with others",
    when: { kind: "cleanup", alone: false },
    verdict: "run anyway",
    started: "leave",
  },
  {
    // This only stops the repeats. What the runs handed to other executors is still wanted.
    name: "A periodic job, under `cancel(false)`",
    when: { kind: "periodic", mayInterrupt: false },
    verdict: undefined,
    started: "leave",
  },
  {
    // The function may be waiting for the futures that it started.
    name: "A running function that does not compose, under `cancel(false)`",
    when: { phase: "running", composes: false, mayInterrupt: false },
    verdict: "finish",
    started: "cancel when it ends",
  },
  { name: "Any other future", when: {}, verdict: "stop", started: "cancel" },
]

const conditions = CANCEL_RULES.map(({ when }) => Object.entries(when) as [keyof Situation, unknown][])

/** The row for a situation. */
export function ruleFor(situation: Situation): Rule {
  return CANCEL_RULES[conditions.findIndex((row) => row.every(([key, value]) => situation[key] === value))]!
}
