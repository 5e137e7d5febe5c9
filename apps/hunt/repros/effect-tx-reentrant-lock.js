// An interrupt after withLock has taken the lock, and before it has set up the release, leaves it locked.
import assert from "node:assert/strict"
import { Effect, TxReentrantLock } from "effect"
import { interruptAtYield, nearBudget } from "./support/interrupt-at-yield.js"

for (const operations of nearBudget) {
  const lock = await Effect.runPromise(TxReentrantLock.make())
  await interruptAtYield(operations, TxReentrantLock.withLock(lock, Effect.void))
  const locked = await Effect.runPromise(TxReentrantLock.locked(lock))
  assert.equal(locked, false, `the lock is still held after ${operations} operations`)
}
