// What the synchronizers share on top of the core's one wait.
import { type Wait, type WaitQueue } from "@selvedge/core/lowlevel"
import { noop } from "@selvedge/core/util"
import { CancelledError } from "selvedge"

/** The waits that can still take a result, oldest first. */
export function openWaits<A, Payload>(queue: WaitQueue<A, Payload>): Wait<A, Payload>[] {
  const waits: Wait<A, Payload>[] = []
  for (let wait = queue.first; wait !== undefined; wait = wait.nextInQueue) if (wait.open) waits.push(wait)
  return waits
}

/** The promise of a wait that resolves `fallback` when `millis` have passed. */
export function orElseAfter<A, Payload>(wait: Wait<A, Payload>, millis: number, fallback: A): Promise<A> {
  wait.after(millis, () => wait.resolve(fallback))
  return wait.promise
}

/** Gives a promise that was derived from a wait the wait's own manner: a cancel is no unhandled rejection. */
export function quietOnCancel<A>(promise: Promise<A>): Promise<A> {
  const quiet: Promise<A> = promise.catch((error: unknown) => {
    if (error instanceof CancelledError) quiet.catch(noop)
    throw error
  })
  return quiet
}

/** A wait's promise without its value, for the calls that are `void` in Java. */
export function withoutValue(promise: Promise<unknown>): Promise<void> {
  return quietOnCancel(promise.then(noop))
}
