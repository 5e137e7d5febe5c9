import { noop } from "@selvedge/core/util"
import { abandonOnCancel, scope, shield, spawn } from "selvedge"
import { atMost, MAX_DELAY } from "../broker/timing.ts"
import { type JobFunction, Worker, type WorkerHome } from "./worker.ts"

export interface WorkSettings {
  readonly jobs: ReadonlyMap<string, JobFunction>
  readonly concurrency: number
  readonly drain: number
}

/** The cluster's ways to end a worker. */
export interface Endings {
  /** Aborts when the drain is to begin. */
  readonly drain: AbortSignal
  /** Aborts when the drain is to be cut short. */
  readonly now: AbortSignal
  /** The cluster stays connected until `ended` settles. */
  trackWorker(ended: Promise<void>): Promise<void>
}

/**
 * Starts a worker as a child of the current task, and resolves once it takes jobs. Its jobs are shielded, so a cancel
 * begins the drain and reaches them only at its end. If it cannot start, this rejects and no task fails.
 */
export function serveJobs(
  home: WorkerHome,
  { jobs, concurrency, drain }: WorkSettings,
  endings: Endings,
): Promise<void> {
  const ready = new Promise<void>((resolve, reject) => {
    async function serve(cancelled: AbortSignal): Promise<void> {
      const worker = new Worker(home, jobs, concurrency)
      home.workers.add(worker)
      try {
        await scope(() => worker.start(), { signal: cancelled })
        resolve()
        await until([cancelled, endings.drain, endings.now])
        worker.pause()
        await atMost(Math.min(drain, MAX_DELAY), until([endings.now], worker.idle()))
      } finally {
        await worker.stop()
        home.workers.delete(worker)
      }
    }
    spawn(function work({ signal }) {
      const running = (): Promise<void> => serve(signal).catch(reject)
      return endings.trackWorker(shield(running))
    })
  })
  ready.catch(noop)
  return abandonOnCancel(ready)
}

/** Resolves when one of the signals aborts or `other` resolves, and leaves no listener behind. */
function until(signals: readonly AbortSignal[], other?: Promise<void>): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      for (const signal of signals) signal.removeEventListener("abort", done)
      resolve()
    }
    for (const signal of signals) signal.addEventListener("abort", done)
    if (signals.some((signal) => signal.aborted)) done()
    void other?.then(done)
  })
}
