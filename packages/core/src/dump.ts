import { currentTask } from "./kernel/current.ts"
import { describeTask, walk } from "./kernel/describe.ts"

/** Deeper tasks show their depth as a number, or the text would grow with the square of the depth. */
const MOST_INDENTS = 40

/** The live task tree as text, a line for each task: its name, its state, its age and what it waits for. */
export function dump(): string {
  const { root } = currentTask().environment
  const lines = ["root"]
  for (const task of walk(root)) {
    if (task === root) continue
    const depth = task.depth > MOST_INDENTS ? `(depth ${task.depth}) ` : ""
    lines.push("  ".repeat(Math.min(task.depth, MOST_INDENTS)) + depth + describeTask(task))
  }
  return lines.join("\n")
}
