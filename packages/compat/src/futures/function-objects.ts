// Java's functional interfaces. Each is a function here, or an object with the interface's one method.
import { isThenable } from "@selvedge/core/util"
import * as Effect from "effect/Effect"
import { type Body, bodyOf } from "../arguments.ts"

/** Every function has `apply` and `call`, so without this one of the wrong type would pass for a function object. */
export interface NoFunction {
  readonly [Symbol.hasInstance]?: never
}

// A function has an `apply` method too, from which a result is inferred as `unknown`. So whatever infers a result
// from an `Applies` has an overload for a plain function first.
/** Java's `Function` or `BiFunction`, as an object. */
export interface Applies<Arguments extends unknown[], R> extends NoFunction {
  apply(...args: Arguments): R
}

/** Java's `Function` or `BiFunction`. */
export type Mapper<Arguments extends unknown[], R> = ((...args: Arguments) => R) | Applies<Arguments, R>

/** Java's `Consumer` or `BiConsumer`. */
export type Consumer<Arguments extends unknown[]> =
  | ((...args: Arguments) => unknown)
  | { accept(...args: Arguments): unknown }

/** Java's `Predicate`. */
export type Predicate<T, R = boolean> = ((value: T) => R) | { test(value: T): R }

/** A stage's `Runnable`. It gets no arguments. */
export type Action = (() => unknown) | { run(): unknown }

/** Java's `Supplier`, as an object. */
export interface Supplies<T> {
  get(): T
}

/** As `bodyOf`, and also accepts an object with `get()`. A future or a map has one too, and is a mistake here. */
export function supplierOf(call: string, supplier: unknown): Body {
  const { get, call: callable, run } = Object(supplier) as Record<string, unknown>
  const other = typeof supplier === "function" || typeof callable === "function" || typeof run === "function"
  if (typeof get !== "function" || other || Effect.isEffect(supplier))
    return bodyOf(call, "supplier", supplier)
  if (isThenable(supplier) || supplier instanceof Map) return bodyOf(call, "supplier", supplier)
  return () => get.call(supplier) as unknown
}
