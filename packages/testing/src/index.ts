export { explore, replay, simulate } from "./explore.ts"
export { RaceError } from "./race-error.ts"
export type {
  ExploreOptions,
  ExploreResult,
  IoOptions,
  RaceKind,
  Scenario,
  Sim,
  SimulateOptions,
  Strategy,
  TraceEvent,
} from "./types.ts"
