import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import { checkOptionsObject, currentTask, type OptionNames } from "@selvedge/core/lowlevel"
import { checkFunction, rejecting, show, toMillis } from "@selvedge/core/util"
import { CancelledError } from "selvedge"
import type { IoOptions, Sim } from "../types.ts"
import { failure } from "./verdict.ts"
import { owningWorld, type World } from "./world.ts"

/** The user's handle on a world. */
export function createSim(world: World): Sim {
  return {
    io: (label = "io", options) =>
      rejecting(() => io(world, typeof label === "number" ? String(label) : label, options)),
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

function checkLabel(call: string, label: unknown): void {
  if (typeof label === "string") return
  throw new TypeError(`${call}: label must be a string such as "connect", but it is ${show(label)}.`)
}

const IO_OPTIONS: OptionNames<IoOptions> = { signal: true, maxLatency: true }

function io(world: World, label: string, options: IoOptions | undefined): Promise<void> {
  const call = "sim.io(label, options)"
  checkRun(world, call)
  checkLabel(call, label)
  checkOptionsObject(call, options, IO_OPTIONS, "{ signal, maxLatency }")
  const { signal, maxLatency = Infinity } = options ?? {}
  if (signal !== undefined && typeof signal?.addEventListener !== "function") {
    throw new TypeError(`${call}: options.signal must be an AbortSignal, but it is ${show(signal)}.`)
  }
  const latency = toMillis(call, "options.maxLatency", maxLatency)
  // A negative duration is read as 0 elsewhere, and here that would silently hide every slow schedule.
  if (latency === 0 && Duration.isNegative(Duration.fromInputUnsafe(maxLatency))) {
    throw new RangeError(`${call}: options.maxLatency must be 0 or more, but it is ${show(maxLatency)}.`)
  }
  signal?.throwIfAborted()
  return new Promise((resolve, reject) => {
    const job = world.job(`io "${label}"`, () => {
      signal?.removeEventListener("abort", abort)
      resolve()
    })
    const withdraw = world.loop.addOutside("io", job, world.labels.next("io", label), latency)
    const abort = (): void => {
      withdraw()
      world.record(job.task, "wake", `${job.name} is aborted`, job.site)
      reject(signal!.reason)
    }
    signal?.addEventListener("abort", abort, { once: true })
    world.record(job.task, "wait", `starts ${job.name}`, job.site)
  })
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
    if (result instanceof Promise) result.catch(failed)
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
    world.record(currentTask(), "choice", `chooses ${show(values[index])}`, world.site(), index > 0)
  return values[index] as T
}
