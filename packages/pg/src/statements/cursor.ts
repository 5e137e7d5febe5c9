import type { TaskNode } from "@selvedge/core/lowlevel"
import { NativePromise, noop } from "@selvedge/core/util"
import { bind } from "selvedge"
import type { Callback } from "../driver.ts"
import type { Runner } from "./statement.ts"
import { type Submittable, SubmittedStatement } from "./submitted.ts"

/** No portal has this name, which the server's log will show. */
const NO_PORTAL = "selvedge: the cursor was cancelled"
const INVALID_CURSOR_NAME = "34000"

type ReadCallback = (error: Error | null | undefined, ...results: unknown[]) => void

/** What we use of pg-cursor. */
export interface Cursor {
  readonly state: string
  read(rows: number, callback?: ReadCallback): unknown
  close(callback?: Callback): unknown
}

/** The object itself if it is a cursor, or the cursor of a query stream. */
export function cursorOf(submittable: Submittable): Cursor | undefined {
  const cursor = (submittable.cursor ?? submittable) as Partial<Cursor>
  const fits = typeof cursor.state === "string" && cursor.read !== undefined && cursor.close !== undefined
  return fits ? (cursor as Cursor) : undefined
}

/**
 * A cursor or a query stream. Once it is stopped, it must fail its reads: closed, it would report the end of the
 * rows. And its own `close` waits for a message that never comes after an error or on a lost connection.
 */
export class CursorStatement extends SubmittedStatement {
  readonly #cursor: Cursor
  /** The cursor's own methods. */
  readonly #own: Pick<Cursor, "read" | "close">
  readonly #reads = new Set<ReadCallback>()
  readonly #finished: Promise<void>
  #markFinished: () => void = noop

  constructor(runner: Runner, task: TaskNode, submittable: Submittable, cursor: Cursor) {
    super(runner, task, submittable)
    this.#cursor = cursor
    this.#own = { read: cursor.read.bind(cursor), close: cursor.close.bind(cursor) }
    this.#finished = new NativePromise((resolve) => (this.#markFinished = resolve))
    cursor.read = (rows, callback) => {
      if (callback !== undefined) return this.#read(rows, bind(callback))
      return new NativePromise((resolve, reject) => {
        this.#read(rows, (error, found) => (error ? reject(error) : resolve(found)))
      })
    }
    cursor.close = (callback) => {
      this.#close()
      return callback === undefined
        ? this.#finished
        : void this.#finished.then(bind(() => callback(undefined)))
    }
  }

  override get needsCaller(): boolean {
    return this.#cursor.state !== "done"
  }

  /** Between reads, the server ignores a cancel request. */
  override endInBand(): boolean {
    // A cursor calls itself idle once its columns are described, even if its first read is running by then.
    if (this.#cursor.state !== "idle" || this.#reads.size > 0) return false
    const { wire, inTransaction } = this.runner
    if (inTransaction) this.#own.close(noop)
    else {
      // Closing would commit a DELETE … RETURNING whose rows nobody has read. An error rolls it back.
      wire.execute({ portal: NO_PORTAL }, true)
      wire.flush()
    }
    return true
  }

  override finish(): void {
    this.#markFinished()
    super.finish()
  }

  protected override reportsStop(code: unknown): boolean {
    return code === INVALID_CURSOR_NAME || super.reportsStop(code)
  }

  protected override failed(error: Error): void {
    for (const read of this.#reads) read(error)
  }

  #read(rows: number, callback: ReadCallback): void {
    const error = this.error ?? this.stoppedBy
    if (error !== undefined) {
      this.silence()
      return void this.#finished.then(() => callback(error))
    }
    const once: ReadCallback = (...results) => {
      if (this.#reads.delete(once)) callback(...results)
    }
    this.#reads.add(once)
    this.#own.read(rows, once)
  }

  #close(): void {
    // An abort listener may close it a moment before the statement hears of the cancel.
    if (this.needsCaller && this.error === undefined) this.closing()
    if (!this.sent) this.runner.stop(this, new Error("The cursor was closed before its turn."))
    else if (this.error === undefined && this.stoppedBy === undefined) this.#own.close(noop)
  }
}
