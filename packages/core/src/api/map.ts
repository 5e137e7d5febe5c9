import type { TaskNode } from "../kernel/interfaces.ts"
import { checkCount, checkFunction, rejecting, show } from "../util/arguments.ts"
import { noop } from "../util/noop.ts"
import type { Scope, WorkResult } from "../util/types.ts"
import type { GroupOptions } from "./combinators.ts"
import { Group, type MemberListener } from "./group.ts"
import { checkOptions, type OptionNames, TASK_OPTIONS } from "./options.ts"

/** Options for {@link map}. */
export interface MapOptions<B = unknown> extends GroupOptions<B> {
  /** The most items in progress at once. The default is `Infinity`. */
  readonly concurrency?: number | undefined
}

const OPTIONS: OptionNames<MapOptions> = { concurrency: true, ...TASK_OPTIONS }

/**
 * Runs `fn` as a task for each item, and gives the results in the items' order. An item is pulled only when
 * there is room for it. The first failure closes the iterator, and cancels and awaits the rest.
 */
export function map<A, B>(
  items: Iterable<A> | AsyncIterable<A>,
  fn: (item: A, scope: Scope) => WorkResult<B>,
  options?: MapOptions<NoInfer<B>>,
): Promise<B[]> {
  return rejecting(() => {
    const signature = "map(items, fn, { concurrency })"
    const source = Object(items) as object
    if (!(Symbol.iterator in source || Symbol.asyncIterator in source)) {
      throw new TypeError(
        `${signature}: items must be an iterable or an async iterable, but it is ${show(items)}.`,
      )
    }
    checkFunction(signature, "fn", fn)
    checkOptions(signature, options, OPTIONS)
    const { concurrency = Infinity } = options ?? {}
    checkCount(signature, "concurrency", concurrency, 1)

    return Group.run("map", options, async (group) => {
      const results: unknown[] = []
      const listener: MemberListener = {
        value: (value, index) => void (results[index] = value),
        error: (error) => group.task.fail(error),
      }
      /** Starts the item, and says whether the next one must wait. */
      const start = (item: A): boolean => {
        group.start("item", fn, (scope) => fn(item, scope), results.push(undefined) - 1, listener)
        return group.running >= concurrency || group.task.cancellation !== undefined
      }
      if (Symbol.asyncIterator in source) {
        const stoppable = stoppedByCancel(items as AsyncIterable<A>, group.task)
        for await (const item of stoppable) if (start(item)) await group.fewerThan(concurrency)
      } else {
        for (const item of items as Iterable<A>) if (start(item)) await group.fewerThan(concurrency)
      }
      return results
    })
  })
}

/** A source that is idle would hold up a cancel until its next item, so it is closed while it is being pulled. */
function stoppedByCancel<A>(source: AsyncIterable<A>, task: TaskNode): AsyncIterable<A> {
  const iterator = source[Symbol.asyncIterator]()
  let pulling = false
  let closing: Promise<IteratorResult<A>> | undefined
  const close = (): Promise<IteratorResult<A>> =>
    (closing ??= (async () => (await iterator.return?.()) ?? { done: true, value: undefined })())
  task.attach({
    cancelled({ error }) {
      if (!pulling) return
      // A Node stream's iterator is a generator, whose `return` only queues behind the pull.
      const stream = source as { pipe?: unknown; destroy?(error: Error): unknown }
      if (typeof stream.pipe === "function") stream.destroy?.(error)
      close().catch(noop)
    },
  })
  const next = async (): Promise<IteratorResult<A>> => {
    pulling = true
    try {
      return await iterator.next()
    } finally {
      pulling = false
      if (closing !== undefined) await closing
    }
  }
  return { [Symbol.asyncIterator]: () => ({ next, return: close }) }
}
