import { LRUCache } from "lru-cache"
import type { Hunt } from "../hunt.ts"
import { cacheForgets } from "../invariants/cache.ts"

export const hunts: readonly Hunt[] = [
  {
    invariant: "no stale value after delete",
    scenario: cacheForgets((load) => {
      const cache = new LRUCache<string, number>({ max: 1, fetchMethod: load })
      return {
        get: () => cache.fetch("key"),
        refresh: () => cache.fetch("key", { forceRefresh: true }),
        invalidate: () => cache.delete("key"),
      }
    }),
  },
]
