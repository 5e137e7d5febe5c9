import { readFileSync } from "node:fs"
import { expect, test } from "vitest"
import { compared } from "../src/speed/catalogue.ts"
import { pagesFor, storedResults } from "../src/speed/pages.ts"
import { report } from "../src/speed/report.ts"
import { majorOf } from "../src/speed/results.ts"

// When one of these fails, measure again with `pnpm bench --write`: see docs/performance.md.
const stored = storedResults()

test("every row has been measured on both Nodes, against today's targets", () => {
  const outline = (rows: readonly { id: string; targets: object; ceiling?: number }[]) =>
    rows.map(({ id, targets, ceiling }) => ({ id, targets, ceiling }))
  expect(stored.map(({ version }) => majorOf(version))).toEqual([24, 20])
  for (const { comparisons } of stored) expect(outline(comparisons)).toEqual(outline(compared))
})

test("the tables of the README and the performance page are those of the stored results", () => {
  for (const { actual, expected } of pagesFor(stored)) {
    expect(actual).toContain("<!-- bench -->")
    expect(actual).toBe(expected)
  }
})

test("each ratio and time in the README stands in the performance tables", () => {
  const figuresOf = (text: string): string[] => text.match(/\d[\d.,]*(?: ?×| µs| B\b)/g) ?? []
  const measured = stored.flatMap((results) => figuresOf(report(results).text))
  const readme = figuresOf(readFileSync(new URL("../../../README.md", import.meta.url), "utf8"))
  expect(readme).not.toEqual([])
  expect(readme.filter((figure) => !measured.includes(figure))).toEqual([])
})
