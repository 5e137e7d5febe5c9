import { readFileSync } from "node:fs"
import { availableParallelism } from "node:os"
import { join } from "node:path"
import { afterAll, expect, test, vi } from "vitest"
import { examplesOf, pages, root, sourceFiles } from "../scripts/examples.ts"
import { ExampleRunner } from "./support/example-runner.ts"

vi.setConfig({ maxConcurrency: availableParallelism() + 1 })

const runner = new ExampleRunner()
afterAll(() => runner.close())

const unindented = (text: string) => text.replace(/^[ \t]+/gm, "").trim()

for (const page of [...pages(), ...sourceFiles()]) {
  const examples = examplesOf(page)
  for (const example of examples) {
    const { line, quotes, code } = example
    if (quotes !== undefined) {
      test.concurrent(`${page}:${line} quotes ${quotes}`, () => {
        expect(unindented(readFileSync(join(root, quotes), "utf8"))).toContain(unindented(code))
      })
    } else {
      runner.add(page, example)
      test.concurrent(`${page}:${line} runs`, async () => {
        const problem = await runner.run(example)
        if (problem !== undefined) expect.fail(`${page}:${line} ${problem}`)
      })
    }
  }

  const programs = examples.filter((example) => example.quotes === undefined)
  if (programs.length === 0) continue
  test.concurrent(`${page} type-checks`, async () => {
    expect(await runner.typeErrors(programs)).toEqual([])
  })
}

test("every @example holds a block that is run", () => {
  const short = sourceFiles().filter((file) => {
    const tags = readFileSync(join(root, file), "utf8").match(/\* @example\b/g) ?? []
    return examplesOf(file).length < tags.length
  })
  expect(short).toEqual([])
})

const example = (code: string) => ({ line: 1, code, folder: ".", quotes: undefined })
const mistyped = example('import { sleep } from "selvedge"\nawait sleep(true)')
runner.add("mistyped", mistyped)

test("a wrong example fails both checks", async () => {
  expect(await runner.run(mistyped)).toContain("TypeError")
  expect(await runner.typeErrors([mistyped])).toEqual([expect.stringContaining("(3,13): error TS2345")])
})
