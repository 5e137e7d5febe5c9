import { markdownTable } from "../markdown.ts"
import { median, ratios } from "./measure.ts"
import { type Comparison, hasTargets, MAX_GROWTH, type Results, type Scaling, SIZES } from "./results.ts"
import { OURS } from "./workload.ts"

/** A section of the performance page, and the targets that its figures miss. */
export interface Report {
  readonly text: string
  readonly missed: readonly string[]
}

type Judge = (what: string, value: number, max: number, show?: (value: number) => string) => string

const digits = (value: number): string => value.toLocaleString("en-US", { maximumSignificantDigits: 3 })
const times = (ratio: number): string => `${ratio.toFixed(2)}×`
const bytes = (value: number): string => `${Math.round(value).toLocaleString("en-US")} B`
const duration = (nanoseconds: number): string =>
  nanoseconds < 1e6 ? `${digits(nanoseconds / 1e3)} µs` : `${digits(nanoseconds / 1e6)} ms`
const unitOf = ({ meter }: Comparison): ((value: number) => string) => (meter === "heap" ? bytes : duration)

function ratioCells(values: readonly number[]): string[] {
  const range = `${Math.min(...values).toFixed(2)} to ${Math.max(...values).toFixed(2)}`
  return [times(median(values)), values.length === 1 ? "one round" : range]
}

function comparisonRows(comparison: Comparison, judge: Judge): string[][] {
  const { id, title, targets, ceiling, rounds } = comparison
  const show = unitOf(comparison)
  return Object.entries(rounds).map(([side, costs]) => {
    const cost = median(costs)
    if (side === OURS) return [title, side, show(cost), "", "", ceiling ? judge(id, cost, ceiling, show) : ""]
    const paired = ratios(rounds[OURS]!, costs)
    const target = targets[side]
    return [
      "",
      side,
      show(cost),
      ...ratioCells(paired),
      target ? judge(`${id} against ${side}`, median(paired), target) : "",
    ]
  })
}

function scalingRows({ id, title, small, large }: Scaling, judge: Judge): string[][] {
  const growth = ratios(large, small)
  return [
    [`${title}, ${digits(SIZES[1])} at once`, OURS, duration(median(large)), "", "", ""],
    [
      "",
      `${OURS} at ${digits(SIZES[0])}`,
      duration(median(small)),
      ...ratioCells(growth),
      judge(id, median(growth), MAX_GROWTH),
    ],
  ]
}

/** The table for one version of Node. */
export function report({ version, machine, peers, comparisons, scalings }: Results): Report {
  const missed: string[] = []
  const judge: Judge = (what, value, max, show = times) => {
    const met = value <= max
    if (!met) missed.push(`${what} (${show(value)})`)
    return `${show(max)}: ${met ? "met" : "**missed**"}`
  }
  const rows = [
    ["Work", "Library", "Each", "Ours ÷ theirs", "Range", "At most"],
    ...comparisons.flatMap((each) => comparisonRows(each, judge)),
    ...scalings.flatMap((each) => scalingRows(each, judge)),
  ]
  const heading = `## Node ${version}\n\n${machine}.\nPeers: ${peers}.`
  if (!hasTargets(version))
    return { text: `${heading}\n\n${markdownTable(rows.map((row) => row.slice(0, -1)))}`, missed: [] }
  const verdict = missed.length === 0 ? "Every target above is met." : `Missed: ${missed.join("; ")}.`
  return { text: [heading, markdownTable(rows), verdict].join("\n\n"), missed }
}

const SUMMARY_ROWS = ["join", "cancel", "pool", "chain", "http", "memory"]

/** The README's short table. */
export function summary({ comparisons }: Results): string {
  const rows = comparisons
    .filter(({ id }) => SUMMARY_ROWS.includes(id))
    .map((comparison) => {
      const { [OURS]: ours, ...peers } = comparison.rounds
      const beside = Object.entries(peers).map(
        ([peer, costs]) => `${times(median(ratios(ours!, costs)))} ${peer}`,
      )
      return [comparison.title, unitOf(comparison)(median(ours!)), beside.join(", ")]
    })
  return markdownTable([["Work", "Each", "Beside others"], ...rows])
}
