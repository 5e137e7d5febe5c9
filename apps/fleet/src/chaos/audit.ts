export type Ending = "succeeded" | "failed" | "cancelled" | "timed out" | "lost"

/** What the processes write to the journal. `run` tells apart the times that one call's job is started. */
export type Event =
  | { readonly type: "called"; readonly id: string; readonly pid: number; readonly attempts: number }
  | { readonly type: "started"; readonly id: string; readonly pid: number; readonly run: string }
  | { readonly type: "cleaned"; readonly id: string; readonly run: string }
  | { readonly type: "ended"; readonly id: string; readonly ending: Ending; readonly run?: string }
  | { readonly type: "surprise"; readonly id: string; readonly error: string }
  | { readonly type: "killed"; readonly pid: number }

export interface Audit {
  readonly calls: number
  /** Calls by how they ended. The rest died with their callers. */
  readonly endings: Readonly<Record<Ending, number>>
  /** Calls and jobs that have not ended, in processes that were not killed. */
  readonly unfinished: readonly string[]
  readonly violations: readonly string[]
}

interface History {
  pid: number
  attempts: number
  starts: number
  /** The process of each run that is not yet cleaned up. */
  readonly running: Map<string, number>
  ending?: Ending
}

/** Holds the journal to the rules. */
export function audit(events: readonly Event[]): Audit {
  const calls = new Map<string, History>()
  const killed = new Set<number>()
  const endings = { succeeded: 0, failed: 0, cancelled: 0, "timed out": 0, lost: 0 }
  const violations: string[] = []
  for (const event of events) {
    if (event.type === "killed") {
      killed.add(event.pid)
      continue
    }
    const { id } = event
    if (event.type === "called") calls.set(id, { ...event, starts: 0, running: new Map() })
    const call = calls.get(id)!
    // A lost attempt may run on, and only a call with one attempt is sure to have had none.
    const single = call.attempts === 1
    if (event.type === "surprise")
      violations.push(`${id} ended in a way that its plan does not allow: ${event.error}`)
    if (event.type === "cleaned") call.running.delete(event.run)
    if (event.type === "started") {
      call.running.set(event.run, event.pid)
      if (++call.starts > call.attempts) violations.push(`${id} started twice in one attempt`)
      if (single && call.ending !== undefined && call.ending !== "lost") {
        violations.push(`${id} started after its call had ended`)
      }
    }
    if (event.type === "ended") {
      endings[(call.ending = event.ending)]++
      const early = single ? call.running.size > 0 : call.running.has(event.run ?? "")
      if (early && event.ending !== "lost") violations.push(`${id} ended before its cleanup`)
    }
  }
  const unfinished = [...calls].flatMap(([id, { pid, ending, running }]) => [
    ...(ending === undefined && !killed.has(pid) ? [`the call ${id}`] : []),
    ...([...running.values()].some((worker) => !killed.has(worker)) ? [`the job ${id}`] : []),
  ])
  return { calls: calls.size, endings, unfinished, violations }
}
