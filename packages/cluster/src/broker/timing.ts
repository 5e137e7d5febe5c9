/**
 * Each process checks on its peers this many times in a lease. Silence is counted in these ticks, not by the clock,
 * so that a process which has itself been stalled asks the broker before it gives anyone up.
 */
export const TICKS_PER_LEASE = 5

/** The pause before a failed request to the broker is made again. */
export const RETRY_DELAY = 50

/** How long `connect` and `work` wait for the broker. */
export const CONNECT_TIMEOUT = 10_000

/** The longest delay that a timer takes. */
export const MAX_DELAY: number = 2 ** 31 - 1

/** These waits belong to a connection, not to a task, so no cancel ends them. */
export function pause(millis: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, millis))
}

/** One turn of the event loop, in which what is sent together can gather. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve))
}

/** Waits until `promise` has settled either way, or the time is up. */
export function atMost(millis: number, promise: PromiseLike<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      clearTimeout(timer)
      resolve()
    }
    const timer = setTimeout(done, millis)
    promise.then(done, done)
  })
}
