import { mkdtempSync, readFileSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { expect, onTestFinished, test } from "vitest"
import { buildInto, ENTRIES } from "../scripts/build.ts"
import { root } from "../scripts/examples.ts"
import { publishedTypes, TYPES_SNAPSHOT } from "../scripts/published-types.ts"

test("the published types are those of the snapshot, which `pnpm generate` rewrites", () => {
  const dist = mkdtempSync(join(tmpdir(), "selvedge-types-"))
  onTestFinished(() => rmSync(dist, { recursive: true }))
  buildInto(dist)
  expect(publishedTypes(dist, ENTRIES)).toBe(readFileSync(join(root, TYPES_SNAPSHOT), "utf8"))
})
