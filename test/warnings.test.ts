import { readFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { root, sourceFiles } from "../scripts/examples.ts"

const captures = (file: string, pattern: RegExp) =>
  Array.from(readFileSync(join(root, file), "utf8").matchAll(pattern), (match) => match[1]!)

test("warnings.md has one entry for each code in the source, and no other", () => {
  // A warning's code is passed as an argument. One that follows `code:` is that of a thrown error.
  const codes = new Set(sourceFiles().flatMap((file) => captures(file, /(?<!code: )"(SELVEDGE_[A-Z_]+)"/g)))
  expect(codes).toContain("SELVEDGE_SLOW_CANCEL")
  expect(captures("docs/warnings.md", /^### (SELVEDGE_\w+)$/gm).toSorted()).toEqual([...codes].toSorted())
})
