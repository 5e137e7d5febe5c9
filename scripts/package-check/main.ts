// Checks the package as a user gets it: installed by plain npm into empty projects. Arguments name the parts to run.
import { mkdtempSync, readdirSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import manifest from "../../package.json" with { type: "json" }
import { root } from "../examples.ts"
import { checkCommonJs, checkEffect3, checkGit, checkJest, checkManifest, checkTarball } from "./node.ts"
import { type Context, Project, run } from "./project.ts"
import { checkBun, checkDeno, checkWorkerd } from "./runtimes.ts"

const PARTS: Record<string, (context: Context) => unknown> = {
  manifest: checkManifest,
  tarball: checkTarball,
  git: checkGit,
  commonjs: checkCommonJs,
  jest: checkJest,
  effect3: checkEffect3,
  bun: checkBun,
  deno: checkDeno,
  workerd: checkWorkerd,
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)
if (!names.every((name) => Object.hasOwn(PARTS, name))) {
  console.error(`Usage: pnpm check:package [part...]\nThe parts are ${Object.keys(PARTS).join(", ")}.`)
  process.exit(2)
}

const scratch = mkdtempSync(join(tmpdir(), "selvedge-package-"))
const project: Context["project"] = (name, type = "module") => new Project(join(scratch, name), type)

function installOldestNode(): string {
  const app = project("oldest-node")
  const name = `node-${process.platform === "darwin" && process.arch === "arm64" ? "bin-" : ""}${process.platform}-${process.arch}`
  app.install(`${name}@${manifest.engines.node.replace(">=", "")}.0`)
  return join(app.folder, "node_modules", name, "bin/node")
}

try {
  run(root, "npm", "pack", "--pack-destination", scratch)
  const tarball = join(scratch, readdirSync(scratch)[0]!)
  let oldestNode: string | undefined
  const nodes = (): string[] => [(oldestNode ??= installOldestNode()), process.execPath]
  for (const name of names) {
    try {
      await PARTS[name]!({ tarball, project, nodes })
      console.log(`ok      ${name}`)
    } catch (error) {
      console.error(`FAILED  ${name}: ${(error as Error).message}`)
      process.exitCode = 1
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
