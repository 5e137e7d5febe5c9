import { Effect, Fiber, type Scope } from "effect"
import type { Scenario } from "selvedge/testing"
import { check } from "./check.ts"

/** Lends a resource for as long as the borrower's scope is open. */
type Borrow = Effect.Effect<{ readonly open: boolean }, never, Scope.Scope>

/**
 * For an Effect container of scoped resources: two fibers borrow, and one is interrupted at any time. Nothing is
 * released while it is borrowed, and nothing survives the container's scope.
 */
export function scopeReleases(
  makeLender: (acquire: Borrow) => Effect.Effect<Borrow, never, Scope.Scope>,
): Scenario {
  return async (sim) => {
    const made: { open: boolean }[] = []
    const acquire = Effect.acquireRelease(
      Effect.promise(async () => {
        await sim.io("create")
        const resource = { open: true }
        made.push(resource)
        return resource
      }),
      (resource) => Effect.promise(() => sim.io("destroy").then(() => (resource.open = false))),
    )
    const program = Effect.gen(function* () {
      const borrow = yield* makeLender(acquire)
      const use = Effect.gen(function* () {
        const resource = yield* borrow
        yield* Effect.promise((signal) => sim.io("use", { signal }))
        check(resource.open, "a resource is released while it is borrowed")
      }).pipe(Effect.scoped)
      const first = yield* Effect.forkChild(use)
      const second = yield* Effect.forkChild(use)
      sim.anytime(() => Fiber.interrupt(first), "interrupt")
      const [, exit] = yield* Fiber.awaitAll([first, second])
      check(exit?._tag === "Success", "one borrower's interrupt ends the other")
    })
    await Effect.runPromise(Effect.scoped(program))
    await sim.settle()
    check(
      made.every(({ open }) => !open),
      "a resource survives its container",
    )
  }
}
