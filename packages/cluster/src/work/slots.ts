/**
 * Counts a worker's jobs. A job whose remote children have ended takes its slot back at once, even over the limit:
 * were it to wait, it could hold a lock that the job in its place needs. No new job starts until there is room again.
 */
export class Slots {
  readonly #limit: number
  readonly #onRoom: () => void
  readonly #waiters: (() => void)[] = []
  #used = 0

  constructor(limit: number, onRoom: () => void) {
    this.#limit = limit
    this.#onRoom = onRoom
  }

  get hasRoom(): boolean {
    return this.#used < this.#limit
  }

  take(): void {
    this.#used++
  }

  give(): void {
    if (--this.#used >= this.#limit) return
    this.#waiters.shift()?.()
    this.#onRoom()
  }

  /** Resolves when one more slot has come free. */
  freed(): Promise<void> {
    return new Promise((resolve) => this.#waiters.push(resolve))
  }

  wakeAll(): void {
    for (const wake of this.#waiters.splice(0)) wake()
  }
}
