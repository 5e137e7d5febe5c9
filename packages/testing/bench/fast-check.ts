// The race programs on fast-check's scheduler, which orders promises and has no clock.
import { setImmediate as nextTurn } from "node:timers/promises"
import * as fc from "fast-check"
import { spawn } from "selvedge"
import type { Sim } from "selvedge/testing"

const unsupported = (): never => {
  throw new Error("fast-check's scheduler cannot express this")
}

/** One schedule. Gives false if the scenario fails, or if it has not ended when nothing is left to release. */
async function runOnce(scheduler: fc.Scheduler, scenario: (sim: Sim) => Promise<unknown>): Promise<boolean> {
  const sim: Sim = {
    io: (label, { signal } = {}) =>
      new Promise((resolve, reject) => {
        signal?.throwIfAborted()
        signal?.addEventListener("abort", () => reject(signal.reason), { once: true })
        void scheduler.schedule(Promise.resolve(), String(label)).then(resolve)
      }),
    anytime: (action) =>
      void scheduler.schedule(Promise.resolve(), "action").then(() => ended() || void action()),
    choose: unsupported,
    now: unsupported,
    fault: unsupported,
    settle: unsupported,
    real: unsupported,
  }
  let task: ReturnType<typeof spawn> | undefined
  const ended = (): boolean => task?.state !== "running" && task?.state !== "cancelling"
  task = spawn(() => scenario(sim))
  void task.outcome()
  // A turn between releases lets every microtask run, as the event loop would.
  for (await nextTurn(); !ended() && scheduler.count() > 0; await nextTurn()) await scheduler.waitNext(1)
  const passed = task.state === "succeeded"
  void task.cancel()
  return passed
}

/** How many runs it took to see a failure, or undefined if `runs` were not enough. */
export async function runsToFailure(
  scenario: (sim: Sim) => Promise<unknown>,
  seed: number,
  runs: number,
): Promise<number | undefined> {
  let tried = 0
  let passed = true
  const property = fc.asyncProperty(fc.scheduler(), async (scheduler) => {
    tried++
    return (passed = await runOnce(scheduler, scenario))
  })
  await fc.assert(property, { seed, numRuns: runs, endOnFailure: true }).catch((error: unknown) => {
    if (passed) throw error
  })
  return passed ? undefined : tried
}
