import { rejecting } from "../util/arguments.ts"
import type { Scope, WorkResult } from "../util/types.ts"
import { checkFeed, feedGroup, MAP_OPTIONS, type MapOptions } from "./feed.ts"
import { Group, type MemberListener } from "./group.ts"

/**
 * Runs `fn` as a task for each item, and gives the results in the items' order once all have ended. An item is
 * pulled only when there is room for it. The first failure closes the iterator, cancels and awaits the rest, and is
 * thrown. A cancel does the same, and also stops a Node or web stream that is idle.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { map } from "selvedge"
 *
 * assert.deepEqual(await map([1, 2, 3], async (id) => id * 2, { concurrency: 2 }), [2, 4, 6])
 * ```
 */
export function map<A, B>(
  items: Iterable<A> | AsyncIterable<A>,
  fn: (item: A, scope: Scope) => WorkResult<B>,
  options?: MapOptions<NoInfer<B>, NoInfer<A>>,
): Promise<B[]> {
  return rejecting(() => {
    const feed = { items, fn, options }
    checkFeed("map(items, fn, { concurrency })", feed, MAP_OPTIONS)
    return Group.run("map", options, (group) => {
      const results: unknown[] = []
      const listener: MemberListener = {
        value(value, index) {
          // A write far past the end would turn the array into a dictionary.
          while (results.length < index) results.push(undefined)
          results[index] = value
        },
        error: (error) => group.task.fail(error),
      }
      return feedGroup(group, feed, listener, results)
    })
  })
}
