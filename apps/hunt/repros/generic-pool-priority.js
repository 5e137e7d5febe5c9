// drain() waits only for the last request in line. If that times out, the more urgent ones are forgotten.
import assert from "node:assert/strict"
import { setTimeout as sleep } from "node:timers/promises"
import { createPool } from "generic-pool"

const pool = createPool(
  { create: async () => ({}), destroy: async () => {} },
  { max: 1, priorityRange: 2, acquireTimeoutMillis: 500 },
)
const resource = await pool.acquire()
const routine = pool.acquire(1).catch(() => {})
await sleep(250)
pool.acquire(0)
const drained = pool.drain()

await routine
await new Promise((resolve) => process.nextTick(resolve))
await pool.release(resource)
await drained

assert.equal(pool.borrowed, 0, "a resource is still borrowed when drain() resolves")
