import { spawnSync } from "node:child_process"
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { expect, onTestFinished, test } from "vitest"
import { root } from "../scripts/examples.ts"
import { LAYERS } from "../scripts/layers.ts"

/** Lints a repository that has our configuration and these files in `packages`. Gives each problem's file and rule. */
function lint(files: Record<string, string>) {
  const folder = mkdtempSync(join(tmpdir(), "selvedge-lint-"))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  for (const path of [
    ".oxlintrc.json",
    "package.json",
    "tsconfig.json",
    "scripts/layers.ts",
    "scripts/lint-plugin.ts",
  ]) {
    cpSync(join(root, path), join(folder, path))
  }
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, "packages", path)), { recursive: true })
    writeFileSync(join(folder, "packages", path), `${text}\n`)
  }
  const options = { cwd: folder, encoding: "utf8" } as const
  const { stdout } = spawnSync(
    join(root, "node_modules/.bin/oxlint"),
    ["--format", "json", "packages"],
    options,
  )
  const { diagnostics } = JSON.parse(stdout) as { diagnostics: { filename: string; code: string }[] }
  return diagnostics.map(({ filename, code }) => `${filename.replace("packages/", "")} ${code}`).toSorted()
}

test("lint refuses an import cycle in every package", () => {
  const files = Object.keys(LAYERS).flatMap((name) => [
    [`${name}/src/loop/a.ts`, 'export { b as a } from "./b.ts"\nexport const c = 1'],
    [`${name}/src/loop/b.ts`, 'import { c } from "./a.ts"\nexport const b = c'],
  ])
  expect(lint(Object.fromEntries(files))).toEqual(
    files.map(([path]) => `${path} import(no-cycle)`).toSorted(),
  )
})

test("lint refuses an import against the layers, and allows one along them", () => {
  const allowed = {
    "core/src/api/down.ts": 'import "../kernel/task.ts"',
    "pg/src/by-name.ts": 'import "selvedge"\nimport "@selvedge/core/lowlevel"',
  }
  const refused = {
    "core/src/kernel/up.ts": 'import "../api/scope.ts"',
    "core/src/kernel/type.ts": 'export type { A } from "../api/scope.ts"',
    "core/src/kernel/inline.ts": 'export type A = import("../api/scope.ts").A',
    "core/src/kernel/dynamic.ts": 'await import("../api/scope.ts")',
    "core/src/kernel/own-index.ts": 'import "selvedge"',
    "core/src/unlisted/file.ts": 'import "../kernel/task.ts"',
    "core/src/api/later-package.ts": 'import "selvedge/compat"',
    "pg/src/by-path.ts": 'import "../../core/src/kernel/task.ts"',
  }
  const expected = Object.keys(refused).map((path) => `${path} selvedge(layers)`)
  expect(lint({ ...allowed, ...refused })).toEqual(expected.toSorted())
})
