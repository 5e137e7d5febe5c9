import type { Strategy } from "../types.ts"
import { type Choice, isAction } from "../schedule/choice.ts"
import { firstOpen, pct, preferring, randomWalk, starving } from "./policies.ts"
import { type Random, sample } from "../schedule/random.ts"
import type { Policy } from "./tree.ts"

/** How to steer one run. */
export interface Plan {
  readonly policy: Policy
  /** Without a limit, a run could put off one operation for ever behind a polling loop. */
  readonly maxDepartures: number
}

const MAX_DEPARTURES = 256
/** Enough to keep an operation waiting through an hour of one-second ticks. */
const USUAL_WAIT = 5000
/** With a deadline ahead it waits on, up to the most repeats that one part of a token can hold. */
const MAX_WAIT = 100_000
/** All operations share this much waiting beyond the usual, so that a far deadline cannot use up the search. */
const MAX_OVERTIME = 200_000
const MAX_STARVED = 8
/** How many of the natural run's choices are kept for the sweeps. */
const MAX_SWEPT = 10_000

const plan = (policy: Policy): Plan => ({ policy, maxDepartures: MAX_DEPARTURES })

/** The plan for each run in turn, without end. Each run is over before the next plan is asked for. */
export function* plans(strategy: Strategy, random: Random, runs: number): Generator<Plan, never> {
  const natural: Choice[] = []
  yield plan((choice) => {
    if (natural.length < MAX_SWEPT) natural.push(choice)
    return 0
  })
  if (strategy === "auto") yield* sweeps(natural, random, runs - 1)
  // A departure often opens a path that is longer than the natural one, so the estimate follows the runs.
  let length = Math.max(1, natural.length)
  for (let count = 0; ; count++) {
    const usePct = strategy === "pct" || (strategy === "auto" && count % 2 === 0)
    const policy =
      strategy === "exhaustive" ? firstOpen : (usePct ? pct : randomWalk)(random, Math.ceil(length))
    let choices = 0
    yield plan((choice, open) => (choices++, policy(choice, open)))
    length = Math.max(1, natural.length, length + (choices - length) / 4)
  }
}

/** The schedules that are one step away from natural order. They hold most bugs, and need no shrinking. */
function* sweeps(natural: readonly Choice[], random: Random, runs: number): Generator<Plan> {
  const landings: Policy[] = []
  const others: Policy[] = []
  let actions: string[] = []
  for (const [position, { kind, options }] of natural.entries()) {
    if (landings.length + others.length > 10 * MAX_SWEPT) break
    if (kind === "event") actions = options.filter(isAction)
    for (let index = 1; index < options.length; index++) {
      const policy = preferring((_, now) => (now === position ? index : 0))
      ;(kind === "fault" || isAction(options[index]!) ? landings : others).push(policy)
    }
    // An action lands between two operations of a fiber only if the fiber is preempted there.
    if (kind === "preemption") {
      for (let rank = 0; rank < Math.max(1, actions.length); rank++)
        others.push(preemptThenLand(position, rank))
    }
  }
  const swept = sample(random, landings, landings.length <= runs ? runs : Math.floor(runs * 0.75))
  yield* swept.map(plan)
  const points = [...new Set(natural.map(({ at }) => at))]
  // Operations and packets are drawn apart, so that a flood of packets cannot crowd out the few operations.
  const starved = ["io.", "net."].flatMap((prefix) =>
    sample(
      random,
      points.filter((at) => at.startsWith(prefix)),
      MAX_STARVED,
    ),
  )
  let overtime = 0
  for (const operation of starved) {
    let waited = 0
    const mayWait = ({ deadlineAhead = false }: Choice): boolean =>
      waited++ < USUAL_WAIT || (deadlineAhead && overtime++ < MAX_OVERTIME)
    yield { policy: starving(operation, mayWait), maxDepartures: MAX_WAIT }
  }
  yield* sample(random, others, Math.floor((runs - swept.length) / 2)).map(plan)
}

function preemptThenLand(position: number, rank: number): Policy {
  let landed = false
  return preferring(({ kind, options }, now) => {
    if (now === position) return 1
    if (now < position || landed || kind !== "event") return 0
    landed = true
    const first = options.findIndex(isAction)
    return first < 0 ? 0 : first + rank
  })
}
