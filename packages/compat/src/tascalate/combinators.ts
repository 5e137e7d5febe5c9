// The members of `Promises` that count results.
import type { CompletableFuture } from "../futures/completable-future.ts"
import type { StageLike } from "../futures/from.ts"
import type { Stages } from "../futures/gather.ts"
import { awaitQuorum } from "./quorum.ts"

/** Stages, after an optional flag that says whether to cancel those left running. It is true by default. */
type Contenders<T> = Stages<T> | [cancelRemaining: boolean, ...stages: Stages<T>]

/** As `Contenders`, by key. The result is a map of the values that were counted. */
type Keyed<K, T> =
  | [stages: ReadonlyMap<K, StageLike<T>>]
  | [cancelRemaining: boolean, stages: ReadonlyMap<K, StageLike<T>>]

/** Every value. Unlike `allOf`, it fails as soon as one stage does. */
export function all<T>(...stages: Contenders<T>): CompletableFuture<T[]>
export function all<K, T>(...stages: Keyed<K, T>): CompletableFuture<Map<K, T>>
export function all(...args: unknown[]): CompletableFuture<unknown> {
  return awaitQuorum({ name: "all", strict: true }, args)
}

/** The first value. It fails only if every stage does. */
export function any<T>(...stages: Contenders<T>): CompletableFuture<T>
export function any<K, T>(...stages: Keyed<K, T>): CompletableFuture<Map<K, T>>
export function any(...args: unknown[]): CompletableFuture<unknown> {
  return awaitQuorum({ name: "any", needs: 1, strict: false, single: true }, args)
}

/** The first value, unless a stage fails before there is one. */
export function anyStrict<T>(...stages: Contenders<T>): CompletableFuture<T>
export function anyStrict<K, T>(...stages: Keyed<K, T>): CompletableFuture<Map<K, T>>
export function anyStrict(...args: unknown[]): CompletableFuture<unknown> {
  return awaitQuorum({ name: "anyStrict", needs: 1, strict: true, single: true }, args)
}

/** The first `count` values. It fails once too few stages are left, or more than `maxErrors` have failed. */
export function atLeast<T>(count: number, ...stages: Contenders<T>): CompletableFuture<(T | undefined)[]>
export function atLeast<K, T>(count: number, ...stages: Keyed<K, T>): CompletableFuture<Map<K, T>>
export function atLeast<T>(
  count: number,
  maxErrors: number,
  cancelRemaining: boolean,
  ...stages: Stages<T>
): CompletableFuture<(T | undefined)[]>
export function atLeast<K, T>(
  count: number,
  maxErrors: number,
  cancelRemaining: boolean,
  stages: ReadonlyMap<K, StageLike<T>>,
): CompletableFuture<Map<K, T>>
export function atLeast(count: number, ...args: unknown[]): CompletableFuture<unknown> {
  return awaitQuorum({ name: "atLeast", needs: count ?? NaN, strict: false }, args)
}

/** The first `count` values, unless a stage fails before there are enough. */
export function atLeastStrict<T>(
  count: number,
  ...stages: Contenders<T>
): CompletableFuture<(T | undefined)[]>
export function atLeastStrict<K, T>(count: number, ...stages: Keyed<K, T>): CompletableFuture<Map<K, T>>
export function atLeastStrict(count: number, ...args: unknown[]): CompletableFuture<unknown> {
  return awaitQuorum({ name: "atLeastStrict", needs: count ?? NaN, strict: true }, args)
}
