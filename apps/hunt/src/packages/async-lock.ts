import AsyncLock from "async-lock"
import type { Sim } from "selvedge/testing"
import type { Hunt } from "../hunt.ts"
import { Calls } from "../invariants/calls.ts"
import { limitedWork } from "../invariants/limit.ts"

/** Only the first holder has a time limit. The lock may move on without it, so its work is not counted. */
async function threeHolders(sim: Sim, limit: AsyncLock.AsyncLockOptions): Promise<void> {
  const lock = new AsyncLock()
  const work = limitedWork(sim, 1)
  const calls = new Calls(sim)
  calls.start("first", () => lock.acquire("key", () => sim.io("first"), limit))
  for (const name of ["second", "third"]) calls.start(name, () => lock.acquire("key", () => work(name)))
  await calls.settled()
}

export const hunts: readonly Hunt[] = [
  {
    invariant: "holders exclude each other after one overruns maxExecutionTime",
    scenario: (sim) => threeHolders(sim, { maxExecutionTime: 100 }),
    finding: { kind: "failure", report: /second and third run at once/, repro: "async-lock-execution-time" },
  },
  {
    invariant: "holders exclude each other after one overruns maxOccupationTime",
    scenario: (sim) => threeHolders(sim, { maxOccupationTime: 100 }),
  },
]
