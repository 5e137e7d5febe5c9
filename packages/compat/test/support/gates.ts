import { abandonOnCancel } from "selvedge"

// Taken before any test installs fake timers.
const realSetImmediate = setImmediate

/** Resolves once everything that needs no timer and no gate has happened. */
export const turn = () => new Promise((resolve) => realSetImmediate(resolve))

/** A promise that the test opens by hand. */
export function gate() {
  let open!: (value?: unknown) => void, fail!: (error?: unknown) => void
  const promise = new Promise<any>((resolve, reject) => ([open, fail] = [resolve, reject]))
  return { promise, open, fail }
}

interface JobOptions {
  readonly stubborn?: boolean
  readonly cleanup?: { promise: Promise<unknown> }
}

/**
 * A function, `run`, that works until the test calls `finish` or `fail`. A stubborn one ignores an interrupt.
 * With a `cleanup` gate, its `finally` block waits there.
 */
export function job({ stubborn = false, cleanup }: JobOptions = {}) {
  const { promise, open, fail } = gate()
  const self = {
    state: "unstarted",
    calls: 0,
    cleaned: false,
    finish: open,
    fail,
    run: async () => {
      self.calls++
      self.state = "running"
      let interrupted = !stubborn
      const seen = promise.finally(() => (interrupted = false))
      try {
        return await (stubborn ? seen : abandonOnCancel(seen))
      } finally {
        self.state = interrupted ? "interrupted" : "finished"
        if (cleanup) await cleanup.promise
        self.cleaned = true
      }
    },
  }
  return self
}

export const jobs = (count: number, options?: JobOptions) => Array.from({ length: count }, () => job(options))
export const statesOf = (all) =>
  all.map((each) => (typeof each.state === "function" ? each.state() : each.state))

/** Shows how far a promise has come, without waiting for it. */
export function watch(promise) {
  const seen = { status: "pending", value: undefined, error: undefined }
  promise.then(
    (value) => Object.assign(seen, { status: "fulfilled", value }),
    (error) => Object.assign(seen, { status: "rejected", error }),
  )
  return seen
}

/** The error that `promise` rejects with. */
export function rejection(promise) {
  return promise.then(
    (value) => Promise.reject(new Error(`Expected a rejection, but got ${String(value)}`)),
    (error) => error,
  )
}

export async function microtasks(count) {
  for (let left = count; left > 0; left--) await Promise.resolve()
}

export const throwing = (error) => () => {
  throw error
}

/** An executor that keeps its commands until the test runs them. */
export function manualExecutor() {
  const commands = []
  return {
    commands,
    execute: (command) => void commands.push(command),
    runNext: () => commands.shift().run(),
  }
}
