// Never run: types.test.ts has the compiler check it.
import * as Effect from "effect/Effect"
import {
  CompletableFuture,
  CompletableTask,
  type CompletionStage,
  ExecutorCompletionService,
  Executors,
  type Future,
  FutureTask,
  Promises,
  type ScheduledFuture,
  ThreadPoolTaskExecutor,
} from "selvedge/compat"
import { expectTypeOf } from "vitest"

const { supplyAsync, completedFuture, anyOf } = CompletableFuture
const pool = Executors.newScheduledThreadPool(1)
const service = Executors.newSingleThreadScheduledExecutor()
const spring = new ThreadPoolTaskExecutor()
const one = completedFuture(1)
const text = completedFuture("text")

expectTypeOf(supplyAsync(() => 1)).toEqualTypeOf<CompletableFuture<number>>()
expectTypeOf(supplyAsync(async ({ signal }) => signal.aborted)).toEqualTypeOf<CompletableFuture<boolean>>()
expectTypeOf(supplyAsync(() => one)).toEqualTypeOf<CompletableFuture<number>>()
expectTypeOf(supplyAsync(() => Effect.succeed(1))).toEqualTypeOf<CompletableFuture<number>>()
expectTypeOf(supplyAsync(Effect.succeed(1))).toEqualTypeOf<CompletableFuture<number>>()
expectTypeOf(supplyAsync({ call: async () => 1 })).toEqualTypeOf<CompletableFuture<number>>()
expectTypeOf(CompletableTask.supplyAsync(async () => 1)).toEqualTypeOf<CompletableFuture<number>>()
expectTypeOf(CompletableTask.submit(async () => 1)).toEqualTypeOf<CompletableFuture<number>>()
expectTypeOf(new FutureTask(async () => 1)).toEqualTypeOf<FutureTask<number>>()
expectTypeOf(new FutureTask({ call: () => 1 })).toEqualTypeOf<FutureTask<number>>()
expectTypeOf(new FutureTask(() => 1, "given")).toEqualTypeOf<FutureTask<string>>()

expectTypeOf(pool.submit(async () => 1)).toEqualTypeOf<Future<number>>()
expectTypeOf(service.submit(() => 1)).toEqualTypeOf<Future<number>>()
expectTypeOf(pool.submit({ call: () => 1 })).toEqualTypeOf<Future<number>>()
expectTypeOf(pool.submit({ run: () => 1 })).toEqualTypeOf<Future<undefined>>()
expectTypeOf(pool.submit(() => 1, "given")).toEqualTypeOf<Future<string>>()
expectTypeOf(pool.invokeAll([() => 1, async () => 2])).toEqualTypeOf<Promise<Future<number>[]>>()
expectTypeOf(service.invokeAll([() => 1])).toEqualTypeOf<Promise<Future<number>[]>>()
expectTypeOf(pool.invokeAny([async () => 1])).toEqualTypeOf<Promise<number>>()
expectTypeOf(service.invokeAny([async () => 1])).toEqualTypeOf<Promise<number>>()
expectTypeOf(pool.schedule(() => 1, 5)).toEqualTypeOf<ScheduledFuture<number>>()
expectTypeOf(service.schedule(() => 1, 5)).toEqualTypeOf<ScheduledFuture<number>>()
expectTypeOf(spring.submit(() => 1)).toEqualTypeOf<Future<number>>()
expectTypeOf(spring.submitCompletable(() => 1)).toEqualTypeOf<CompletableFuture<number>>()
expectTypeOf(new ExecutorCompletionService<number>(pool).submit(() => 1)).toEqualTypeOf<Future<number>>()

expectTypeOf(one.thenApply(async (n) => `${n}`)).toEqualTypeOf<CompletableFuture<string>>()
expectTypeOf(one.thenCompose(() => text)).toEqualTypeOf<CompletableFuture<string>>()
expectTypeOf(one.thenComposeAsync(async () => text, pool)).toEqualTypeOf<CompletableFuture<string>>()
expectTypeOf(one.thenCombine(text, (n, s) => s.length > n)).toEqualTypeOf<CompletableFuture<boolean>>()
expectTypeOf(one.exceptionally(() => "none")).toEqualTypeOf<CompletableFuture<number | string>>()
expectTypeOf(one.onTimeout(() => "late", 5)).toEqualTypeOf<CompletableFuture<number | string>>()
expectTypeOf(anyOf(one, text)).toEqualTypeOf<CompletableFuture<unknown>>()
expectTypeOf(anyOf([one, one])).toEqualTypeOf<CompletableFuture<number>>()
expectTypeOf(Promises.all([one, one])).toEqualTypeOf<CompletableFuture<number[]>>()
expectTypeOf(Promises.any(false, one, one)).toEqualTypeOf<CompletableFuture<number>>()
expectTypeOf(Promises.retry(async () => 1)).toEqualTypeOf<CompletableFuture<number>>()
expectTypeOf(Promises.retry((context) => context.getRetryCount())).toEqualTypeOf<CompletableFuture<number>>()
expectTypeOf(one).toExtend<CompletionStage<number>>()
expectTypeOf(one).toExtend<Future<number | string>>()
expectTypeOf(one).toExtend<CompletableFuture<unknown>>()

class Length {
  apply(value: string): number {
    return value.length
  }
}
expectTypeOf(text.thenApply(new Length())).toEqualTypeOf<CompletableFuture<number>>()
expectTypeOf(text.thenCompose({ apply: () => one })).toEqualTypeOf<CompletableFuture<number>>()
expectTypeOf(text.thenCompose(() => one)).toEqualTypeOf<CompletableFuture<number>>()
expectTypeOf(text.thenCompose(async (value) => value.length)).toEqualTypeOf<CompletableFuture<number>>()
expectTypeOf(Promises.retry({ call: () => 1 })).toEqualTypeOf<CompletableFuture<number>>()
// @ts-expect-error A function's own `apply` does not make it a function object.
one.thenApply((value: string) => value.length)
// @ts-expect-error Nor does its `call`.
Promises.retryFuture(() => 1)
