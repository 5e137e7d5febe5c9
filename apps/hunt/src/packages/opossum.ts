import CircuitBreaker from "opossum"
import type { Sim } from "selvedge/testing"
import type { Hunt } from "../hunt.ts"
import { cacheForgets } from "../invariants/cache.ts"
import { Calls } from "../invariants/calls.ts"
import { check } from "../invariants/check.ts"

async function shutdownDuringOutage(sim: Sim): Promise<void> {
  let shutDown = false
  const breaker = new CircuitBreaker(
    async () => {
      check(!shutDown, "the action runs after shutdown")
      await sim.io("request")
      throw new Error("the service is down")
    },
    { timeout: false },
  )
  function shutdown(): void {
    shutDown = true
    breaker.shutdown()
  }
  const calls = new Calls(sim)
  for (const name of ["call 1", "call 2", "call 3"]) calls.start(name, () => breaker.fire())
  calls.anytime("shutdown", shutdown)
  await calls.settled()
  await Promise.allSettled([breaker.fire()])
  shutdown()
}

export const hunts: readonly Hunt[] = [
  {
    invariant: "no call runs after shutdown",
    scenario: shutdownDuringOutage,
    finding: { kind: "failure", report: /runs after shutdown/, repro: "opossum-shutdown" },
  },
  {
    invariant: "no stale value after clearCache",
    scenario: cacheForgets((load) => {
      const breaker = new CircuitBreaker(load, { cache: true, timeout: false })
      return { get: () => breaker.fire(), invalidate: () => breaker.clearCache() }
    }),
    finding: { kind: "failure", report: /from before the invalidate/, repro: "opossum-clear-cache" },
  },
]
