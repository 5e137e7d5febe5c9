import pMemoize, { pMemoizeClear } from "p-memoize"
import type { Hunt } from "../hunt.ts"
import { cacheForgets } from "../invariants/cache.ts"

export const hunts: readonly Hunt[] = [
  {
    invariant: "no stale value after pMemoizeClear",
    scenario: cacheForgets((load) => {
      const get = pMemoize(load)
      return { get, invalidate: () => pMemoizeClear(get) }
    }),
  },
]
