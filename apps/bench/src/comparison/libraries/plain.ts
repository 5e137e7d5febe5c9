import type { Job, Programs, Resource, Running } from "../programs.ts"

/** Careful plain code: one signal is passed to everything, and a cancel waits for the outermost promise. */
function start(program: Job): Running {
  const controller = new AbortController()
  const result = program(controller.signal)
  return {
    result,
    cancel() {
      controller.abort()
      return Promise.allSettled([result])
    },
  }
}

async function use([first, ...rest]: readonly Resource[], job: Job, signal: AbortSignal): Promise<unknown> {
  if (first === undefined) return job(signal)
  await first.open()
  try {
    signal.throwIfAborted()
    return await use(rest, job, signal)
  } finally {
    first.close()
  }
}

export const programs: Programs = {
  useResources: (resources, job) => start((signal) => use(resources, job, signal)),

  withCleanup: (job, cleanup) =>
    start(async (signal) => {
      try {
        await job(signal)
      } finally {
        await cleanup()
      }
    }),

  all: (jobs) => start((signal) => Promise.all(jobs.map((job) => job(signal)))),

  withChild: (child, body) =>
    start(async (signal) => {
      void child(signal)
      await body(signal)
    }),

  nest: (depth, job, cleanup) =>
    start(async (signal) => {
      const level = async (left: number): Promise<void> => {
        try {
          // Each level starts on a fresh stack, as the libraries' children do.
          await Promise.resolve()
          await (left === 1 ? job(signal) : level(left - 1))
        } finally {
          cleanup()
        }
      }
      await level(depth)
    }),

  errorsIn: (failure) => [failure],
}
