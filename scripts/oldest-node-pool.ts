import { execFileSync, spawnSync } from "node:child_process"
import { tmpdir } from "node:os"
import { delimiter, join } from "node:path"
import { ForksPoolWorker, type PoolRunnerInitializer } from "vitest/node"
import manifest from "../package.json" with { type: "json" }

/** The oldest major version of Node that the package supports, such as `"20"`. */
export const OLDEST_NODE = /\d+/.exec(manifest.engines.node)![0]

let binary: string | undefined

function findOnPath(): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, "node"))
    .find((node) => String(spawnSync(node, ["--version"]).stdout).startsWith(`v${OLDEST_NODE}.`))
}

/** npm keeps it in its cache. Inside this workspace, npm would find the workspace's own Node first. */
function install(): string {
  const command = ["exec", "--yes", `--package=node@${OLDEST_NODE}`, "--", "node", "-p", "process.execPath"]
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^p?npm_/.test(name)))
  return execFileSync("npm", command, { cwd: tmpdir(), env, encoding: "utf8" }).trim()
}

/** Vitest has no option for a worker's binary, but `fork` takes it from `process.execPath` as it is called. */
class OldestNodeWorker extends ForksPoolWorker {
  override start(): Promise<void> {
    const own = process.execPath
    process.execPath = binary ??= findOnPath() ?? install()
    try {
      return super.start()
    } finally {
      process.execPath = own
    }
  }
}

/** Runs test files, and so the programs that they start, on the oldest Node. Vitest itself needs a newer one. */
export const oldestNodePool: PoolRunnerInitializer = {
  name: "oldest-node",
  createPoolWorker: (options) => new OldestNodeWorker(options),
}
