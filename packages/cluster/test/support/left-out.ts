import { findRedis } from "../../src/local/redis.ts"

/** Vitest calls this after its summary, where the notice cannot scroll away. */
export function teardown(): void {
  if (findRedis() !== undefined) return
  console.warn(
    "The cluster's tests on Redis were left out: there is no valkey-server or redis-server on the PATH.",
  )
}
