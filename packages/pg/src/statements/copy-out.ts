import type { Readable } from "node:stream"
import type { TaskNode } from "@selvedge/core/lowlevel"
import type { Runner } from "./statement.ts"
import { type Submittable, SubmittedStatement } from "./submitted.ts"

/**
 * A `COPY … TO STDOUT` stream. It reads the socket only as fast as it is read itself, so the server's answer to a
 * cancel would wait behind rows that nobody wants. Once it is stopped, those are thrown away.
 */
export class CopyOutStatement extends SubmittedStatement {
  readonly #stream: Readable
  /** The server has sent the last row. */
  #complete = false
  #discarding = false

  constructor(runner: Runner, task: TaskNode, stream: Submittable & Readable) {
    super(runner, task, stream)
    this.#stream = stream
    const push = stream.push.bind(stream)
    stream.push = (chunk, encoding) => {
      this.#complete ||= chunk === null
      return this.#discarding || push(chunk, encoding)
    }
    stream.once("close", () => {
      if (this.needsCaller) runner.stop(this, new Error("The COPY stream was destroyed before its end."))
    })
  }

  override get needsCaller(): boolean {
    return !this.#complete && this.error === undefined
  }

  override endInBand(): boolean {
    if (this.needsCaller && !this.#discarding) {
      this.#discarding = true
      this.#stream._read(this.#stream.readableHighWaterMark)
    }
    return false
  }

  override finish(): void {
    // The server finished first, but the reader has lost rows.
    if (this.#discarding) this.fail(this.stoppedBy!)
    super.finish()
  }
}
