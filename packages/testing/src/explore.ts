import { types } from "node:util"
import { checkOptionsObject, type OptionNames, processHost } from "@selvedge/core/lowlevel"
import { checkCount, checkFunction, show } from "@selvedge/core/util"
import { withPatches } from "./patches/install.ts"
import { raceError } from "./race-error.ts"
import { Script } from "./search/choice.ts"
import { hash } from "./search/random.ts"
import { search } from "./search/search.ts"
import { decodeToken, type Settings, spell } from "./search/token.ts"
import type { ExploreOptions, ExploreResult, Scenario, SimulateOptions, Strategy } from "./types.ts"
import { run, type RunResult, type Subject, WRAP_THE_GENERATOR } from "./world/run.ts"
import { currentWorld } from "./world/world.ts"

const SIMULATE_OPTIONS: OptionNames<SimulateOptions> = { seed: true, maxSteps: true }
const EXPLORE_OPTIONS: OptionNames<ExploreOptions> = { runs: true, strategy: true, ...SIMULATE_OPTIONS }
const STRATEGIES: readonly Strategy[] = ["auto", "exhaustive", "random", "pct"]

/**
 * Runs the scenario as a scope under many schedules, in virtual time. Resolves if all of them pass. Otherwise it
 * rejects with a {@link RaceError} for the simplest schedule that goes wrong in the same way as the first.
 */
export async function explore(scenario: Scenario, options?: ExploreOptions): Promise<ExploreResult> {
  const call = "explore(scenario, options)"
  const subject = subjectOf(call, scenario, settingsOf(call, options, EXPLORE_OPTIONS))
  const { runs, strategy = "auto" } = options ?? {}
  if (runs !== undefined) checkCount(call, "options.runs", runs, 1)
  if (!STRATEGIES.includes(strategy)) {
    const names = STRATEGIES.map((name) => `"${name}"`).join(", ")
    throw new TypeError(`${call}: options.strategy must be one of ${names}, but it is ${show(strategy)}.`)
  }
  return withPatches(() => search(subject, strategy, runs))
}

/**
 * Runs the one schedule that a {@link RaceError}'s token names, in any process. Rejects with the same error, or
 * resolves the scenario's value if it now passes. Rejects with a `TypeError` if the token is damaged, and with a
 * `RangeError` if the scenario no longer makes the choices that the token names.
 */
export async function replay<A>(token: string, scenario: Scenario<A>): Promise<A> {
  const call = "replay(token, scenario)"
  const schedule = decodeToken(token)
  const subject = subjectOf(call, scenario, schedule)
  const result = await withPatches(() => run(subject, new Script(schedule.departures), true))
  const taken = result.departures.map(spell)
  const missed = schedule.departures.find((departure, index) => spell(departure) !== taken[index])
  if (missed !== undefined) {
    throw new RangeError(
      `${call}: the token no longer fits the scenario, which does not offer ${missed.take} at ${missed.at}. ` +
        "Run explore(scenario) for a new token.",
      result.verdict && { cause: raceError(schedule, result, result.verdict, 1) },
    )
  }
  return valueOf(schedule, result)
}

/**
 * Runs the scenario once, in virtual time and natural order, and settles as it does. A deadlock, a leak or any
 * other verdict rejects with a {@link RaceError}.
 */
export async function simulate<A>(scenario: Scenario<A>, options?: SimulateOptions): Promise<A> {
  const call = "simulate(scenario, options)"
  const subject = subjectOf(call, scenario, settingsOf(call, options, SIMULATE_OPTIONS))
  const result = await withPatches(() => run(subject, new Script([]), true))
  if (result.ending !== undefined && "error" in result.ending) throw result.ending.error
  return valueOf(subject.settings, result)
}

function valueOf<A>(settings: Settings, result: RunResult): A {
  if (result.verdict !== undefined) throw raceError(settings, result, result.verdict, 1)
  return (result.ending as { value: A }).value
}

function settingsOf(call: string, options: SimulateOptions | undefined, known: OptionNames): Settings {
  checkOptionsObject(call, options, known, "{ seed: 1, maxSteps: 500 }")
  const { seed = 0, maxSteps } = options ?? {}
  if (!Number.isFinite(seed)) {
    throw new TypeError(`${call}: options.seed must be a finite number, but it is ${show(seed)}.`)
  }
  if (maxSteps !== undefined) checkCount(call, "options.maxSteps", maxSteps, 1)
  return {
    seed: seed >>> 0 === seed ? seed : hash(String(seed)),
    maxSteps: maxSteps && Math.min(maxSteps, Number.MAX_SAFE_INTEGER),
  }
}

function subjectOf(call: string, scenario: Scenario, settings: Settings): Subject {
  checkFunction(call, "scenario", scenario)
  if (types.isGeneratorFunction(scenario)) {
    throw new TypeError(
      `${call}: scenario is a generator function, which nothing would run. ${WRAP_THE_GENERATOR}`,
    )
  }
  if (currentWorld() !== undefined) {
    throw new TypeError(`${call}: a simulation cannot start inside another. Call it from the test itself.`)
  }
  // A thousand runs would each give the same warning.
  const warned = new Set<string>()
  const warn = (warning: Error): void => {
    if (!warned.has(warning.message)) processHost.warn(warning)
    warned.add(warning.message)
  }
  return { scenario, settings, warn }
}
