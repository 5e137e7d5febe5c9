import assert from "node:assert/strict"

/**
 * Waits for the promise, and fails if the process runs out of work first. That proves a hang without a time limit.
 * @param {Promise<unknown>} promise
 * @param {string} name
 */
export async function mustSettle(promise, name) {
  const fail = () => assert.fail(`${name} never settles`)
  process.once("beforeExit", fail)
  await Promise.allSettled([promise])
  process.off("beforeExit", fail)
}
