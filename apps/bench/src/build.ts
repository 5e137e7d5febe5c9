import { copyFileSync, rmSync } from "node:fs"
import { join } from "node:path"
import { build } from "tsdown"

const app = join(import.meta.dirname, "..")
const root = join(app, "../..")

/**
 * Builds the package, installs it in `dist/<name>`, and compiles this app beside it. Returns that folder. What
 * runs there is what users get, on any version of Node, with no loader in the process.
 */
export async function buildInto(name: string): Promise<string> {
  const folder = join(app, "dist", name)
  const installed = join(folder, "node_modules/selvedge")
  rmSync(folder, { recursive: true, force: true })
  await build({
    cwd: root,
    config: join(root, "tsdown.config.ts"),
    outDir: join(installed, "dist"),
    dts: false,
    logLevel: "error",
  })
  copyFileSync(join(root, "package.json"), join(installed, "package.json"))
  await build({
    cwd: app,
    config: false,
    entry: "src/**/*.ts",
    outDir: folder,
    unbundle: true,
    deps: { neverBundle: true },
    target: "node20",
    fixedExtension: false,
    clean: false,
    dts: false,
    logLevel: "error",
  })
  return folder
}
