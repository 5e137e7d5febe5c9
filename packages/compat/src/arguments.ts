import { isThenable, show } from "@selvedge/core/util"
import * as Effect from "effect/Effect"
import type { Scope } from "selvedge"
import { IllegalArgumentException, NullPointerException } from "./errors.ts"
import type { Executor } from "./types.ts"

/** A supplier, callable or runnable in the one form that the engine runs. */
export type Body = (scope: Scope) => unknown

/** `call` is the signature as the user should write it, such as `"thenApply(fn)"`. */
export function wrongKind(call: string, argument: string, wanted: string, value: unknown): TypeError {
  return new NullPointerException(`${call}: ${argument} must be ${wanted}, but it is ${show(value)}.`)
}

/** Throws unless `value` is a function. */
export function requireFunction(call: string, argument: string, value: unknown): void {
  if (typeof value !== "function") throw wrongKind(call, argument, "a function", value)
}

/** Accepts a function, or Java's form of one: an object that has it as `method`. */
export function functionOf<Arguments extends unknown[], R>(
  call: string,
  argument: string,
  value: unknown,
  method: string,
): (...args: Arguments) => R {
  const own = typeof value === "function" ? value : undefined
  const member = (value as Record<string, unknown> | null | undefined)?.[method]
  const fn: unknown = own ?? (typeof member === "function" ? member.bind(value) : undefined)
  if (fn !== undefined) return fn as (...args: Arguments) => R
  throw wrongKind(call, argument, `a function, or an object with ${method}()`, value)
}

/** Throws unless `value` is a boolean. */
export function requireBoolean(call: string, argument: string, value: unknown): void {
  if (typeof value !== "boolean") throw wrongKind(call, argument, "a boolean", value)
}

/** Throws unless `value` is a whole number of at least `least`, or `Infinity`. */
export function requireCount(call: string, argument: string, value: unknown, least: number): void {
  if ((Number.isInteger(value) || value === Infinity) && (value as number) >= least) return
  throw new IllegalArgumentException(
    `${call}: ${argument} must be a whole number of at least ${least}, but it is ${show(value)}.`,
  )
}

/** Throws unless `value` has an `execute` method. */
export function requireExecutor(call: string, value: unknown): asserts value is Executor {
  if (typeof (value as Partial<Executor> | null | undefined)?.execute === "function") return
  throw wrongKind(call, "executor", "an object with an execute(command) method", value)
}

/** Copies a collection, so that a bad one is found before anything starts. */
export function listOf<T>(call: string, argument: string, items: Iterable<T>): T[] {
  if (typeof items !== "object" || typeof items?.[Symbol.iterator] !== "function") {
    throw wrongKind(call, argument, "an array or another iterable", items)
  }
  return [...items]
}

/** Accepts a function, an Effect, or an object with `call()` or `run()`. */
export function bodyOf(call: string, argument: string, task: unknown): Body {
  if (typeof task === "function") return task as Body
  if (Effect.isEffect(task)) return () => task
  const methods = task as { call?: unknown; run?: unknown } | null | undefined
  const method = typeof methods?.call === "function" ? methods.call : methods?.run
  if (typeof method === "function") return (scope) => method.call(task, scope)
  const hint = isThenable(task) ? " (pass () => load(), not load())" : ""
  throw wrongKind(call, argument, `a function${hint}, an Effect, or an object with call() or run()`, task)
}
