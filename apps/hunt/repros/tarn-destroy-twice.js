// A validation that ends after destroy() starts the idle reaper again. It reaps what destroy() is already closing.
import assert from "node:assert/strict"
import { setTimeout as sleep } from "node:timers/promises"
import { Pool } from "tarn"

let destroys = 0
const pool = new Pool({
  create: async () => ({}),
  destroy: () => sleep(++destroys === 1 ? 1100 : 0),
  min: 0,
  max: 1,
  idleTimeoutMillis: 1000,
  reapIntervalMillis: 10,
})
pool.release(await pool.acquire().promise)

const borrowing = pool.acquire().promise.then((resource) => pool.release(resource))
await Promise.all([pool.destroy(), borrowing])

assert.equal(destroys, 1, "the one resource is destroyed twice")
