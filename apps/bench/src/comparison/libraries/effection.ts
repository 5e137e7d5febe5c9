import {
  all,
  call,
  ensure,
  type Operation,
  resource,
  run,
  scoped,
  spawn,
  until,
  useAbortSignal,
} from "effection"
import type { Job, Programs, Resource, Running } from "../programs.ts"

function start(program: () => Operation<unknown>): Running {
  const task = run(program)
  return { result: task, cancel: () => task.halt() }
}

function* perform(job: Job): Operation<unknown> {
  const signal = yield* useAbortSignal()
  return yield* call(() => job(signal))
}

function use({ open, close }: Resource): Operation<unknown> {
  return resource(function* (provide) {
    const opened = yield* until(open())
    try {
      yield* provide(opened)
    } finally {
      close()
    }
  })
}

/** As `perform`, but a halt aborts the signal and then waits for the promise. */
function performAwaited(job: Job): Operation<unknown> {
  return scoped(function* () {
    const controller = new AbortController()
    const promise = job(controller.signal)
    yield* ensure(function* () {
      controller.abort()
      yield* until(Promise.allSettled([promise]))
    })
    return yield* until(promise)
  })
}

/** As `use`, but the cleanup is added before the wait, and waits for the resource itself. */
function useAwaited({ open, close }: Resource): Operation<unknown> {
  return resource(function* (provide) {
    const opening = open()
    yield* ensure(function* () {
      yield* until(opening)
      close()
    })
    yield* provide(yield* until(opening))
  })
}

export const programs: Programs = {
  useResources: (resources, job) =>
    start(function* () {
      for (const each of resources) yield* use(each)
      yield* perform(job)
    }),

  withAdapter: {
    useResources: (resources, job) =>
      start(function* () {
        for (const each of resources) yield* useAwaited(each)
        yield* performAwaited(job)
      }),
    all: (jobs) => start(() => all(jobs.map(performAwaited))),
  },

  withCleanup: (job, cleanup) =>
    start(function* () {
      yield* ensure(() => until(cleanup()))
      yield* perform(job)
    }),

  all: (jobs) => start(() => all(jobs.map(perform))),

  withChild: (child, body) =>
    start(function* () {
      yield* spawn(() => perform(child))
      yield* perform(body)
    }),

  nest(depth, job, cleanup) {
    function* level(left: number): Operation<void> {
      try {
        yield* left === 1 ? perform(job) : yield* spawn(() => level(left - 1))
      } finally {
        cleanup()
      }
    }
    return start(() => level(depth))
  },

  errorsIn: (failure) => [failure],
}
