import { Effect, Fiber, Scheduler } from "effect"

/**
 * Runs `effect` in a fiber that has already done some work, and interrupts that fiber at its first yield.
 * @param {number} operations How much of its budget the fiber uses first.
 * @param {Effect.Effect<void>} effect
 * @returns {Promise<void>}
 */
export function interruptAtYield(operations, effect) {
  const fiber = Effect.runFork(
    Effect.gen(function* () {
      for (let done = 0; done < operations; done++) yield* Effect.sync(() => {})
      yield* effect
    }),
  )
  return Effect.runPromise(Fiber.interrupt(fiber))
}

const budget = Effect.runSync(Scheduler.MaxOpsBeforeYield)

/** Amounts of work that put the yield at each of the first 100 operations of `effect`, under the default scheduler. */
export const nearBudget = Array.from({ length: 100 }, (_, left) => budget - left)
