// A load that began before del() stores its old value after it.
import assert from "node:assert/strict"
import { setImmediate as nextTurn } from "node:timers/promises"
import { createCache } from "cache-manager"

let version = 1
async function load() {
  const read = version
  await nextTurn()
  await nextTurn()
  return read
}

const cache = createCache()

const reading = cache.wrap("key", load)
await nextTurn()
version = 2
await cache.del("key")
await reading

assert.equal(await cache.wrap("key", load), 2, "the cache serves a value from before del()")
