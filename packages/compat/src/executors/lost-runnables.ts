import { currentTask, type TaskNode, warn } from "@selvedge/core/lowlevel"

/**
 * Warns, once for a pool, that a cancel has kept a plain runnable from running. It has no future to show that, and
 * Java code counts on it to release a permit or to hand in a serial executor's next job. Running it all the same
 * is no cure, since the pool cannot tell it from work that needs what its scope has released.
 */
export class LostRunnables {
  /** The task that made the pool. There is none once the warning has been given. */
  #maker: TaskNode | undefined = currentTask()

  /** A cancelled task handed one in. */
  refused(): void {
    this.#warn("the task that handed it in was already cancelled")
  }

  /** One was cancelled while it waited. That is no loss if the pool's maker is being cancelled too. */
  withdrawn(): void {
    if (this.#maker?.cancellation !== undefined && !this.#maker.ended) return
    this.#warn("the task that handed it in was cancelled, or failed, while it waited")
  }

  #warn(why: string): void {
    if (this.#maker === undefined) return
    this.#maker = undefined
    warn(
      currentTask().environment.host,
      "SELVEDGE_RUNNABLE_DROPPED",
      `A runnable given to execute(...) will never run, because ${why}. If it must run, as a serial executor's next job must, hand it in inside detached(...). If it need not, use submit(...)`,
    )
  }
}
