import { checkpoint } from "selvedge"
import { raceError, type RaceError } from "../report/race-error.ts"
import type { ExploreResult, Strategy } from "../types.ts"
import { run } from "../simulation/driver.ts"
import type { RunResult, Subject } from "../simulation/run.ts"
import { sameVerdict, type Verdict } from "../report/verdict.ts"
import { nondeterministic } from "../simulation/verdict.ts"
import { Script } from "../schedule/choice.ts"
import { seeded } from "../schedule/random.ts"
import { shrink } from "./shrink.ts"
import { plans } from "./strategies.ts"
import { Descent, Tree } from "./tree.ts"

const DEFAULT_RUNS = 1000
/** With the default number of runs, long scenarios get fewer of them. */
const DEFAULT_STEPS = 1_000_000
/** Weighing this many options costs about as much as a step. */
const OPTIONS_PER_STEP = 50

/** Runs schedules until one goes wrong, none is left or the budget is spent. The patches must be in place. */
export async function search(
  subject: Subject,
  strategy: Strategy,
  maxRuns: number | undefined,
): Promise<ExploreResult> {
  const tree = new Tree()
  const budget = maxRuns ?? DEFAULT_RUNS
  const upcoming = plans(strategy, seeded(~subject.settings.seed), budget)
  let runs = 0
  let steps = 0
  while (runs < budget && !tree.finished && (maxRuns !== undefined || steps < DEFAULT_STEPS)) {
    checkpoint()
    const { policy, maxDepartures } = upcoming.next().value
    const descent = new Descent(tree, policy, maxDepartures)
    // Real I/O mostly shows in the first run, and tracing that one saves doing it a second time.
    const result = await run(subject, descent, ++runs === 1 ? "events" : "none")
    steps += result.steps + descent.weighed / OPTIONS_PER_STEP
    if (result.verdict === undefined) descent.finish()
    if (descent.difference !== undefined && result.verdict?.kind !== "uncontrolled") {
      const { recorder } = await run(subject, new Script(result.departures), "full")
      const verdict = nondeterministic(descent.difference, result.verdict?.cause)
      throw raceError(subject.settings, { ...result, recorder }, verdict, runs)
    }
    if (result.verdict !== undefined) throw await explain(subject, result, result.verdict, runs)
  }
  return { runs, exhausted: tree.finished && !tree.pruned }
}

/** Shrinks a run that went wrong, and confirms it by running it again. */
async function explain(
  subject: Subject,
  found: RunResult,
  verdict: Verdict,
  runs: number,
): Promise<RaceError> {
  const { settings } = subject
  if (verdict.kind === "uncontrolled") {
    const traced = runs === 1 ? found : await run(subject, new Script(found.departures), "full")
    return raceError(settings, traced.verdict?.kind === verdict.kind ? traced : found, verdict, runs)
  }
  const departures = await shrink(subject, found.departures, verdict)
  const again = await run(subject, new Script(departures), "full")
  let difference: string | undefined
  if (!sameVerdict(again.verdict, verdict)) {
    difference = `One run gave "${verdict.summary}", and another ${again.verdict ? `"${again.verdict.summary}"` : "passed"}.`
  } else if (runs > 1 && again.departures.length === 0) {
    difference = `Natural order passed at first, and later gave "${verdict.summary}".`
  }
  return raceError(
    settings,
    again,
    difference ? nondeterministic(difference, verdict.cause) : again.verdict!,
    runs,
  )
}
