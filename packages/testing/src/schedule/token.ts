import { show } from "@selvedge/core/util"
import type { Departure } from "./choice.ts"
import { hash } from "./random.ts"

/** What a run depends on besides its departures. */
export interface Settings {
  /** An unsigned 32-bit number. */
  readonly seed: number
  /** Undefined for the default. */
  readonly maxSteps: number | undefined
  /** The most whole milliseconds that a packet takes, or undefined if there is no network. */
  readonly maxLatency: number | undefined
  readonly faults: number
  readonly preempt: boolean
}

/** All that is needed to run a schedule again. */
export interface Schedule extends Settings {
  readonly departures: readonly Departure[]
}

const VERSION = "1"
const TOKEN = /^(sel1:(\d{1,10}):([^:]*):([^:]*)):([0-9a-z]{4})$/
const OPTIONS = /^(\d*)(?:,net\.(\d+|any))?(?:,faults\.(\d+))?(,nopreempt)?$/
const DEPARTURE = /^([\w.]+)\/([\w.]+)(?:\+([1-9]\d{0,4}))?$/

const checksum = (body: string): string => (hash(body) % 36 ** 4).toString(36).padStart(4, "0")

/** One departure, as a token writes it. */
export function spell({ at, take }: Departure): string {
  return `${at}/${take}`
}

/** Writes a schedule as one line. The format is stored by users, and docs/testing-reference.md defines it. */
export function encodeToken(schedule: Schedule): string {
  const { seed, departures } = schedule
  const words = departures.map(spell)
  const parts: string[] = []
  for (let first = 0, last = 0; first < words.length; first = ++last) {
    while (words[last + 1] === words[first]) last++
    parts.push(last === first ? words[first]! : `${words[first]}+${last - first}`)
  }
  const body = `sel${VERSION}:${seed}:${encodeOptions(schedule)}:${parts.join(",")}`
  return `${body}:${checksum(body)}`
}

/** An option at its default is left out, so a schedule that an earlier release could run has the token that it had. */
function encodeOptions({ maxSteps, maxLatency, faults, preempt }: Settings): string {
  const words = [String(maxSteps ?? "")]
  if (maxLatency !== undefined) words.push(`net.${maxLatency === Infinity ? "any" : maxLatency}`)
  if (faults > 0) words.push(`faults.${faults}`)
  if (!preempt) words.push("nopreempt")
  return words.join(",")
}

/** Reads a token, or throws a `TypeError` that says what is wrong with it. */
export function decodeToken(token: unknown): Schedule {
  const refuse = (problem: string): TypeError => new TypeError(`replay(token, scenario): ${problem}`)
  if (typeof token !== "string") {
    throw refuse(`token must be the string in a RaceError's token, but it is ${show(token)}.`)
  }
  const version = /^sel(\d+):/.exec(token.trim())?.[1]
  if (version !== undefined && version !== VERSION) {
    throw refuse(
      `the token has version ${version}, and this release of selvedge reads version ${VERSION}. It is damaged, or is from a newer release.`,
    )
  }
  const damaged = (): TypeError =>
    refuse(`the token ${show(token)} is damaged or invalid. Copy all of it from the RaceError's message.`)
  const [, body, seed, options, list, check] = TOKEN.exec(token.trim()) ?? []
  if (body === undefined || checksum(body) !== check) throw damaged()
  const [, maxSteps, latency, faults = 0, noPreempt] = OPTIONS.exec(options!) ?? []
  if (maxSteps === undefined) throw damaged()
  const departures = (list === "" ? [] : list!.split(",")).flatMap((part) => {
    const [, at, take, repeats = 0] = DEPARTURE.exec(part) ?? []
    if (at === undefined) throw damaged()
    return Array.from({ length: Number(repeats) + 1 }, () => ({ at, take: take! }))
  })
  return {
    seed: Number(seed),
    maxSteps: maxSteps === "" ? undefined : Number(maxSteps),
    maxLatency: latency === undefined ? undefined : latency === "any" ? Infinity : Number(latency),
    faults: Number(faults),
    preempt: noPreempt === undefined,
    departures,
  }
}
