import { setImmediate } from "node:timers"
import { noop } from "@selvedge/core/util"
import type { Chooser } from "../schedule/choice.ts"
import { Run, type RunResult, type Subject } from "./run.ts"
import type { Detail } from "./world.ts"

const MAX_BATCH = 256

/** Taken now, since the import follows the patches and a test runner's fake timers. */
const realSetImmediate = setImmediate

/** The end of the last run that has asked for a network. */
let networkFree: Promise<unknown> = Promise.resolve()

/** Runs the scenario once. The patches must be in place. Rejects if the subject's signal aborts before the end. */
export async function run(subject: Subject, chooser: Chooser, detail: Detail): Promise<RunResult> {
  const { signal } = subject
  const start = (): Promise<RunResult> => {
    if (signal?.aborted) throw signal.reason
    return drive(new Run(subject, chooser, detail))
  }
  const result = await (subject.createNetwork === undefined ? start() : inTurn(start))
  if (signal?.aborted) throw signal.reason
  return result
}

/** Runs with a network take turns, since they use the same ports and `fetch` has one pool for the process. */
function inTurn(start: () => Promise<RunResult>): Promise<RunResult> {
  const result = networkFree.then(start)
  networkFree = result.then(noop, noop)
  return result
}

/** Node drains ticks and microtasks between immediates, so each immediate of a batch can take one step. */
function drive(current: Run): Promise<RunResult> {
  return new Promise((resolve, reject) => {
    const { world } = current
    let queued = 0
    let batch = 4
    const queue = (): void => {
      batch = Math.min(batch * 2, MAX_BATCH)
      for (; queued < batch; queued++) realSetImmediate(pump)
    }
    const pump = (): void => {
      if (world.closed) return
      try {
        if (world.realWork.busy) {
          if (--queued === 0) void world.realWork.ended().then(queue)
        } else if (!current.advance()) resolve(current.close())
        else if (--queued === 0) queue()
      } catch (error) {
        world.close()
        reject(error)
      }
    }
    queue()
  })
}
