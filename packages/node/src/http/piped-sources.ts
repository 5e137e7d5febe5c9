import type { EventEmitter } from "node:events"

/** A response that a stream is piped into. */
export interface PipeTarget {
  readonly response: object | undefined
  /**
   * `handled` says whether the source has an `error` listener of someone else's. Returns whether the error has failed
   * a task, so that earlier targets for the same response need not hear of it.
   */
  sourceFailed(error: unknown, handled: boolean): boolean
}

interface Piping {
  readonly targets: Set<PipeTarget>
  /** Stands in once all have gone, since a source often fails just because its reader has left. */
  last: PipeTarget
}

/** One source may feed any number of responses, so they share one listener. */
const pipings = new WeakMap<EventEmitter, Piping>()

/** Tells `target` if `source` fails, which `pipe` does not. Returns the function to call when it has been unpiped. */
export function watchSource(source: EventEmitter, target: PipeTarget): () => void {
  let piping = pipings.get(source)
  if (piping === undefined) {
    pipings.set(source, (piping = { targets: new Set(), last: target }))
    // First in line, so that it still counts a listener that was added with `once`.
    source.prependListener("error", onError)
  }
  const { targets } = piping
  targets.add((piping.last = target))
  return () => void targets.delete(target)
}

function onError(this: EventEmitter, error: unknown): void {
  const { targets, last } = pipings.get(this)!
  const handled = this.listenerCount("error") > 1
  const told = new Set<unknown>()
  for (const target of targets.size > 0 ? [...targets].toReversed() : [last]) {
    if (!told.has(target.response) && target.sourceFailed(error, handled)) told.add(target.response)
  }
}
