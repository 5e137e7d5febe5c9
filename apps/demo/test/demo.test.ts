import { spawnSync } from "node:child_process"
import { join } from "node:path"
import { stripVTControlCharacters } from "node:util"
import { beforeAll, expect, test } from "vitest"
import { Page, WIDTH } from "../src/page.ts"

const app = join(import.meta.dirname, "..")
const root = join(app, "../..")

function demo({ cwd = root, env = {}, flags = [] as string[] } = {}) {
  return spawnSync(process.execPath, ["--import", "tsx", ...flags, join(app, "src/main.ts")], {
    cwd,
    env: { ...process.env, TSX_TSCONFIG_PATH: join(root, "tsconfig.json"), ...env },
    encoding: "utf8",
    timeout: 100_000,
  })
}

let first: ReturnType<typeof demo>
beforeAll(() => void (first = demo()))

test("every act holds", () => {
  expect(first.stderr).toBe("")
  expect(first.stdout).toContain("All 5 acts held")
  expect(first.status).toBe(0)
})

test("it shows the connection released last by Selvedge and first by plain promises", () => {
  expect(first.stdout).toMatch(/ 1\. page is interrupted +1\. THE CONNECTION IS RELEASED\n/)
  expect(first.stdout).toMatch(/ 8\. page cleans up .*\n +9\. THE CONNECTION IS RELEASED /)
  expect(first.stdout).toMatch(/│ {2}└─ email +not started +never started +ran anyway\n/)
})

test("it shows Effect's view of the fibers before and after a stage is interrupted", () => {
  const [, before, after] = first.stdout.split(/Fibers \w+ the cancel|✓ The stage's fiber/)
  expect(before).toMatch(/├─ page stage +blocked on feed\n[^]*└─ photos +pending/)
  expect([/page stage|photos/.test(after!), after]).toEqual([false, expect.stringContaining("└─ mailer")])
})

test("it shows the race, its token and an exhausted search", () => {
  expect(first.stdout).toContain("cancel said true, yet stage 2 ran")
  expect(first.stdout).toMatch(/replay\("sel1:\S+", naive\)/)
  expect(first.stdout).toContain("exhausted: true")
})

test("the output is the same from another folder, time zone and locale, with the optimiser off", () => {
  const env = { TZ: "Asia/Kathmandu", LC_ALL: "tr_TR.UTF-8", COLUMNS: "40", FORCE_COLOR: "1" }
  expect(demo({ cwd: app, env, flags: ["--max-opt=0"] }).stdout).toBe(first.stdout)
})

test("piped output fits the terminal, and has no colour and no absolute path", () => {
  expect(first.stdout.split("\n").filter((line) => line.length > WIDTH)).toEqual([])
  expect(stripVTControlCharacters(first.stdout)).toBe(first.stdout)
  expect(first.stdout).not.toContain(root)
})

test("colour does not move the text", () => {
  const [plain, coloured] = [false, true].map((colour) => {
    const lines: string[] = []
    const page = new Page((line) => lines.push(line), colour)
    page.table({ One: 8, Two: 8 }, [[["a cell that wraps", "red"], "plain"]])
    return lines.join("\n")
  })
  expect(coloured).not.toBe(plain)
  expect(stripVTControlCharacters(coloured!)).toBe(plain)
})

test.for([
  ["terminated does not wait", "act 1, act 2, act 3, act 4"],
  ["cancelTree is only cancel", "act 2"],
  ["dependent enlists nothing", "act 3"],
  ["cancel only says true", "act 1, act 2, act 3, act 4, act 5"],
])("it exits with 1 if %s", ([FAULT, acts]) => {
  const flags = ["--import", new URL("faults.ts", import.meta.url).href]
  const { status, stdout } = demo({ env: { FAULT }, flags })
  expect(stdout).toContain("✗ NOT SO")
  expect(stdout).toContain(`FAILED: ${acts} ━`)
  expect(status).toBe(1)
})
