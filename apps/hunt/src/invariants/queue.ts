import type { Scenario } from "selvedge/testing"
import { Calls } from "./calls.ts"
import { limitedWork } from "./limit.ts"

/** A queue that runs one job at a time. */
export interface Queue {
  add(job: () => Promise<void>): Promise<unknown>
  /** Waits until no job is running or waiting. */
  idle?(): Promise<unknown>
  /** Calls that may come at any time, by name. */
  readonly disruptions: Readonly<Record<string, () => unknown>>
}

/** Whatever disrupts a queue, it keeps to its limit and every call settles. A fault makes a job fail. */
export function queueSettles(makeQueue: () => Queue): Scenario {
  return async (sim) => {
    const queue = makeQueue()
    const work = limitedWork(sim, 1)
    const calls = new Calls(sim)
    for (const name of ["job 1", "job 2", "job 3"]) {
      calls.start(name, () =>
        queue.add(async () => {
          await work(name)
          if (sim.fault(name)) throw new Error(`${name} fails`)
        }),
      )
    }
    calls.start("idle", () => queue.idle?.())
    for (const [name, disrupt] of Object.entries(queue.disruptions)) calls.anytime(name, disrupt)
    await calls.settled()
  }
}
