// What `map` and `mapStream` share: their arguments, and the loop that starts a task for each item.
import * as Effect from "effect/Effect"
import { captureHook } from "../effect/hook.ts"
import { resultOfHook } from "../kernel/body.ts"
import { checkCount, checkFunction, show } from "../util/arguments.ts"
import { NativePromise } from "../util/native-promise.ts"
import type { Scope } from "../util/types.ts"
import type { GroupOptions } from "./combinators.ts"
import type { Group, MemberListener } from "./group.ts"
import { checkOptions, type OptionNames, TASK_OPTIONS } from "./options.ts"
import { stoppedByCancel } from "./source.ts"

/** Options for {@link map}. */
export interface MapOptions<B = unknown, A = unknown> extends GroupOptions<B> {
  /** The most items in progress at once. The default is `Infinity`. */
  readonly concurrency?: number | undefined
  /** Gets an item that was pulled, but that a cancel or a failure kept from starting. It is awaited as a cleanup. */
  readonly onSkip?: ((item: A) => unknown) | undefined
}

/** The options of `map`, as a value. */
export const MAP_OPTIONS: OptionNames<MapOptions> = { concurrency: true, onSkip: true, ...TASK_OPTIONS }

/** The arguments of one call. */
export interface Feed<A> {
  readonly items: Iterable<A> | AsyncIterable<A>
  readonly fn: (item: A, scope: Scope) => unknown
  readonly options: MapOptions<never, A> | undefined
}

/** Checks every argument, so that nothing is pulled when one is wrong. */
export function checkFeed<A>(signature: string, { items, fn, options }: Feed<A>, known: OptionNames): void {
  // An Effect is iterable, for the sake of `yield*`, and would be mapped as its own only item.
  if (Effect.isEffect(items)) {
    throw new TypeError(
      `${signature}: items must be an iterable or an async iterable, but it is an Effect. Run it first: await scope(effect).`,
    )
  }
  const source = Object(items) as object
  if (!(Symbol.iterator in source || Symbol.asyncIterator in source)) {
    throw new TypeError(
      `${signature}: items must be an iterable or an async iterable, but it is ${show(items)}.`,
    )
  }
  checkFunction(signature, "fn", fn)
  checkOptions(signature, options, known)
  const { concurrency = Infinity, onSkip } = options ?? {}
  checkCount(signature, "concurrency", concurrency, 1)
  if (onSkip !== undefined) checkFunction(signature, "options.onSkip", onSkip)
}

/** Starts a member of `group` for each item, pulling only when there is room. Gives `result` once all have started. */
export async function feedGroup<A, R>(
  group: Group,
  { items, fn, options }: Feed<A>,
  listener: MemberListener,
  result: R,
): Promise<R> {
  const { task } = group
  const { concurrency = Infinity, onSkip } = options ?? {}
  const skip = onSkip && captureHook(task, "onSkip", onSkip)
  let index = 0
  /** Starts the item, and says whether the next one must wait. */
  const start = (item: A): boolean => {
    let started = false
    const work = (scope: Scope): unknown => {
      started = true
      const value = fn(item, scope)
      // `Effect.succeed(1)` is an `Exit`, so only an error is taken as handed back.
      return value === item && value instanceof Error ? NativePromise.resolve(value) : value
    }
    const member = group.start("item", fn, work, index++, listener)!
    if (skip !== undefined && !started) {
      const ended = (): void => {
        if (!started) task.addCleanup({ ...skip, fn: () => resultOfHook(skip.fn(item), item) })
      }
      if (member.ended) ended()
      else member.attach({ ended })
    }
    return group.occupied >= concurrency || task.cancellation !== undefined
  }
  if (Symbol.asyncIterator in Object(items)) {
    const stoppable = stoppedByCancel(items as AsyncIterable<A>, task)
    for await (const item of stoppable) if (start(item)) await group.fewerThan(concurrency)
  } else {
    for (const item of items as Iterable<A>) if (start(item)) await group.fewerThan(concurrency)
  }
  return result
}
