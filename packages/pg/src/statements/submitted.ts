import { Writable } from "node:stream"
import type { TaskNode } from "@selvedge/core/lowlevel"
import { noop } from "@selvedge/core/util"
import { bind } from "selvedge"
import type { Callback, Wire } from "../driver.ts"
import { type Runner, Statement } from "./statement.ts"

/** An object that speaks the protocol itself: a `pg.Query`, a cursor, a query stream or a COPY stream. */
export interface Submittable {
  submit(wire: Wire): unknown
  handleError(error: Error, wire: Wire): void
  on?(event: "error", listener: () => void): unknown
  emit?: (...args: unknown[]) => boolean
  callback?: unknown
  /** A query stream's cursor. */
  readonly cursor?: unknown
}

function isFatal(error: Error): boolean {
  const { severity, code } = error as { severity?: string; code?: string }
  // The severity is in the server's language, and class 57P is an ended session in any.
  return severity === "FATAL" || severity === "PANIC" || !!code?.startsWith?.("57P")
}

/** A statement that reports through its own object. */
export class SubmittedStatement extends Statement {
  protected sent = false
  readonly #submittable: Submittable
  #copyingIn = false
  readonly #onCopyIn = (): void => {
    this.#copyingIn = true
    // Before the stream hears it, and sends all that it has.
    if (this.stoppedBy !== undefined) this.endInBand()
  }

  constructor(runner: Runner, task: TaskNode, submittable: Submittable) {
    super(runner, task, submittable)
    this.#submittable = submittable
    // The connection's events belong to no task, so a listener that sent a COMMIT would escape the cancel.
    if (typeof submittable.emit === "function") submittable.emit = bind(submittable.emit)
    if (typeof submittable.callback === "function")
      submittable.callback = bind(submittable.callback as Callback)
    this.#watchErrors()
  }

  override get needsCaller(): boolean {
    // A COPY FROM is open from the call on, though the server asks for its rows only later.
    const stream = this.#submittable
    return this.#copyingIn || (stream instanceof Writable && stream.writable && !this.answered)
  }

  send(): void {
    this.sent = true
    this.runner.wire.prependOnceListener("copyInResponse", this.#onCopyIn)
    this.runner.submit(this.#submittable, undefined, undefined)
  }

  fail(error: Error): void {
    this.silence()
    this.#submittable.handleError(error, this.runner.wire)
  }

  /** A server that is waiting for its client ignores a cancel request. */
  override endInBand(): boolean {
    if (this.#copyingIn) this.runner.wire.sendCopyFail("the statement was cancelled")
    this.#copyingIn = false
    return false
  }

  override delaysCleanup(): void {
    if (!this.needsCaller) return
    const message =
      "The cursor or COPY was still open when its task's cleanup needed the client, so it was stopped."
    this.runner.stop(this, new Error(message))
  }

  /** The object outlives a task that has succeeded, as one from `acquire` does, and then answers to the parent. */
  ended(): void {
    while (this.task.ended && this.task.parent !== undefined) this.task = this.task.parent
    if (this.stoppedBy === undefined) this.follow()
  }

  override finish(): void {
    this.runner.wire.off("copyInResponse", this.#onCopyIn)
    super.finish()
  }

  /** An error event that nobody hears would end the process, which a cancel or a lost connection must not. */
  protected silence(): void {
    this.#submittable.on?.("error", noop)
  }

  /** The object has been given its error. */
  protected failed(_error: Error): void {}

  #watchErrors(): void {
    const submittable = this.#submittable
    const handleError = submittable.handleError?.bind(submittable)
    submittable.handleError = (raw, wire) => {
      if (this.error !== undefined) return
      const error = this.met(raw)
      // A cursor answers any error as if the server had sent it, which puts the two out of step.
      this.spoilsConnection ||= !this.answered
      if (this.stoppedBy !== undefined || this.runner.lost !== undefined || isFatal(raw)) this.silence()
      handleError?.(error, wire)
      this.failed(error)
    }
  }
}
