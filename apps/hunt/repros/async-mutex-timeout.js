// A caller that has timed out stays at the head of the queue, and holds up lighter callers who would fit.
import assert from "node:assert/strict"
import { Semaphore, withTimeout } from "async-mutex"

const semaphore = withTimeout(new Semaphore(2), 10)
await semaphore.acquire(1)
await semaphore.acquire(2).catch(() => {})

await assert.doesNotReject(
  semaphore.acquire(1),
  `the only waiter times out with ${semaphore.getValue()} permit free`,
)
