import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import type { Scenario } from "selvedge/testing"
import { check } from "./check.ts"
import { limitedWork } from "./limit.ts"

/** An Effect lock, or a semaphore of one permit. */
export interface Lock {
  hold(work: Effect.Effect<void>): Effect.Effect<void>
  readonly isFree: Effect.Effect<boolean>
}

/** Permits are conserved: two fibers take turns, one is interrupted at any time, and the lock ends up free. */
export function permitsConserved(makeLock: Effect.Effect<Lock>): Scenario {
  return (sim) =>
    Effect.gen(function* () {
      const lock = yield* makeLock
      const work = limitedWork(sim, 1)
      const hold = (name: string): Effect.Effect<void> =>
        lock.hold(Effect.uninterruptible(Effect.promise(() => work(name))))
      const first = yield* Effect.forkChild(hold("first"))
      const second = yield* Effect.forkChild(hold("second"))
      sim.anytime(() => Fiber.interrupt(second), "interrupt")
      yield* Fiber.awaitAll([first, second])
      check(yield* lock.isFree, "the permit is lost")
    })
}
