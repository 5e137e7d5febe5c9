import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { referenceOf } from "../apps/reference/src/reference.ts"
import { buildPackage, ENTRIES } from "./build.ts"
import { publishedTypes, TYPES_SNAPSHOT } from "./published-types.ts"

/** What today's source gives: the text of each generated file by its path, and the exports that lack docs. */
export async function generate(): Promise<{ files: Map<string, string>; undocumented: readonly string[] }> {
  const folder = mkdtempSync(join(tmpdir(), "selvedge-generated-"))
  try {
    buildPackage(folder)
    const { pages, undocumented } = await referenceOf(folder)
    return {
      files: new Map([[TYPES_SNAPSHOT, publishedTypes(join(folder, "dist"), ENTRIES)], ...pages]),
      undocumented,
    }
  } finally {
    rmSync(folder, { recursive: true })
  }
}
