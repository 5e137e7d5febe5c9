import { Pool as SequelizePool } from "sequelize-pool"
import type { Hunt } from "../hunt.ts"
import { type Pool, poolCloses, type Resources } from "../invariants/pool.ts"

function makePool({ create, destroy }: Resources): Pool {
  const pool = new SequelizePool({
    create,
    destroy,
    validate: () => true,
    min: 0,
    max: 2,
    maxUses: 2,
    acquireTimeoutMillis: 300,
    idleTimeoutMillis: 1000,
  })
  return {
    acquire: () => pool.acquire(),
    release: (resource) => pool.release(resource),
    close: () => pool.drain().then(() => pool.destroyAllNow()),
  }
}

export const hunts: readonly Hunt[] = [
  {
    invariant: "no resource survives drain and destroyAllNow",
    scenario: poolCloses(makePool, { goneAtClose: ["idle", "borrowed"] }),
  },
  {
    invariant: "a failure to create or destroy a resource does not end the process",
    scenario: poolCloses(makePool, { goneAtClose: [] }),
    options: { faults: 1 },
    finding: {
      kind: "failure",
      report: /unhandled rejection: Error: cannot destroy/,
      repro: "sequelize-pool-destroy",
    },
  },
]
