import { Readable } from "node:stream"
import { NativePromise } from "@selvedge/core/util"
import { isStoppedStream } from "../util/cancel-errors.ts"

/**
 * Watches the stages of one `pipeline`, so that an abort stops each and the call can wait for it. Node does not abort
 * a read of a web stream. Node 20 does not wait for a stream to close, and loses the error of a generator's `finally`.
 */
export class Stages {
  readonly #signal: AbortSignal
  /** Each resolves once the code behind its stage has ended. */
  readonly #closers: (() => unknown)[] = []
  #failure: { readonly error: unknown } | undefined

  constructor(signal: AbortSignal) {
    this.#signal = signal
  }

  /** What to give Node in place of a stage. */
  watch(stage: unknown, isSource: boolean): unknown {
    if (typeof stage === "function") return (...input: unknown[]) => this.watch(stage(...input), isSource)
    if (stage instanceof Readable) this.#closers.push(() => closeOf(stage))
    else if (Object(stage)[Symbol.toStringTag] === "AsyncGenerator")
      return this.#relayGenerator(stage as AsyncGenerator)
    else if (isSource) {
      const source = stage instanceof TransformStream ? stage.readable : stage
      if (source instanceof ReadableStream) return this.#relayWebStream(source)
    }
    return stage
  }

  /** Waits for the stages, and then throws Node's error, or a stage's own if Node's only reports the stop. */
  async rethrow(error: unknown): Promise<never> {
    await NativePromise.all(this.#closers.map((close) => close()))
    throw this.#failure !== undefined && isStoppedStream(error) ? this.#failure.error : error
  }

  #note(error: unknown): void {
    if (!isStoppedStream(error) && error !== this.#signal.reason) this.#failure ??= { error }
  }

  async *#relayGenerator(generator: AsyncGenerator): AsyncGenerator {
    try {
      yield* generator
    } catch (error) {
      this.#note(error)
      throw error
    }
  }

  #relayWebStream(source: ReadableStream<unknown>): ReadableStream<unknown> {
    const signal = this.#signal
    const reader = source.getReader()
    let cancelled: Promise<void> | undefined
    const cancel = (reason?: unknown): Promise<void> =>
      (cancelled ??= reader
        .cancel(reason)
        .catch((error: unknown) => this.#note(error))
        .then(() => reader.releaseLock()))
    this.#closers.push(cancel)
    const start = (controller: ReadableStreamDefaultController<unknown>): void => {
      const abort = (): void => {
        controller.error(new DOMException("The operation was aborted", "AbortError"))
        void cancel(signal.reason)
      }
      if (signal.aborted) abort()
      else signal.addEventListener("abort", abort)
    }
    const pull = async (controller: ReadableStreamDefaultController<unknown>): Promise<void> => {
      const { done, value } = await reader.read()
      if (cancelled !== undefined) return
      if (!done) return controller.enqueue(value)
      await cancel()
      controller.close()
    }
    return new ReadableStream({ start, pull, cancel }, { highWaterMark: 0 })
  }
}

/** A stream that is made not to emit `close` still emits the error that destroyed it. */
function closeOf(stream: Readable): Promise<unknown> | undefined {
  if (!stream.destroyed || stream.closed) return undefined
  return new NativePromise((resolve) => stream.once("close", resolve).once("error", resolve))
}
