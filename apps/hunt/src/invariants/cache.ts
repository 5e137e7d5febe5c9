import type { Scenario } from "selvedge/testing"
import { Calls } from "./calls.ts"
import { check } from "./check.ts"

/** A read-through cache of one key. */
export interface Cache {
  get(): Promise<unknown>
  invalidate(): unknown
  /** Loads the value again, though it is cached. */
  refresh?(): Promise<unknown>
}

/** No stale value after an invalidate: once all is quiet, a read gives what was written before the invalidate. */
export function cacheForgets(makeCache: (load: () => Promise<number>) => Cache): Scenario {
  return async (sim) => {
    let version = 1
    const cache = makeCache(async () => {
      const read = version
      await sim.io("load")
      return read
    })
    const calls = new Calls(sim)
    calls.start("read", async () => {
      await cache.get()
      await cache.refresh?.()
    })
    calls.anytime("write", () => {
      version++
      return cache.invalidate()
    })
    await calls.settled()
    check((await cache.get()) === version, "the cache serves a value from before the invalidate")
  }
}
