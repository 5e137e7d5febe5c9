import type { Readable } from "node:stream"
import { type Attachment, enter } from "@selvedge/core/lowlevel"
import { noop } from "@selvedge/core/util"
import type { EventOwner } from "./owned-events.ts"

/** The request that a stream answers. */
export interface StreamOwner extends EventOwner {
  /** The stream has failed by itself. The framework hears of that too. */
  streamFailed(error: unknown): void
}

/**
 * A stream that a framework sends for a task, which must be live. The framework stops it without waiting, while a
 * generator behind it may still be using the task's resources. So it is read in the task, where a cancel reaches it, and
 * holds the task until it has ended or stopped.
 */
export class SentStream implements Attachment {
  /** What the framework is to send in the stream's place. */
  readonly payload: unknown
  readonly #owner: StreamOwner
  /** Undefined once the stream is stopping, or holds nothing. */
  #stop: (() => void) | undefined
  #held = false

  constructor(owner: StreamOwner, stream: unknown) {
    this.#owner = owner
    this.payload = this.#watch(stream)
    if (this.#stop === undefined) return
    this.#held = true
    owner.task.hold()
    owner.task.attach(this)
    if (owner.task.cancellation !== undefined) this.stop()
  }

  /** Stops a stream that has not ended, since nothing will read the rest. */
  stop(): void {
    const stop = this.#stop
    this.#stop = undefined
    if (this.#held) stop?.()
  }

  cancelled(): void {
    this.stop()
  }

  waitingFor(): string | undefined {
    return this.#held && this.#stop === undefined ? "its response's stream to stop" : undefined
  }

  #release(): void {
    if (!this.#held) return
    this.#held = false
    this.#owner.task.release()
  }

  #watch(stream: unknown): unknown {
    if (stream instanceof ReadableStream) return stream.locked ? stream : this.#relay(stream)
    if (stream instanceof Response) {
      return stream.body?.locked === false ? new Response(this.#relay(stream.body), stream) : stream
    }
    const readable = stream as Readable
    if (typeof readable._read === "function" && readable.destroyed === false) this.#hook(readable)
    return stream
  }

  /** A `close` listener would not do, since a stream may be made not to emit it. */
  #hook(stream: Readable): void {
    const { task } = this.#owner
    const read = stream._read.bind(stream)
    stream._read = (size) => enter(task, read, size)
    const destroy = stream._destroy.bind(stream)
    stream._destroy = (reason, done) => {
      if (reason && this.#stop !== undefined && this.#held) this.#owner.streamFailed(reason)
      const destroyed = (error?: Error | null): void => {
        enter(task.parent!, done, error)
        if (error && error !== reason) this.#owner.raise(error)
        this.#release()
      }
      try {
        destroy(reason, destroyed)
      } catch (error) {
        destroyed(error as Error)
      }
    }
    this.#stop = () => (stream.readableEnded ? this.#release() : stream.on("error", noop).destroy())
  }

  /** Only the reader of a web stream can wait for its cancel. */
  #relay(stream: ReadableStream<Uint8Array>): ReadableStream<Uint8Array> {
    const reader = stream.getReader()
    const read = (): ReturnType<typeof reader.read> => reader.read()
    let broken = false
    this.#stop = () => {
      const stopped = broken ? Promise.resolve() : reader.cancel()
      void stopped.catch((error: unknown) => this.#owner.raise(error)).then(() => this.#release())
    }
    const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
      const { done, value } = await enter(this.#owner.task, read, undefined).catch((error: unknown) => {
        broken = true
        this.#owner.streamFailed(error)
        throw error
      })
      if (!done) controller.enqueue(value)
      // A stream that was stopped must not pass for whole.
      else if (this.#stop === undefined)
        controller.error(new DOMException("The stream was stopped", "AbortError"))
      else controller.close()
    }
    return new ReadableStream({ pull, cancel: () => this.stop() }, { highWaterMark: 0 })
  }
}
