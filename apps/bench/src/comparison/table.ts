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
  const cell = (name: string, row: number): string => {
    try {
      return askNode<string>(process.execPath, [program, name, String(row)])
    } catch (error) {
      const { crash } = cases[row]!
      if (crash !== undefined && (error as Error).message.includes(crash.message)) return crash.answer
      throw error
    }
  }
  const rows = cases.map(({ question }, row) => [question, ...names.map((name) => cell(name, row))])
  return `${markdownTable([["Case", ...names], ...rows])}\n\nSeen with ${versionsOf(["effect", "effection"])}.`
}
