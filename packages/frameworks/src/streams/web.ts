import { processHost } from "@selvedge/core/lowlevel"
import { NativePromise, noop } from "@selvedge/core/util"
import type { Feed, Source } from "./feed.ts"

/** Makes a feed that belongs to a request. */
export interface FeedOpener {
  openFeed<Item>(source: Source<Item>): Feed<Item>
}

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof (value as Partial<AsyncIterable<unknown>> | null)?.[Symbol.asyncIterator] === "function"
}

export function isWebStream(value: unknown): value is ReadableStream<unknown> {
  return typeof (value as Partial<ReadableStream> | null)?.getReader === "function"
}

export function isResponse(value: unknown): value is Response {
  return (value as { [Symbol.toStringTag]?: unknown } | null)?.[Symbol.toStringTag] === "Response"
}

/** The same items, made in the request's task. */
export function relayIterable<Item>(request: FeedOpener, iterable: AsyncIterable<Item>): Feed<Item> {
  const iterator = iterable[Symbol.asyncIterator]()
  return request.openFeed({ next: () => iterator.next(), stop: () => iterator.return?.() })
}

/** The same chunks, made in the request's task. A locked stream is left for the framework to refuse. */
export function relayWebStream(request: FeedOpener, stream: ReadableStream<unknown>): ReadableStream {
  return stream.locked ? stream : relayReader(request, stream.getReader(), [])
}

/**
 * A buffered body and a streamed one look alike, so this reads ahead. A body that gives one chunk and its end
 * within a turn of the event loop is buffered, and holds nothing.
 */
export async function relayResponse(request: FeedOpener, response: Response): Promise<Response> {
  const { body } = response
  if (body === null || body.locked) return response
  const reader = body.getReader()
  const reads = [reader.read(), reader.read()] as const
  const nextTurn = new NativePromise<void>((resolve) => processHost.nextTurn(resolve))
  const results = await NativePromise.race([NativePromise.all(reads), nextTurn])
  if (results?.[1].done) return new Response(results[0].value ?? new Uint8Array(), response)
  return new Response(relayReader(request, reader, [...reads]), response)
}

function relayReader(
  request: FeedOpener,
  reader: ReadableStreamDefaultReader<unknown>,
  readAhead: ReturnType<Source["next"]>[],
): ReadableStream {
  const feed = request.openFeed({
    next: () => readAhead.shift() ?? reader.read(),
    stop: () => reader.cancel(),
  })
  return new ReadableStream(
    {
      async pull(controller) {
        const { done, value } = await feed.next()
        if (done) controller.close()
        else controller.enqueue(value)
      },
      cancel: () => feed.return().then(noop),
    },
    // The source buffers for itself.
    { highWaterMark: 0 },
  )
}
