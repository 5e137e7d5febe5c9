import { execFile } from "node:child_process"
import { fileURLToPath } from "node:url"
import { Effect } from "effect"
import { currentScope, dump, type Scope, sleep, type Work } from "selvedge"
import { afterEach, beforeEach, expect, vi } from "vitest"

export const root = fileURLToPath(new URL("../../..", import.meta.url))

/** A promise that the test opens by hand. */
export function gate<A = void>() {
  let open!: (value: A) => void
  let fail!: (error: unknown) => void
  const promise = new Promise<A>((resolve, reject) => {
    open = resolve
    fail = reject
  })
  return { promise, open, fail }
}

/** Lets everything run that can run without time passing. */
export async function settle() {
  for (let turn = 0; turn < 4; turn++) await new Promise(setImmediate)
}

/** Moves virtual time on. */
export async function advance(millis: number) {
  await settle()
  await vi.advanceTimersByTimeAsync(millis)
  await settle()
}

export async function microtasks(count: number) {
  for (let done = 0; done < count; done++) await Promise.resolve()
}

/** A live view of how a promise stands. */
export function watch(promise: PromiseLike<unknown>) {
  const view: { state: string; result?: unknown } = { state: "pending" }
  promise.then(
    (result) => Object.assign(view, { state: "resolved", result }),
    (result) => Object.assign(view, { state: "rejected", result }),
  )
  return view
}

/** What a promise rejects with. */
export function thrownBy(promise: PromiseLike<unknown>) {
  return Promise.resolve(promise).then(
    (value) => expect.fail(`Expected a rejection, but got ${String(value)}`),
    (error: unknown) => error,
  )
}

export const forever = () => sleep(Infinity)

export const throwing = (error: unknown) => (): never => {
  throw error
}

/** What the current test has done so far, in order. */
export const log: unknown[] = []
export const note = (entry: unknown) => () => void log.push(entry)

const warnings: (Error & { code?: string })[] = []

/** The warnings so far. One that a test does not take fails it. */
export const takeWarnings = () => warnings.splice(0)

/** Gives each test virtual time, and fails it if it leaves a task, a timer or a warning behind. */
export function isolateTests() {
  beforeEach(() => {
    log.length = warnings.length = 0
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance", "Date"] })
    vi.spyOn(process, "emitWarning").mockImplementation((warning) => void warnings.push(warning as Error))
  })
  afterEach(async () => {
    await settle()
    const left = { tasks: dump(), timers: vi.getTimerCount(), warnings }
    vi.useRealTimers()
    vi.restoreAllMocks()
    expect(left).toEqual({ tasks: "root", timers: 0, warnings: [] })
  })
}

/** Runs a module in a process of its own. */
export function runProgram(source: string) {
  const args = ["--import", "tsx", "--input-type=module", "--eval", source]
  return new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) => {
    execFile(process.execPath, args, { cwd: root, timeout: 100_000 }, (error, stdout, stderr) => {
      resolve({ code: error ? (error.signal ?? error.code) : 0, stdout, stderr })
    })
  })
}

type Step = Work<unknown>

/** The same vocabulary in two languages, so that one test states the contract for both. */
export interface Kind {
  name: string
  /** Runs the steps in order, and gives the last one's value. */
  steps(...steps: Step[]): Step
  /** Calls a synchronous function, and drops its result. */
  act(action: (scope: Scope) => unknown): Step
  value(value: unknown): Step
  fail(error: unknown): Step
  sleep(millis: number): Step
  never: Step
  /** Waits for a promise, and ignores a cancel meanwhile. */
  block(promise: Promise<unknown>): Step
  ensuring(step: Step, finalizer: Step): Step
  /** Adds a cleanup to the task, in the kind's own way. */
  cleanup(step: Step): Step
}

const callStep = (step: Step, scope: Scope) => (step as (scope: Scope) => unknown)(scope)
const asEffect = (step: Step) => step as Effect.Effect<unknown>

export const asyncKind: Kind = {
  name: "async",
  steps:
    (...steps) =>
    async (scope) => {
      let last: unknown
      for (const step of steps) {
        last = callStep(step, scope)
        if (last instanceof Promise) last = await last
      }
      return last
    },
  act: (action) => (scope) => void action(scope),
  value: (value) => async () => value,
  fail: (error) => () => Promise.reject(error),
  sleep: (millis) => () => sleep(millis),
  never: () => sleep(Infinity),
  block: (promise) => () => promise,
  ensuring: (step, finalizer) => async (scope) => {
    try {
      return await callStep(step, scope)
    } finally {
      await callStep(finalizer, scope)
    }
  },
  cleanup: (step) => (scope) => scope.defer(() => callStep(step, currentScope())),
}

export const effectKind: Kind = {
  name: "Effect",
  steps: (...steps) =>
    Effect.gen(function* () {
      let last: unknown
      for (const step of steps) last = yield* asEffect(step)
      return last
    }),
  act: (action) => Effect.sync(() => void action(currentScope())),
  value: (value) => Effect.succeed(value),
  fail: (error) => Effect.fail(error),
  sleep: (millis) => Effect.sleep(millis),
  never: Effect.never,
  block: (promise) => Effect.uninterruptible(Effect.promise(() => promise)),
  ensuring: (step, finalizer) => Effect.ensuring(asEffect(step), asEffect(finalizer)),
  cleanup: (step) => Effect.addFinalizer(() => asEffect(step)),
}

export const kinds = [asyncKind, effectKind]
