import { encodeToken, type Settings } from "../schedule/token.ts"
import type { Departure } from "../schedule/choice.ts"
import type { RaceKind, TraceEvent } from "../types.ts"
import { renderHtml } from "./html.ts"
import { renderMessage, type Report } from "./message.ts"
import type { Recorder } from "./recorder.ts"
import type { Verdict } from "./verdict.ts"

let create: (report: Report, runs: number) => RaceError

/**
 * A schedule under which a scenario goes wrong. The message shows it step by step, and how to replay it. Only
 * `explore`, `replay` and `simulate` make one.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { explore, RaceError } from "selvedge/testing"
 *
 * const error = await explore(() => new Promise(() => {})).catch((thrown: unknown) => thrown)
 * assert.ok(error instanceof RaceError)
 * assert.equal(error.kind, "deadlock")
 * assert.match(error.toHtml(), /^<!doctype html>/)
 * ```
 */
export class RaceError extends Error {
  static {
    this.prototype.name = "RaceError"
    create = (report, runs) => new RaceError(report, runs)
  }

  /** What went wrong. For a `"failure"`, `cause` is what was thrown. */
  readonly kind: RaceKind
  /** Names the schedule, for `replay`. */
  readonly token: string
  /** How many schedules were tried up to the first that went wrong. It is 1 from `replay` and `simulate`. */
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

  /** A self-contained page with the schedule as a timeline, with a lane for each task, fiber and connection. */
  toHtml(): string {
    return renderHtml(this.#report)
  }
}

/** What a report is made from. */
export interface Evidence {
  readonly departures: readonly Departure[]
  /** Undefined unless the run was traced. */
  readonly recorder: Recorder | undefined
}

/** The error for a run that went wrong. */
export function raceError(settings: Settings, run: Evidence, verdict: Verdict, runs: number): RaceError {
  const { departures, recorder } = run
  const token = encodeToken({ ...settings, departures })
  return create(
    { verdict, token, trace: recorder?.finish() ?? [], departures, notes: [...(recorder?.notes ?? [])] },
    runs,
  )
}
