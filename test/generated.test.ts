import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { ENTRIES, specifierOf } from "../scripts/build.ts"
import { root } from "../scripts/examples.ts"
import { generate } from "../scripts/generated.ts"
import tsconfig from "../tsconfig.json" with { type: "json" }
import bundler from "../tsdown.config.ts"

const { files, undocumented } = await generate()

test.each([...files.keys()])("%s is current; `pnpm generate` rewrites it", (path) => {
  expect(readFileSync(join(root, path), "utf8")).toBe(files.get(path))
})

test("the reference has no other page", () => {
  expect(readdirSync(join(root, "docs/api")).filter((name) => !files.has(`docs/api/${name}`))).toEqual([])
})

test("each export has a doc comment, and each function and class an example", () => {
  expect(undocumented).toEqual([])
})

test("the manifest, the bundler and the compiler name the same entry points", () => {
  const paths = Object.entries(tsconfig.compilerOptions.paths).filter(([name]) => name.startsWith("selvedge"))
  const bundled = bundler.entry as Record<string, string>
  expect(paths).toEqual(ENTRIES.map((entry) => [specifierOf(entry), [`./${bundled[entry]}`]]))
})
