import * as Effect from "effect/Effect"
import { TaskFiber } from "../effect/fiber.ts"
import { exitOf } from "../effect/scope.ts"
import { Cancellation } from "../kernel/cancellation.ts"
import { withStackRoom } from "../kernel/frame.ts"
import { warn } from "../kernel/host.ts"
import { checkWork } from "../util/arguments.ts"
import type { Outcome, Work } from "../util/types.ts"
import { createTask } from "./launch.ts"
import { currentTask } from "./root.ts"

/**
 * Async work as an Effect. Each run is a task with the fiber's services, span and clock. Interrupting the fiber
 * cancels the task, and waits for its `finally` blocks, children and cleanups.
 */
export function toEffect<A>(work: Work<A>): Effect.Effect<A, unknown> {
  checkWork("toEffect(work)", work)
  return Effect.uninterruptibleMask((restore) =>
    Effect.withFiber((fiber) => {
      let outcome: Outcome | undefined
      let wake: ((effect: Effect.Effect<void>) => void) | undefined
      const ended = Effect.callback<void>((resume) => {
        if (outcome === undefined) wake = resume
        else resume(Effect.void)
      })

      // Only Effect knows when a forked or uninterruptible fiber is to stop, so the task then answers to
      // the fiber alone. Otherwise a cancel of the parent is sure to reach it, and may mark it with the rest.
      const parent = currentTask()
      const interruptible = restore(ended) !== ended
      const inTree = interruptible && TaskFiber.peek(parent)?.worker === fiber
      const task = createTask(parent, {
        name: "toEffect",
        namedAfter: work,
        membership: inTree ? "joined" : "unjoined",
        shielded: !inTree,
        onEnd(result) {
          outcome = result
          withStackRoom(() => wake?.(Effect.void))
        },
      })
      const { host } = task.environment
      task.start(work)

      const stop = Effect.suspend(() => {
        if (task.cancellable) task.cancel(Cancellation.requested(undefined))
        return Effect.flatMap(ended, () => {
          if (outcome?.status !== "failed") return Effect.void
          // Outside a task's own fiber nobody may read the exit: `Effect.timeout` and `Effect.race` drop it.
          const message = `Task "${task.name}" failed while its fiber was being interrupted`
          if (!inTree) warn(host, "SELVEDGE_SUPPRESSED_ERROR", message, outcome.error)
          // A defect, because Effect drops a typed error that an interrupt carries past a handler.
          return Effect.die(outcome.error)
        })
      })
      return Effect.flatMap(
        Effect.onInterrupt(restore(ended), () => stop),
        () => exitOf(outcome as Outcome<A>),
      )
    }),
  )
}
