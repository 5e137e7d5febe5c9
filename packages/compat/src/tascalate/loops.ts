import { functionOf, requireCount, requireExecutor, wrongKind } from "../arguments.ts"
import { CompletableFuture } from "../futures/completable-future.ts"
import type { StageLike } from "../futures/from.ts"
import type { Mapper } from "../futures/function-objects.ts"
import { asCleanup } from "../run/hook.ts"
import { cellOf } from "../state/handle.ts"
import type { Executor } from "../types.ts"
import { awaitQuorum } from "./quorum.ts"

/** Java's `Collector`. Values are added to one container in order, so a `combiner` is never called. */
export interface Collector<T, A, R> {
  supplier(): (() => A) | { get(): A }
  accumulator(): ((container: A, value: T) => unknown) | { accept(container: A, value: T): unknown }
  finisher(): Mapper<[container: A], R>
}

const CALL = "partitioned(values, batchSize, spawner, downstream, executor)"

const TO_ARRAY: Collector<unknown, unknown[], unknown[]> = {
  supplier: () => () => [],
  accumulator: () => (list, value) => list.push(value),
  finisher: () => (list: unknown[]) => list,
}

function partOf(collector: unknown, name: string, method: string): (...args: unknown[]) => unknown {
  const part = functionOf<[], unknown>(CALL, "downstream", collector, name)()
  return functionOf(CALL, `what downstream.${name}() returns`, part, method)
}

/** Feeds `body` its own result for as long as `condition` holds. */
export function loop<T>(
  initial: T,
  condition: (value: T) => boolean,
  body: (value: T) => StageLike<T>,
): CompletableFuture<T> {
  const step = (value: T): CompletableFuture<T> =>
    condition(value)
      ? CompletableFuture.completedFuture(value).thenCompose(body).thenCompose(step)
      : CompletableFuture.completedFuture(value)
  return CompletableFuture.completedFuture(initial).thenCompose(step)
}

/** Runs `spawner` on one batch of `values` at a time, and collects the results in order. */
export function partitioned<R>(
  values: Iterable<unknown>,
  batchSize: number,
  spawner: unknown,
  downstream: unknown = TO_ARRAY,
  executor?: Executor,
): CompletableFuture<R> {
  if (typeof values?.[Symbol.iterator] !== "function") {
    throw wrongKind(CALL, "values", "an array or another iterable", values)
  }
  requireCount(CALL, "batchSize", batchSize, 1)
  if (executor !== undefined) requireExecutor(CALL, executor)
  const start = functionOf<[unknown], StageLike<unknown>>(CALL, "spawner", spawner, "apply")
  const create = partOf(downstream, "supplier", "get")
  const add = partOf(downstream, "accumulator", "accept")
  const finish = partOf(downstream, "finisher", "apply")

  const iterator = values[Symbol.iterator]()
  let [exhausted, container]: [boolean, { readonly value: unknown }?] = [false]
  const collect = (results: unknown[]): unknown => {
    container ??= { value: create() }
    for (const result of results) add(container.value, result)
    return exhausted ? finish(container.value) : undefined
  }
  const nextBatch = (): CompletableFuture<unknown> => {
    const stages: StageLike<unknown>[] = []
    while (!exhausted && stages.length < batchSize) {
      const next = iterator.next()
      if (next.done) exhausted = true
      else stages.push(start(next.value))
    }
    const batch = awaitQuorum<unknown[]>({ name: "partitioned", strict: true }, [stages])
    return executor === undefined
      ? batch.thenApply(collect, true)
      : batch.thenApplyAsync(collect, executor, true)
  }
  const result = loop<unknown>(undefined, () => !exhausted, nextBatch)
  const close = asCleanup("Closing the values of partitioned(...)", () => iterator.return?.())
  cellOf(result).whenDone(() => exhausted || close())
  return result as CompletableFuture<R>
}
