import { execFileSync } from "node:child_process"
import { copyFileSync, existsSync, globSync, mkdirSync, realpathSync, symlinkSync } from "node:fs"
import { dirname, join } from "node:path"
import manifest from "../package.json" with { type: "json" }
import { root } from "./examples.ts"

/** The name of each entry point's file in a build, such as `index` or `compat`. */
export const ENTRIES: readonly string[] = Object.values(manifest.exports).flatMap(
  (path) => /^\.\/dist\/(\w+)\.js$/.exec(path)?.[1] ?? [],
)

/** What users import for an entry point. */
export const specifierOf = (entry: string): string => (entry === "index" ? "selvedge" : `selvedge/${entry}`)

/** Builds the package into a folder, which it empties first. */
export function buildInto(folder: string, ...flags: string[]): void {
  const args = ["--out-dir", folder, "--log-level", "error", ...flags]
  execFileSync(join(root, "node_modules/.bin/tsdown"), args, { cwd: root, stdio: "inherit" })
}

/** Makes `name` resolve to `target` from within `folder`. */
export function linkPackage(folder: string, name: string, target: string): void {
  const link = join(folder, "node_modules", name)
  mkdirSync(dirname(link), { recursive: true })
  symlinkSync(realpathSync(target), link, "junction")
}

/** Where this workspace has installed a package, if it has. */
export function installedAt(name: string): string | undefined {
  const folders = [".", ...globSync("packages/*", { cwd: root }).toSorted()]
  return folders.map((folder) => join(root, folder, "node_modules", name)).find(existsSync)
}

/** Makes `folder` the built package, with this workspace's copy of each of its peers and their types. */
export function buildPackage(folder: string, ...flags: string[]): void {
  buildInto(join(folder, "dist"), ...flags)
  copyFileSync(join(root, "package.json"), join(folder, "package.json"))
  const peers = Object.keys(manifest.peerDependencies)
  for (const name of [...peers, ...["node", ...peers].map((peer) => `@types/${peer}`)]) {
    const target = installedAt(name)
    if (target !== undefined) linkPackage(folder, name, target)
  }
}
