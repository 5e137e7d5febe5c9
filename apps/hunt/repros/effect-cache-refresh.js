// A refresh that began before an invalidate stores its old value after it. A get in flight does not.
import assert from "node:assert/strict"
import { setTimeout as sleep } from "node:timers/promises"
import { Cache, Effect } from "effect"

let version = 1
async function load() {
  const read = version
  await sleep(10)
  return read
}

const cache = await Effect.runPromise(Cache.make({ capacity: 1, lookup: () => Effect.promise(load) }))
await Effect.runPromise(Cache.get(cache, "key"))

const refreshing = Effect.runPromise(Cache.refresh(cache, "key"))
version = 2
await Effect.runPromise(Cache.invalidate(cache, "key"))
await refreshing

assert.equal(
  await Effect.runPromise(Cache.get(cache, "key")),
  2,
  "the cache serves a value from before the invalidate",
)
