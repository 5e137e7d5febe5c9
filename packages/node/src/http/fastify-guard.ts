// Fastify's built-in error handler shows the client the message. Every error on its way there, whether it was
// thrown, returned or sent, passes through `reply.send`. No public name says which handler gets an error next:
// `fastify.errorHandler` knows neither a route's own handler nor the chain, and no hook can be added after `ready`.

/** What is used of a Fastify reply. */
export interface FastifyReply {
  readonly request: {
    readonly signal?: AbortSignal
    readonly routeOptions?: { readonly handlerTimeout?: number }
  }
  readonly sent?: boolean
  send(payload?: unknown): unknown
  hijack?(): unknown
}

/** Sends `replace(error)` in place of an error, unless a handler of the app's own is known to get it next. */
export class FastifyGuard {
  /** Whether anyone has begun an answer. */
  sendCalled = false
  readonly #reply: FastifyReply
  readonly #send: FastifyReply["send"]
  #failure: { readonly error: unknown } | undefined
  #errorsSent = 0

  constructor(reply: FastifyReply, replace: (error: unknown) => unknown) {
    this.#reply = reply
    const send = (this.#send = reply.send.bind(reply))
    reply.send = (payload) => {
      this.sendCalled = true
      if (!this.#wouldShow(payload)) return send(payload)
      this.remove()
      return send(replace(payload))
    }
  }

  /** Says that Fastify is about to get this failure, which may be any value. */
  expect(error: unknown): void {
    this.#failure = { error }
  }

  remove(): void {
    this.#reply.send = this.#send
  }

  #wouldShow(payload: unknown): boolean {
    const reply = this.#reply
    const failure = this.#failure
    if (
      payload instanceof Error ||
      (failure !== undefined && hidden(reply, "fastify.reply.isError") === true)
    ) {
      return !isOwnHandlerNext(reply, this.#errorsSent++ === 0)
    }
    // Fastify takes a rethrown value that is no Error for the body.
    return failure !== undefined && payload === failure.error && payload !== undefined
  }
}

/** False also if Fastify's fields are not found, so that a change there cannot show an error. */
function isOwnHandlerNext(reply: FastifyReply, first: boolean): boolean {
  const next: unknown =
    hidden(reply, "fastify.reply.nextErrorHandler") ??
    (first ? Object(hidden(reply.request, "fastify.context")).errorHandler : undefined)
  // Each handler inherits from the one that it passes errors to, and the built-in one from none.
  return Object(next).func !== undefined && Object.getPrototypeOf(next).func !== undefined
}

/** Reads a field that has no public name. */
function hidden(holder: object, name: string): unknown {
  const key = Object.getOwnPropertySymbols(holder).find(({ description }) => description === name)
  return key && Reflect.get(holder, key)
}
