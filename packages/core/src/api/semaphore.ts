import { refuse } from "../kernel/refuse.ts"
import { WaitQueue } from "../kernel/wait-queue.ts"
import type { WaitReason } from "../kernel/wait.ts"
import { checkCount, checkWork, rejecting } from "../util/arguments.ts"
import type { ScopeOptions, Work } from "../util/types.ts"
import { createCall } from "./launch.ts"
import { checkOptions } from "./options.ts"
import { callerTask } from "./root.ts"

const PERMIT: WaitReason<string> = { kind: "lock", text: (name) => `a ${name}` }

/**
 * Lets at most a fixed number of tasks run at once, first come, first served. A waiter that is cancelled takes no
 * permit, and its `run` throws `CancelledError`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { all, Semaphore } from "selvedge"
 *
 * const uploads = new Semaphore(2)
 * const upload = () => uploads.run(async () => uploads.available)
 * assert.deepEqual(await all([upload, upload]), [1, 0])
 * ```
 */
export class Semaphore {
  /** Zero whenever anyone waits: a freed permit goes straight to the first waiter. */
  #available: number
  readonly #waiters = new WaitQueue<void, string>(this)

  /** `permits` is how many pieces of work may run at once. */
  constructor(permits: number) {
    checkCount("new Semaphore(permits)", "permits", permits, 1)
    this.#available = permits
  }

  /** How many permits are free. */
  get available(): number {
    return this.#available
  }

  /**
   * Waits for a permit and runs work as `scope` does. The permit is held until the work's cleanup has ended.
   * A `timeout` covers the wait too.
   */
  run<A>(work: Work<A>, options?: ScopeOptions<NoInfer<A>>): Promise<A> {
    return rejecting(() => {
      checkWork("run(work)", work)
      checkOptions("run(work, options)", options)
      const parent = callerTask()
      if (parent.cancellation !== undefined) return refuse(parent)
      const kind = this instanceof Mutex ? "Mutex" : "Semaphore"
      const { task, result } = createCall<A>(parent, { name: `${kind}.run`, namedAfter: work, options })
      const start = (): void => task.start(work)
      const startWithPermit = (): void => {
        task.attach({ ended: () => this.#release() })
        start()
      }
      if (task.cancellation !== undefined) start()
      else if (this.#available === 0) {
        this.#waiters.join(task, PERMIT, kind).promise.then(startWithPermit, start)
      } else {
        this.#available--
        startWithPermit()
      }
      return result
    })
  }

  #release(): void {
    if (this.#waiters.handOver() === undefined) this.#available++
  }
}

/**
 * A {@link Semaphore} with one permit. It is not re-entrant: a `run` inside a `run` waits for ever.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict"
 * import { all, Mutex, yieldNow } from "selvedge"
 *
 * const lock = new Mutex()
 * let balance = 0
 * const deposit = () =>
 *   lock.run(async () => {
 *     const before = balance
 *     await yieldNow()
 *     balance = before + 10
 *   })
 * await all([deposit, deposit])
 * assert.equal(balance, 20)
 * ```
 */
export class Mutex extends Semaphore {
  constructor() {
    super(1)
  }
}
