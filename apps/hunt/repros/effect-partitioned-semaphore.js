// An interrupt after withPermit has taken the permit, and before it has set up the release, loses the permit.
import assert from "node:assert/strict"
import { Effect, PartitionedSemaphore } from "effect"
import { interruptAtYield, nearBudget } from "./support/interrupt-at-yield.js"

for (const operations of nearBudget) {
  const semaphore = await Effect.runPromise(PartitionedSemaphore.make({ permits: 1 }))
  await interruptAtYield(operations, semaphore.withPermit("key")(Effect.void))
  const available = await Effect.runPromise(semaphore.available)
  assert.equal(available, 1, `the permit is lost after ${operations} operations`)
}
