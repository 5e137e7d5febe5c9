import { types } from "node:util"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import { checkOptionsObject, type OptionNames } from "@selvedge/core/lowlevel"
import { checkFunction, noop, rejecting, show, toMillis } from "@selvedge/core/util"
import { CancelledError, type DurationInput } from "selvedge"
import type { IoOptions, Sim } from "../types.ts"
import { refusalOf } from "./foreign-work.ts"
import { failure } from "./verdict.ts"
import { owningWorld, type World } from "./world.ts"

/** The user's handle on a world. */
export function createSim(world: World): Sim {
  return {
    io: (label = "io", options) =>
      rejecting(() => io(world, checkIo(world, "sim.io(label, options)", label, options))),
    real: (label, fn, options) => rejecting(() => real(world, label, fn, options)),
    fault: (label) => fault(world, label),
    settle: () => rejecting(() => settle(world)),
    anytime: (action, label) => anytime(world, action, label),
    choose: (values) => choose(world, values),
    now: () => world.clock.read(),
  }
}

/** What a run left behind may still call in, and is parked. Anything else has kept a `sim` for too long. */
function checkRun(world: World, call: string): void {
  if (!world.closed || owningWorld() === world) return
  throw new TypeError(
    `${call}: this sim's run has ended. Use the sim that the scenario is given on each run.`,
  )
}

/** The run takes no step until real work has ended, so such work cannot wait for one. */
function checkCanWait(world: World, call: string): void {
  checkRun(world, call)
  if (!world.realWork.busy || owningWorld() === world) return
  throw new TypeError(
    `${call}: the simulation stands still inside sim.real, so this would never end. Call it before or after sim.real.`,
  )
}

function checkLabel(call: string, label: unknown): void {
  if (typeof label === "string") return
  throw new TypeError(`${call}: label must be a string such as "connect", but it is ${show(label)}.`)
}

const IO_OPTIONS: OptionNames<IoOptions> = { signal: true, maxLatency: true }

/** An operation whose arguments have been checked. */
interface Operation {
  readonly label: string
  readonly signal: AbortSignal | undefined
  readonly latency: number
}

/** A latency in milliseconds. Throws if it is not a duration of 0 or more. */
export function toLatency(call: string, name: string, given: DurationInput): number {
  const latency = toMillis(call, name, given)
  // A negative duration is read as 0 elsewhere, and here that would silently hide every slow schedule.
  if (latency === 0 && Duration.isNegative(Duration.fromInputUnsafe(given))) {
    throw new RangeError(`${call}: ${name} must be 0 or more, but it is ${show(given)}.`)
  }
  return latency
}

/** Throws unless the option is a signal or is left out. */
export function checkSignal(call: string, signal: AbortSignal | undefined): void {
  if (signal === undefined || typeof signal?.addEventListener === "function") return
  throw new TypeError(`${call}: options.signal must be an AbortSignal, but it is ${show(signal)}.`)
}

function checkIo(
  world: World,
  call: string,
  name: string | number,
  options: IoOptions | undefined,
): Operation {
  const label = typeof name === "number" ? String(name) : name
  checkCanWait(world, call)
  checkLabel(call, label)
  checkOptionsObject(call, options, IO_OPTIONS, "{ signal, maxLatency }")
  const { signal, maxLatency = Infinity } = options ?? {}
  checkSignal(call, signal)
  const latency = toLatency(call, "options.maxLatency", maxLatency)
  signal?.throwIfAborted()
  return { label, signal, latency }
}

function io(world: World, { label, signal, latency }: Operation): Promise<void> {
  return new Promise((resolve, reject) => {
    const job = world.job(`io "${label}"`, () => {
      signal?.removeEventListener("abort", abort)
      resolve()
    })
    const withdraw = world.loop.addOutside(
      "io",
      job,
      world.labels.next("io", label),
      world.deadlineIn(latency),
    )
    const abort = (): void => {
      withdraw()
      world.record(job.actor, "wake", `${job.name} is aborted`, job.site)
      reject(signal!.reason)
    }
    signal?.addEventListener("abort", abort, { once: true })
    world.record(job.actor, "wait", `starts ${job.name}`, job.site)
  })
}

function real<A>(
  world: World,
  label: string,
  fn: () => A | PromiseLike<A>,
  options: IoOptions | undefined,
): Promise<A> {
  const call = "sim.real(label, fn)"
  const operation = checkIo(world, call, label, options)
  checkFunction(call, "fn", fn)
  if (world.closed) return new Promise(noop)
  const work = world.realWork.start(operation.label, fn)
  return io(world, operation).then(() => work)
}

function fault(world: World, label = "fault"): boolean {
  const call = "sim.fault(label)"
  checkRun(world, call)
  checkLabel(call, label)
  const happens = world.faults.inject(world.labels.next("fault", label))
  if (happens) world.record(world.actor(), "choice", `FAULT: "${label}"`, world.site(), true)
  return happens
}

function settle(world: World): Promise<void> {
  checkCanWait(world, "sim.settle()")
  world.loop.withdrawActions()
  if (world.tracing) world.record(world.actor(), "wait", "waits for the rest to settle", world.site())
  return new Promise((resolve) => world.settlers.push(resolve))
}

function anytime(world: World, action: () => unknown, label: string | undefined): void {
  const call = "sim.anytime(action)"
  checkRun(world, call)
  checkFunction(call, "action", action)
  if (label !== undefined) checkLabel("sim.anytime(action, label)", label)
  const name = label ?? (action.name || undefined)
  const failed = (error: unknown): void => {
    // An action that is still waiting when its task ends is cancelled, through no fault of its own.
    if (!(error instanceof CancelledError)) world.condemn(failure(error, "failed in an action"))
  }
  const job = world.job(name === undefined ? "the action" : `action "${name}"`, () => {
    const result = action()
    const refusal = refusalOf("The action", result)
    if (refusal !== undefined) throw refusal
    if (types.isPromise(result)) result.catch(failed)
    else if (Effect.isEffect(result)) Effect.runPromise(result as Effect.Effect<unknown>).catch(failed)
  })
  // A minifier or a loader may change a function's name, so only a given label goes into a token.
  world.loop.addOutside("action", job, world.labels.next("act", label), Infinity)
}

function choose<T>(world: World, values: readonly T[]): T {
  const call = "sim.choose(values)"
  checkRun(world, call)
  if (!Array.isArray(values) || values.length === 0) {
    throw new TypeError(`${call}: values must be an array of at least one value, but it is ${show(values)}.`)
  }
  const at = world.labels.next("choose")
  const options = Array.from(values, (_, index) => String(index))
  const index = options.length === 1 ? 0 : world.decide({ kind: "value", at, options })
  if (world.tracing)
    world.record(world.actor(), "choice", `chooses ${show(values[index])}`, world.site(), index > 0)
  return values[index] as T
}
