// Users keep tokens in their tests. These must replay for as long as version 1 is read: never regenerate them.
import { expect, test } from "vitest"
import { resultOf, scenarioNames, storedTokens } from "./stored/corpus.ts"

const corpus = storedTokens()
const scenarios = [...new Set(corpus.map(({ scenario }) => scenario))]

test("each scenario has stored tokens", () => {
  expect(scenarios).toEqual(expect.arrayContaining(scenarioNames))
})

test.each(scenarios)("the stored tokens of %s replay to the same result", async (scenario) => {
  const stored = corpus.filter((entry) => entry.scenario === scenario)
  const replayed = []
  for (const { token } of stored) replayed.push({ scenario, token, result: await resultOf(scenario, token) })
  expect(replayed).toEqual(stored)
})
