import { join } from "node:path"
import { askNode } from "../child.ts"
import { markdownTable } from "../markdown.ts"
import { versionsOf } from "../versions.ts"
import { cases } from "./cases.ts"
import { libraries } from "./programs.ts"

/** Runs every case on every library from the build in `folder`, each in a process, and tells what was seen. */
export function comparisonTable(folder: string): string {
  const names = Object.keys(libraries)
  const program = join(folder, "comparison/one-case.js")
  const rows = cases.map(({ question }, row) => [
    question,
    ...names.map((name) => askNode<string>(process.execPath, [program, name, String(row)])),
  ])
  return `${markdownTable([["Case", ...names], ...rows])}\n\nSeen with ${versionsOf(["effect", "effection"])}.`
}
