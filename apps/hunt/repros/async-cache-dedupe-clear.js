// A load that began before clear() stores its old value after it.
import assert from "node:assert/strict"
import { setImmediate as nextTurn } from "node:timers/promises"
import { createCache } from "async-cache-dedupe"

let version = 1
async function load() {
  const read = version
  await nextTurn()
  await nextTurn()
  return read
}

const cache = createCache({ ttl: 60, storage: { type: "memory" } }).define("read", load)

const reading = cache.read()
await nextTurn()
version = 2
await cache.clear("read")
await reading

assert.equal(await cache.read(), 2, "the cache serves a value from before clear()")
