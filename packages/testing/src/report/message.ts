import type { TraceEvent } from "../types.ts"
import type { Verdict } from "../world/verdict.ts"
import { renderTable } from "./table.ts"
import { counted } from "./text.ts"

/** All that is told about a run that went wrong. */
export interface Report {
  readonly verdict: Verdict
  readonly token: string
  readonly trace: readonly TraceEvent[]
  /** How many times the schedule departs from natural order. */
  readonly departures: number
}

/** How far the schedule is from natural order, in words. */
export function describeSchedule({ departures }: Report): string {
  return departures === 0
    ? "It happens in natural order"
    : `It takes ${counted(departures, "departure")} from natural order, marked *`
}

/** The call to paste. */
export function replayCall({ token }: Report): string {
  return `await replay("${token}", scenario)`
}

/** The message of a `RaceError`. It leaves out how the schedule was found, so that a replay gives the same. */
export function renderMessage(report: Report): string {
  const { summary, details } = report.verdict
  return [
    [summary, ...details].join("\n"),
    `${describeSchedule(report)}:`,
    renderTable(report.trace),
    `To run this schedule again:\n  ${replayCall(report)}\n`,
  ].join("\n\n")
}
