import { all, type Scope, spawn, suppressedErrors, type Work } from "selvedge"
import type { Programs, Running } from "../programs.ts"

function start(work: Work<unknown>): Running {
  const task = spawn(work)
  return { result: task, cancel: () => task.cancel() }
}

export const programs: Programs = {
  useResources: (resources, job) =>
    start(async (s) => {
      for (const { open, close } of resources) await s.acquire(open, close)
      await job(s.signal)
    }),

  withCleanup: (job, cleanup) =>
    start(async (s) => {
      s.defer(cleanup)
      await job(s.signal)
    }),

  all: (jobs) => start(() => all(jobs.map((job) => (s: Scope) => job(s.signal)))),

  withChild: (child, body) =>
    start(async (s) => {
      s.spawn(({ signal }) => child(signal))
      await body(s.signal)
    }),

  nest(depth, job, cleanup) {
    const level = async (s: Scope, left: number): Promise<void> => {
      s.defer(cleanup)
      await (left === 1 ? job(s.signal) : s.spawn((child) => level(child, left - 1)))
    }
    return start((s) => level(s, depth))
  },

  errorsIn: (failure) => [failure, ...suppressedErrors(failure)],
}
