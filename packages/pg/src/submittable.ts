import type { TaskNode } from "@selvedge/core/lowlevel"
import { noop } from "@selvedge/core/util"
import type { Callback, Wire } from "./driver.ts"
import { type Runner, Statement } from "./statement.ts"

/** An object that speaks the protocol itself: a `pg.Query`, a cursor, a query stream or a COPY stream. */
export interface Submittable {
  submit(wire: Wire): unknown
  handleError(error: Error, wire: Wire): void
  on?(event: "error", listener: () => void): unknown
  callback?: unknown
  /** A query stream's cursor. */
  readonly cursor?: unknown
}

type ReadCallback = (error: Error | null | undefined, ...results: unknown[]) => void

/** What we use of pg-cursor. */
interface Cursor {
  readonly state: string
  read(rows: number, callback?: ReadCallback): unknown
  close(callback?: Callback): unknown
}

function cursorOf(submittable: Submittable): Cursor | undefined {
  const cursor = (submittable.cursor ?? submittable) as Partial<Cursor>
  const fits = typeof cursor.state === "string" && cursor.read !== undefined && cursor.close !== undefined
  return fits ? (cursor as Cursor) : undefined
}

function isFatal(error: Error): boolean {
  const { severity, code } = error as { severity?: string; code?: string }
  // The severity is in the server's language, and class 57P is an ended session in any.
  return severity === "FATAL" || severity === "PANIC" || !!code?.startsWith?.("57P")
}

/** A statement that reports through its own object. */
export class SubmittedStatement extends Statement {
  readonly #submittable: Submittable
  readonly #cursor: Cursor | undefined
  readonly #reads = new Set<ReadCallback>()
  readonly #finished: Promise<void>
  #markFinished: () => void = noop
  #sent = false
  #copyingIn = false
  readonly #onCopyIn = (): void => void (this.#copyingIn = true)

  constructor(runner: Runner, task: TaskNode, submittable: Submittable) {
    super(runner, task, submittable)
    this.#submittable = submittable
    this.#cursor = cursorOf(submittable)
    this.#finished = new Promise((resolve) => (this.#markFinished = resolve))
    this.#watchErrors()
    if (this.#cursor !== undefined) this.#guard(this.#cursor)
  }

  override get needsCaller(): boolean {
    return this.#cursor === undefined ? this.#copyingIn : this.#cursor.state !== "done"
  }

  send(): void {
    this.#sent = true
    this.runner.wire.once("copyInResponse", this.#onCopyIn)
    this.runner.submit(this.#submittable, undefined, undefined)
  }

  fail(error: Error): void {
    this.#silence()
    this.#submittable.handleError(error, this.runner.wire)
  }

  /** A server that is waiting for its client ignores a cancel request. */
  override endInBand(): boolean {
    if (this.#copyingIn) this.runner.wire.sendCopyFail("the statement was cancelled")
    this.#copyingIn = false
    if (this.#cursor?.state !== "idle") return false
    this.#cursor.close(noop)
    return true
  }

  override finish(): void {
    this.runner.wire.off("copyInResponse", this.#onCopyIn)
    this.#markFinished()
    super.finish()
  }

  /** An error event that nobody hears would end the process, which a cancel or a lost connection must not. */
  #silence(): void {
    this.#submittable.on?.("error", noop)
  }

  #watchErrors(): void {
    const submittable = this.#submittable
    const handleError = submittable.handleError?.bind(submittable)
    submittable.handleError = (raw, wire) => {
      if (this.error !== undefined) return
      const error = this.met(raw)
      // A cursor answers any error as if the server had sent it, which puts the two out of step.
      this.spoilsConnection = !this.answered
      if (this.stoppedBy !== undefined || this.runner.lost !== undefined || isFatal(raw)) this.#silence()
      handleError?.(error, wire)
      for (const read of this.#reads) read(error)
    }
  }

  /**
   * Once it is stopped, a cursor must fail its reads: closed, it would report the end of the rows. And its
   * `close` waits for a message that never comes after an error or on a lost connection.
   */
  #guard(cursor: Cursor): void {
    const [read, close] = [cursor.read.bind(cursor), cursor.close.bind(cursor)]
    cursor.read = (rows, callback) => {
      if (callback === undefined) {
        return new Promise((resolve, reject) => {
          cursor.read(rows, (error, found) => (error ? reject(error) : resolve(found)))
        })
      }
      const error = this.error ?? this.stoppedBy
      if (error !== undefined) {
        this.#silence()
        return void this.#finished.then(() => callback(error))
      }
      const once: ReadCallback = (...results) => {
        if (this.#reads.delete(once)) callback(...results)
      }
      this.#reads.add(once)
      return read(rows, once)
    }
    cursor.close = (callback) => {
      if (!this.#sent) this.runner.stop(this, new Error("The cursor was closed before its turn."))
      else if (this.error === undefined) close(noop)
      return callback === undefined ? this.#finished : void this.#finished.then(() => callback(undefined))
    }
  }
}
