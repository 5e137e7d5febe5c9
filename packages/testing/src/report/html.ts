import { basename } from "node:path"
import type { TraceEvent } from "../types.ts"
import { describeSchedule, replayCall, type Report } from "./message.ts"
import { OUTSIDE } from "./recorder.ts"
import { lanesOf, place } from "./table.ts"

const MAX_LANES = 24

const STYLE = `
:root { color-scheme: light dark; --ink: #1c2330; --soft: #5d6778; --paper: #fff; --rule: #e3e7ee; --well: #f4f6f9;
  --live: #3b6fd4; --stop: #b45309; --bad: #c62828; --mark: #fff6dd }
@media (prefers-color-scheme: dark) { :root { --ink: #e4e8f0; --soft: #9aa4b5; --paper: #14181f; --rule: #2a313d;
  --well: #1c222c; --live: #7ba4f4; --stop: #f0a94b; --bad: #ff8a80; --mark: #332b16 } }
body { margin: 0; padding: 24px 28px; font: 14px/1.45 system-ui, sans-serif; color: var(--ink); background: var(--paper) }
h1 { margin: 4px 0 12px; font-size: 19px; white-space: pre-wrap; overflow-wrap: anywhere }
pre, .source, .when { font: 12px/1.7 ui-monospace, monospace }
pre { margin: 0 0 12px; padding: 8px 12px; border-radius: 6px; background: var(--well); white-space: pre-wrap; overflow-wrap: anywhere }
.kind { margin: 0; font-size: 12px; font-weight: 700; letter-spacing: .06em; text-transform: uppercase; color: var(--bad) }
.call { user-select: all }
table { width: 100%; margin-bottom: 16px; border-collapse: collapse }
th { position: sticky; top: 0; z-index: 1; padding: 6px 12px; text-align: left; background: var(--well) }
td { padding: 3px 12px; vertical-align: top }
tr.step td { border-top: 1px solid var(--rule) }
tr.departure { background: var(--mark) }
.when, .source { width: 1%; white-space: nowrap; color: var(--soft) }
.when { text-align: right }
.lane { position: relative; min-width: 90px; padding-left: 32px; overflow-wrap: anywhere; --line: var(--live) }
.lane.cancelled { --line: var(--stop) }
.lane.failed { --line: var(--bad) }
.lane.live::before { content: ""; position: absolute; left: 16px; top: -1px; bottom: 0; border-left: 2px solid var(--line) }
.lane.start::before { top: 13px }
.lane.end::before { bottom: calc(100% - 13px) }
.lane.event::after { content: ""; position: absolute; left: 12px; top: 8px; width: 6px; height: 6px;
  border: 2px solid var(--line); border-radius: 50%; background: var(--line) }
.lane.wait::after { background: var(--paper) }
.lane.action { --line: var(--ink) }
.lane.action::after, .lane.cancel::after, .lane.error::after { border-radius: 0; transform: rotate(45deg) scale(1.15) }
.lane.action, .lane.cancel, .lane.error { font-weight: 600; color: var(--line) }
.lane.wait, .lane.note { color: var(--soft) }
`

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}

function renderRows(trace: readonly TraceEvent[], lanes: readonly string[]): string[] {
  /** The classes of each lane whose task is alive. */
  const alive = new Map<string, string>()
  return trace.map((event, index) => {
    const { task, kind, location = "" } = event
    if (kind === "start") alive.set(task, "live")
    // Events that begin "its" are about a helper task, which shares the lane but not the fate of its caller.
    else if (alive.has(task) && !event.text.startsWith("its ")) {
      if (kind === "cancel" || event.text === "ends: cancelled") alive.set(task, "live cancelled")
      if (kind === "error" || event.text === "ends: failed") alive.set(task, "live failed")
    }
    const [home, text] = place(event, lanes)
    const cells = lanes.map((lane) =>
      lane === home
        ? `<td class="lane event ${kind} ${alive.get(lane) ?? ""}">${escape(text)}</td>`
        : `<td class="lane ${alive.get(lane) ?? ""}"></td>`,
    )
    if (kind === "end") alive.delete(task)
    const first = event.step !== trace[index - 1]?.step
    return [
      `<tr class="${first ? "step" : ""} ${event.departure ? "departure" : ""}">`,
      `<td class="when">${first ? event.step : ""}</td><td class="when">${first ? `${event.time} ms` : ""}</td>`,
      ...cells,
      `<td class="source" title="${escape(location)}">${escape(basename(location))}</td></tr>`,
    ].join("")
  })
}

/** A report as one page that loads nothing and runs no script. */
export function renderHtml(report: Report): string {
  const { verdict, trace } = report
  const lanes = lanesOf(trace, MAX_LANES).toSorted((a, b) => Number(a === OUTSIDE) - Number(b === OUTSIDE))
  const [title, ...more] = verdict.summary.split("\n")
  const details = [...more, ...verdict.details].join("\n").replace(/^\n+/, "")
  const headings = lanes.map((lane) => `<th scope="col">${escape(lane)}</th>`).join("")
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Selvedge race report: ${verdict.kind}</title>
<style>${STYLE}</style>
</head>
<body>
<p class="kind">${verdict.kind}</p>
<h1>${escape(title!)}</h1>
${details === "" ? "" : `<pre>${escape(details)}</pre>`}
<p>${describeSchedule(report)}. Time runs down the page.</p>
<table>
<thead><tr><th scope="col">step</th><th scope="col">time</th>${headings}<th scope="col">source</th></tr></thead>
<tbody>
${renderRows(trace, lanes).join("\n")}
</tbody>
</table>
${report.notes.map((note) => `<p>${escape(note)}</p>\n`).join("")}<p>To run this schedule again:</p>
<pre class="call">${escape(replayCall(report))}</pre>
</body>
</html>
`
}
