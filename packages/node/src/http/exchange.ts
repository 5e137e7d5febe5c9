import type { IncomingMessage, ServerResponse } from "node:http"
import {
  type Attachment,
  Cancellation,
  createTask,
  type Environment,
  type TaskNode,
} from "@selvedge/core/lowlevel"
import { type Outcome, TimeoutError, type Work } from "selvedge"
import { isCancellation, isStoppedStream } from "../util/cancel-errors.ts"
import { Commits } from "./commits.ts"
import { Http1Transport } from "./http1.ts"
import { Http2Transport } from "./http2.ts"
import { logFailure, nameOf, type RequestSettings } from "./request-options.ts"
import type { CommitListener } from "./request-task.ts"
import { Transport, type TransportOwner } from "./transport.ts"

/** The transport of a request, made on first use. */
export function transportOf(request: IncomingMessage, response: ServerResponse): Transport {
  const isHttp2 = request.httpVersionMajor === 2
  return Transport.of(response) ?? new (isHttp2 ? Http2Transport : Http1Transport)(request, response)
}

/** Whether an error that comes after a task's end only reports that task's cancel. */
export function echoesCancel({ cancellation }: TaskNode, error: unknown): boolean {
  if (isCancellation(error)) return true
  return cancellation !== undefined && (isStoppedStream(error) || cancellation.explains(error))
}

/** One request as a task. Unless it is cancelled, its cleanups wait until the response has been sent. */
export abstract class Exchange implements Attachment, CommitListener, TransportOwner {
  readonly task: TaskNode
  readonly transport: Transport
  readonly settings: RequestSettings
  readonly outer: Exchange | undefined
  #hold: "not yet" | "held" | "never again" = "not yet"
  /** Set when the deadline passes. */
  #timedOut: TimeoutError | undefined
  #commits: Commits | undefined
  #stopTimer: (() => void) | undefined
  #stopWatching: (() => void) | undefined

  constructor(
    parent: TaskNode,
    environment: Environment,
    shielded: boolean,
    transport: Transport,
    settings: RequestSettings,
  ) {
    this.task = createTask(parent, { name: nameOf(transport.request), environment, shielded })
    this.transport = transport
    this.settings = settings
    this.outer = Exchange.innermost(transport)
  }

  /** The exchange that last took a request on. */
  static innermost(transport: Transport): Exchange | undefined {
    return transport.owner as Exchange | undefined
  }

  /** Runs the handler, unless the client has left or the parent is cancelled. */
  start(work: Work<unknown>): void {
    const { task, transport } = this
    const { timeout } = this.settings
    transport.owner = this
    task.attach(this)
    if (task.cancellation !== undefined) this.cancelled(task.cancellation)
    else if (transport.closed || transport.gone) this.responseClosed(undefined)
    else if (timeout !== Infinity)
      this.#stopTimer = task.environment.host.setTimer(timeout, () => this.#expire())
    task.start(work)
  }

  /** Whether the request has been stopped after a commit began, so that its connection must stay for the answer. */
  get awaitsAnswer(): boolean {
    return this.#commits?.awaited === true
  }

  committing(task: TaskNode): void {
    ;(this.#commits ??= new Commits(this.task)).add(task)
  }

  idle(): void {
    if (this.#hold !== "not yet" || this.transport.sent) return
    this.#hold = "held"
    this.task.hold()
  }

  cancelled({ error }: Cancellation): void {
    const { task, transport } = this
    if (this.#leaveAnswerToFramework()) return transport.stopReading(error)
    // A request's own failure is answered after its cleanup, so that a client's retry meets no leftovers.
    // Until then the deadline stays set, in case the cleanup hangs.
    const answerNow = task.failure === undefined || transport.response.headersSent
    if (answerNow || transport.beingRead) transport.stopReading(error)
    if (answerNow) this.overrule(task.failure === undefined ? 503 : 500)
    this.stopHolding()
  }

  ended(outcome: Outcome): void {
    this.#stopTimer?.()
    this.#stopWatching?.()
    this.finish(outcome)
    this.transport.discardAbandonedBody()
  }

  waitingFor(): string | undefined {
    return this.#hold === "held" ? "its response" : undefined
  }

  raise(error: unknown): void {
    const { task, outer } = this
    if (!task.ended) task.raise(error)
    else if (echoesCancel(task, error)) return
    else if (outer?.task.ended === false) outer.raise(error)
    else this.log(error)
  }

  responseClosed(failure: { readonly error: unknown } | undefined): void {
    const { task, transport } = this
    if (task.ended) return
    if (task.cancellable && !transport.ended) {
      // On HTTP/2, the deadline's own reset is reported at once.
      if (this.#timedOut !== undefined) task.fail(this.#timedOut)
      else if (failure === undefined || isAbort(failure.error))
        task.cancel(Cancellation.because("the client left"))
      else task.fail(failure.error)
    }
    this.stopHolding()
    if (!task.cancellable || !transport.bodyPending) return
    // Node forgets a request once it is answered, and would leave a reader of its body waiting for ever.
    const cutShort = (): void => {
      if (transport.beingRead) task.cancel(Cancellation.because("the client left"))
    }
    if (transport.gone) cutShort()
    else this.#stopWatching = transport.whenGone(cutShort)
  }

  /** Called once, after the cleanup. */
  protected abstract finish(outcome: Outcome): void

  /** Answers in the handler's place. */
  protected overrule(status: number): void {
    const { task, transport } = this
    if (transport.answerable) transport.stopReading(task.cancellation?.error)
    transport.answer(status)
  }

  /** Lets the task end without waiting for the response. */
  protected stopHolding(): void {
    const held = this.#hold === "held"
    this.#hold = "never again"
    if (held) this.task.release()
  }

  protected log(error: unknown): void {
    logFailure(this.settings, this.transport.request, this.task.name, error)
  }

  #expire(): void {
    const { task } = this
    this.#timedOut = new TimeoutError(`The request timed out after ${this.settings.timeout} ms`)
    // The answer comes first, since a listener on the task's signal may destroy the response.
    if (!this.#leaveAnswerToFramework()) this.overrule(task.failure === undefined ? 504 : 500)
    if (task.cancellable) task.fail(this.#timedOut)
  }

  /** Only the framework knows how a commit ended. If it does not say, a lost connection is the honest answer. */
  #leaveAnswerToFramework(): boolean {
    const { transport } = this
    if (transport.answerable) this.#commits?.awaitAnswer(() => transport.sent || transport.socket.destroy())
    return this.awaitsAnswer
  }
}

/** An inner scope's cancel stopped the stream. Whatever caused that cancel is the failure, if there is one. */
function isAbort(error: unknown): boolean {
  return isCancellation(error) || Object(error).name === "AbortError"
}
