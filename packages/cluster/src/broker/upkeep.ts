import type { RelayBackendFactory } from "bullmq"

const MAX_INTERVAL = 100
/** A renewal that is skipped leaves the lease at most this much shorter. */
const MAX_SHARE_OF_LEASE = 1 / 50

/**
 * The `Relay` renews its lease before it delivers a batch of messages, and trims its inbox afterwards, so every message
 * waits for two more requests. This back end skips each of them if it has just been done. The `Relay`'s own timer does
 * both several times a lease, and the broker itself gives nothing to a reader whose lease has run out.
 */
export function withLessUpkeep(create: RelayBackendFactory, lease: number): RelayBackendFactory {
  const interval = Math.min(MAX_INTERVAL, lease * MAX_SHARE_OF_LEASE)
  return (options) => {
    const backend = create(options)
    backend.heartbeat = reusing(interval, backend.heartbeat.bind(backend), (alive) => alive)
    backend.trimInbox = reusing(interval, backend.trimInbox.bind(backend), () => true)
    return backend
  }
}

/** Gives the last good answer again, until `interval` after it was asked for. */
function reusing<Args extends unknown[], A>(
  interval: number,
  request: (...args: Args) => Promise<A>,
  isGood: (answer: A) => boolean,
): (...args: Args) => Promise<A> {
  let last: { readonly answer: A; readonly askedAt: number } | undefined
  return async (...args) => {
    const askedAt = performance.now()
    if (last !== undefined && askedAt - last.askedAt < interval) return last.answer
    const answer = await request(...args)
    last = isGood(answer) ? { answer, askedAt } : undefined
    return answer
  }
}
