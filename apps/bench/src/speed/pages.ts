import { readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { report, summary } from "./report.ts"
import { majorOf, type Results } from "./results.ts"

const root = join(import.meta.dirname, "../../../..")
const STORE = join(root, "apps/bench/results.jsonl")
const BLOCK = /(<!-- bench -->\n)[^]*?(<!-- \/bench -->)/

/** The figures behind the docs, newest Node first. */
export function storedResults(): Results[] {
  const lines = readFileSync(STORE, "utf8").split("\n").filter(Boolean)
  return lines.map((line) => JSON.parse(line) as Results)
}

/** Each page that shows figures, as it is and as the stored results would have it. */
export function pagesFor(all: readonly Results[]): { file: string; actual: string; expected: string }[] {
  const blocks = {
    "docs/performance.md": all.map((results) => report(results).text).join("\n\n"),
    "README.md": summary(all[0]!),
  }
  return Object.entries(blocks).map(([page, block]) => {
    const file = join(root, page)
    const actual = readFileSync(file, "utf8")
    return {
      file,
      actual,
      expected: actual.replace(BLOCK, (_, open, close) => `${open}\n${block}\n\n${close}`),
    }
  })
}

/** Takes fresh rows in place of stored ones, and keeps the rows named in `ids`, in that order. */
export function merge(stored: Results | undefined, fresh: Results, ids: readonly string[]): Results {
  const sameSetting =
    stored?.version === fresh.version && stored.machine === fresh.machine && stored.peers === fresh.peers
  const kept = sameSetting ? stored : undefined
  const pick = <Row extends { id: string }>(rows: readonly Row[]): Row[] =>
    ids.flatMap((id) => rows.find((row) => row.id === id) ?? [])
  return {
    ...fresh,
    comparisons: pick([...fresh.comparisons, ...(kept?.comparisons ?? [])]),
    scalings: pick([...fresh.scalings, ...(kept?.scalings ?? [])]),
  }
}

/** Stores the rows that were measured, and rewrites the tables in the docs. */
export function publish(fresh: Results, ids: readonly string[]): void {
  const stored = storedResults()
  const previous = stored.find(({ version }) => majorOf(version) === majorOf(fresh.version))
  const all = [merge(previous, fresh, ids), ...stored.filter((each) => each !== previous)]
  all.sort((a, b) => majorOf(b.version) - majorOf(a.version))
  writeFileSync(STORE, all.map((results) => `${JSON.stringify(results)}\n`).join(""))
  for (const { file, expected } of pagesFor(all)) writeFileSync(file, expected)
}
