import { readFileSync } from "node:fs"
import { RaceError, replay } from "selvedge/testing"
import { programs } from "../../races/index.ts"
import { observe } from "./scenarios.ts"

/** A token that a release gave out, with what its run showed there. */
export interface StoredToken {
  /** A name in scenarios.ts, or the id of a race program. */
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
