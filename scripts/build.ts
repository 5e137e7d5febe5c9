import { execFileSync } from "node:child_process"
import { join } from "node:path"
import manifest from "../package.json" with { type: "json" }
import { root } from "./examples.ts"

/** The name of each entry point's file in a build, such as `index` or `compat`. */
export const ENTRIES: readonly string[] = Object.values(manifest.exports).flatMap(
  (path) => /^\.\/dist\/(\w+)\.js$/.exec(path)?.[1] ?? [],
)

/** Builds the package into a folder, which it empties first. */
export function buildInto(folder: string): void {
  const args = ["--out-dir", folder, "--log-level", "error"]
  execFileSync(join(root, "node_modules/.bin/tsdown"), args, { cwd: root, stdio: "inherit" })
}
