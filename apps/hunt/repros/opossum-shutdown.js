// A call that fails after shutdown() changes the state from shut down to open. Every later call then runs.
import assert from "node:assert/strict"
import { setTimeout as sleep } from "node:timers/promises"
import CircuitBreaker from "opossum"

let calls = 0
const breaker = new CircuitBreaker(
  async (/** @type {number} */ latency) => {
    calls++
    await sleep(latency)
    throw new Error("the service is down")
  },
  { timeout: false },
)
const slow = breaker.fire(200).catch(() => {})
await Promise.allSettled([breaker.fire(0), breaker.fire(0)])
breaker.shutdown()
await slow

await breaker.fire(0).catch(() => {})
assert.equal(calls, 3, "the action runs after shutdown()")
