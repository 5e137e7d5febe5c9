import { Cause, Effect, Exit, Fiber } from "effect"
import type { Job, Programs, Resource, Running } from "../programs.ts"

/** It fails with the whole `Cause`, since `runPromise` would keep only one error of it. */
function start(program: Effect.Effect<unknown, unknown>): Running {
  const fiber = Effect.runFork(program)
  const exit = Effect.runPromise(Fiber.await(fiber))
  return {
    result: exit.then((ending) => (Exit.isSuccess(ending) ? ending.value : Promise.reject(ending.cause))),
    cancel: () => Effect.runPromise(Fiber.interrupt(fiber)),
  }
}

function use(
  resources: readonly Resource[],
  body: Effect.Effect<unknown, unknown>,
): Effect.Effect<void, unknown> {
  return Effect.scoped(
    Effect.gen(function* () {
      for (const { open, close } of resources) {
        yield* Effect.acquireRelease(Effect.promise(open), () => Effect.sync(close))
      }
      yield* body
    }),
  )
}

/** As `Effect.promise`, but an interrupt aborts the signal and then waits for the promise. */
function awaited(job: Job): Effect.Effect<unknown> {
  return Effect.callback((resume, signal) => {
    const settled = job(signal).then(
      (value) => resume(Effect.succeed(value)),
      (error: unknown) => resume(Effect.die(error)),
    )
    return Effect.promise(() => settled)
  })
}

export const programs: Programs = {
  useResources: (resources, job) =>
    start(
      use(
        resources,
        Effect.promise((signal) => job(signal)),
      ),
    ),

  withAdapter: {
    useResources: (resources, job) => start(use(resources, awaited(job))),
    all: (jobs) => start(Effect.forEach(jobs, awaited, { concurrency: "unbounded" })),
  },

  withCleanup: (job, cleanup) =>
    start(Effect.promise((signal) => job(signal)).pipe(Effect.ensuring(Effect.promise(cleanup)))),

  all: (jobs) =>
    start(
      Effect.forEach(jobs, (job) => Effect.promise((signal) => job(signal)), { concurrency: "unbounded" }),
    ),

  withChild: (child, body) =>
    start(
      Effect.gen(function* () {
        yield* Effect.forkChild(Effect.promise((signal) => child(signal)))
        yield* Effect.promise((signal) => body(signal))
      }),
    ),

  nest(depth, job, cleanup) {
    const level = (left: number): Effect.Effect<void> =>
      Effect.gen(function* () {
        if (left === 1) yield* Effect.promise((signal) => job(signal))
        else yield* Fiber.join(yield* Effect.forkChild(level(left - 1)))
      }).pipe(Effect.ensuring(Effect.sync(cleanup)))
    return start(level(depth))
  },

  errorsIn: (failure) =>
    (failure as Cause.Cause<unknown>).reasons.filter(Cause.isDieReason).map((reason) => reason.defect),
}
