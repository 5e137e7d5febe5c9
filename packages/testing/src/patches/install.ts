import { syncBuiltinESMExports } from "node:module"
import { MixedScheduler, type SchedulerDispatcher } from "effect/Scheduler"
import type * as Fiber from "effect/Fiber"
import { patchClocks } from "./clocks.ts"
import { catchCrashes, watchForRealWork } from "./escapes.ts"
import { intercept, type Undo } from "./patch.ts"
import { patchPrinting } from "./printing.ts"
import { patchTimers } from "./timers.ts"

let users = 0
let undos: Undo[] = []

/** Effect's default scheduler, and not one in a context, so that `Effect.runPromise` is explored too. */
function patchScheduler(): Undo[] {
  const { prototype } = MixedScheduler
  return [
    intercept(
      prototype,
      "shouldYield",
      (world, [fiber]: [Fiber.Fiber<unknown, unknown>], original, scheduler: MixedScheduler) =>
        original() || (scheduler.executionMode === "async" && world.preemption.shouldYield(fiber)),
    ),
    intercept(prototype, "makeDispatcher", (world, _args, original) =>
      world.preemption.watch(original() as SchedulerDispatcher),
    ),
  ]
}

/** Keeps the patches in place while `work` runs. Calls that overlap share them, and the last takes them off. */
export async function withPatches<A>(work: () => Promise<A>): Promise<A> {
  try {
    if (users++ === 0) {
      for (const patch of [
        patchTimers,
        patchClocks,
        patchScheduler,
        patchPrinting,
        watchForRealWork,
        catchCrashes,
      ])
        undos.push(...patch())
      syncBuiltinESMExports()
    }
    return await work()
  } finally {
    if (--users === 0) {
      for (const undo of undos.toReversed()) undo()
      undos = []
      syncBuiltinESMExports()
    }
  }
}
