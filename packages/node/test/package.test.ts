import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { build } from "esbuild"
import { exec } from "selvedge/node"
import { afterAll, beforeAll, expect, test } from "vitest"
import { root } from "./support.ts"

const project = mkdtempSync(join(tmpdir(), "selvedge-installed-"))
const dist = join(project, "node_modules/selvedge/dist")
const install = (name: string) =>
  symlinkSync(join(root, "node_modules", name), join(project, "node_modules", name))

const PROGRAM = `
import { WorkerPool } from "selvedge/node"
console.log("imported")
const pool = new WorkerPool("./jobs.mjs", { threads: 1 })
const endless = pool.submit("spin")
setTimeout(() => endless.cancel(true), 200)
console.log(String(await pool.submit("add", 1, 2)))
`

const run = (...args: string[]) =>
  exec(process.execPath, args, {
    cwd: project,
    env: { ...process.env, NODE_PATH: "" },
    reject: false,
    timeout: "1 minute",
  })

beforeAll(async () => {
  mkdirSync(dist, { recursive: true })
  await exec(join(root, "node_modules/.bin/tsdown"), ["--out-dir", dist], { cwd: root })
  copyFileSync(join(root, "package.json"), join(dist, "../package.json"))
  install("effect")
  writeFileSync(join(project, "program.mjs"), PROGRAM)
  writeFileSync(
    join(project, "jobs.mjs"),
    "export const add = (a, b) => a + b\nexport function spin() { for (;;); }\n" +
      "export function fail() { throw new AggregateError([Object.assign(new Error(), { code: 'E_INNER' })]) }",
  )
})

afterAll(() => rmSync(project, { recursive: true }))

test("the built package needs Piscina only for a pool, which then works and lets the process end", async () => {
  const missing = expect.stringContaining('"piscina" is not installed. Run: npm install piscina')
  expect(await run("program.mjs")).toMatchObject({ exitCode: 1, stdout: "imported\n", stderr: missing })
  install("piscina")
  const works = { exitCode: 0, stdout: "imported\n3\n", stderr: "" }
  expect(await run("program.mjs")).toMatchObject(works)
  expect(await run("--input-type=module", "--eval", PROGRAM)).toMatchObject(works)
})

test("its declarations do not import Piscina", () => {
  const files = readdirSync(dist).filter((name) => name.endsWith(".d.ts"))
  const text = files.map((name) => readFileSync(join(dist, name), "utf8")).join("\n")
  expect(text).toContain("class WorkerPool")
  expect(text).not.toContain('"piscina"')
})

test.each(["esm", "cjs"] as const)("a pool works inside a minified %s bundle", async (format) => {
  const contents = `
    import { WorkerPool } from "selvedge/node"
    const pool = new WorkerPool("./jobs.mjs")
    pool.submit("fail").then(undefined, (error) => console.log(error.errors[0].code))`
  if (!existsSync(join(project, "node_modules/piscina"))) install("piscina")
  const outfile = join(project, `bundle/app.${format === "esm" ? "mjs" : "cjs"}`)
  const options = {
    bundle: true,
    minify: true,
    keepNames: true,
    platform: "node",
    logLevel: "silent",
  } as const
  await build({ ...options, stdin: { contents, resolveDir: project }, format, outfile, target: "node20" })
  expect(await run(outfile)).toMatchObject({ exitCode: 0, stdout: "E_INNER\n", stderr: "" })
})
