import {
  type Attachment,
  Cancellation,
  createTask,
  currentTask,
  type TaskNode,
  whenEnded,
} from "@selvedge/core/lowlevel"
import { isThenable, NativePromise } from "@selvedge/core/util"
import { watchSource } from "@selvedge/node/adapters"
import { CancelledError, type Outcome, suppressedErrors, TimeoutError } from "selvedge"
import { Feed, type FeedOwner, type Source } from "../streams/feed.ts"
import type { Connection } from "./connection.ts"
import { announceCommit, environmentFor, parentFor, RequestMark } from "./parent.ts"
import { CLIENT_LEFT, FAILED, type Stop, TIMED_OUT, UNAVAILABLE } from "./status.ts"

/** What a request is made of. */
export interface RequestSpec {
  readonly name: string
  readonly timeout: number
  /** The framework's object for the request. Two adapters that cover one request see the same. */
  readonly identity?: object | undefined
  readonly connection?: Connection | undefined
  /** Tells of a client that leaves, where there is no connection to watch. */
  readonly signal?: AbortSignal | undefined
  /** Whether the answer will have no body. */
  readonly headOnly?: boolean | undefined
}

/**
 * One request's life, for every framework. The framework gets exactly one answer, through `succeed`, `fail` or
 * `refuse`. That comes after the cleanups, with two exceptions: a stream is handed over when the handler returns
 * it, and a deadline does not wait for a handler that ignores it. An error that comes after the answer breaks the
 * stream or goes to `report`, so none is lost.
 */
export abstract class RequestTask extends RequestMark implements Attachment, FeedOwner {
  readonly task: TaskNode
  readonly headOnly: boolean
  protected readonly connection: Connection | undefined
  /** Whether a cleanup has been added to the task itself, and so could commit. */
  protected hasCleanup = false
  readonly #spec: RequestSpec
  /** Undefined once the framework has had its answer. */
  #resolve: ((answer: unknown) => void) | undefined
  #reject: ((error: unknown) => void) | undefined
  /** Whether the client's fate is settled, so that what goes wrong from now on is only reported. */
  #concluded = false
  /** Whether the task is held until a response that is written by hand has closed. */
  #heldByResponse = false
  #announced = false
  #feeds: Feed[] | undefined
  /** How many of the feeds still hold the task. */
  #openFeeds = 0
  #timeoutError: TimeoutError | undefined
  #stopTimer: (() => void) | undefined
  /** The errors that the framework has been given. */
  #told: Set<unknown> | undefined

  constructor(spec: RequestSpec) {
    super(spec.identity)
    const { name, connection, signal } = spec
    const parent = connection === undefined ? currentTask() : parentFor(connection, spec.identity)
    this.task = createTask(parent, {
      name,
      role: "call",
      environment: environmentFor(parent),
      options: signal && { signal },
    })
    this.headOnly = spec.headOnly === true
    this.connection = connection
    this.#spec = spec
  }

  /** Calls the framework's handler. */
  protected abstract handle(): unknown
  /** Looks at the handler's result, in the task, and puts a relay in place of each stream. It may be async. */
  protected abstract take(result: unknown): unknown
  /** These three give the framework its answer: `run` settles with what they return or throw. */
  protected abstract succeed(value: unknown): unknown
  protected abstract fail(error: unknown): unknown
  protected abstract refuse(stop: Stop): unknown
  /** Logs an error that can no longer be the answer. */
  protected abstract report(error: unknown): void

  /** Runs the handler as the task, unless the client has gone or the parent is cancelled. */
  run(): Promise<unknown> {
    const { task, connection } = this
    const { timeout } = this.#spec
    const answer = new NativePromise((resolve, reject) => {
      this.#resolve = resolve
      this.#reject = reject
    })
    if (connection?.closed || connection?.complete) task.cancel(Cancellation.because("the client left"))
    else if (connection !== undefined) {
      connection.onClose(() => this.closed())
      connection.response.on("pipe", (source) => connection.onClose(watchSource(source, this)))
    }
    task.attach(this)
    if (timeout !== Infinity && task.cancellable)
      this.#stopTimer = task.environment.host.setTimer(timeout, () => this.#expire())
    task.start(() => {
      const result = this.handle()
      if (!isThenable(result)) return this.#take(result)
      return NativePromise.resolve(result).then((value) => this.#take(value))
    })
    return answer
  }

  openFeed<Item>(source: Source<Item>): Feed<Item> {
    const feed = new Feed(this, source)
    ;(this.#feeds ??= []).push(feed as Feed)
    this.#openFeeds++
    this.connection?.allowForListener()
    if (this.task.cancellation !== undefined || this.#concluded) feed.stop()
    return feed
  }

  sourceEnded(): boolean {
    this.#openFeeds--
    if (this.task.cancellation !== undefined) return true
    // The end of the stream waits for the cleanups, unless the task in turn waits for the reader.
    return this.answered && !this.#heldByResponse && this.#openFeeds === 0
  }

  readerLeft(feed: Feed): Promise<void> {
    if (this.#openFeeds > 1) {
      feed.stop()
      return NativePromise.resolve()
    }
    if (feed.unread && !this.connection?.closed) this.#dropUnread()
    // A broken connection destroys the reader before it says that it has closed.
    else if (!this.connection?.complete) this.task.cancel(Cancellation.because("the client left"))
    return whenEnded(this.task)
  }

  get response(): object | undefined {
    return this.connection?.response
  }

  /** A stream that is piped to the response by hand has failed. With no listener, that would end the process. */
  sourceFailed(error: unknown, handled: boolean): boolean {
    if (handled) return false
    const live = !this.task.ended
    if (live) this.task.raise(error)
    else if (!this.isCancellation(error)) this.#reportOnce(error)
    return live
  }

  cancelled(cancellation: Cancellation): void {
    if (this.#feeds !== undefined) for (const feed of this.#feeds) feed.stop()
    if (this.connection?.awaitsUpload) {
      this.connection.dropUpload(cancellation.error)
      this.concludeSoon()
    }
    this.#stopHolding()
  }

  cleanupAdded(): void {
    this.hasCleanup = true
  }

  closing(): void {
    if (!this.hasCleanup || this.#announced || this.task.cancellation !== undefined) return
    this.#announced = true
    // With neither, the caller is in this process, and no client waits for this answer.
    if ((this.connection ?? this.#spec.signal) !== undefined) announceCommit(this.task)
  }

  ended(outcome: Outcome): void {
    this.#stopTimer?.()
    if (outcome.status === "succeeded") {
      this.#concluded = true
      if (!this.answered) this.#answer(() => this.succeed(outcome.value))
      if (this.#feeds !== undefined) for (const feed of this.#feeds) feed.end()
    } else if (outcome.status === "cancelled") this.#conclude(undefined)
    else {
      this.#conclude(outcome)
      this.#reportOnce(outcome.error)
      // Most loggers drop suppressed errors, and no framework logs a first error that is meant for the client.
      for (const error of [...suppressedErrors(outcome.error), ...outcome.suppressed])
        this.#reportOnce(error, (each) => this.reportSuppressed(each))
    }
  }

  waitingFor(): string | undefined {
    return this.#heldByResponse || this.#openFeeds > 0 ? "its response" : undefined
  }

  /** Whether the framework has had its answer. */
  protected get answered(): boolean {
    return this.#resolve === undefined
  }

  /** Whether the cancel came through an adapter further out, which then gives the one answer. */
  protected get stoppedFromOutside(): boolean {
    return this.task.parent!.cancellation !== undefined && this.enclosing(this.task).length > 0
  }

  /** The response is over. */
  protected closed(): void {
    const { task } = this
    if (task.ended) return
    const { complete, failure } = this.connection!
    if (complete) this.#dropUnread()
    else if (task.cancellable) {
      if (failure !== undefined && !this.isCancellation(failure)) task.fail(failure)
      else task.cancel(Cancellation.because("the client left"))
    }
    this.#stopHolding()
  }

  /** For a handler that answers by hand: keeps the task until the response is over. Says whether it is needed. */
  protected holdUntilClosed(): boolean {
    const { task, connection } = this
    if (connection === undefined || connection.closed || connection.complete) return false
    if (task.cancellation !== undefined) return false
    task.hold()
    return (this.#heldByResponse = true)
  }

  /** Lets the framework go on before the task has ended. */
  protected handOver(value: unknown): void {
    if (!this.answered && this.task.cancellation === undefined) this.#answer(() => this.succeed(value))
  }

  /** Lets the framework go on with an answer that is not the handler's, and cancels the handler. */
  protected giveUp(value: unknown, cancellation: Cancellation): void {
    this.#concluded = true
    this.task.cancel(cancellation)
    this.#answer(() => value)
  }

  /** A handler that obeys its cancel at once ends first, and one that does not is no longer waited for. */
  protected concludeSoon(): void {
    this.task.environment.host.nextTurn(() => this.#conclude(this.task.failure))
  }

  /** Fails the task with an error that the framework has dealt with by itself. */
  protected failHandled(error: unknown): void {
    this.#markTold(error)
    this.task.raise(error)
  }

  /** Whether the framework has been given this error. */
  protected wasTold(error: unknown): boolean {
    return this.#told?.has(error) === true
  }

  /** Whether an error says only that the work was cancelled. */
  protected isCancellation(error: unknown): boolean {
    const { cancellation } = this.task
    if (cancellation === undefined) return error instanceof CancelledError
    return cancellation.explains(error) || this.task.environment.isCancellation?.(error) === true
  }

  /** Logs an error that came after the first, and leaves the answer to the first. */
  protected reportSuppressed(error: unknown): void {
    this.report(error)
  }

  /** Whether the framework answers a stream that fails before its first byte, rather than dropping the client. */
  protected get answersStreamErrors(): boolean {
    return false
  }

  /** What the reader of a stream is thrown when the request is stopped. */
  protected errorFor(stop: Stop): unknown {
    return stop.error
  }

  #take(result: unknown): unknown {
    const value = this.take(result)
    if (value instanceof NativePromise) return value.then((taken) => this.#handOverStream(taken))
    return this.#handOverStream(value)
  }

  #handOverStream(value: unknown): unknown {
    if (this.#openFeeds === 0 || this.#heldByResponse) return value
    // A socket is destroyed a turn before it says so, and a framework would log a stream that it sends then.
    if (this.connection?.closed) this.closed()
    this.handOver(value)
    if (this.headOnly) this.#dropUnread()
    return value
  }

  /**
   * Stops streams that will never be sent. Their work is left undone, so the task succeeds only if the answer
   * needs no body, and no other work, which could wait for ever, still feeds them.
   */
  #dropUnread(): void {
    const { task } = this
    if (this.#openFeeds === 0 || !task.cancellable) return
    this.#concluded ||= this.answered
    const bodiless = this.headOnly || this.connection?.bodiless
    if (bodiless && (task.firstChild ?? task.firstWait) === undefined)
      for (const feed of this.#feeds!) feed.stop()
    else task.cancel(Cancellation.because("nobody reads its answer"))
  }

  #stopHolding(): void {
    if (!this.#heldByResponse) return
    this.#heldByResponse = false
    this.task.release()
  }

  #expire(): void {
    const error = new TimeoutError(`The request timed out after ${this.#spec.timeout} ms`)
    // An adapter further out would take the 504 for an answer, and commit.
    const requests = [this, ...this.enclosing(this.task)] as RequestTask[]
    const expiring = this.task.cancellable
    for (const request of requests) {
      if (expiring && request.task.cancellable) {
        request.#timeoutError = error
        request.task.fail(error)
      }
      if (request.task.cancellation !== undefined) request.concludeSoon()
    }
  }

  /** Ends a request that has failed or, without a failure, has been cancelled. */
  #conclude(failure: { readonly error: unknown } | undefined): void {
    if (this.#concluded) return
    this.#concluded = true
    const stop = this.#stopOf(failure)
    if (this.answered) return this.#breakStream(stop, failure)
    this.#answer(() => (stop === undefined ? this.fail(failure!.error) : this.refuse(stop)))
    if (failure !== undefined) this.#markTold(failure.error)
  }

  #stopOf(failure: { readonly error: unknown } | undefined): Stop | undefined {
    const timeoutError = this.#timeoutError
    if (failure !== undefined)
      return timeoutError && failure.error === timeoutError
        ? { status: TIMED_OUT, error: timeoutError }
        : undefined
    const left = this.connection?.closed ?? this.#spec.signal?.aborted
    return { status: left ? CLIENT_LEFT : UNAVAILABLE, error: this.task.cancellation!.error }
  }

  #breakStream(stop: Stop | undefined, failure: { readonly error: unknown } | undefined): void {
    const { connection } = this
    const answerable = stop === undefined && !connection?.response.headersSent && !connection?.closed
    if (connection === undefined || (answerable && this.answersStreamErrors)) {
      const error = stop === undefined ? failure!.error : this.errorFor(stop)
      const heard = this.#feeds?.filter((feed) => feed.fail(error)).length
      if (heard) return failure && this.#markTold(failure.error)
    }
    // Koa's report also answers, with the error's own status.
    if (answerable) this.#reportOnce(failure!.error)
    connection?.overrule(stop?.status ?? FAILED)
    if (failure !== undefined) this.#reportOnce(failure.error)
  }

  #answer(give: () => unknown): void {
    const resolve = this.#resolve!
    const reject = this.#reject!
    this.#resolve = this.#reject = undefined
    try {
      resolve(give())
    } catch (error) {
      reject(error)
    }
  }

  #markTold(error: unknown): void {
    ;(this.#told ??= new Set()).add(error)
  }

  #reportOnce(error: unknown, report = (each: unknown): void => this.report(each)): void {
    if (this.wasTold(error)) return
    try {
      report(error)
    } catch (fromLogger) {
      // This runs inside the kernel, which a logger must not break.
      console.error(error, fromLogger)
    }
    this.#markTold(error)
  }
}
