// An interrupt after withPermit has taken the permit, and before it has set up the release, loses the permit.
import assert from "node:assert/strict"
import { Effect, TxSemaphore } from "effect"
import { interruptAtYield, nearBudget } from "./support/interrupt-at-yield.js"

for (const operations of nearBudget) {
  const semaphore = await Effect.runPromise(TxSemaphore.make(1))
  await interruptAtYield(operations, TxSemaphore.withPermit(semaphore, Effect.void))
  const available = await Effect.runPromise(TxSemaphore.available(semaphore))
  assert.equal(available, 1, `the permit is lost after ${operations} operations`)
}
