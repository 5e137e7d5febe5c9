import { captureHook, currentTask } from "@selvedge/core/lowlevel"
import { scope } from "selvedge"
import { functionOf, wrongKind } from "../arguments.ts"
import { Cell } from "../state/cell.ts"
import { cellOf } from "../state/handle.ts"
import { asCleanup } from "../run/hook.ts"
import { afterTermination } from "../run/waits.ts"
import { CompletableFuture } from "../futures/completable-future.ts"
import type { StageLike } from "../futures/from.ts"
import type { Result } from "../futures/future.ts"

/** Something that `tryApply` can close. */
export type Closeable = { close(): unknown } | Disposable | AsyncDisposable | null | undefined

function closerOf(call: string, resource: unknown): () => unknown {
  if (resource === null || resource === undefined) return () => undefined
  const methods = resource as Partial<{ close(): unknown } & Disposable & AsyncDisposable>
  const close = methods[Symbol.asyncDispose] ?? methods[Symbol.dispose] ?? methods.close
  if (typeof close === "function") return () => close.call(resource)
  throw wrongKind(call, "the resource", "an object with close() or a dispose method", resource)
}

/** Uses the resource in a scope of its own, and closes it once, however late it arrives. */
export function withResource<R, T>(call: string, stage: StageLike<R>, use: unknown): CompletableFuture<T> {
  const fn = functionOf<[R], Result<T>>(call, "fn", use, "apply")
  const source = CompletableFuture.from(stage)
  const opening = cellOf(source)
  let claimed = false
  const claim = (): boolean => !claimed && (claimed = true)
  const closeUnused = asCleanup(`Closing the resource of ${call}`, (resource: unknown) =>
    claim() ? closerOf(call, resource)() : undefined,
  )

  // A cancelled function that opens its resource all the same would otherwise have it dropped.
  const { job, backing } = opening.backing instanceof Cell ? opening.backing : opening
  const onDiscard = captureHook(currentTask(), "onDiscard", closeUnused)
  if (job !== undefined && !job.ended) job.onDiscard ??= onDiscard
  for (const task of [job?.task, backing]) {
    if (task !== undefined && !(task instanceof Cell) && !task.ended) task.discardWith(onDiscard)
  }

  const result = source.thenApply(
    (resource) =>
      scope((inner) => {
        if (!claim()) return undefined as T
        inner.defer(closerOf(call, resource))
        return fn(resource)
      }),
    false,
  )
  afterTermination(cellOf(result), () => {
    if (!claimed)
      opening.whenDone(({ state, result: resource }) => state === "SUCCESS" && closeUnused(resource))
  })
  return result
}
