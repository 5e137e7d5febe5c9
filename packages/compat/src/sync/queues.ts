import { listOf, requireBoolean, requireCount } from "../arguments.ts"
import { IllegalArgumentException } from "../errors.ts"
import type { Runnable } from "../types.ts"
import { BlockingQueue } from "./blocking-queue.ts"

/** A constructor must not call `offer`, whose override may need fields that are not set yet. */
function fill<E>(call: string, queue: BlockingQueue<E>, items: Iterable<E>): void {
  const offer = (BlockingQueue.prototype as BlockingQueue<unknown>).offer.bind(queue)
  for (const item of listOf(call, "items", items)) {
    if (offer(item)) continue
    throw new IllegalArgumentException(`${call}: there are more items than the capacity allows.`)
  }
}

/**
 * A `BlockingQueue` with no bound, unless it is given one. A pool whose queue has no bound never grows past its
 * core size.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { LinkedBlockingQueue, Thread } from "selvedge/compat"
 *
 * const lines = new LinkedBlockingQueue<string>()
 * new Thread(() => lines.put("ready")).start()
 *
 * assert.equal(await lines.take(), "ready")
 * assert.equal(lines.poll(), undefined)
 * ```
 */
export class LinkedBlockingQueue<E = Runnable> extends BlockingQueue<E> {
  /** Takes a capacity of one or more, or the items to begin with. */
  constructor(capacityOrItems: number | Iterable<E> = Infinity) {
    const items = typeof capacityOrItems === "object" ? capacityOrItems : []
    const capacity = items === capacityOrItems ? Infinity : (capacityOrItems as number)
    requireCount("new LinkedBlockingQueue(capacity)", "capacity", capacity, 1)
    super(capacity)
    fill("new LinkedBlockingQueue(items)", this, items)
  }
}

/**
 * A `BlockingQueue` with a bound, which holds a fast producer back.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { ArrayBlockingQueue, TimeUnit } from "selvedge/compat"
 *
 * const queue = new ArrayBlockingQueue<number>(1)
 * await queue.put(1)
 *
 * assert.equal(await queue.offer(2, 5, TimeUnit.MILLISECONDS), false)
 * assert.deepEqual(queue.toArray(), [1])
 * ```
 */
export class ArrayBlockingQueue<E = Runnable> extends BlockingQueue<E> {
  /** `capacity` is one or more. Waiters are served in order of arrival, whatever `fair` says. */
  constructor(capacity: number, fair = false, items: Iterable<E> = []) {
    const call = "new ArrayBlockingQueue(capacity, fair, items)"
    requireCount("new ArrayBlockingQueue(capacity)", "capacity", capacity, 1)
    requireBoolean(call, "fair", fair)
    super(capacity)
    fill(call, this, items)
  }
}

/**
 * A `BlockingQueue` that holds nothing: each `put` waits for a `take`. In a pool, a job gets a slot at once or is
 * rejected.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { SynchronousQueue } from "selvedge/compat"
 *
 * const handOff = new SynchronousQueue<string>()
 * assert.equal(handOff.offer("too early"), false)
 *
 * const taken = handOff.take()
 * assert.equal(handOff.offer("on time"), true)
 * assert.equal(await taken, "on time")
 * ```
 */
export class SynchronousQueue<E = Runnable> extends BlockingQueue<E> {
  /** Waiters are served in order of arrival, whatever `fair` says. */
  constructor(fair = false) {
    requireBoolean("new SynchronousQueue(fair)", "fair", fair)
    super(0)
  }
}
