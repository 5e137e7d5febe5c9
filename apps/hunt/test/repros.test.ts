import { spawnSync } from "node:child_process"
import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import manifest from "../package.json" with { type: "json" }
import { huntsOf, packageNames } from "../src/catalog.ts"

const folder = join(import.meta.dirname, "../repros")
const page = readFileSync(join(import.meta.dirname, "../../../docs/findings.md"), "utf8")
const versions: Record<string, string> = manifest.devDependencies

const findings: { name: string; file: string }[] = []
for (const name of packageNames) {
  for (const { finding } of await huntsOf(name))
    if (finding) findings.push({ name, file: `${finding.repro}.js` })
}

test.each(findings)("$file fails its assertion in plain Node", ({ file }) => {
  const { status, stderr } = spawnSync(process.execPath, [join(folder, file)], {
    encoding: "utf8",
    timeout: 60_000,
  })
  expect(stderr).toMatch(/^AssertionError/m)
  expect(status).toBe(1)
})

test("each program belongs to one scenario", () => {
  const programs = readdirSync(folder).filter((file) => file.endsWith(".js"))
  expect(findings.map(({ file }) => file).sort()).toEqual(programs.sort())
})

test("the docs list each program beside the version that is pinned", () => {
  for (const { name, file } of findings) {
    const row = page.split("\n").find((line) => line.includes(`/${file})`))
    expect(row, file).toContain(`${name} ${versions[name]}`)
  }
  for (const name of packageNames) expect(page).toContain(`${name} ${versions[name]}`)
})
