import type { Probe, TaskView, WaitView } from "@selvedge/core/instrument"
import { currentTask, type Host } from "@selvedge/core/lowlevel"
import { noop } from "@selvedge/core/util"
import type { Outcome } from "selvedge"
import { isHelper } from "../report/recorder.ts"
import { describeError, isError } from "../report/text.ts"
import { failure, livelock } from "./verdict.ts"
import { waitOf, withHelpers } from "./waits.ts"
import type { World } from "./world.ts"

/** A loop of microtasks never comes back to the event loop, but it shows if it uses the library. */
const MAX_CALLS_IN_A_STEP = 500_000

/** The kernel's time and scheduling in a simulation, and the ear on what its tasks do. */
export class SimulatedHost implements Host, Probe {
  readonly world: World
  readonly probe: Probe = this
  /** Called once if a step does not end. It must stop the scenario. */
  onSpin: () => void = noop
  readonly #warn: (warning: Error) => void
  #calls = 0
  #countedInStep = 0

  constructor(world: World, warn: (warning: Error) => void) {
    this.world = world
    this.#warn = warn
  }

  /** Every new task reads this for its age, which is no reason to decide how late the last event was. */
  now(): number {
    this.world.clock.watched = true
    return this.world.clock.time
  }

  setTimer(millis: number, callback: () => void): () => void {
    const { loop } = this.world
    const timer = loop.addTimer(this.world.job(`a timer of ${millis} ms`, callback), millis, false)
    return () => loop.timers.remove(timer)
  }

  /** A task that never ends gets a verdict, which says more than the warning would. */
  setWatchdog(): () => void {
    return noop
  }

  nextTurn(callback: () => void): void {
    this.world.loop.addTurn(this.world.job("the next turn", callback))
  }

  warn(warning: Error): void {
    this.world.record(currentTask(), "note", `warning: ${warning.message}`)
    if (this.world.verdict === undefined && !this.world.excused) this.#warn(warning)
  }

  reportUnhandled(error: unknown): () => void {
    let seen = false
    this.world.afterStep.push(() => {
      if (!seen) this.world.condemn(failure(error, "left a failed task that nobody looked at"))
    })
    return () => void (seen = true)
  }

  created(task: TaskView): void {
    const { world } = this
    this.#countCall()
    if (!world.tracing) return
    world.recorder!.enrol(task)
    if (!isHelper(task)) world.record(task, "start", "starts", world.site())
    else if (task.role === "cleanup") world.record(task, "note", "runs a cleanup")
  }

  cancelled(task: TaskView): void {
    const { world } = this
    if (!world.tracing) return
    const subject = isHelper(task) ? `its ${task.name} ` : ""
    if (task.failure !== undefined) {
      const { error } = task.failure
      const site = isError(error) ? error : undefined
      return world.record(task, "error", `${subject}fails: ${describeError(error).split("\n")[0]}`, site)
    }
    const wait = waitOf(world, withHelpers(task).at(-1)!)
    const where = wait.kind === "unknown" ? "" : ` while it waits for ${wait.description}`
    world.record(task, "cancel", `${subject}CANCELLED${where}`, world.site())
  }

  waiting(task: TaskView, wait: WaitView): void {
    const { world } = this
    this.#countCall()
    if (world.tracing) world.record(task, "wait", `waits for ${wait.description}`, world.site())
  }

  ended(task: TaskView, outcome: Outcome): void {
    const { world } = this
    if (world.tracing && !isHelper(task)) world.record(task, "end", `ends: ${outcome.status}`)
  }

  #countCall(): void {
    const { world } = this
    if (this.#countedInStep !== world.loop.steps) this.#calls = 0
    this.#countedInStep = world.loop.steps
    if (++this.#calls !== MAX_CALLS_IN_A_STEP) return
    const extent = `${MAX_CALLS_IN_A_STEP.toLocaleString("en-US")} tasks and waits with no turn for timers or I/O`
    // The kernel is in the middle of a call, so it is no time for a cancel.
    queueMicrotask(() => {
      world.condemn(livelock(world, extent))
      this.onSpin()
    })
  }
}
