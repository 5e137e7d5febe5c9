import type { Fiber } from "effect/Fiber"
import { createRoot, type TaskView } from "@selvedge/core/instrument"
import { captureContext, currentFrame, currentTask, type TaskNode } from "@selvedge/core/lowlevel"
import { Recorder } from "../report/recorder.ts"
import { captureSite, type Site } from "../report/site.ts"
import { type Choice, type Chooser, type Departure, Labels } from "../search/choice.ts"
import { type Random, seeded } from "../search/random.ts"
import type { Settings } from "../search/token.ts"
import type { TraceEvent } from "../types.ts"
import { BusyTime } from "./busy.ts"
import { Clock } from "./clock.ts"
import { SimulatedHost } from "./host.ts"
import { EventLoop } from "./loop.ts"
import { Preemption } from "./preemption.ts"
import type { Job } from "./timer-queue.ts"
import type { Verdict } from "./verdict.ts"

const DEFAULT_MAX_STEPS = 100_000
const SITED_STEPS = 2000
const MOST_SITES_IN_A_STEP = 2000
const LATENESS = ["early", "late"]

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
  /** Every Effect fiber that has run, with where it began. */
  readonly fibers = new Map<Fiber<unknown, unknown>, Site | undefined>()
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
  closed = false
  readonly #chooser: Chooser
  #sitedStep = 0
  #sitesInStep = 0

  constructor(settings: Settings, chooser: Chooser, traced: boolean, warn: (warning: Error) => void) {
    this.#chooser = chooser
    this.stepLimit = settings.maxSteps ?? DEFAULT_MAX_STEPS
    this.loop = new EventLoop(this.clock, new BusyTime(this.stepLimit))
    this.random = seeded(settings.seed)
    this.recorder = traced ? new Recorder() : undefined
    this.host = new SimulatedHost(this, warn)
    this.root = createRoot(this.host)
  }

  /** Whether a choice could go any way but the natural one. */
  get steered(): boolean {
    return this.verdict === undefined && !this.closed && this.#chooser.steering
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

  /** The Effect fibers that have not ended. */
  liveFibers(): Fiber<unknown, unknown>[] {
    return [...this.fibers.keys()].filter((fiber) => fiber.pollUnsafe() === undefined)
  }

  condemn(verdict: Verdict): void {
    this.verdict ??= verdict
  }

  /** A callback for the loop, tied to the running code's task and async context. */
  job(name: string, callback: () => void): Job {
    return { name, task: currentTask(), context: captureContext(), site: this.site(), callback }
  }

  /** The running code's stack, if the run is traced. */
  site(): Site | undefined {
    if (!this.tracing) return undefined
    // A stack costs several steps, so a long stretch of natural order has them only at its start and at its limit.
    const stretch = this.loop.steps - this.departedInStep
    const wanted = stretch < SITED_STEPS || Math.abs(this.stepLimit - stretch) < SITED_STEPS / 10
    if (this.#sitedStep !== this.loop.steps) this.#sitesInStep = 0
    this.#sitedStep = this.loop.steps
    return wanted && this.#sitesInStep++ < MOST_SITES_IN_A_STEP ? captureSite() : undefined
  }

  get tracing(): boolean {
    return this.recorder !== undefined && this.verdict === undefined
  }

  record(
    task: TaskView | undefined,
    kind: TraceEvent["kind"],
    text: string,
    site?: Site,
    departure = false,
  ): void {
    if (!this.tracing) return
    this.recorder!.add(task, { step: this.loop.steps, time: this.clock.time, kind, text, site, departure })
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
