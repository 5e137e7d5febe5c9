import { createRoot } from "@selvedge/core/instrument"
import {
  type AsyncContext,
  captureContext,
  currentFrame,
  currentTask,
  type TaskNode,
} from "@selvedge/core/lowlevel"
import { type Actor, Recorder } from "../report/recorder.ts"
import { captureSite, either, type Site } from "../report/site.ts"
import { type Choice, type Chooser, type Departure, Labels } from "../schedule/choice.ts"
import { type Random, seeded } from "../schedule/random.ts"
import type { Settings } from "../schedule/token.ts"
import type { TraceEvent } from "../types.ts"
import { BusyTime } from "./busy.ts"
import { Clock } from "./clock.ts"
import { Faults } from "./faults.ts"
import { Fibers } from "./fibers.ts"
import { SimulatedHost } from "./host.ts"
import { EventLoop } from "./loop.ts"
import { Preemption } from "./preemption.ts"
import { PromiseTracker } from "./promises.ts"
import { RealWork } from "./real-work.ts"
import type { Job } from "./timer-queue.ts"
import type { Verdict } from "../report/verdict.ts"

const DEFAULT_MAX_STEPS = 100_000
const SITED_STEPS = 2000
const MAX_SITES_IN_A_STEP = 2000
const LATENESS = ["early", "late"]

/**
 * How much a run records. From `events` on it has a trace. The last two also find the lines at which promises are
 * made and fibers wait, which takes a stack each time, so `brief` stops early.
 */
export type Detail = "none" | "events" | "brief" | "full"

const STACKS: Record<Detail, number> = { none: 0, events: 0, brief: 300, full: 20_000 }
const BRIEF_DEPTH = 8

/** What a run asks of its network, which lies in the layer above. */
export interface SimulatedNetwork {
  /** Hears that the run may take no more faults. */
  withdrawFaults(): void
  /** A line for each listener and each open connection. */
  describe(): string[]
  /** Destroys every socket, closes every server, and refuses from then on. */
  shutDown(): void
}

/** Everything that one run can touch. Code belongs to it if it runs under its root task. */
export class World {
  readonly clock = new Clock((event, time) => this.#isLate(event, time))
  readonly loop: EventLoop
  readonly labels = new Labels()
  readonly preemption = new Preemption(this)
  readonly random: Random
  readonly host: SimulatedHost
  readonly root: TaskNode
  /** How many steps of natural order make a livelock. */
  readonly stepLimit: number
  readonly settings: Settings
  readonly fibers = new Fibers(this)
  readonly faults: Faults
  readonly promises: PromiseTracker | undefined
  network: SimulatedNetwork | undefined
  /** The calls of `sim.settle` that wait. */
  readonly settlers: (() => void)[] = []
  readonly realWork = new RealWork(this)
  /** The choices so far that did not go the natural way. */
  readonly departures: Departure[] = []
  /** Checks that can be made only once the running step has ended. */
  readonly afterStep: (() => void)[] = []
  /** Only the run that is reported has one. */
  recorder: Recorder | undefined
  /** The first thing that went wrong. From then on the run is only being torn down. */
  verdict: Verdict | undefined
  /** The step of the last departure. */
  departedInStep = 0
  /** The step of the last outside event. */
  outsideInStep = 0
  /** A hash of the steps so far, by which two runs that should be the same are compared. */
  history = 0
  /** Set while the sockets that a scenario left open are destroyed. What goes wrong then is not its doing. */
  excused = false
  /** Whether the running step is a departure that no row of the trace is marked for yet. */
  unmarkedDeparture = false
  closed = false
  readonly #outside: AsyncContext = captureContext()
  #stacksLeft: number
  readonly #chooser: Chooser
  #sitedStep = 0
  #sitesInStep = 0

  constructor(settings: Settings, chooser: Chooser, detail: Detail, warn: (warning: Error) => void) {
    this.#chooser = chooser
    this.settings = settings
    this.faults = new Faults(this, settings.faults)
    this.#stacksLeft = STACKS[detail]
    this.stepLimit = settings.maxSteps ?? DEFAULT_MAX_STEPS
    this.loop = new EventLoop(this.clock, new BusyTime(this.stepLimit))
    this.random = seeded(settings.seed)
    this.recorder = detail === "none" ? undefined : new Recorder()
    this.host = new SimulatedHost(this, warn)
    this.root = createRoot(this.host)
    this.promises =
      STACKS[detail] === 0
        ? undefined
        : new PromiseTracker(
            () => owningWorld() === this,
            () => this.spendStack(),
            detail === "brief" ? BRIEF_DEPTH : undefined,
          )
  }

  /** Whether a choice could go any way but the natural one. */
  get steered(): boolean {
    return this.verdict === undefined && !this.closed && !this.excused && this.#chooser.steering
  }

  /** The one stream through which every choice passes. Returns the index of an option. */
  decide(choice: Choice): number {
    const index = this.steered ? this.#chooser.choose(choice, this.history) : 0
    if (index > 0) {
      this.departures.push({ at: choice.at, take: choice.options[index]! })
      this.departedInStep = this.loop.steps
    }
    return index
  }

  /** Tells the search that this run adds nothing to another. */
  redundant(): void {
    if (this.steered) this.#chooser.redundant?.()
  }

  condemn(verdict: Verdict): void {
    if (!this.excused) this.verdict ??= verdict
  }

  close(): void {
    if (this.closed) return
    this.closed = true
    this.promises?.stop()
    this.fibers.close()
  }

  /** Calls `fn` where the run was started, so that no patch applies to it or to what it starts. */
  outside<R>(fn: () => R): R {
    return this.#outside.runInAsyncScope(fn)
  }

  /** The virtual time by which something that starts now must end. */
  deadlineIn(millis: number): number {
    return millis === Infinity ? Infinity : this.clock.read() + Math.trunc(millis)
  }

  /** A callback for the loop, tied to the running code's task and async context. */
  job(name: string, callback: () => void): Job {
    const task = currentTask()
    const fiber = this.tracing ? this.fibers.runningIn(task) : undefined
    if (fiber !== undefined) fiber.wait = name
    const site = either(this.site(), fiber?.site)
    return { name, task, actor: fiber?.lane ?? task, context: captureContext(), site, callback }
  }

  /** A job of the network's, which has no row in the trace. By default it runs outside the run's context. */
  quietJob(name: string, callback: () => void, context = this.#outside): Job {
    return { name, task: this.root, actor: undefined, context, site: undefined, callback }
  }

  /** In whose lane the running code's events go. */
  actor(): Actor {
    const task = currentTask()
    return (this.tracing ? this.fibers.runningIn(task)?.lane : undefined) ?? task
  }

  /** Whether the caller's row should be marked as the step's departure. True at most once. */
  takeUnmarkedDeparture(): boolean {
    const unmarked = this.unmarkedDeparture
    this.unmarkedDeparture = false
    return unmarked
  }

  /** Whether the run still looks for the lines of promises and fibers. */
  get detailed(): boolean {
    return this.#stacksLeft > 0 && this.tracing
  }

  /** Says whether a stack may be taken for such a line, and counts it. */
  spendStack(): boolean {
    return this.detailed && this.#stacksLeft-- > 0
  }

  /** The running code's stack, if the run is traced. */
  site(): Site | undefined {
    if (!this.tracing) return undefined
    // A stack costs several steps, so a long stretch of natural order has them only at its start and at its limit.
    const stretch = this.loop.steps - this.departedInStep
    const wanted = stretch < SITED_STEPS || Math.abs(this.stepLimit - stretch) < SITED_STEPS / 10
    if (this.#sitedStep !== this.loop.steps) this.#sitesInStep = 0
    this.#sitedStep = this.loop.steps
    return wanted && this.#sitesInStep++ < MAX_SITES_IN_A_STEP ? captureSite() : undefined
  }

  get tracing(): boolean {
    return this.recorder !== undefined && this.verdict === undefined && !this.excused
  }

  record(actor: Actor, kind: TraceEvent["kind"], text: string, site?: Site, departure = false): void {
    if (!this.tracing) return
    this.recorder!.add(actor, { step: this.loop.steps, time: this.clock.time, kind, text, site, departure })
  }

  #isLate(event: string, time: number): boolean {
    if (this.decide({ kind: "lateness", at: `time.${event}`, options: LATENESS }) === 0) return false
    this.record(undefined, "choice", `that took until ${time} ms`, undefined, true)
    this.recorder?.postpone(this.outsideInStep, time)
    return true
  }
}

/** The world that the running code was started in, even if its run is over. */
export function owningWorld(): World | undefined {
  const frame = currentFrame()
  if (frame === undefined) return undefined
  // A future's frame makes its task when asked for it, and a mere look must change nothing.
  const { root } = (frame as Partial<TaskNode>).environment ?? frame.current().environment
  const { host } = root.environment
  return host instanceof SimulatedHost ? host.world : undefined
}

/** The world that the running code is in, if its run is still going. */
export function currentWorld(): World | undefined {
  const world = owningWorld()
  return world?.closed ? undefined : world
}
