import { setImmediate } from "node:timers"
import { types } from "node:util"
import { walk } from "@selvedge/core/instrument"
import { cancelAll, Cancellation, createTask, enter, errorOf, type TaskNode } from "@selvedge/core/lowlevel"
import type { Recorder } from "../report/recorder.ts"
import type { Chooser, Departure } from "../search/choice.ts"
import { hash } from "../search/random.ts"
import type { Settings } from "../search/token.ts"
import type { Scenario } from "../types.ts"
import type { Event } from "./loop.ts"
import { createSim } from "./sim.ts"
import { deadlock, failure, leak, outOfSteps, rushedUnder, UNCAUGHT, type Verdict } from "./verdict.ts"
import { describeTasks } from "./waits.ts"
import { World } from "./world.ts"

/** How one run went. */
export interface RunResult {
  readonly verdict: Verdict | undefined
  /** The scenario's value, or its error if it failed. Undefined if it did not end. */
  readonly ending: { readonly value: unknown } | { readonly error: unknown } | undefined
  readonly departures: readonly Departure[]
  readonly steps: number
  /** Undefined unless the run was traced. */
  readonly recorder: Recorder | undefined
}

/** What all the runs of one call share. */
export interface Subject {
  readonly scenario: Scenario
  readonly settings: Settings
  readonly warn: (warning: Error) => void
}

/** With the default limit, steps do not count while a deadline is ahead, up to this many. */
const MOST_STEPS = 2_000_000
/** How many steps are given to what winds down after the scenario's end, and to the teardown after a verdict. */
const GRACE_STEPS = 2000
const LARGEST_BATCH = 256

/** What to do with a generator in the place of a scenario. */
export const WRAP_THE_GENERATOR = "Write (sim) => Effect.gen(function* () { ... }), or an async function."

/** Taken now, since the import follows the patches and a test runner's fake timers. */
const realSetImmediate = setImmediate

/** Runs the scenario once. The patches must be in place. */
export function run(subject: Subject, chooser: Chooser, traced: boolean): Promise<RunResult> {
  return new Promise((resolve, reject) => {
    const current = new Run(subject, chooser, traced)
    // Node drains ticks and microtasks between immediates, so each of a batch can take one step.
    let queued = 0
    let batch = 4
    const queue = (): void => {
      batch = Math.min(batch * 2, LARGEST_BATCH)
      for (; queued < batch; queued++) realSetImmediate(pump)
    }
    const pump = (): void => {
      if (current.world.closed) return
      try {
        if (!current.advance()) resolve(current.close())
        else if (--queued === 0) queue()
      } catch (error) {
        current.world.closed = true
        reject(error)
      }
    }
    queue()
  })
}

/** A run goes through three stages: the scenario, what winds down after it, and a teardown if it went wrong. */
class Run {
  readonly world: World
  readonly #subject: Subject
  #task: TaskNode | undefined
  #ending: RunResult["ending"]
  #endedInStep: number | undefined
  #teardownFromStep: number | undefined
  #fibersInterrupted = false
  /** Whether time had rushed under a busy loop by the time of the verdict. */
  #rushed = false
  /** Steps that count towards a livelock. */
  #spent = 0

  constructor(subject: Subject, chooser: Chooser, traced: boolean) {
    this.#subject = subject
    this.world = new World(subject.settings, chooser, traced, subject.warn)
    this.world.host.onSpin = () => this.#cancelEverything()
  }

  /** Takes one step, and says whether there was one to take. */
  advance(): boolean {
    const { world } = this
    if (this.#task === undefined) {
      enter(world.root, () => this.#start(), undefined)
      return true
    }
    while (world.afterStep.length > 0) world.afterStep.shift()!()
    if (world.verdict === undefined && (this.#ending === undefined ? this.#play() : this.#windDown()))
      return true
    return world.verdict !== undefined && this.#tearDown()
  }

  close(): RunResult {
    const { world } = this
    world.closed = true
    let { verdict } = world
    if (verdict?.kind === "failure" && this.#rushed) verdict = rushedUnder(verdict, world)
    if (verdict !== undefined && world.root.firstChild !== undefined) {
      const stuck = ["These did not end even when cancelled, and were left behind:", ...describeTasks(world)]
      verdict = { ...verdict, details: [...verdict.details, ...stuck] }
    }
    const { departures, recorder, loop } = world
    return { verdict, ending: this.#ending, departures, steps: loop.steps, recorder }
  }

  #start(): void {
    const { world } = this
    const sim = createSim(world)
    this.#task = createTask(world.root, {
      name: "scenario",
      onEnd: (outcome, task) => {
        if (world.verdict !== undefined) return
        if (outcome.status === "succeeded") return void (this.#ending = { value: outcome.value })
        const error = errorOf(outcome, task)
        this.#ending = { error }
        world.condemn(failure(error))
      },
    })
    this.#task.start((scope) => {
      const work = this.#subject.scenario(sim, scope)
      if (!types.isGeneratorObject(work)) return work
      throw new TypeError(`The scenario returned a generator, which nothing would run. ${WRAP_THE_GENERATOR}`)
    })
  }

  #play(): boolean {
    const { world } = this
    const { loop } = world
    const { maxSteps } = this.#subject.settings
    // Only natural order is fair, so a run is a livelock only if it goes on for long after its last departure.
    if (world.departedInStep === loop.steps) this.#spent = 0
    const excused = maxSteps === undefined && loop.deadlineAhead && loop.steps < MOST_STEPS
    const natural = loop.natural(true)
    if (natural !== undefined && (excused || this.#spent++ < world.stepLimit))
      return this.#step(natural, true, true)
    const stuck =
      natural === undefined ? deadlock(world) : outOfSteps(world, loop.steps - world.departedInStep)
    // If the scenario has already failed, that came first, and the teardown names whatever will not stop.
    const failed = this.#task!.failure
    world.condemn(failed === undefined ? stuck : failure(failed.error))
    return false
  }

  /** Abandoned I/O may end, and cancelled or shielded tasks may finish. What is left after that is a leak. */
  #windDown(): boolean {
    const { world } = this
    const { loop, root } = world
    const firstLook = this.#endedInStep === undefined
    this.#endedInStep ??= loop.steps
    const running = firstLook && this.#topTasks().some((task) => !task.shielded && task.cancellable)
    const timersAllowed = root.firstChild !== undefined
    const natural = loop.natural(timersAllowed)
    if (!running && natural !== undefined && loop.steps - this.#endedInStep < GRACE_STEPS) {
      return this.#step(natural, timersAllowed, false)
    }
    const verdict = leak(world)
    if (verdict !== undefined) world.condemn(verdict)
    return false
  }

  /** Gives cleanups their chance, so that they do not run during the next scenario. */
  #tearDown(): boolean {
    const { loop, root } = this.world
    if (this.#teardownFromStep === undefined) {
      this.#teardownFromStep = loop.steps
      this.#rushed = loop.rushed
      this.#cancelEverything()
      return true
    }
    const natural = loop.natural(root.firstChild !== undefined)
    if (natural !== undefined && loop.steps - this.#teardownFromStep < GRACE_STEPS) {
      return this.#step(natural, false, false)
    }
    if (this.#fibersInterrupted) return false
    // Fibers outside any task go last, since a shielded cleanup's fiber looks just like them.
    this.#fibersInterrupted = true
    for (const fiber of natural === undefined ? this.world.liveFibers() : []) fiber.interruptUnsafe()
    return true
  }

  #topTasks(): TaskNode[] {
    const tasks: TaskNode[] = []
    for (let task = this.world.root.firstChild; task !== undefined; task = task.nextSibling) tasks.push(task)
    return tasks
  }

  /** Cleanups stay shielded. A task that only its Effect fiber would stop has no one else to cancel it. */
  #cancelEverything(): void {
    const { root } = this.world
    const targets = [...walk(root)].filter((task) => task.parent === root || task.membership === "unjoined")
    enter(root, () => cancelAll(targets, Cancellation.because("the simulation is over")), undefined)
  }

  #step(natural: Event, timersAllowed: boolean, actionsAllowed: boolean): true {
    const { world } = this
    const { loop } = world
    const open = world.steered ? loop.alternatives(natural, timersAllowed, actionsAllowed) : undefined
    const event = open === undefined ? natural : open[0][world.decide(open[1])]!
    loop.begin(event)
    const { kind, job } = event
    if (world.steered) world.history = hash(job.name, world.history)
    if (event !== natural) world.departedInStep = loop.steps
    if (kind === "io" || kind === "action") world.outsideInStep = loop.steps
    if (world.tracing) {
      const verb = { io: "ends", action: "lands", timer: "fires", turn: "comes" }[kind]
      const [task, type] = kind === "action" ? ([undefined, kind] as const) : ([job.task, "wake"] as const)
      world.record(task, type, `${job.name} ${verb}`, job.site, event !== natural)
    }
    try {
      job.context.runInAsyncScope(job.callback)
    } catch (error) {
      world.condemn(failure(error, kind === "action" ? "failed in an action" : UNCAUGHT))
    }
    return true
  }
}
