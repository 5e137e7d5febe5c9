import { blockerOf, type TaskView, walk } from "@selvedge/core/instrument"
import { isHelper } from "../report/recorder.ts"
import { where } from "../report/site.ts"
import { oneLine } from "../report/text.ts"
import type { World } from "./world.ts"

/** How long a list in a message may be. */
export const MOST_LINES = 30
/** What the kernel says of a task whose wait it cannot see. */
export const UNKNOWN_WAIT = "a promise from outside the library"

const MOST_INDENTS = 20

/** Every task that has not ended, parent first. */
export function liveTasks(world: World): TaskView[] {
  return [...walk(world.root)].slice(1)
}

/** A task, and the helper tasks in which its code now stands, outermost first. */
export function withHelpers(task: TaskView): TaskView[] {
  const chain = [task]
  for (let last = task; last.firstWait === undefined; chain.push((last = last.firstChild!))) {
    if (last.firstChild === undefined || last.firstChild !== last.lastChild || !isHelper(last.firstChild))
      break
  }
  return chain
}

/** What a task waits for, in words. The kernel knows nothing of `sim.io` or of raw timers. */
export function waitOf(world: World, task: TaskView): string {
  if (task.firstWait !== undefined || task.phase !== "body") return blockerOf(task).description
  const { operations, timers } = world.loop
  for (const job of operations) if (job.task === task) return job.name
  const own = blockerOf(task).description
  return (own === UNKNOWN_WAIT && timers.of(task)?.name) || own
}

/** The live task tree, with what each task waits for, where, and inside what. */
export function describeTasks(world: World): string[] {
  const { recorder, root } = world
  const lines: string[] = []
  const levels = new Map<TaskView | undefined, number>([[root, 0]])
  for (const task of liveTasks(world)) {
    if (levels.has(task)) continue
    if (lines.length === MOST_LINES) return [...lines, "  and more"]
    const chain = withHelpers(task)
    const level = levels.get(task.parent)! + 1
    for (const link of chain) levels.set(link, level)
    const last = chain.at(-1)!
    // A lock's helper starts by waiting for the lock, and is inside it only after that.
    const inside = chain.slice(1).filter((link) => `${blockerOf(link).description}.run` !== `a ${link.name}`)
    const name = isHelper(task) || recorder === undefined ? oneLine(task.name) : recorder.laneOf(task)
    const state = task.cancellation === undefined ? "" : " (cancelled)"
    const site = last.firstWait === undefined ? undefined : recorder?.lastWaitOf(last)
    const context = inside.length === 0 ? "" : `, inside ${inside.map((link) => link.name).join(" and ")}`
    const indent = "  ".repeat(Math.min(level, MOST_INDENTS))
    lines.push(`${indent}${name}${state} waits for ${oneLine(waitOf(world, last))}${where(site)}${context}`)
  }
  return lines
}
