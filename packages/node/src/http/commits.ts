import type { TaskNode } from "@selvedge/core/lowlevel"

/** How long a framework may take to answer after the last commit, once its request has been stopped. */
const ANSWER_MILLIS = 1000

/**
 * The tasks of one request whose cleanups have been told "succeeded". No cancel undoes those, so a 503 or 504 in
 * the framework's place would deny work that stands.
 */
export class Commits {
  readonly #request: TaskNode
  #running = 0
  #onOverdue: (() => void) | undefined

  constructor(request: TaskNode) {
    this.#request = request
  }

  /** Whether the request has been stopped, and its answer left to the framework. */
  get awaited(): boolean {
    return this.#onOverdue !== undefined
  }

  add(task: TaskNode): void {
    this.#running++
    task.attach({
      ended: () => {
        this.#running--
        this.#startTimerIfDue()
      },
    })
  }

  /** Calls back if the request's task is still live a while after the last commit. */
  awaitAnswer(onOverdue: () => void): void {
    if (this.awaited) return
    this.#onOverdue = onOverdue
    this.#startTimerIfDue()
  }

  #startTimerIfDue(): void {
    const request = this.#request
    if (this.#running > 0 || this.#onOverdue === undefined || request.ended) return
    request.attach({ ended: request.environment.host.setTimer(ANSWER_MILLIS, this.#onOverdue) })
  }
}
