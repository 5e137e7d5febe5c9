import { futureRaces } from "./futures.ts"
import { lockRaces } from "./locks.ts"
import type { RaceProgram } from "./program.ts"
import { shutdownRaces } from "./shutdown.ts"

export const programs: readonly RaceProgram[] = [...futureRaces, ...lockRaces, ...shutdownRaces]
