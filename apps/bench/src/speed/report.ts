import { markdownTable } from "../markdown.ts"
import { median } from "./measure.ts"
import { FLOOR, OURS, type Workload } from "./workload.ts"

/** The sizes of the scaling check, and the most that the cost for each item may grow between them. */
export const SIZES = [100_000, 1_000_000] as const
const MOST_GROWTH = 2

/** For each side, its cost for each item in each round. */
export type Rounds = Readonly<Record<string, readonly number[]>>

export interface Comparison {
  readonly workload: Workload
  readonly rounds: Rounds
}

export interface Scaling {
  readonly title: string
  readonly small: Rounds
  readonly large: Rounds
}

/** Markdown tables, and the targets that their figures miss. */
export interface Report {
  readonly text: string
  readonly missed: readonly string[]
}

type Judge = (what: string, value: number, most: number, show?: (value: number) => string) => string

const digits = (value: number): string => value.toLocaleString("en-US", { maximumSignificantDigits: 3 })
const times = (ratio: number): string => `${ratio.toFixed(2)}×`
const bytes = (value: number): string => `${Math.round(value).toLocaleString("en-US")} B`
const microseconds = (nanoseconds: number): string => `${digits(nanoseconds / 1000)} µs`

/** Half the range of the rounds, as a share of their median. */
function spread(values: readonly number[]): string {
  if (values.length === 1) return "one round"
  return `±${Math.round((50 * (Math.max(...values) - Math.min(...values))) / median(values))}%`
}

function comparisonRows({ workload, rounds }: Comparison, judge: Judge): string[][] {
  const { id, title, meter, targets, ceiling } = workload
  const show = meter === "heap" ? bytes : microseconds
  const ours = median(rounds[OURS]!)
  return Object.entries(rounds).map(([side, values]) => {
    const figures = [side, show(median(values)), spread(values)]
    if (side === OURS) return [title, ...figures, "", ceiling ? judge(id, ours, ceiling, show) : ""]
    const ratio = ours / median(values)
    const most = targets[side]
    return ["", ...figures, times(ratio), most ? judge(`${id} against ${side}`, ratio, most) : ""]
  })
}

function scalingRow({ title, small, large }: Scaling, judge: Judge): string[] {
  const growth = (side: string): number => median(large[side]!) / median(small[side]!)
  return [
    title,
    ...[small[OURS]!, large[OURS]!].map((values) => `${microseconds(median(values))}, ${spread(values)}`),
    times(growth(OURS)),
    judge(`scaling of ${title.toLowerCase()}`, growth(OURS), MOST_GROWTH),
    FLOOR in small ? times(growth(FLOOR)) : "",
  ]
}

export function report(comparisons: readonly Comparison[], scalings: readonly Scaling[]): Report {
  const missed: string[] = []
  const judge: Judge = (what, value, most, show = times) => {
    const met = value <= most
    if (!met) missed.push(`${what} (${show(value)})`)
    return `${show(most)}: ${met ? "met" : "**missed**"}`
  }
  const sections: string[] = []
  const section = (heading: string, titles: string[], rows: string[][]): void => {
    if (rows.length > 0) sections.push(`### ${heading}`, markdownTable([titles, ...rows]))
  }
  const titles = ["Work", "Library", "Each", "Spread", "Ours ÷ theirs", "At most"]
  const rowsOf = (heap: boolean): string[][] =>
    comparisons
      .filter(({ workload }) => (workload.meter === "heap") === heap)
      .flatMap((each) => comparisonRows(each, judge))

  section("Time", titles, rowsOf(false))
  section("Memory", titles, rowsOf(true))
  section(
    "Scaling",
    [
      "Work",
      ...SIZES.map((size) => `Each of ${digits(size)}`),
      "Growth",
      "At most",
      "Plain promises' growth",
    ],
    scalings.map((each) => scalingRow(each, judge)),
  )
  sections.push(missed.length === 0 ? "Every target above is met." : `Missed: ${missed.join("; ")}.`)
  return { text: sections.join("\n\n"), missed }
}
