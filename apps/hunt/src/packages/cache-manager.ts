import { createCache } from "cache-manager"
import type { Hunt } from "../hunt.ts"
import { cacheForgets } from "../invariants/cache.ts"

export const hunts: readonly Hunt[] = [
  {
    invariant: "no stale value after del",
    scenario: cacheForgets((load) => {
      const cache = createCache()
      return { get: () => cache.wrap("key", load), invalidate: () => cache.del("key") }
    }),
    finding: { kind: "failure", report: /from before the invalidate/, repro: "cache-manager-del" },
  },
]
