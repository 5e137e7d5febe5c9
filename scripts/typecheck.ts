// Type-checks the repository as an editor does: each file under the tsconfig.json that owns it.
import { spawnSync } from "node:child_process"
import { join } from "node:path"
import { root } from "./examples.ts"

/** These tests leave out annotations, so they have options of their own. The root's are strict. */
const UNANNOTATED = "packages/compat/test"

function errorsOf(project: string): string[] {
  const args = ["-p", project, "--pretty", "false"]
  const { status, stdout, stderr } = spawnSync(join(root, "node_modules/.bin/tsc"), args, {
    cwd: root,
    encoding: "utf8",
  })
  if (status === 0) return []
  if (!stdout.includes("error TS"))
    throw new Error(`tsc -p ${project} ended with ${status}\n${stdout}${stderr}`)
  return stdout.trim().split(/\n(?=\S)/)
}

// The source that those tests import is judged by the root's options alone.
const inSource = (error: string): boolean => /^packages\/\w+\/src\//.test(error)
const errors = [...errorsOf("."), ...errorsOf(UNANNOTATED).filter((error) => !inSource(error))]
for (const error of errors) console.error(error)
process.exitCode = errors.length > 0 ? 1 : 0
