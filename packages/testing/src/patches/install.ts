import { syncBuiltinESMExports } from "node:module"
import { MixedScheduler, type SchedulerDispatcher } from "effect/Scheduler"
import type * as Fiber from "effect/Fiber"
import type { Subject } from "../simulation/run.ts"
import { patchClocks } from "./clocks.ts"
import { catchCrashes, watchForRealWork } from "./escapes.ts"
import { patchNodeTimers } from "./node-timers.ts"
import { intercept, type Undo } from "./patch.ts"
import { patchPrinting } from "./printing.ts"
import { patchTimers } from "./timers.ts"
import { patchSockets } from "./sockets.ts"
import { patchUndici, warmUpUndici } from "./undici.ts"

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

/** Patches that calls share. The first call puts them on, and the last takes them off. */
class PatchSet {
  readonly #patches: readonly (() => Undo[])[]
  #users = 0
  #undos: Undo[] = []

  constructor(...patches: (() => Undo[])[]) {
    this.#patches = patches
  }

  acquire(): void {
    if (this.#users++ > 0) return
    for (const patch of this.#patches) this.#undos.push(...patch())
    syncBuiltinESMExports()
  }

  release(): void {
    if (--this.#users > 0) return
    for (const undo of this.#undos.splice(0).toReversed()) undo()
    syncBuiltinESMExports()
  }
}

const always = new PatchSet(
  patchTimers,
  patchNodeTimers,
  patchUndici,
  patchClocks,
  patchScheduler,
  patchPrinting,
  watchForRealWork,
  catchCrashes,
)
const forNetwork = new PatchSet(patchSockets)

/** Keeps the patches in place while `work` runs. */
export async function withPatches<A>(subject: Subject, work: () => Promise<A>): Promise<A> {
  const held: PatchSet[] = []
  try {
    for (const set of subject.createNetwork ? [always, forNetwork] : [always]) {
      held.push(set)
      set.acquire()
    }
    const warming = warmUpUndici()
    if (warming !== undefined) await warming
    return await work()
  } finally {
    for (const set of held.toReversed()) set.release()
  }
}
