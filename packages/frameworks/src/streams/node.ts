import { finished, Readable } from "node:stream"
import { NativePromise, noop } from "@selvedge/core/util"
import {
  type FeedOpener,
  isAsyncIterable,
  isResponse,
  isWebStream,
  relayResponse,
  relayWebStream,
} from "./web.ts"

/** Whether a framework would pipe this value to the response. */
export function isNodeStream(value: unknown): value is Readable {
  return typeof (value as Partial<Readable> | null)?.pipe === "function"
}

/** The same chunks, made in the request's task. */
export function relayNodeStream(request: FeedOpener, stream: Readable): Readable {
  // The oldest kind of stream can only be piped.
  const readable = isAsyncIterable(stream) ? stream : new Readable().wrap(stream)
  // An error that comes before the first read is thrown by that read.
  readable.on("error", noop)
  const iterator = readable[Symbol.asyncIterator]()
  let stopped = false
  const unlessStopped = (error: unknown): IteratorReturnResult<undefined> => {
    if (stopped && Object(error).code === "ERR_STREAM_PREMATURE_CLOSE")
      return { done: true, value: undefined }
    throw error
  }
  const feed = request.openFeed({
    next: () => iterator.next().catch(unlessStopped),
    stop() {
      stopped = true
      return destroy(readable).catch(unlessStopped)
    },
  })
  return Readable.from(feed, { objectMode: readable.readableObjectMode })
}

/** Settles once the stream has let go of what it holds, which for a generator means that it has returned. */
function destroy(stream: Readable): Promise<void> {
  return new NativePromise((resolve, reject) => {
    finished(stream, { writable: false }, (error) => (error ? reject(error) : resolve()))
    stream.destroy()
  })
}

/** A body of the same kind that holds the request's task while it streams. Any other value is returned as it is. */
export function relayBody(request: FeedOpener, body: unknown): unknown {
  if (typeof body !== "object" || body === null) return body
  if (isNodeStream(body)) return relayNodeStream(request, body)
  if (isWebStream(body)) return relayWebStream(request, body)
  return isResponse(body) ? relayResponse(request, body) : body
}
