import { checkOptions, checkOptionsObject, type OptionNames } from "@selvedge/core/lowlevel"
import { checkCount, checkFunction, show, toMillis } from "@selvedge/core/util"
import type { Request } from "./calls/attempt.ts"
import type { ConnectOptions, RunOptions, WorkOptions } from "./types.ts"
import { encodeValue } from "./wire/values.ts"
import type { WorkSettings } from "./work/serve.ts"
import type { JobFunction } from "./work/worker.ts"

const CONNECT_OPTIONS: OptionNames<ConnectOptions> = { name: true, lease: true }
const WORK_OPTIONS: OptionNames<WorkOptions> = { concurrency: true, drain: true }
const RUN_OPTIONS: OptionNames<RunOptions> = { timeout: true, signal: true, attempts: true }

const DEFAULT_LEASE = 10_000
const MIN_LEASE = 100
const MAX_LEASE = 24 * 60 * 60 * 1000
const DEFAULT_CONCURRENCY = 16
const DEFAULT_DRAIN = 5000
const MAX_NAME_LENGTH = 1000

export function connectSettings(options: ConnectOptions | undefined): { name: string; lease: number } {
  const call = "connect(url, options)"
  checkOptionsObject(call, options, CONNECT_OPTIONS, '{ name: "images" }')
  const { name = "default", lease: given = DEFAULT_LEASE } = options ?? {}
  if (typeof name !== "string" || name === "") {
    throw new TypeError(`${call}: options.name must be a string such as "images", but it is ${show(name)}.`)
  }
  const lease = Math.ceil(toMillis(call, "options.lease", given))
  if (lease < MIN_LEASE || lease > MAX_LEASE) {
    throw new RangeError(
      `${call}: options.lease must be from ${MIN_LEASE} ms to a day, such as "10 seconds", but it is ${show(given)}.`,
    )
  }
  return { name, lease }
}

/** Only the object's own keys are jobs, so no caller can reach `constructor` or `toString`. */
export function workSettings(given: unknown, options: WorkOptions | undefined): WorkSettings {
  const call = "work(jobs, options)"
  const entries = typeof given === "object" && !Array.isArray(given) ? Object.entries(given ?? {}) : []
  if (entries.length === 0) {
    throw new TypeError(
      `${call}: jobs must be an object of its own functions, such as { resize }, but it is ${show(given)}.`,
    )
  }
  const jobs = new Map<string, JobFunction>()
  for (const [name, job] of entries) {
    checkFunction(call, `jobs[${JSON.stringify(name)}]`, job)
    jobs.set(name, (job as JobFunction).bind(given))
  }
  checkOptionsObject(call, options, WORK_OPTIONS, "{ concurrency: 4 }")
  const { concurrency = DEFAULT_CONCURRENCY, drain = DEFAULT_DRAIN } = options ?? {}
  checkCount(call, "options.concurrency", concurrency, 1)
  return {
    jobs,
    concurrency: Math.min(concurrency, Number.MAX_SAFE_INTEGER),
    drain: toMillis(call, "options.drain", drain),
  }
}

export function runAttempts(call: string, options: RunOptions | undefined): number {
  checkOptions(call, options, RUN_OPTIONS, "{ timeout, attempts }")
  const { attempts = 1 } = options ?? {}
  checkCount(call, "options.attempts", attempts, 1)
  return attempts
}

/** Copies the input now, so that a later change to it is not sent. */
export function toRequest(call: string, name: unknown, input: unknown): Request {
  if (typeof name !== "string" || name.length > MAX_NAME_LENGTH) {
    const hint = typeof name === "function" ? " A function cannot be sent to another process." : ""
    throw new TypeError(
      `${call}: name must be the name of a job, such as "resize", but it is ${show(name)}.${hint}`,
    )
  }
  return { name, input: encodeValue(`${call}: the input of the job ${JSON.stringify(name)}`, input) }
}
