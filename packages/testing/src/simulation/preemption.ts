import { promiseHooks } from "node:v8"
import { MaxOpsBeforeYield, type SchedulerDispatcher } from "effect/Scheduler"
import { currentTask } from "@selvedge/core/lowlevel"
import { counted } from "../report/text.ts"
import type { AnyFiber } from "./fibers.ts"
import type { World } from "./world.ts"

const OPTIONS = ["run", "yield"]
/** It takes two operations to reach the first statement of an `Effect.gen`, and a body starts at once. */
const OPERATIONS_TO_START = 2

const earlyNote = (budget: number): string =>
  `An Effect fiber was preempted before it had used Effect's default budget of ${counted(budget, "operation")}. ` +
  "In production it yields there only if it has done that much work since it last waited. " +
  "To leave fibers to their budget, pass preempt: false."

/**
 * Decides where Effect fibers are preempted. A preempted fiber goes on in a later turn, as it does in production
 * when its budget of operations runs out.
 *
 * A fiber that has come back from a preemption and has set nothing else in motion is *alone*. Preempting it again
 * matters only if an outside event then lands, and this keeps a fiber of n operations from having 2^n schedules.
 */
export class Preemption {
  readonly #world: World
  /** For each fiber in its first stretch, the count of operations from which it may be preempted. */
  readonly #startsAfter = new WeakMap<AnyFiber, number>()
  #justPreempted: AnyFiber | undefined
  #alone: AnyFiber | undefined
  #queuedTasks = 0
  /** The step in which a fiber that was alone was preempted. */
  #aloneInStep = -1
  /** The last step in which a dispatcher ran a task. */
  #ranInStep = -1

  constructor(world: World) {
    this.#world = world
  }

  shouldYield(fiber: AnyFiber): boolean {
    const world = this.#world
    if (fiber.currentOpCount <= 2) world.fibers.notice(fiber)
    if (!world.settings.preempt || !world.steered || !this.#hasStarted(fiber)) return false
    const task = currentTask()
    const at = world.labels.next("op", task.name)
    const alone = fiber === this.#alone && this.#queuedTasks === 0 && !world.loop.runtimeReady
    if (alone && world.loop.operations.size + world.loop.actions.size === 0) return false
    if (world.decide({ kind: "preemption", at, options: OPTIONS }) === 0) return false
    if (world.tracing) this.#report(fiber)
    if (alone) this.#aloneInStep = world.loop.steps
    this.#justPreempted = fiber
    return true
  }

  /** Hears that a microtask or a tick may have been queued. */
  readonly stirred = (): void => {
    this.#alone = undefined
  }

  /** Lets this see what is queued for fibers. */
  watch(dispatcher: SchedulerDispatcher): SchedulerDispatcher {
    return {
      scheduleTask: (given, priority) => {
        const task = this.#world.fibers.carryingLine(given)
        const preempted = this.#justPreempted
        this.#justPreempted = undefined
        this.#queuedTasks++
        dispatcher.scheduleTask(() => {
          this.#queuedTasks--
          if (preempted === undefined) task()
          else this.#resume(preempted, task)
          this.#ranInStep = this.#world.loop.steps
        }, priority)
      },
      flush: () => dispatcher.flush(),
    }
  }

  #report(fiber: AnyFiber): void {
    const world = this.#world
    const budget = MaxOpsBeforeYield.defaultValue()
    world.record(
      world.actor(),
      "choice",
      "an Effect fiber is preempted",
      world.fibers.recordOf(fiber)?.site,
      true,
    )
    if (fiber.currentOpCount < budget) world.recorder!.notes.add(earlyNote(budget))
  }

  #resume(fiber: AnyFiber, task: () => void): void {
    const world = this.#world
    if (this.#aloneInStep >= 0 && this.#aloneInStep === world.loop.steps - 1) world.redundant()
    // Another task of the same dispatcher may have run before this one, and queued a microtask unseen.
    this.#alone = this.#ranInStep === world.loop.steps ? undefined : fiber
    const stop = promiseHooks.createHook({ init: this.stirred, settled: this.stirred }) as () => void
    try {
      task()
    } finally {
      stop()
      this.#alone = undefined
    }
  }

  #hasStarted(fiber: AnyFiber): boolean {
    const count = fiber.currentOpCount
    const startsAfter = this.#startsAfter.get(fiber)
    if (startsAfter === undefined) this.#startsAfter.set(fiber, count + OPERATIONS_TO_START)
    // The count starts again when a fiber is resumed, and its first operation then only delivers the result.
    else if (count === 1 || count >= startsAfter) this.#startsAfter.set(fiber, 2)
    return startsAfter !== undefined && count > 1 && count >= startsAfter
  }
}
