import { createCache } from "async-cache-dedupe"
import type { Hunt } from "../hunt.ts"
import { cacheForgets } from "../invariants/cache.ts"

export const hunts: readonly Hunt[] = [
  {
    invariant: "no stale value after clear",
    scenario: cacheForgets((load) => {
      const cache = createCache({ ttl: 60, storage: { type: "memory" } }).define("read", (_key: string) =>
        load(),
      )
      return { get: () => cache.read("key"), invalidate: () => cache.clear("read", "key") }
    }),
    finding: { kind: "failure", report: /from before the invalidate/, repro: "async-cache-dedupe-clear" },
  },
]
