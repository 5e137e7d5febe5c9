import { describeTask } from "../kernel/describe.ts"
import { walk } from "../kernel/tree.ts"
import { currentTask } from "./root.ts"

/** Deeper tasks show their depth as a number, or the text would grow with the square of the depth. */
const MAX_INDENTS = 40

/**
 * The live task tree as text, a line for each task: its name, its state, its age and what it waits for.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { dump, sleep, spawn } from "selvedge"
 *
 * const task = spawn(() => sleep("1 minute"), { name: "refresher" })
 * assert.match(dump(), /refresher \[running, \d+ ms\] waits for sleep\(60000\)/)
 * await task.cancel()
 * ```
 */
export function dump(): string {
  const { root } = currentTask().environment
  const lines = ["root"]
  for (const task of walk(root)) {
    if (task === root) continue
    const depth = task.depth > MAX_INDENTS ? `(depth ${task.depth}) ` : ""
    lines.push("  ".repeat(Math.min(task.depth, MAX_INDENTS)) + depth + describeTask(task))
  }
  return lines.join("\n")
}
