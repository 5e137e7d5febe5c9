import { type Departure, isAction, isOperation } from "../schedule/choice.ts"
import type { TraceEvent } from "../types.ts"
import { renderTable } from "./table.ts"
import { atMost, counted } from "./text.ts"
import type { Verdict } from "./verdict.ts"

/** All that is told about a run that went wrong. */
export interface Report {
  readonly verdict: Verdict
  readonly token: string
  readonly trace: readonly TraceEvent[]
  readonly departures: readonly Departure[]
  /** What a reader should know about the schedule. */
  readonly notes: readonly string[]
}

/** An operation that is put off again and again is one cause. This counts how often each was overtaken. */
function slowOperations(departures: readonly Departure[]): [operation: string, times: number][] {
  const counts = new Map<string, number>()
  for (const { at, take } of departures) {
    if (isOperation(at) && !isAction(take)) counts.set(at, (counts.get(at) ?? 0) + 1)
  }
  return [...counts].filter(([, times]) => times > 1)
}

/** How far the schedule is from natural order, in words. */
export function describeSchedule({ departures }: Report): string {
  if (departures.length === 0) return "It happens in natural order"
  const slow = slowOperations(departures)
  const others = slow.reduce((left, [, times]) => left - times, departures.length)
  const causes: string[] = []
  if (slow.length > 0) {
    const named = slow.map(([operation, times]) => `${operation} is overtaken ${counted(times, "time")}`)
    causes.push(`${counted(slow.length, "slow operation")} (${atMost(named, 3).join(", ")})`)
  }
  if (others > 0) causes.push(`${counted(others, "departure")} from natural order`)
  return `It takes ${causes.join(" and ")}, marked *`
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
    ...report.notes,
    `To run this schedule again:\n  ${replayCall(report)}\n`,
  ].join("\n\n")
}
