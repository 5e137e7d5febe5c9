import { walk } from "@selvedge/core/instrument"
import { cancelAll, Cancellation, createTask, enter, errorOf, type TaskNode } from "@selvedge/core/lowlevel"
import type { Evidence } from "../report/race-error.ts"
import type { Verdict } from "../report/verdict.ts"
import type { Chooser } from "../schedule/choice.ts"
import { hash } from "../schedule/random.ts"
import type { Settings } from "../schedule/token.ts"
import type { Scenario } from "../types.ts"
import { refusalOf } from "./foreign-work.ts"
import type { Event } from "./loop.ts"
import { createSim } from "./sim.ts"
import type { Job } from "./timer-queue.ts"
import {
  deadlock,
  failure,
  leak,
  outOfSteps,
  pendingJobs,
  rushedUnder,
  UNCAUGHT,
  withLeftBehind,
} from "./verdict.ts"
import { type Detail, type SimulatedNetwork, World } from "./world.ts"

/** How one run went. */
export interface RunResult extends Evidence {
  readonly verdict: Verdict | undefined
  /** The scenario's value, or its error if it failed. Undefined if it did not end. */
  readonly ending: { readonly value: unknown } | { readonly error: unknown } | undefined
  readonly steps: number
}

/** What all the runs of one call share. */
export interface Subject {
  readonly scenario: Scenario
  readonly settings: Settings
  readonly warn: (warning: Error) => void
  readonly signal: AbortSignal | undefined
  /** Undefined unless the settings ask for a network. */
  readonly createNetwork: ((world: World) => SimulatedNetwork) | undefined
}

/** With the default limit, steps do not count while a deadline is ahead, up to this many. */
const MAX_STEPS = 2_000_000
/** How many steps are given to what winds down after the scenario's end, and to the teardown after a verdict. */
const GRACE_STEPS = 2000
const VERBS = { io: "ends", action: "lands", timer: "fires", turn: "comes" }

/**
 * A run goes through four stages: the scenario, what winds down after it, a teardown if it went wrong, and the end of
 * its network if it has one.
 */
export class Run {
  readonly world: World
  readonly #subject: Subject
  #task: TaskNode | undefined
  #ending: RunResult["ending"]
  #endedInStep: number | undefined
  #teardownFromStep: number | undefined
  #fibersInterrupted = false
  #shutDownInStep: number | undefined
  /** The timers that were left when the network was shut down. One that outlasts the sockets is a leak. */
  #suspects: readonly Job[] = []
  /** Whether time had rushed under a busy loop by the time of the verdict. */
  #rushed = false
  /** Steps that count towards a livelock. */
  #spent = 0

  constructor(subject: Subject, chooser: Chooser, detail: Detail) {
    this.#subject = subject
    this.world = new World(subject.settings, chooser, detail, subject.warn)
    this.world.network = subject.createNetwork?.(this.world)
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
    if (world.settlers.length > 0 && world.loop.settled) this.#queueSettling()
    if (this.#shutDownInStep !== undefined) return this.#shutDown()
    if (world.verdict === undefined && (this.#ending === undefined ? this.#play() : this.#windDown()))
      return true
    if (world.verdict !== undefined && this.#tearDown()) return true
    return world.network !== undefined && this.#shutDown()
  }

  close(): RunResult {
    const { world } = this
    world.close()
    let { verdict } = world
    if (verdict?.kind === "failure" && this.#rushed) verdict = rushedUnder(verdict, world)
    if (verdict !== undefined && world.root.firstChild !== undefined) verdict = withLeftBehind(verdict, world)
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
        const refusal = outcome.status === "succeeded" ? refusalOf("The scenario", outcome.value) : undefined
        if (outcome.status === "succeeded" && !refusal) return void (this.#ending = { value: outcome.value })
        const error = refusal ?? errorOf(outcome, task)
        this.#ending = { error }
        world.condemn(failure(error))
      },
    })
    this.#task.start((scope) => {
      const work = this.#subject.scenario(sim, scope)
      const refusal = refusalOf("The scenario", work)
      if (refusal !== undefined) throw refusal
      return work
    })
  }

  /** An interval that is due may still come before this turn, and start more. */
  #queueSettling(): void {
    const { world } = this
    const release = (): void => {
      if (world.loop.settled) for (const resolve of world.settlers.splice(0)) resolve()
    }
    world.loop.addTurn(world.quietJob("the end of sim.settle", release))
  }

  #play(): boolean {
    const { world } = this
    const { loop } = world
    const { maxSteps } = this.#subject.settings
    // Only natural order is fair, so a run is a livelock only if it goes on for long after its last departure.
    if (world.departedInStep === loop.steps) this.#spent = 0
    const excused = maxSteps === undefined && loop.deadlineAhead && loop.steps < MAX_STEPS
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
    const jobs = pendingJobs(world)
    const verdict = leak(world, jobs)
    // An open socket is no leak, so neither is a timer that goes with it, such as a pool's idle timeout.
    const onlyTimers =
      natural === undefined && root.firstChild === undefined && world.fibers.live().length === 0
    if (world.network !== undefined && onlyTimers) this.#suspects = jobs
    else if (verdict !== undefined) world.condemn(verdict)
    return false
  }

  /** Destroys the sockets that are left, and lets their owners hear of it, so that no pool keeps one for the next run. */
  #shutDown(): boolean {
    const { world } = this
    const { loop } = world
    if (this.#shutDownInStep === undefined) {
      this.#shutDownInStep = loop.steps
      world.excused = true
      world.network!.shutDown()
      return true
    }
    const natural = loop.natural(world.root.firstChild !== undefined)
    if (natural !== undefined && loop.steps - this.#shutDownInStep < GRACE_STEPS) {
      return this.#step(natural, false, false)
    }
    const pending = new Set(pendingJobs(world))
    const survivors = this.#suspects.filter((job) => pending.has(job))
    if (survivors.length > 0) world.verdict ??= leak(world, survivors)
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
    for (const fiber of natural === undefined ? this.world.fibers.live() : []) fiber.interruptUnsafe()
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
    if (world.tracing) this.#record(event, event !== natural)
    try {
      job.context.runInAsyncScope(job.callback)
    } catch (error) {
      world.condemn(failure(error, kind === "action" ? "failed in an action" : UNCAUGHT))
    }
    return true
  }

  #record({ kind, job }: Event, departure: boolean): void {
    const { world } = this
    const quiet = job.actor === undefined && kind !== "turn"
    world.unmarkedDeparture = quiet && departure
    if (job.actor === undefined && (quiet || !departure)) return
    const [actor, type] = kind === "action" ? ([undefined, kind] as const) : ([job.actor, "wake"] as const)
    world.record(actor, type, `${job.name} ${VERBS[kind]}`, job.site, departure)
  }
}
