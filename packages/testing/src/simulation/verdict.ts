import { blockerOf } from "@selvedge/core/instrument"
import { type Site, userFrames, where, whereOrInPackage } from "../report/site.ts"
import { atMost, counted, describeError, isError, oneLine } from "../report/text.ts"
import type { Verdict } from "../report/verdict.ts"
import type { Job } from "./timer-queue.ts"
import { describeTasks, liveTasks, MAX_LINES, standstillOf } from "./waits.ts"
import type { World } from "./world.ts"

/** How a scenario goes wrong when a callback throws. */
export const UNCAUGHT = "threw an uncaught exception"

const UNSETTLED =
  "sim.settle() is waiting, and cannot end while a loop keeps a timer or an operation pending."

/** Counts, times and ids may vary between runs that fail in the same way. */
const withoutNumbers = (text: string): string =>
  text.replace(/[\w-]+/g, (word) => (/\d/.test(word) ? "#" : word))

/** An error ended the scenario, or would have ended the process. `how` completes "The scenario ...". */
export function failure(error: unknown, how = "failed"): Verdict {
  const frames = isError(error) ? userFrames(error) : []
  // An assertion prints the values that it saw, and those vary with the schedule.
  const byPlace = frames.length > 0 && (error as Error).name === "AssertionError"
  const words = byPlace ? "" : withoutNumbers(describeError(error))
  return {
    kind: "failure",
    summary: `The scenario ${how}: ${describeError(error)}`,
    details: [
      ...frames.slice(0, 1).map((frame) => `The error was made at ${frame}.`),
      ...describeCause(error),
    ],
    signature: `${how} ${words} ${frames.slice(0, 2).join()}`,
    cause: { error },
  }
}

/** Some errors, such as "fetch failed", say nothing without their cause. */
function describeCause(error: unknown): string[] {
  const cause = isError(error) ? error.cause : undefined
  return isError(cause) ? [`Its cause is ${oneLine(describeError(cause))}`] : []
}

/** Adds to a failure that the passing of time may be the explorer's own doing. */
export function rushedUnder(verdict: Verdict, { loop }: World): Verdict {
  const note =
    `Busy loops took over ${counted(loop.busy.rushAfter, "step")}, so time was sped up in case they wait for it. ` +
    "If they end by themselves, raise maxSteps to over four times their steps."
  return { ...verdict, details: [...verdict.details, note] }
}

/** Adds the tasks that outlasted the teardown. Those that stand just as a deadlock listed them are not listed again. */
export function withLeftBehind(verdict: Verdict, world: World): Verdict {
  const note =
    verdict.standstill === standstillOf(world)
      ? ["The tasks above did not end even when cancelled, and were left behind."]
      : ["These did not end even when cancelled, and were left behind:", ...describeTasks(world)]
  return { ...verdict, details: [...verdict.details, ...note] }
}

const distinct = (words: readonly string[]): string =>
  [...new Set(words.map(withoutNumbers))].toSorted().join()

/** Nothing is left that could run. */
export function deadlock(world: World): Verdict {
  // This goes first, since to describe a traced run may give a future the task that it had put off making.
  const leaves = liveTasks(world).filter((task) => task.firstChild === undefined)
  const details = [...describeTasks(world), ...indented(world.network?.describe() ?? [])]
  const unused = [...world.loop.actions]
    .filter(({ source }) => source === "action")
    .map((action) => oneLine(action.name))
  if (unused.length > 0) {
    details.push(`An action may never come, and here these did not: ${atMost(unused, 5).join(", ")}.`)
  }
  if (leaves.some((task) => blockerOf(task).kind === "unknown")) {
    details.push(
      "If a promise waits for something real, such as an import, await it before the scenario starts, or wrap it in sim.real.",
    )
  }
  return {
    kind: "deadlock",
    summary: "Deadlock: the scenario has not ended, and no timer or I/O is left that could wake it.",
    details,
    standstill: standstillOf(world),
    signature: distinct(leaves.map((task) => `${task.name} ${blockerOf(task).description}`)),
  }
}

/** The run goes on for ever. `extent` says for how long it was watched. */
export function livelock(world: World, extent: string): Verdict {
  return {
    kind: "livelock",
    summary: `Livelock: the scenario is still running after ${extent}.`,
    details: [
      ...describeTasks(world),
      ...describeJobs(pendingJobs(world)),
      ...indented(world.network?.describe() ?? []),
      ...(world.settlers.length > 0 ? [UNSETTLED] : []),
    ],
    signature: "",
  }
}

/** The usual livelock. */
export function outOfSteps(world: World, steps: number): Verdict {
  const verdict = livelock(world, `${counted(steps, "step")} in natural order`)
  return { ...verdict, details: [...verdict.details, "If it only needs longer, raise maxSteps."] }
}

/** The jobs that would keep a process alive, the network's aside. */
export function pendingJobs({ loop }: World): Job[] {
  const timers = loop.timers.all().filter((timer) => timer.referenced)
  return [...timers, ...loop.turns, ...loop.operations].filter((job) => job.actor !== undefined)
}

const indented = (lines: readonly string[]): string[] => atMost(lines, MAX_LINES).map((line) => `  ${line}`)

function describeJobs(jobs: readonly Job[]): string[] {
  return indented(jobs.map((job) => `${oneLine(job.name)} is pending${whereOrInPackage(job.site)}`))
}

/** What the scenario left behind, if it left any task or fiber, or any of `jobs`. */
export function leak(world: World, jobs: readonly Job[]): Verdict | undefined {
  const tasks = liveTasks(world)
  // A live task has fibers of its own, which would only repeat it.
  const fibers = tasks.length > 0 ? [] : world.fibers.live()
  if (tasks.length + jobs.length + fibers.length === 0) return undefined
  const fiberLines = fibers.map(
    (fiber) => `an Effect fiber is still running${where(world.fibers.recordOf(fiber)?.startedAt)}`,
  )
  return {
    kind: "leak",
    summary: "Leak: the scenario has ended, and left this running.",
    details: [...describeTasks(world), ...indented(fiberLines), ...describeJobs(jobs)],
    signature: distinct([...tasks, ...jobs].map((each) => each.name)),
  }
}

/** Real I/O or a real timer was started. */
export function uncontrolled(what: string, advice: string, site: Site): Verdict {
  return {
    kind: "uncontrolled",
    summary: `Uncontrolled: the scenario started ${what}${whereOrInPackage(site)}, whose timing cannot be explored or replayed.`,
    details: [advice],
    signature: what,
  }
}

/** One schedule behaved in two ways. */
export function nondeterministic(difference: string, cause?: Verdict["cause"]): Verdict {
  return {
    kind: "nondeterministic",
    summary: "Nondeterministic: the scenario is not deterministic, since one schedule ran in two ways.",
    details: [
      difference,
      "Build all state inside the scenario, and take randomness from Math.random or sim.choose.",
      "What is built on first use, such as a module's ManagedRuntime, makes the first run differ. Use it once before explore, or make it inside the scenario.",
    ],
    signature: "",
    ...(cause && { cause }),
  }
}
