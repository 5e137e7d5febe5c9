import { Semaphore, withTimeout } from "async-mutex"
import type { Sim } from "selvedge/testing"
import type { Hunt } from "../hunt.ts"
import { Calls } from "../invariants/calls.ts"
import { check } from "../invariants/check.ts"

/** Of two permits, one is held for a while. A heavy caller, who wants both, may give up; a light one then fits. */
async function lightAfterHeavy(sim: Sim): Promise<void> {
  const semaphore = withTimeout(new Semaphore(2), 100)
  const calls = new Calls(sim)
  calls.start("holder", () => semaphore.runExclusive(() => sim.io("hold")))
  calls.start("heavy, then light", async () => {
    await Promise.allSettled([semaphore.runExclusive(() => {}, 2)])
    await semaphore
      .runExclusive(() => {})
      .catch(() => check(false, "the only waiter times out beside a free permit"))
  })
  await calls.settled()
}

export const hunts: readonly Hunt[] = [
  {
    invariant: "a caller that has timed out holds up nobody",
    scenario: lightAfterHeavy,
    finding: { kind: "failure", report: /beside a free permit/, repro: "async-mutex-timeout" },
  },
]
