// Checks the package as a user gets it: installed by plain npm into empty projects, on each supported Node.
import { spawnSync } from "node:child_process"
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { delimiter, join } from "node:path"
import { pathToFileURL } from "node:url"
import manifest from "../package.json" with { type: "json" }
import { examplesOf, root } from "./examples.ts"

const scratch = mkdtempSync(join(tmpdir(), "selvedge-package-"))
const tool = (name: string): string => join(root, "node_modules/.bin", name)

/** A user's environment has neither this workspace's tools nor the settings that pnpm passes to scripts. */
const userEnvironment = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(p?npm_|NODE_PATH$)/.test(name))),
  PATH: process.env
    .PATH!.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
}

/** Runs a command and returns what it printed. Throws, with all of its output, unless it exits with 0. */
function run(cwd: string, command: string, ...args: string[]): string {
  const env = command.startsWith(root) ? process.env : userEnvironment
  const result = spawnSync(command, args, { cwd, env, encoding: "utf8", timeout: 600_000 })
  if (result.status === 0) return result.stdout.trim()
  const end = result.error?.message ?? result.signal ?? result.status
  throw new Error(`${command} ${args.join(" ")} ended with ${end}\n${result.stdout}${result.stderr}`)
}

function emptyProject(name: string): string {
  const folder = join(scratch, name)
  mkdirSync(folder)
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }))
  return folder
}

/** Installs the oldest Node that `engines` allows. The newest is the one that runs this script. */
function installOldestNode(): string {
  const folder = emptyProject("oldest-node")
  const name = `node-${process.platform === "darwin" && process.arch === "arm64" ? "bin-" : ""}${process.platform}-${process.arch}`
  run(folder, "npm", "install", `${name}@${manifest.engines.node.replace(">=", "")}.0`)
  return join(folder, "node_modules", name, "bin/node")
}

function readmeExample(description: string, containing: string): string {
  const example = examplesOf("README.md").find(({ code, quotes }) => !quotes && code.includes(containing))
  if (example === undefined) throw new Error(`README.md has no ${description}`)
  return example.code
}

function checkInstall(name: string, specifier: string, nodes: string[]): void {
  const project = emptyProject(name)
  run(project, "npm", "install", specifier, "@types/node@20")
  writeFileSync(join(project, "first.ts"), readmeExample("example", ""))
  writeFileSync(join(project, "cancel-tree.ts"), readmeExample("cancelTree example", "cancelTree"))
  copyFileSync(join(root, "scripts/installed.ts"), join(project, "installed.ts"))
  const compilerOptions = {
    target: "es2022",
    module: "nodenext",
    types: ["node"],
    strict: true,
    skipLibCheck: true,
  }
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions }))
  run(project, tool("tsc"))
  console.log(`ok  ${name}: installs and type-checks`)
  for (const node of nodes) {
    for (const program of ["first.js", "cancel-tree.js", "installed.js"]) {
      run(project, node, "--expose-gc", program)
      console.log(`ok  ${name}: ${program} runs on Node ${run(project, node, "--version")}`)
    }
  }
}

try {
  const packed = emptyProject("packed")
  run(root, "npm", "pack", "--pack-destination", packed)
  const tarball = join(
    packed,
    readdirSync(packed).find((name) => name.endsWith(".tgz"))!,
  )
  run(root, tool("publint"), "run", tarball, "--strict")
  run(root, tool("attw"), tarball, "--profile", "esm-only")
  console.log("ok  publint and attw")

  const nodes = [installOldestNode(), process.execPath]
  checkInstall("tarball", tarball, nodes)
  checkInstall("git", `git+${pathToFileURL(root).href}`, nodes)
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
