import { type Choice, isAction } from "../schedule/choice.ts"
import { below, type Random } from "../schedule/random.ts"
import type { Policy } from "./tree.ts"

/** A run aims to depart about this often at most, so that a long scenario is varied to its end. */
const USUAL_DEPARTURES = 100
const DEEPEST_BUG = 3
/** About one choice in this many is a place for a fault. */
const FAULT_SPACING = 4

/** The natural option, or the first that is left. Run after run, this is a depth-first search. */
export const firstOpen: Policy = (_choice, open) => open[0]!

/** Takes the option that `wanted` names, if it is open. `position` counts the run's choices from 0. */
export function preferring(wanted: (choice: Choice, position: number) => number): Policy {
  let position = 0
  return (choice, open) => {
    const index = wanted(choice, position++)
    return open.includes(index) ? index : open[0]!
  }
}

/** Lands each action at a position drawn evenly from the run, where a coin at each step would favour its start. */
function landings(random: Random, length: number): (choice: Choice, position: number) => number {
  const positions = new Map<string, number>()
  return ({ options }, position) =>
    options.findIndex((option) => {
      if (!isAction(option)) return false
      if (!positions.has(option)) positions.set(option, position + below(random, length + 1))
      return positions.get(option)! <= position
    })
}

/** Takes a fault seldom enough that a run's few are not all spent at its start. */
function faultOrNot(random: Random, length: number): number {
  return random() < Math.min(0.5, FAULT_SPACING / length) ? 1 : 0
}

/** A random walk. `length` is about how many choices a run has. */
export function randomWalk(random: Random, length: number): Policy {
  const landing = landings(random, length)
  const boldness = Math.min(1, USUAL_DEPARTURES / length)
  const preemptionRate = random() / 2
  return preferring((choice, position) => {
    const action = landing(choice, position)
    if (action >= 0) return action
    if (choice.kind === "fault") return faultOrNot(random, length)
    if (random() >= boldness) return 0
    if (choice.kind === "preemption") return random() < preemptionRate ? 1 : 0
    // Actions come last among the options.
    return below(random, choice.options.findLastIndex((option) => !isAction(option)) + 1)
  })
}

/**
 * Probabilistic concurrency testing (Burckhardt and others, 2010). Each task has a random priority, and the event
 * of the highest runs. At a few random points the running task drops to the bottom, or its fiber is preempted.
 */
export function pct(random: Random, length: number): Policy {
  const landing = landings(random, length)
  const changes = new Set(Array.from({ length: below(random, DEEPEST_BUG + 1) }, () => below(random, length)))
  const priorities = new Map<unknown, number>()
  const priority = (key: unknown): number => {
    if (!priorities.has(key)) priorities.set(key, random())
    return priorities.get(key)!
  }
  const highest = ({ options, owners }: Choice): number => {
    let best = 0
    for (let index = 1; index < options.length && owners![index] !== undefined; index++) {
      // Code that knows nothing of tasks runs all in one, so its events are ranked one by one.
      const lead = priority(owners![index]) - priority(owners![best])
      if ((lead || priority(options[index]) - priority(options[best])) > 0) best = index
    }
    return best
  }
  return preferring((choice, position) => {
    const action = landing(choice, position)
    if (action >= 0) return action
    if (choice.kind === "preemption") return changes.has(position) ? 1 : 0
    if (choice.kind === "fault") return faultOrNot(random, length)
    if (choice.kind !== "event") return below(random, choice.options.length)
    if (changes.has(position)) {
      const running = highest(choice)
      priorities.set(choice.owners![running], -position - 1).set(choice.options[running], -position - 1)
    }
    return highest(choice)
  })
}

/** Keeps one operation waiting for as long as anything else can run, and `mayWait` agrees. */
export function starving(operation: string, mayWait: (choice: Choice) => boolean): Policy {
  return preferring((choice) => {
    const { kind, options } = choice
    return kind === "event" && options[0] === operation && !isAction(options[1]!) && mayWait(choice) ? 1 : 0
  })
}
