import { scope } from "selvedge"
import * as compat from "selvedge/compat"
import { expect, test, vi } from "vitest"
import { rejection } from "./support/gates.ts"
import { collectWarnings } from "./support/process.ts"

const { CompletableFuture, Executors, Promises, ThreadPoolExecutor, TimeUnit } = compat
const { NullPointerException: Missing, IllegalArgumentException: Illegal } = compat
const warnings = collectWarnings()
const pending = () => new CompletableFuture()
const pool = () => Executors.newScheduledThreadPool(1)
const never = vi.fn()

test("Java's two argument errors are JavaScript's", () => {
  expect([new Missing() instanceof TypeError, new Illegal() instanceof RangeError]).toEqual([true, true])
})

/** A bad call names its argument, starts nothing, and leaves nothing in its scope. */
async function expectRefusal(attempt, kind, message) {
  const error = await scope<Error>(attempt)
  expect([error.constructor, error.message]).toEqual([kind, expect.stringMatching(message)])
  expect([never.mock.calls, warnings("FUTURE_LEFT")]).toEqual([[], []])
}

test.for<any>(
  [
    // @ts-expect-error
    [() => pending().thenApply(), Missing, /thenApply\(fn\): fn must be a function, but it is undefined/],
    [() => pending().handleAsync(null), Missing, /fn must be a function, but it is null/],
    [() => pending().thenCombine(undefined, never), Missing, /other must be a future/],
    [() => pending().thenApplyAsync(never, null), Missing, /executor must be an object with an execute/],
    // @ts-expect-error
    [() => pending().thenApply(never, pool()), Missing, /call thenApplyAsync/],
    // @ts-expect-error
    [() => pending().dependent("SOME"), Missing, /PromiseOrigin/],
    [() => pending().completeExceptionally(null), Missing, /error must be an error/],
    // @ts-expect-error
    [() => pending().completeExceptionally(), Missing, /error must be an error/],
    [() => pending().orTimeout(NaN), Illegal, /timeout must be a number, but it is NaN/],
    // @ts-expect-error
    [() => pending().orTimeout(5, "SECONDS"), Missing, /unit must be a TimeUnit/],
    // @ts-expect-error
    [() => pending().orTimeout(), TypeError, /timeout must be milliseconds or a duration/],
    // @ts-expect-error
    [() => pending().cancelOn(new AbortController()), Missing, /controller\.signal/],
    // @ts-expect-error
    [() => CompletableFuture.supplyAsync(Promise.resolve()), Missing, /pass \(\) => load\(\), not load\(\)/],
    // @ts-expect-error
    [() => CompletableFuture.runAsync(never, {}), Missing, /executor must be/],
    [() => CompletableFuture.allOf(pending(), null), Missing, /stages\[1\] must be/],
    // @ts-expect-error
    [() => CompletableFuture.from(42), Missing, /source must be/],
    [() => CompletableFuture.delayedExecutor(NaN, TimeUnit.SECONDS), Illegal, /delay must be a number/],
    // @ts-expect-error
    [() => new compat.FutureTask(), Missing, /callable must be a function/],
    [
      () => Executors.newFixedThreadPool(0),
      Illegal,
      /nThreads must be a whole number of at least 1, but it is 0/,
    ],
    [() => Executors.newFixedThreadPool(1.5), Illegal, /nThreads/],
    // @ts-expect-error
    [() => Executors.newFixedThreadPool("4"), Illegal, /but it is '4'/],
    [() => Executors.newScheduledThreadPool(-1), Illegal, /corePoolSize/],
    [
      // @ts-expect-error
      () => Executors.unconfigurableScheduledExecutorService(Executors.newCachedThreadPool()),
      Missing,
      /executor must be/,
    ],
    [
      () => new ThreadPoolExecutor(2, 1, 0, 0),
      Illegal,
      /maximumPoolSize must be a whole number of at least 2/,
    ],
    [
      () => new ThreadPoolExecutor(1, 1, -1, TimeUnit.SECONDS, 0),
      Illegal,
      /keepAliveTime must not be negative/,
    ],
    // @ts-expect-error
    [() => new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS), Missing, /workQueue must be a queue/],
    // @ts-expect-error
    [() => new ThreadPoolExecutor(1, 1, 0, 0, "abort"), Missing, /handler must be a policy/],
    [() => new compat.ArrayBlockingQueue(0), Illegal, /capacity/],
    [() => pool().submit(null), Missing, /submit\(task\): task must be a function/],
    // @ts-expect-error
    [() => pool().execute(), Missing, /command must be a function/],
    [() => pool().schedule(never, NaN), Illegal, /delay must be a number/],
    [
      () => pool().scheduleAtFixedRate(never, 0, 0, TimeUnit.SECONDS),
      Illegal,
      /period must be above zero, but it is 0/,
    ],
    [() => pool().scheduleWithFixedDelay(never, 0, -1), Illegal, /delay must be above zero/],
    [
      () => [pool()].map((each) => (each.shutdown(), each.submit(never))),
      compat.RejectedExecutionException,
      /has been shut down/,
    ],
    // @ts-expect-error
    [() => new compat.ExecutorCompletionService(), Missing, /executor must be/],
    [() => new compat.ThreadPoolTaskExecutor().setMaxPoolSize(0), Illegal, /maxPoolSize/],
    [() => Promises.atLeast(3, pending()), Illegal, /needs 3 of the stages/],
    [() => Promises.any([]), Illegal, /only 0/],
    // @ts-expect-error
    [() => Promises.retry(never, pool(), 3), Missing, /policy must be a RetryPolicy/],
    [() => new compat.RetryPolicy(-1), Illegal, /maxRetries/],
    [() => TimeUnit.valueOf("WEEKS"), Illegal, /must be one of NANOSECONDS/],
    [() => pending().resultNow(), compat.IllegalStateException, /the future is RUNNING/],
    [
      // @ts-expect-error
      () => CompletableFuture.completedStage(1).cancel(true),
      compat.UnsupportedOperationException,
      /toCompletableFuture/,
    ],
  ].map(([call, kind, message]) => ({ call, kind, message })),
)("throws $message", ({ call, kind, message }) => {
  const attempt = () => {
    try {
      return [call()]
    } catch (error) {
      return error
    }
  }
  return expectRefusal(attempt, kind, message)
})

test.for<any>(
  [
    [() => pending().get(NaN), Illegal, /timeout must be a number/],
    [() => pool().invokeAll([never, null]), Missing, /tasks\[1\] must be/],
    // @ts-expect-error
    [() => pool().invokeAll(never), Missing, /tasks must be an array/],
    [() => pool().invokeAny([]), Illegal, /must not be empty/],
    // @ts-expect-error
    [() => pool().awaitTermination(1, "SECONDS"), Missing, /unit must be a TimeUnit/],
    [
      // @ts-expect-error
      () => CompletableFuture.completedFuture(1).thenCompose(() => 2),
      Missing,
      /what fn returns must be a stage or a promise/,
    ],
    // @ts-expect-error
    [() => CompletableFuture.completedFuture().thenCompose(() => {}), Missing, /what fn returns must be/],
  ].map(([call, kind, message]) => ({ call, kind, message })),
)("rejects with $message", ({ call, kind, message }) => expectRefusal(() => rejection(call()), kind, message))
