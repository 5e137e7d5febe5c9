// Fastify's built-in error handler shows the client the message. Every error on its way there, whether it was
// thrown, returned or sent, passes through `reply.send`.

/** What is used of a Fastify reply. */
export interface FastifyReply {
  readonly request: object
  send(payload?: unknown): unknown
  hijack?(): unknown
}

/** Sends `replace(error)` in place of an error, unless a handler of the app's own is known to get it next. */
export function guardFastify(
  reply: FastifyReply,
  failure: unknown,
  replace: (error: unknown) => unknown,
): void {
  const send = reply.send.bind(reply)
  let first = true
  reply.send = (payload) => {
    const isError = payload instanceof Error || hidden(reply, "fastify.reply.isError") === true
    // Fastify takes a rethrown value that is no Error for the body.
    const wouldShow = isError ? !isOwnHandlerNext(reply, first) : payload === failure && payload !== undefined
    first = false
    if (!wouldShow) return send(payload)
    reply.send = send
    return send(replace(payload))
  }
}

/** False also if Fastify's fields are not found, so that a change there cannot show an error. */
function isOwnHandlerNext(reply: FastifyReply, first: boolean): boolean {
  const next: unknown = first
    ? Object(hidden(reply.request, "fastify.context")).errorHandler
    : hidden(reply, "fastify.reply.nextErrorHandler")
  // Each handler inherits from the one that it passes errors to, and the built-in one from none.
  return Object(next).func !== undefined && Object.getPrototypeOf(next).func !== undefined
}

/** Reads a field that has no public name. */
function hidden(holder: object, name: string): unknown {
  const key = Object.getOwnPropertySymbols(holder).find(({ description }) => description === name)
  return key && Reflect.get(holder, key)
}
