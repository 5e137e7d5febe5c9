import { captureContext, warn } from "@selvedge/core/lowlevel"
import type * as pg from "pg"
import { CancelRequest } from "./cancel-request.ts"
import type { DriverClient, Wire } from "../driver.ts"
import { type Interrupted, Interruption, PATIENCE_MILLIS } from "./interruption.ts"
import { outOfStep, type Runner, type Statement } from "../statements/statement.ts"

/**
 * The state of one connection. A cancel request cannot be aimed, so pg is given one statement at a time, and
 * the next only when no request can land any more. The rest wait here, where a cancel can withdraw them.
 */
export class Session implements Runner, Interrupted {
  readonly wire: Wire
  readonly submit: Runner["submit"]
  /** Why the connection is gone. */
  lost: Error | undefined
  /** Told once, when it goes. */
  onLost: (() => void) | undefined
  /** From the borrower's `release` until the next loan. */
  released = false
  /** The statement that began the open transaction. */
  begunBy: Statement | undefined
  /** The error that has left the open transaction unable to commit. */
  abortedBy: Error | undefined
  /** The same, but only if it came of our stopping a statement. */
  abortedByStop: Error | undefined
  /** A statement was stopped or refused, and no task that is still wanted has sent one since. */
  cutShort = false
  readonly #client: DriverClient
  readonly #stream: pg.ClientConfig["stream"]
  readonly #queue = new Set<Statement>()
  #current: Statement | undefined
  #interruption: Interruption | undefined
  #onQuiet: (() => void)[] = []

  constructor(client: DriverClient, stream: pg.ClientConfig["stream"], submit: Runner["submit"]) {
    this.#client = client
    this.#stream = stream
    this.submit = submit
    this.wire = client.connection.on("readyForQuery", ({ status }: { status: string }) => {
      this.begunBy = status === "I" ? undefined : (this.begunBy ?? this.#current)
      this.abortedBy = status === "E" ? (this.abortedBy ?? this.#current?.error) : undefined
      if (this.abortedBy === undefined || this.abortedBy === this.#current?.stoppedBy) {
        this.abortedByStop = this.abortedBy
      }
    })
  }

  get inTransaction(): boolean {
    return this.begunBy !== undefined && this.lost === undefined
  }

  /** Nothing is running or waiting to. */
  get quiet(): boolean {
    return this.#current === undefined && this.#queue.size === 0
  }

  /** The running statement. */
  get current(): Statement | undefined {
    return this.#current
  }

  /** The running statement, and then those that wait. */
  get statements(): Statement[] {
    return this.#current === undefined ? [...this.#queue] : [this.#current, ...this.#queue]
  }

  /** Calls back once it is quiet, which may be at once. */
  whenQuiet(callback: () => void): void {
    if (this.quiet) callback()
    else this.#onQuiet.push(callback)
  }

  run(statement: Statement): void {
    if (this.lost !== undefined) return refuseStatement(statement, notQueryable(this.lost))
    this.cutShort &&= statement.task.cancellation !== undefined
    if (!this.quiet) statement.context = captureContext()
    if (statement.context === undefined) this.#send(statement)
    else this.#queue.add(statement)
    if (statement === this.#current || this.#queue.has(statement)) statement.follow()
    if (this.#queue.has(statement)) this.#makeWayFor(statement)
  }

  /** Withdraws a statement that waits, or stops the one that runs, as far as its treatment allows. */
  stop(statement: Statement, reason: Error): void {
    if (statement.stoppedBy !== undefined) return
    if (statement === this.#current) {
      statement.stoppedBy = reason
      this.cutShort = true
      if (statement.treatment !== "commit") this.#interrupt(statement)
    } else if (this.#queue.has(statement)) {
      statement.stoppedBy = reason
      if (statement.treatment === "harmless") return
      this.cutShort = true
      this.#queue.delete(statement)
      refuseStatement(statement, reason)
    }
  }

  /** pg has the connection ready for another statement. */
  ready(): void {
    if (this.#interruption === undefined) this.stopped()
    else this.#interruption.statementEnded()
  }

  requestCancel(onClose: (error: unknown) => void): CancelRequest {
    return new CancelRequest(this.#client, this.#stream, onClose)
  }

  stopped(): void {
    const statement = this.#current
    if (statement?.spoilsConnection) return this.close(outOfStep(statement.error))
    this.#endCurrent()?.finish()
    this.#advance()
  }

  outOfPatience(cause: unknown): void {
    const statement = this.#current!
    if (statement.treatment === "ordinary" && !statement.answered && !this.#interruption!.ended) {
      const message =
        `A statement had not stopped ${PATIENCE_MILLIS} ms after its cancel, so its connection was closed. ` +
        "It may still be running on the server"
      const { host } = statement.task.environment
      if (cause === undefined) warn(host, "SELVEDGE_PG_CANCEL_FAILED", `${message}.`)
      else warn(host, "SELVEDGE_PG_CANCEL_FAILED", message, cause)
    }
    // Its own caller hears of the cancel. Whoever else uses the client was not cancelled, and hears of the loss.
    this.close(outOfStep(cause), statement.stoppedBy)
  }

  /** Gives the connection up, which makes the server roll back. */
  close(reason: Error, forCurrent?: Error): void {
    this.wire.stream.destroy()
    this.lose(reason, forCurrent)
  }

  /** Fails every statement with `error`, or the running one with `forCurrent`. */
  lose(error: Error, forCurrent: Error = error): void {
    if (this.lost !== undefined) return
    this.lost = error
    const ended = this.#interruption?.ended
    const statement = this.#endCurrent()
    const waiting = [...this.#queue]
    this.#queue.clear()
    this.onLost?.()
    if (!ended) statement?.fail(forCurrent)
    statement?.finish()
    for (const each of waiting) refuseStatement(each, error)
    this.#advance()
  }

  /** A task that is cleaning up has left its open streams for good, so its cleanups must not wait for them. */
  #makeWayFor(next: Statement): void {
    for (let task = next.task.parent; task !== undefined; task = task.parent) {
      if (task.phase !== "cleanup") continue
      for (const ahead of this.statements) if (ahead.task === task) ahead.delaysCleanup()
    }
  }

  #interrupt(statement: Statement): void {
    this.#interruption = new Interruption(this, statement)
    this.#interruption.start()
  }

  #endCurrent(): Statement | undefined {
    const statement = this.#current
    this.#interruption?.dispose()
    this.#current = this.#interruption = undefined
    return statement
  }

  #advance(): void {
    if (this.#queue.size > 0) this.#sendNext()
    while (this.#onQuiet.length > 0 && this.quiet) this.#onQuiet.shift()!()
  }

  #sendNext(): void {
    for (const statement of this.#queue) {
      if (this.#current !== undefined) return
      // A task is marked as cancelled a moment before its statements are told.
      statement.closing()
      if (this.#queue.delete(statement)) statement.context!.runInAsyncScope(() => this.#send(statement))
    }
  }

  #send(statement: Statement): void {
    this.#current = statement
    if (statement.stoppedBy !== undefined) this.#interrupt(statement)
    try {
      statement.send()
    } catch (error) {
      // Half a message may have been written, and pg would wait for ever for the answer.
      this.close(error as Error)
    }
  }
}

/** Fails a statement that was never sent. Its caller hears after the current step, as with any other result. */
export function refuseStatement(statement: Statement, error: Error): void {
  queueMicrotask(() => {
    statement.fail(error)
    statement.finish()
  })
}

/** pg's own words, which callers match. */
function notQueryable(cause: Error): Error {
  return new Error("Client has encountered a connection error and is not queryable", { cause })
}
