import { Cancellation, enter } from "@selvedge/core/lowlevel"
import { isThenable } from "@selvedge/core/util"
import * as Effect from "effect/Effect"
import type { Outcome, Scope } from "selvedge"
import type { Exchange } from "./exchange.ts"
import { FastifyGuard, type FastifyReply } from "./fastify-guard.ts"
import { isMeantForClient, isStreamed, statusOf } from "./framework.ts"
import type { RequestSettings } from "./request-options.ts"
import { RoutedRequest } from "./routed-request.ts"
import { SentStream, type StreamOwner } from "./sent-stream.ts"
import { statusText, type Transport } from "./transport.ts"

/** A request of `route` in Fastify, which sends what the handler's promise resolves with. */
export class FastifyRequest extends RoutedRequest implements StreamOwner {
  readonly #reply: FastifyReply
  readonly #guard: FastifyGuard
  /** Undefined once Fastify has had its result. */
  #fastify: { resolve(value: unknown): void; reject(error: unknown): void } | undefined
  /** The failure that Fastify was given. */
  #passed: { readonly error: unknown } | undefined
  /** Whether Fastify has begun an error's answer by itself, so that the task's end needs none. */
  #fastifyAnswers = false
  /** A failure of the task that is on its way to the app's error handlers, and so is not logged. */
  #handled: unknown
  #streams: SentStream[] | undefined
  /** Whether a cleanup has been added of which `serve` has not been told. */
  #mayCommit = false

  constructor(transport: Transport, settings: RequestSettings, reply: FastifyReply) {
    super(transport, settings)
    this.#reply = reply
    const send = reply.send.bind(reply)
    reply.send = (payload) => {
      const isError = payload instanceof Error
      if (this.task.ended || !(isError || isStreamed(payload))) return send(payload)
      if (isError && !this.#isClientStatus) this.#failAnswered(payload)
      // Outside the task, whose failure must not cancel the app's error handler.
      return enter(this.task.parent!, send, isError ? payload : this.#adopt(payload))
    }
    this.#guard = new FastifyGuard(reply, (error) => this.#hide(error))
  }

  run(handler: (scope: Scope) => unknown): Promise<unknown> {
    const take = (value: unknown): unknown => this.#take(value)
    this.#followHandlerTimeout()
    return new Promise((resolve, reject) => {
      this.#fastify = { resolve, reject }
      this.start((scope) => {
        const result = handler(scope)
        // A sync handler that returns nothing answers by `reply.send`, now or from a callback.
        if (result === undefined || result === this.#reply) return undefined
        if (isThenable(result)) return Promise.resolve(result).then(take)
        return Effect.isEffect(result) ? Effect.map(result, take) : take(result)
      })
    })
  }

  cleanupAdded(): void {
    this.#mayCommit = true
  }

  closing(): void {
    if (!this.#mayCommit || this.task.cancellation !== undefined) return
    this.#mayCommit = false
    for (let { outer } = this as Exchange; outer !== undefined; outer = outer.outer)
      outer.committing(this.task)
  }

  /** Plain data is sent once the task has succeeded. A stream may need the task's resources until it is sent. */
  #take(value: unknown): unknown {
    if (this.task.cancellation !== undefined) {
      if (isStreamed(value)) this.#adopt(value)
      return undefined
    }
    const reply = this.#reply
    // Fastify takes a returned error for a thrown one. Under a 4xx status it is an answer, written for the client.
    if (value instanceof Error && !this.#isClientStatus) throw value
    if (isStreamed(value)) {
      this.#fastify!.resolve(value)
      this.#fastify = undefined
    } else if (value !== undefined || !(this.#guard.sendCalled || reply.sent || !this.transport.answerable)) {
      this.stopHolding()
    }
    return value
  }

  #adopt(stream: unknown): unknown {
    const sent = new SentStream(this, stream)
    ;(this.#streams ??= []).push(sent)
    if (this.transport.closed) sent.stop()
    return sent.payload
  }

  streamFailed(error: unknown): void {
    this.#failAnswered(error)
    if (!this.task.ended) this.task.raise(error)
  }

  /** Fails the task with an error that Fastify has got by another way than the handler's promise. */
  #failAnswered(error: unknown): void {
    if (this.#fastifyAnswers || !this.task.cancellable || !this.transport.answerable) return
    this.#fastifyAnswers = true
    this.#handled = error
    this.task.raise(error)
  }

  override responseClosed(failure: { readonly error: unknown } | undefined): void {
    super.responseClosed(failure)
    this.#streams?.forEach((stream) => stream.stop())
  }

  get #isClientStatus(): boolean {
    return (statusOf(this.transport.response) ?? 500) < 500
  }

  /** Fastify 5 answers when its own deadline passes, and says so only through the request's signal. */
  #followHandlerTimeout(): void {
    const { request } = this.#reply
    if (!("signal" in request) || !request.routeOptions?.handlerTimeout) return
    const signal = request.signal!
    signal.addEventListener("abort", () => {
      // The signal also aborts when the request's body has been read.
      if (Object(signal.reason).code !== "FST_ERR_HANDLER_TIMEOUT") return
      this.#fastifyAnswers = true
      this.#guard.remove()
      this.task.cancel(Cancellation.requested(signal.reason))
    })
  }

  /** What Fastify's built-in handler gets in place of `error`. */
  #hide(error: unknown): unknown {
    const passed = this.#passed
    if (isMeantForClient(error) || (passed === undefined && this.#isClientStatus)) return error
    if (passed !== undefined) this.logUnanswered(passed.error, error)
    else {
      // It did not come from the task: a stream failed to open, or the handler sent it.
      this.#fastifyAnswers = true
      this.#handled = undefined
      if (this.task.ended) this.log(error)
      else this.task.raise(error)
    }
    const statusCode = statusOf(error) ?? statusOf(this.transport.response) ?? 500
    return Object.assign(new Error(statusText(statusCode), { cause: error }), { statusCode })
  }

  protected override overrule(status: number): void {
    if (this.#fastifyAnswers) return
    // Fastify must not answer as well.
    if (!this.transport.ended) this.#reply.hijack?.()
    super.overrule(status)
  }

  protected finish(outcome: Outcome): void {
    const fastify = this.#fastify
    const { transport } = this
    // Fastify would take a result for a second answer, while its hooks are still at work on the first.
    if (this.#fastifyAnswers) {
      if (outcome.status === "failed" && outcome.error !== this.#handled) this.log(outcome.error)
      return
    }
    if (outcome.status !== "failed") {
      return fastify?.resolve(outcome.status === "succeeded" && !transport.ended ? outcome.value : undefined)
    }
    const { error } = outcome
    if (fastify === undefined || this.#streams !== undefined || this.#reply.sent || !transport.answerable) {
      this.log(error)
      this.overrule(statusOf(error) ?? 500)
      return fastify?.resolve(undefined)
    }
    // Fastify still answers, so that its hooks run.
    this.#passed = { error }
    this.#guard.expect(error)
    transport.resetHead()
    fastify.reject(error)
  }
}
