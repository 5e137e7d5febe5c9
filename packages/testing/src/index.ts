export { explore, replay, simulate } from "./explore.ts"
export { RaceError } from "./report/race-error.ts"
export type {
  ExploreOptions,
  ExploreResult,
  IoOptions,
  NetworkOptions,
  RaceKind,
  Scenario,
  Sim,
  SimulateOptions,
  Strategy,
  TraceEvent,
} from "./types.ts"
