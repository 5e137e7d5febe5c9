import type { IncomingMessage, ServerResponse } from "node:http"
import type { CallHandler, ExecutionContext, StreamableFile } from "@nestjs/common"
import { Cancellation } from "@selvedge/core/lowlevel"
import { isThenable, NativePromise } from "@selvedge/core/util"
import type { Subscriber, Subscription } from "rxjs"
import { nodeRequest, type Reply, retire } from "../request/node-request.ts"
import { type RequestSpec, RequestTask } from "../request/request-task.ts"
import { STATUS_TEXTS, type Stop } from "../request/status.ts"
import { relayBody, relayNodeStream } from "../streams/node.ts"
import { isAsyncIterable, relayIterable } from "../streams/web.ts"
import { type HandlerWatcher, type Route, routeOf } from "./handlers.ts"

/** The two packages that the interceptor needs at run time. */
export interface Peers {
  readonly common: typeof import("@nestjs/common")
  readonly rxjs: typeof import("rxjs")
}

/** Unsubscribing does not stop a promise inside an Observable, so one that has given nothing yet may end first. */
const OBSERVABLE_GRACE_MILLIS = 1000

/** Stands for the lack of a value, since `undefined` is one. */
const NOTHING = Symbol("nothing")

function describe(context: ExecutionContext, timeout: number): RequestSpec {
  if (context.getType() !== "http") {
    const name = `${context.getClass().name}.${context.getHandler().name}`
    return { name, timeout, identity: undefined, connection: undefined, signal: undefined, headOnly: false }
  }
  // Fastify wraps Node's request and response, and Express extends them.
  const [request, response] = context.getArgs<[{ raw?: IncomingMessage }, { raw?: ServerResponse }]>()
  if (response.raw !== undefined) return nodeRequest(request.raw!, response.raw, timeout)
  return nodeRequest(request as IncomingMessage, response as ServerResponse, timeout)
}

/** One subscription to the interceptor. The task's body is its own subscription to the rest of the chain. */
export class NestCall extends RequestTask implements HandlerWatcher {
  readonly handler: unknown
  readonly #peers: Peers
  readonly #next: CallHandler
  readonly #subscriber: Subscriber<unknown>
  readonly #route: Route
  /** Fastify's reply, on that platform. */
  readonly #reply: Reply | undefined
  /** The latest value. It is kept back for a moment, in case it is the last and so must wait for the cleanups. */
  #latest: unknown = NOTHING
  /** Whether only an Observable is left of the handler: it returned one, or has given a value. */
  #observing = false
  #hasEmitted = false
  /** What the method's latest call threw. An interceptor further in may catch that, or call it again. */
  #thrown: { readonly error: unknown } | undefined
  /** The answer that such an interceptor gave in place of the error. */
  #fallback: unknown = NOTHING
  /** Unsubscribes and ends the task's body. Undefined once the body has ended. */
  #leave: (() => void) | undefined

  constructor(
    peers: Peers,
    context: ExecutionContext,
    next: CallHandler,
    subscriber: Subscriber<unknown>,
    timeout: number,
  ) {
    super(describe(context, timeout))
    const handler = context.getHandler() as () => unknown
    const reply = this.connection && context.getArgByIndex<Partial<Reply>>(1)
    this.handler = handler
    this.#peers = peers
    this.#next = next
    this.#subscriber = subscriber
    this.#route = routeOf(context.getClass(), handler)
    this.#reply = reply?.hijack === undefined ? undefined : (reply as Reply)
  }

  /** Runs the call, and returns what to do when the subscriber leaves. */
  start(): () => void {
    const subscriber = this.#subscriber
    this.run().then(
      (value) => {
        if (value !== NOTHING) subscriber.next(value)
        subscriber.complete()
      },
      (error: unknown) => subscriber.error(error),
    )
    return () => {
      if (!this.answered) this.task.cancel(Cancellation.because("Nest no longer waits for it"))
    }
  }

  /** Holds the task while the method runs, even if an interceptor further in has given up on it. */
  callHandler(call: () => unknown): unknown {
    const { task } = this
    if (task.cancellation !== undefined) throw task.cancellation.error
    this.#thrown = undefined
    let result: unknown
    try {
      result = call()
    } catch (error) {
      this.#thrown = { error }
      throw error
    }
    if (!isThenable(result)) return this.#returned(result)
    task.hold()
    return NativePromise.resolve(result).then(
      (value) => {
        this.#returned(value)
        task.release()
        return value
      },
      (error: unknown) => {
        if (this.#leave === undefined) task.raise(error)
        else this.#thrown = { error }
        task.release()
        throw error
      },
    )
  }

  override cancelled(cancellation: Cancellation): void {
    this.#leaveIfCancelled()
    super.cancelled(cancellation)
  }

  protected handle(): Promise<unknown> {
    return new NativePromise((resolve, reject) => {
      let subscription: Subscription | undefined
      const end = (settle: (result: unknown) => void, result: unknown): void => {
        this.#leave = undefined
        this.#latest = NOTHING
        settle(result)
      }
      // V8 allocates a function that is assigned straight to a property as long-lived, and the request with it.
      const leave = (): void => {
        try {
          subscription?.unsubscribe()
          // A generator inside the Observable has this turn to obey the cancel.
          end((value) => this.task.environment.host.nextTurn(() => resolve(value)), this.#latest)
        } catch (error) {
          end(reject, error)
        }
      }
      this.#leave = leave
      subscription = this.#next.handle().subscribe({
        next: (value) => this.#received(value),
        error: (error: unknown) => {
          if (this.#route.events) this.#flush()
          end(reject, error)
        },
        complete: () => end(resolve, this.#latest),
      })
      if (this.#leave === undefined) subscription.unsubscribe()
    })
  }

  protected take(value: unknown): unknown {
    if (this.#thrown !== undefined) {
      this.#fallback = value
      return this.failHandled(this.#thrown.error)
    }
    if (this.connection === undefined || this.#route.events) return value
    if (this.#route.byHand) {
      if (this.holdUntilClosed()) this.handOver(value)
      return value
    }
    if (value instanceof this.#peers.common.StreamableFile) return this.#relayFile(value)
    const relay = relayBody(this, value)
    return relay === value && isAsyncIterable(value) ? relayIterable(this, value) : relay
  }

  protected succeed(value: unknown): unknown {
    return value
  }

  protected fail(error: unknown): unknown {
    if (this.wasTold(error)) return this.#fallback
    // Nest ends an event stream with an error event of its own.
    if (!this.#route.events) this.connection?.cut()
    if (this.#subscriber.closed) this.report(error)
    throw error
  }

  protected refuse({ status, error }: Stop): never {
    if (this.connection === undefined) throw error
    // A method that holds the response may still write to it, from a callback in which a throw ends the process.
    if (this.#route.byHand) this.connection.overrule(status)
    else this.connection.cut()
    throw new this.#peers.common.HttpException(STATUS_TEXTS[status], status, { cause: error })
  }

  protected report(error: unknown): void {
    new this.#peers.common.Logger("requestScope").error(error)
  }

  protected override get answersStreamErrors(): boolean {
    return true
  }

  protected override closed(): void {
    if (this.#reply && !this.task.ended && !this.connection!.complete) retire(this.#reply)
    super.closed()
  }

  #returned(result: unknown): unknown {
    if (!this.#peers.rxjs.isObservable(result)) return result
    this.#observing = true
    // Nest has not subscribed to it yet, and now never will.
    if (this.task.cancellation !== undefined) this.#leave?.()
    return result
  }

  #received(value: unknown): void {
    this.#flush()
    this.#latest = value
    // `queueMicrotask` would make an async resource for each value.
    void NativePromise.resolve().then(() => {
      this.#observing = this.#hasEmitted = true
      this.#leaveIfCancelled()
      // Of an HTTP answer that is no event stream, Nest sends only the last value, so there is no hurry.
      if (this.connection === undefined || this.#route.events) this.#flush()
    })
  }

  #flush(): void {
    const value = this.#latest
    if (value === NOTHING) return
    this.#latest = NOTHING
    if (this.task.cancellation === undefined) this.#subscriber.next(value)
  }

  #leaveIfCancelled(): void {
    const { task } = this
    if (task.cancellation === undefined || this.#leave === undefined || !this.#observing) return
    if (this.#route.events || this.#hasEmitted) return this.#leave()
    task.attach({ ended: task.environment.host.setTimer(OBSERVABLE_GRACE_MILLIS, () => this.#leave?.()) })
  }

  #relayFile(file: StreamableFile): StreamableFile {
    const stream = file.getStream()
    // A file that was made of bytes has them all in its buffer.
    if (stream.readableLength === file.getHeaders().length) return file
    return new this.#peers.common.StreamableFile(relayNodeStream(this, stream), file.options)
      .setErrorHandler(file.errorHandler)
      .setErrorLogger(file.errorLogger)
  }
}
