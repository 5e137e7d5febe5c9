import { types } from "node:util"
import { checkOptionsObject, type OptionNames, processHost } from "@selvedge/core/lowlevel"
import { checkCount, checkFunction, show } from "@selvedge/core/util"
import { Network } from "./network/network.ts"
import { hash } from "./schedule/random.ts"
import type { Settings } from "./schedule/token.ts"
import { WRAP_THE_GENERATOR } from "./simulation/foreign-work.ts"
import type { Subject } from "./simulation/run.ts"
import { checkSignal, toLatency } from "./simulation/sim.ts"
import { currentWorld } from "./simulation/world.ts"
import type { NetworkOptions, Scenario, SimulateOptions } from "./types.ts"

const DEFAULT_MAX_LATENCY = 10
const NETWORK_OPTIONS: OptionNames<NetworkOptions> = { maxLatency: true }

/** The options that `simulate` and `explore` share. */
export const SIMULATE_OPTIONS: OptionNames<SimulateOptions> = {
  seed: true,
  maxSteps: true,
  network: true,
  faults: true,
  preempt: true,
  signal: true,
}

/** Checks the options, and gives those that a token carries. */
export function settingsOf(call: string, options: SimulateOptions | undefined, known: OptionNames): Settings {
  checkOptionsObject(call, options, known, "{ seed: 1, maxSteps: 500 }")
  const { seed = 0, maxSteps, network = false, faults = 0, preempt = true, signal } = options ?? {}
  if (!Number.isFinite(seed)) {
    throw new TypeError(`${call}: options.seed must be a finite number, but it is ${show(seed)}.`)
  }
  if (maxSteps !== undefined) checkCount(call, "options.maxSteps", maxSteps, 1)
  checkCount(call, "options.faults", faults, 0)
  if (typeof preempt !== "boolean") {
    throw new TypeError(`${call}: options.preempt must be true or false, but it is ${show(preempt)}.`)
  }
  checkSignal(call, signal)
  return {
    seed: seed >>> 0 === seed ? seed : hash(String(seed)),
    maxSteps: maxSteps && Math.min(maxSteps, Number.MAX_SAFE_INTEGER),
    maxLatency: latencyOf(call, network),
    faults: Math.min(faults, Number.MAX_SAFE_INTEGER),
    preempt,
  }
}

function latencyOf(call: string, network: boolean | NetworkOptions): number | undefined {
  if (typeof network === "boolean") return network ? DEFAULT_MAX_LATENCY : undefined
  if (typeof network !== "object" || network === null || Array.isArray(network)) {
    throw new TypeError(
      `${call}: options.network must be true, false or { maxLatency }, but it is ${show(network)}.`,
    )
  }
  checkOptionsObject(call, network, NETWORK_OPTIONS, "{ network: { maxLatency: 50 } }")
  const { maxLatency = DEFAULT_MAX_LATENCY } = network
  const latency = Math.trunc(toLatency(call, "options.network.maxLatency", maxLatency))
  return Number.isSafeInteger(latency) ? latency : Infinity
}

/** Checks the scenario, and gathers what all of a call's runs share. */
export function subjectOf(
  call: string,
  scenario: Scenario,
  settings: Settings,
  signal?: AbortSignal,
): Subject {
  checkFunction(call, "scenario", scenario)
  if (types.isGeneratorFunction(scenario)) {
    throw new TypeError(
      `${call}: scenario is a generator function, which nothing would run. ${WRAP_THE_GENERATOR}`,
    )
  }
  if (currentWorld() !== undefined) {
    throw new TypeError(`${call}: a simulation cannot start inside another. Call it from the test itself.`)
  }
  // A thousand runs would each give the same warning.
  const warned = new Set<string>()
  const warn = (warning: Error): void => {
    if (!warned.has(warning.message)) processHost.warn(warning)
    warned.add(warning.message)
  }
  const { maxLatency } = settings
  const createNetwork: Subject["createNetwork"] =
    maxLatency === undefined ? undefined : (world) => new Network(world, maxLatency)
  return { scenario, settings, warn, signal, createNetwork }
}
