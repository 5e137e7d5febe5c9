import { basename } from "node:path"
import type { TraceEvent } from "../types.ts"
import { clip } from "./text.ts"

const MAX_COLUMNS = 8
const MAX_ROWS = 80
/** The tasks' columns share about this many characters. */
const ROOM = 90
const NARROWEST = 20
const OTHERS = "(other tasks)"

/** The tasks of a trace, in order of appearance. If there are more than `most`, the last lane holds the rest. */
export function lanesOf(trace: readonly TraceEvent[], most: number): string[] {
  const lanes = [...new Set(trace.map((event) => event.task))]
  return lanes.length > most ? [...lanes.slice(0, most - 1), OTHERS] : lanes
}

/** The lane in which an event is shown, and its words there. */
export function place(event: TraceEvent, lanes: readonly string[]): [lane: string, text: string] {
  const own = lanes.includes(event.task)
  return [
    own ? event.task : OTHERS,
    `${event.departure ? "* " : ""}${own ? "" : `${event.task}: `}${event.text}`,
  ]
}

/** A long trace keeps its start, its end and some of its departures and cancels. Undefined marks a gap. */
function abridge(trace: readonly TraceEvent[]): (TraceEvent | undefined)[] {
  if (trace.length <= MAX_ROWS) return [...trace]
  const rows: (TraceEvent | undefined)[] = []
  let spare = MAX_ROWS / 4
  for (const [index, event] of trace.entries()) {
    const atEdge = index < MAX_ROWS / 4 || index >= trace.length - MAX_ROWS / 4
    if (atEdge || ((event.departure || event.kind === "cancel") && spare-- > 0)) rows.push(event)
    else if (rows.at(-1) !== undefined) rows.push(undefined)
  }
  return rows
}

/** Breaks at spaces. A long word widens its column, and is cut only at twice the width. */
function wrap(text: string, width: number): string[] {
  const lines: string[] = []
  let rest = text
  while (rest.length > width) {
    const before = rest.lastIndexOf(" ", width)
    const cut = before > 2 ? before : Math.min(`${rest} `.indexOf(" ", width), 2 * width)
    if (cut === rest.length) break
    lines.push(rest.slice(0, cut))
    rest = `  ${rest.slice(cut).trimStart()}`
  }
  return [...lines, rest]
}

/** A trace as text, with a column for each task. */
export function renderTable(trace: readonly TraceEvent[]): string {
  const events = abridge(trace)
  const columns = lanesOf(
    events.filter((event) => event !== undefined),
    MAX_COLUMNS,
  )
  const width = Math.max(NARROWEST, Math.floor(ROOM / columns.length))
  const header = ["step", "time", ...columns.map((name) => clip(name, 2 * width)), "source"]
  const rows: string[][] = []
  let lastStep = -1
  for (const event of events) {
    if (event === undefined) {
      rows.push(header.map((_, column) => (column < 2 ? "…" : "")))
      continue
    }
    const [lane, text] = place(event, columns)
    for (const [index, line] of wrap(text, width).entries()) {
      const when = event.step === lastStep ? ["", ""] : [String(event.step), `${event.time} ms`]
      const cells = columns.map((name) => (name === lane ? line : ""))
      rows.push([...when, ...cells, index === 0 ? basename(event.location ?? "") : ""])
      lastStep = event.step
    }
  }
  const widths = header.map((title, column) =>
    Math.max(title.length, ...rows.map((row) => row[column]!.length)),
  )
  const pad = (cell: string, column: number): string =>
    cell[column < 2 ? "padStart" : "padEnd"](widths[column]!)
  const line = (row: string[]): string => `  ${row.map(pad).join(" │ ")}`.trimEnd()
  return [line(header), `  ${widths.map((each) => "─".repeat(each)).join("─┼─")}`, ...rows.map(line)].join(
    "\n",
  )
}
