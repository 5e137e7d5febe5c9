import type { OptionNames } from "@selvedge/core/lowlevel"
import { checkCount, show } from "@selvedge/core/util"
import { settingsOf, SIMULATE_OPTIONS, subjectOf } from "./options.ts"
import { withPatches } from "./patches/install.ts"
import { raceError } from "./report/race-error.ts"
import { Script } from "./schedule/choice.ts"
import { decodeToken, type Settings, spell } from "./schedule/token.ts"
import { search } from "./search/search.ts"
import { run } from "./simulation/driver.ts"
import type { RunResult } from "./simulation/run.ts"
import type { ExploreOptions, ExploreResult, Scenario, SimulateOptions, Strategy } from "./types.ts"

const EXPLORE_OPTIONS: OptionNames<ExploreOptions> = { runs: true, strategy: true, ...SIMULATE_OPTIONS }
const STRATEGIES: readonly Strategy[] = ["auto", "exhaustive", "random", "pct"]

/**
 * Runs the scenario as a scope under many schedules, in virtual time. Resolves if all of them pass. Otherwise it
 * rejects with a {@link RaceError} for the simplest schedule that goes wrong in the same way as the first.
 *
 * By default it tries up to 1,000 schedules, with no network and no faults. An aborted `signal`, or a cancel of the
 * calling task, stops it after the current run. A bad argument rejects with a `TypeError` or a `RangeError`.
 * Calls may overlap, but one cannot start inside a scenario.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { explore } from "selvedge/testing"
 *
 * const search = explore(async (sim) => {
 *   const order: string[] = []
 *   await Promise.all(["a", "b"].map((name) => sim.io(name).then(() => order.push(name))))
 *   assert.deepEqual(order, ["a", "b"])
 * })
 * await assert.rejects(search, { name: "RaceError", kind: "failure" })
 * ```
 */
export async function explore(scenario: Scenario, options?: ExploreOptions): Promise<ExploreResult> {
  const call = "explore(scenario, options)"
  const subject = subjectOf(call, scenario, settingsOf(call, options, EXPLORE_OPTIONS), options?.signal)
  const { runs, strategy = "auto" } = options ?? {}
  if (runs !== undefined) checkCount(call, "options.runs", runs, 1)
  if (!STRATEGIES.includes(strategy)) {
    const names = STRATEGIES.map((name) => `"${name}"`).join(", ")
    throw new TypeError(`${call}: options.strategy must be one of ${names}, but it is ${show(strategy)}.`)
  }
  return withPatches(subject, () => search(subject, strategy, runs))
}

/**
 * Runs the one schedule that a {@link RaceError}'s token names, in any process. Rejects with the same error, or
 * resolves the scenario's value if it now passes. Rejects with a `TypeError` if the token is damaged, and with a
 * `RangeError` if the scenario no longer makes the choices that the token names. The token carries the options.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { explore, type RaceError, replay, type Sim } from "selvedge/testing"
 *
 * const save = (sim: Sim) => assert.ok(!sim.fault("disk full"))
 * const { token } = (await explore(save, { faults: 1 }).catch((error: unknown) => error)) as RaceError
 * await assert.rejects(replay(token, save), { kind: "failure", token })
 * ```
 */
export async function replay<A>(token: string, scenario: Scenario<A>): Promise<A> {
  const call = "replay(token, scenario)"
  const schedule = decodeToken(token)
  const subject = subjectOf(call, scenario, schedule)
  const result = await withPatches(subject, () => run(subject, new Script(schedule.departures), "full"))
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
 * other verdict rejects with a {@link RaceError}. Natural order takes no fault and no latency.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { sleep } from "selvedge"
 * import { simulate } from "selvedge/testing"
 *
 * assert.equal(await simulate((sim) => sleep("1 hour").then(sim.now)), 3_600_000)
 * ```
 */
export async function simulate<A>(scenario: Scenario<A>, options?: SimulateOptions): Promise<A> {
  const call = "simulate(scenario, options)"
  const subject = subjectOf(call, scenario, settingsOf(call, options, SIMULATE_OPTIONS), options?.signal)
  const result = await withPatches(subject, () => run(subject, new Script([]), "brief"))
  if (result.ending !== undefined && "error" in result.ending) throw result.ending.error
  return valueOf(subject.settings, result)
}

function valueOf<A>(settings: Settings, result: RunResult): A {
  if (result.verdict !== undefined) throw raceError(settings, result, result.verdict, 1)
  return (result.ending as { value: A }).value
}
