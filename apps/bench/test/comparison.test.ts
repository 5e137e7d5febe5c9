import { readFileSync } from "node:fs"
import { expect, test } from "vitest"
import { buildInto } from "../src/build.ts"
import { comparisonTable } from "../src/comparison/table.ts"

test("docs/comparison.md holds the table that the program prints", { timeout: 400_000 }, async () => {
  const page = readFileSync(new URL("../../../docs/comparison.md", import.meta.url), "utf8")
  const [table] = /^\| Case [^]*?^Seen with .*$/m.exec(page) ?? []
  expect(table).toBe(comparisonTable(await buildInto("comparison-test")))
})
