import { renderHtml } from "./report/html.ts"
import { renderMessage, type Report } from "./report/message.ts"
import { encodeToken, type Settings } from "./search/token.ts"
import type { RaceKind, TraceEvent } from "./types.ts"
import type { RunResult } from "./world/run.ts"
import type { Verdict } from "./world/verdict.ts"

let create: (report: Report, runs: number) => RaceError

/** A schedule under which a scenario goes wrong. The message shows it step by step, and how to replay it. */
export class RaceError extends Error {
  static {
    this.prototype.name = "RaceError"
    create = (report, runs) => new RaceError(report, runs)
  }

  /** What went wrong. For a `"failure"`, `cause` is what was thrown. */
  readonly kind: RaceKind
  /** Names the schedule, for `replay`. */
  readonly token: string
  /** How many schedules were tried up to the first that went wrong. */
  readonly runs: number
  /** What happened, in order. It is not enumerable, since the message shows it already. */
  declare readonly trace: readonly TraceEvent[]
  readonly #report: Report

  private constructor(report: Report, runs: number) {
    const { kind, cause } = report.verdict
    super(renderMessage(report), cause && { cause: cause.error })
    this.kind = kind
    this.token = report.token
    this.runs = runs
    this.#report = report
    Object.defineProperty(this, "trace", { value: report.trace })
  }

  /** A self-contained page with the schedule as a timeline, one lane for each task. */
  toHtml(): string {
    return renderHtml(this.#report)
  }
}

/** The error for a run that went wrong. */
export function raceError(settings: Settings, result: RunResult, verdict: Verdict, runs: number): RaceError {
  const { departures } = result
  const trace = result.recorder?.finish() ?? []
  const token = encodeToken({ seed: settings.seed, maxSteps: settings.maxSteps, departures })
  return create({ verdict, token, trace, departures }, runs)
}
