// Pulls items from an async source in such a way that a cancel is not held up, and loses no item.
import type { TaskNode } from "../kernel/interfaces.ts"
import { noop } from "../util/noop.ts"

/** What can be read of a Node stream. */
interface NodeStream {
  readonly pipe?: unknown
  readonly httpVersion?: unknown
  readonly method?: unknown
  destroy?(error: Error): unknown
}

/** A source that is idle would hold up a cancel until its next item, so it is closed while it is being pulled. */
export function stoppedByCancel<A>(source: AsyncIterable<A>, task: TaskNode): AsyncIterable<A> {
  const iterator = isWebStream(source) ? readerOf(source, task) : source[Symbol.asyncIterator]()
  let pulling = false
  let closing: Promise<IteratorResult<A>> | undefined
  const close = (): Promise<IteratorResult<A>> =>
    (closing ??= (async () => (await iterator.return?.()) ?? { done: true, value: undefined })())
  task.attach({
    cancelled({ error }) {
      if (!pulling) return
      // A Node stream's iterator is a generator, whose `return` only queues behind the pull.
      if (typeof (source as NodeStream).pipe === "function") destroy(source as NodeStream, error)
      close().catch(noop)
    },
  })
  const next = async (): Promise<IteratorResult<A>> => {
    pulling = true
    try {
      return await iterator.next()
    } finally {
      pulling = false
      // To throw from here would drop an item that the pull has brought all the same.
      if (closing !== undefined) await closing.catch((error: unknown) => task.raise(error))
    }
  }
  return { [Symbol.asyncIterator]: () => ({ next, return: close }) }
}

/** Spares the socket of a server's request, as Node's own loop does, so that the handler can still answer. */
function destroy(stream: NodeStream, error: Error): void {
  if (stream.httpVersion !== undefined && typeof stream.method === "string")
    Reflect.set(stream, "socket", null)
  stream.destroy?.(error)
}

function isWebStream<A>(source: AsyncIterable<A>): source is AsyncIterable<A> & ReadableStream<A> {
  return typeof (source as Partial<ReadableStream<A>>).getReader === "function"
}

/** A web stream's own iterator queues `return` behind the pull too, but its reader can cancel during a read. */
function readerOf<A>(stream: ReadableStream<A>, task: TaskNode): AsyncIterator<A> {
  const reader = stream.getReader()
  const done = { done: true, value: undefined } as const
  let open = true
  const release = (): void => {
    if (open) reader.releaseLock()
    open = false
  }
  return {
    async next() {
      const step = await reader.read().catch((error: unknown) => {
        release()
        throw error
      })
      if (!step.done) return step
      release()
      return done
    },
    async return() {
      if (open) await reader.cancel(task.cancellation?.error).finally(release)
      return done
    },
  }
}
