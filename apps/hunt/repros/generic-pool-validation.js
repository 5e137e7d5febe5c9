// drain() and clear() both overlook a resource that is being validated for a borrower who has timed out.
import assert from "node:assert/strict"
import { setTimeout as sleep } from "node:timers/promises"
import { createPool } from "generic-pool"

let open = 0
const pool = createPool(
  {
    create: async () => ({ id: ++open }),
    destroy: async () => {
      open--
    },
    validate: () => sleep(100, true),
  },
  { testOnBorrow: true, acquireTimeoutMillis: 10 },
)
pool.acquire().catch(() => {})
await pool.drain()
await pool.clear()

process.once("beforeExit", () => assert.equal(open, 0, "a resource survives drain() and clear()"))
