import { blockerOf } from "@selvedge/core/instrument"
import { type Site, userFrames, where } from "../report/site.ts"
import { atMost, counted, describeError, oneLine } from "../report/text.ts"
import type { RaceKind } from "../types.ts"
import { describeTasks, liveTasks, MOST_LINES, UNKNOWN_WAIT } from "./waits.ts"
import type { World } from "./world.ts"

/** What went wrong in a run. */
export interface Verdict {
  readonly kind: RaceKind
  /** One sentence, unless the user's error has more. */
  readonly summary: string
  readonly details: readonly string[]
  /** Equal for two runs that went wrong in the same way, whether or not they were traced. */
  readonly signature: string
  /** Boxed, because any value may be thrown. */
  readonly cause?: { readonly error: unknown }
}

/** How a scenario goes wrong when a callback throws. */
export const UNCAUGHT = "threw an uncaught exception"

/** Counts, times and ids may vary between runs that fail in the same way. */
const withoutNumbers = (text: string): string =>
  text.replace(/[\w-]+/g, (word) => (/\d/.test(word) ? "#" : word))

/** An error ended the scenario, or would have ended the process. `how` completes "The scenario ...". */
export function failure(error: unknown, how = "failed"): Verdict {
  const frames = error instanceof Error ? userFrames(error) : []
  // An assertion prints the values that it saw, and those vary with the schedule.
  const byPlace = frames.length > 0 && (error as Error).name === "AssertionError"
  const words = byPlace ? "" : withoutNumbers(describeError(error))
  return {
    kind: "failure",
    summary: `The scenario ${how}: ${describeError(error)}`,
    details: frames.slice(0, 1).map((frame) => `The error was made at ${frame}.`),
    signature: `${how} ${words} ${frames.slice(0, 2).join()}`,
    cause: { error },
  }
}

/** Adds to a failure that the passing of time may be the explorer's own doing. */
export function rushedUnder(verdict: Verdict, { loop }: World): Verdict {
  const note =
    `Busy loops took over ${counted(loop.busy.rushAfter, "step")}, so time was sped up in case they wait for it. ` +
    "If they end by themselves, raise maxSteps to over four times their steps."
  return { ...verdict, details: [...verdict.details, note] }
}

const distinct = (words: readonly string[]): string =>
  [...new Set(words.map(withoutNumbers))].toSorted().join()

/** Nothing is left that could run. */
export function deadlock(world: World): Verdict {
  const details = describeTasks(world)
  const unused = [...world.loop.actions].map((action) => oneLine(action.name))
  if (unused.length > 0) {
    details.push(`An action may never come, and here these did not: ${atMost(unused, 5).join(", ")}.`)
  }
  const leaves = liveTasks(world).filter((task) => task.firstChild === undefined)
  if (leaves.some((task) => blockerOf(task).description === UNKNOWN_WAIT)) {
    details.push(
      "If a promise waits for something real, such as an import, await it before the scenario starts.",
    )
  }
  return {
    kind: "deadlock",
    summary: "Deadlock: the scenario has not ended, and no timer or I/O is left that could wake it.",
    details,
    signature: distinct(leaves.map((task) => `${task.name} ${blockerOf(task).description}`)),
  }
}

/** The run goes on for ever. `extent` says for how long it was watched. */
export function livelock(world: World, extent: string): Verdict {
  return {
    kind: "livelock",
    summary: `Livelock: the scenario is still running after ${extent}.`,
    details: [...describeTasks(world), ...describeJobs(world)],
    signature: "",
  }
}

/** The usual livelock. */
export function outOfSteps(world: World, steps: number): Verdict {
  const verdict = livelock(world, `${counted(steps, "step")} in natural order`)
  return { ...verdict, details: [...verdict.details, "If it only needs longer, raise maxSteps."] }
}

function leftJobs({ loop }: World): { readonly name: string; readonly site: Site | undefined }[] {
  return [...loop.timers.all().filter((timer) => timer.referenced), ...loop.turns, ...loop.operations]
}

function describeJobs(world: World): string[] {
  const lines = leftJobs(world).map((job) => `${oneLine(job.name)} is pending${where(job.site)}`)
  return atMost(lines, MOST_LINES).map((line) => `  ${line}`)
}

/** What the scenario left behind, if it left anything. */
export function leak(world: World): Verdict | undefined {
  const tasks = liveTasks(world)
  const jobs = leftJobs(world)
  // A live task has fibers of its own, which would only repeat it.
  const fibers = tasks.length > 0 ? [] : world.liveFibers()
  if (tasks.length + jobs.length + fibers.length === 0) return undefined
  const fiberLines = fibers.map(
    (fiber) => `  an Effect fiber is still running${where(world.fibers.get(fiber))}`,
  )
  return {
    kind: "leak",
    summary: "Leak: the scenario has ended, and left this running.",
    details: [...describeTasks(world), ...atMost(fiberLines, MOST_LINES), ...describeJobs(world)],
    signature: distinct([...tasks, ...jobs].map((each) => each.name)),
  }
}

/** Real I/O or a real timer was started. */
export function uncontrolled(what: string, advice: string, site: Site): Verdict {
  return {
    kind: "uncontrolled",
    summary: `Uncontrolled: the scenario started ${what}${where(site)}, whose timing cannot be explored or replayed.`,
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

/** Whether two runs went wrong in the same way. */
export function sameVerdict(a: Verdict | undefined, b: Verdict): boolean {
  return a?.kind === b.kind && a.signature === b.signature
}
