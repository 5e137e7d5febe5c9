import { execFile } from "node:child_process"
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { basename, join } from "node:path"
import { afterAll, expect, test, vi } from "vitest"
import { type Example, examplesOf, pages, root } from "../scripts/examples.ts"

vi.setConfig({ maxConcurrency: 3 })

// These cannot go under node_modules, where tsx ignores the tsconfig's `paths`.
const scratch = new Map<string, string>()

function writeScratch(folder: string, name: string, text: string) {
  let directory = scratch.get(folder)
  if (directory === undefined) {
    scratch.set(folder, (directory = mkdtempSync(join(root, folder, ".docs-"))))
    writeFileSync(join(directory, ".gitignore"), "*\n")
  }
  const file = join(directory, name)
  writeFileSync(file, text, { flag: "wx" })
  return file
}

afterAll(() => {
  for (const directory of scratch.values()) rmSync(directory, { recursive: true, force: true })
})

/** Resolves with nothing if the command exits with 0, and otherwise with all that it printed. */
function problemWith(command: string, args: string[]) {
  return new Promise<string | undefined>((resolve) => {
    const options = { cwd: root, timeout: 100_000, killSignal: "SIGKILL", maxBuffer: 2 ** 26 } as const
    execFile(command, args, options, (error, stdout, stderr) => {
      resolve(error ? `ended with ${error.signal ?? error.code}\n${stdout}${stderr}` : undefined)
    })
  })
}

const unindented = (text: string) => text.replace(/^[ \t]+/gm, "").trim()

for (const page of pages()) {
  const name = basename(page)
  const examples = examplesOf(page)
  const files = new Map<Example, string>()

  /** Blank lines in front make the line numbers in errors those of the page. */
  const fileOf = (example: Example) => {
    const text = "\n".repeat(example.line) + example.code
    if (!files.has(example))
      files.set(example, writeScratch(example.folder, `${name}.${example.line}.ts`, text))
    return files.get(example)!
  }

  for (const example of examples) {
    const { line, quotes, code } = example
    if (quotes !== undefined) {
      test.concurrent(`${name}:${line} quotes ${quotes}`, () => {
        expect(unindented(readFileSync(join(root, quotes), "utf8"))).toContain(unindented(code))
      })
    } else {
      test.concurrent(`${name}:${line} runs`, async () => {
        const problem = await problemWith(process.execPath, ["--import", "tsx", fileOf(example)])
        if (problem !== undefined) expect.fail(`${page}:${line} ${problem}`)
      })
    }
  }

  const programs = examples.filter((example) => example.quotes === undefined)
  if (programs.length === 0) continue
  test.concurrent(`${name} type-checks`, async () => {
    const config = {
      extends: join(root, "tsconfig.json"),
      compilerOptions: { noUnusedLocals: false, noUnusedParameters: false, noUncheckedIndexedAccess: false },
      include: [],
      files: programs.map(fileOf),
    }
    const project = writeScratch(".", `${name}.tsconfig.json`, JSON.stringify(config))
    const problem = await problemWith(join(root, "node_modules/.bin/tsc"), ["-p", project])
    if (problem !== undefined) expect.fail(`${page} ${problem}`)
  })
}
