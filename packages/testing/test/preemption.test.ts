import * as Effect from "effect/Effect"
import * as Ref from "effect/Ref"
import * as Scheduler from "effect/Scheduler"
import { spawn } from "selvedge"
import { describe, expect, test } from "vitest"
import { caught, outcomes } from "./support.ts"

describe("preemption", () => {
  const increment = (ref: Ref.Ref<number>) => Effect.flatMap(Ref.get(ref), (count) => Ref.set(ref, count + 1))
  const twice = (update: (ref: Ref.Ref<number>) => Effect.Effect<void>) =>
    Effect.gen(function* () {
      const ref = yield* Ref.make(0)
      yield* Effect.all([update(ref), update(ref)], { concurrency: 2 })
      return String(yield* Ref.get(ref))
    })

  test("finds a lost update, however the Effect is run", async () => {
    expect(await outcomes(() => Effect.runPromise(twice(increment)))).toEqual(["1", "2"])
    expect(await outcomes(async () => await spawn(twice(increment)))).toEqual(["1", "2"])
    const error = await caught(() => Effect.map(twice(increment), (total) => expect(total).toBe("2")))
    expect(error.message).toContain("* an Effect fiber is preempted")
  })

  test("spares an atomic update, runSync and a fiber that may not yield", async () => {
    const atomic = twice((ref) => Ref.update(ref, (count) => count + 1))
    const pinned = Effect.provideService(twice(increment), Scheduler.PreventSchedulerYield, true)
    expect(await outcomes(() => Effect.runPromise(atomic))).toEqual(["2"])
    expect(await outcomes(() => Effect.runSync(twice(increment)))).toEqual(["2"])
    expect(await outcomes(() => Effect.runPromise(pinned))).toEqual(["2"])
  })

  test("lands a cancel between any two operations of a long fiber, and still finishes", async () => {
    const seen = await outcomes(async (sim) => {
      let done = 0
      const task = spawn(
        Effect.gen(function* () {
          for (let count = 0; count < 20; count++) yield* Effect.sync(() => done++)
        }),
      )
      sim.anytime(() => task.cancel())
      await task.outcome()
      return String(done)
    })
    expect(seen).toHaveLength(21)
  })

  test("lets a promise that a lone fiber resolves run between its later operations", async () => {
    const seen = await outcomes(async () => {
      let done = 0
      let open!: () => void
      const observed = new Promise<void>((resolve) => (open = resolve)).then(() => done)
      await Effect.runPromise(
        Effect.gen(function* () {
          for (let count = 0; count < 4; count++) yield* Effect.sync(() => ++done === 2 && open())
        }),
      )
      return String(await observed)
    })
    expect(seen).toEqual(["2", "3", "4"])
  })
})
