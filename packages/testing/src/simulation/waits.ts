import { type Blocker, blockerOf, type TaskView, walk } from "@selvedge/core/instrument"
import { isHelper } from "../report/recorder.ts"
import { where } from "../report/site.ts"
import { oneLine } from "../report/text.ts"
import type { FiberRecord } from "./fibers.ts"
import type { World } from "./world.ts"

/** How long a list in a message may be. */
export const MAX_LINES = 30

const MAX_INDENTS = 20
/** The blockers behind which the task's own code may be awaiting a promise that the kernel cannot see. */
const OPAQUE = new Set<Blocker["kind"]>(["unknown", "body and children", "effect"])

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

/** What a task waits for. The kernel knows nothing of `sim.io`, of raw timers or of what a fiber is blocked on. */
export function waitOf(world: World, task: TaskView): Blocker {
  const own = blockerOf(task)
  if (task.firstWait !== undefined || task.phase !== "body") return own
  const { operations, timers } = world.loop
  const inFiber = own.kind === "effect" ? world.fibers.bodyOf(task)?.wait : undefined
  if (inFiber !== undefined) return { kind: "effect", description: `${inFiber} in its Effect` }
  for (const job of operations) if (job.task === task) return { kind: "outside", description: job.name }
  const timer = own.kind === "unknown" ? timers.of(task) : undefined
  return timer === undefined ? own : { kind: "time", description: timer.name }
}

const describeFiber = ({ lane, wait, site }: FiberRecord): string =>
  wait === undefined ? `${lane} is running${where(site)}` : `${lane} waits for ${oneLine(wait)}${where(site)}`

/** The live fibers that have a lane, by the live task that they run in. The rest go under the root. */
function fibersByTask({ fibers, root }: World): Map<TaskView, FiberRecord[]> {
  const groups = new Map<TaskView, FiberRecord[]>()
  for (const fiber of fibers.live()) {
    const record = fibers.recordOf(fiber)
    if (record?.lane === undefined) continue
    const task = record.task.ended ? root : record.task
    if (!groups.has(task)) groups.set(task, [])
    groups.get(task)!.push(record)
  }
  return groups
}

/** A task's own line: what it waits for, where, and inside what. */
function describeChain(world: World, chain: readonly TaskView[]): string {
  const { recorder } = world
  const task = chain[0]!
  const last = chain.at(-1)!
  const wait = waitOf(world, last)
  // A lock's helper starts by waiting for the lock, and is inside it only after that.
  const entering = (link: TaskView): boolean =>
    link.firstWait?.kind === "lock" && `${link.firstWait.description}.run` === `a ${link.name}`
  const inside = chain.slice(1).filter((link) => !entering(link))
  const name = isHelper(task) || recorder === undefined ? oneLine(task.name) : recorder.laneOf(task)
  const state = task.cancellation === undefined ? "" : " (cancelled)"
  const site =
    wait.kind === "effect" ? world.fibers.bodyOf(last)?.site : last.firstWait && recorder?.lastWaitOf(last)
  const context = inside.length === 0 ? "" : `, inside ${inside.map((link) => link.name).join(" and ")}`
  return `${name}${state} waits for ${oneLine(wait.description)}${where(site)}${context}`
}

/** Equal at two moments if the same tasks are live, and the innermost of them and all fibers wait as they did. */
export function standstillOf(world: World): string {
  const tasks = liveTasks(world).map((task) =>
    task.firstChild === undefined
      ? [task.name, waitOf(world, task).description, world.promises?.awaitedBy(task)]
      : task.name,
  )
  return JSON.stringify([tasks, [...fibersByTask(world).values()].flat().map(describeFiber)])
}

/** The live task tree. Below each task come the promises that it awaits, and its Effect fibers. */
export function describeTasks(world: World): string[] {
  const lines: string[] = []
  const levels = new Map<TaskView | undefined, number>([[world.root, 0]])
  const fibers = fibersByTask(world)
  const add = (level: number, texts: readonly string[]): void => {
    for (const text of texts.slice(0, MAX_LINES + 1))
      lines.push(`${"  ".repeat(Math.min(level, MAX_INDENTS))}${text}`)
  }
  for (const task of liveTasks(world)) {
    if (lines.length > MAX_LINES) break
    if (levels.has(task)) continue
    const chain = withHelpers(task)
    const level = levels.get(task.parent)! + 1
    add(level, [describeChain(world, chain)])
    for (const link of chain) {
      levels.set(link, level)
      const origins = OPAQUE.has(blockerOf(link).kind) ? (world.promises?.awaitedBy(link) ?? []) : []
      add(
        level + 1,
        origins.map((origin) => `it awaits a promise ${oneLine(origin)}`),
      )
      add(level + 1, (fibers.get(link) ?? []).slice(0, MAX_LINES + 1).map(describeFiber))
    }
  }
  add(1, (fibers.get(world.root) ?? []).slice(0, MAX_LINES + 1).map(describeFiber))
  return lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES), "  and more"] : lines
}
