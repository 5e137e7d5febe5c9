import { sleep } from "selvedge"
import { Pool as Tarn } from "tarn"
import type { Hunt } from "../hunt.ts"
import { type Pool, poolCloses, type Resource, type Resources } from "../invariants/pool.ts"

const IDLE_MS = 1000

function makePool({ create, destroy, validate }: Resources): Pool {
  // @ts-expect-error Its types leave out the async `validate` that its README allows.
  const pool = new Tarn<Resource>({ create, destroy, validate, min: 0, max: 2, idleTimeoutMillis: IDLE_MS })
  return {
    acquire: () => pool.acquire().promise,
    release: (resource) => pool.release(resource),
    close: () => pool.destroy(),
  }
}

export const hunts: readonly Hunt[] = [
  {
    invariant: "destroy closes each resource once",
    async scenario(sim, scope) {
      await poolCloses(makePool, { goneAtClose: ["borrowed"] })(sim, scope)
      // The reaper may outlive destroy by a tick. That is harmless, but would be reported as a leak.
      await sleep(5 * IDLE_MS)
    },
    finding: { kind: "failure", report: /destroys a resource that is closing/, repro: "tarn-destroy-twice" },
  },
]
