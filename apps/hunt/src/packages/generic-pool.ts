import { createPool, type Options } from "generic-pool"
import type { Hunt } from "../hunt.ts"
import { type Pool, poolCloses, type Resources } from "../invariants/pool.ts"

function poolWith(options: Options): (resources: Resources) => Pool {
  return (resources) => {
    const pool = createPool(resources, { max: 1, acquireTimeoutMillis: 100, ...options })
    return {
      // Where there are priorities, later borrowers are more urgent.
      acquire: (borrower) => pool.acquire(options.priorityRange ? 2 - borrower : 0),
      release: (resource) => pool.release(resource),
      close: () => pool.drain().then(() => pool.clear()),
    }
  }
}

export const hunts: readonly Hunt[] = [
  {
    invariant: "no resource survives drain and clear, with testOnBorrow",
    scenario: poolCloses(poolWith({ testOnBorrow: true }), { goneAtClose: [] }),
    finding: { kind: "failure", report: /still idle for good/, repro: "generic-pool-validation" },
  },
  {
    invariant: "drain waits for every borrower, with priorities",
    scenario: poolCloses(poolWith({ priorityRange: 3 }), { goneAtClose: ["borrowed"] }),
    finding: { kind: "failure", report: /still borrowed when/, repro: "generic-pool-priority" },
  },
  {
    invariant: "no resource survives drain and clear, with no validation or priorities",
    scenario: poolCloses(poolWith({}), { goneAtClose: ["idle", "borrowed", "closing"] }),
  },
]
