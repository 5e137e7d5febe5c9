// Appends tokens for the scenarios and race programs that have none yet. It never rewrites a stored token.
import { appendFileSync } from "node:fs"
import { explore, type ExploreOptions, RaceError, type Scenario } from "selvedge/testing"
import { programs } from "../../races/index.ts"
import { CORPUS, observe, resultOf, scenarioNames, storedTokens } from "./corpus.ts"
import { optionScenarios } from "./option-scenarios.ts"

const MAX_TOKENS_PER_SCENARIO = 16
const SEARCH = { runs: 150 }
const recorded = new Set(storedTokens().map(({ scenario }) => scenario))

async function tokenOf(scenario: Scenario, options: ExploreOptions) {
  const error = await explore(scenario, options).catch((thrown: unknown) => thrown)
  if (error instanceof RaceError) return error.token
  throw new Error("the search found no failure", { cause: error })
}

async function store(scenario: string, tokens: string[]) {
  for (const token of new Set(tokens)) {
    appendFileSync(
      CORPUS,
      `${JSON.stringify({ scenario, token, result: await resultOf(scenario, token) })}\n`,
    )
  }
  console.log(`${scenario}: ${new Set(tokens).size}`)
}

for (const program of programs.filter(({ id }) => !recorded.has(id))) {
  const tokens: string[] = []
  for (const [seed, strategy] of (["auto", "exhaustive", "random", "pct"] as const).entries()) {
    tokens.push(await tokenOf((sim) => program.run(sim, false), { strategy, seed }))
  }
  await store(program.id, tokens)
}

for (const name of scenarioNames.filter((each) => !recorded.has(each))) {
  const options = { ...SEARCH, ...optionScenarios[name]?.[0] }
  const seen = new Set<string>()
  await explore(async (sim) => void seen.add(await observe(name, sim)), options)
  const stride = Math.ceil(seen.size / MAX_TOKENS_PER_SCENARIO)
  const tokens: string[] = []
  for (const wanted of [...seen].filter((_, index) => index % stride === 0)) {
    const scenario: Scenario = async (sim) => {
      if ((await observe(name, sim)) === wanted) throw new Error("found")
    }
    tokens.push(await tokenOf(scenario, options))
  }
  await store(name, tokens)
}
