import { readFileSync } from "node:fs"
import { RaceError, replay, type Sim } from "selvedge/testing"
import { programs } from "../../races/index.ts"
import { observeWithOptions, optionScenarios } from "./option-scenarios.ts"
import * as plain from "./scenarios.ts"

export const scenarioNames = [...plain.scenarioNames, ...Object.keys(optionScenarios)]

export const observe = (name: string, sim: Sim) =>
  name in optionScenarios ? observeWithOptions(name, sim) : plain.observe(name, sim)

/** A token that a release gave out, with what its run showed there. */
export interface StoredToken {
  /** A name in scenarios.ts or option-scenarios.ts, or the id of a race program. */
  readonly scenario: string
  readonly token: string
  /** What the scenario observed, or the verdict on a race program. */
  readonly result: string
}

export const CORPUS = new URL("tokens.jsonl", import.meta.url)

export const storedTokens = (): StoredToken[] =>
  readFileSync(CORPUS, "utf8")
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line))

export async function resultOf(scenario: string, token: string) {
  const program = programs.find(({ id }) => id === scenario)
  try {
    if (program === undefined) return await replay(token, (sim) => observe(scenario, sim))
    await replay(token, (sim) => program.run(sim, false))
    return "passed"
  } catch (error) {
    if (!(error instanceof RaceError)) return String(error)
    const fits = program?.message.test(error.message) ? "the known bug" : error.message.split("\n")[0]
    return `${error.kind}: ${fits}, as ${error.token}`
  }
}
