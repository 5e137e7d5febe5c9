// A holder that overruns maxExecutionTime releases the lock twice: at the limit, and again when it ends.
import assert from "node:assert/strict"
import { setTimeout as sleep } from "node:timers/promises"
import AsyncLock from "async-lock"

const lock = new AsyncLock()
lock.acquire("key", () => sleep(100), { maxExecutionTime: 10 }).catch(() => {})

let holders = 0
async function hold() {
  assert.equal(++holders, 1, "two later callers hold the lock at once")
  await sleep(200)
  holders--
}
await Promise.all([lock.acquire("key", hold), lock.acquire("key", hold)])
