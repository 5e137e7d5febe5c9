import type { ExploreOptions, RaceKind, Scenario } from "selvedge/testing"

/** One invariant, searched for in one package. */
export interface Hunt {
  /** What should hold. */
  readonly invariant: string
  readonly scenario: Scenario
  readonly options?: ExploreOptions
  /** Absent if the search finds nothing. */
  readonly finding?: Finding
}

/** How a package breaks an invariant. */
export interface Finding {
  readonly kind: RaceKind
  /** Tells this fault's report from that of any other with the same verdict. */
  readonly report: RegExp
  /** The program in `repros/`, less its `.js`. Its one assertion fails for as long as the package has the fault. */
  readonly repro: string
}
