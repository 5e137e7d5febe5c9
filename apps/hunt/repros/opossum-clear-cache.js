// A load that began before clearCache() stores its old value after it.
import assert from "node:assert/strict"
import { setImmediate as nextTurn } from "node:timers/promises"
import CircuitBreaker from "opossum"

let version = 1
async function load() {
  const read = version
  await nextTurn()
  await nextTurn()
  return read
}

const breaker = new CircuitBreaker(load, { cache: true, timeout: false })

const reading = breaker.fire()
await nextTurn()
version = 2
breaker.clearCache()
await reading

assert.equal(await breaker.fire(), 2, "the cache serves a value from before clearCache()")
