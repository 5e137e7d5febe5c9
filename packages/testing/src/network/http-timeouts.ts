import type { Server } from "node:http"
import type { Timer } from "../simulation/timer-queue.ts"
import type { World } from "../simulation/world.ts"
import { hidden, type NodeSocket } from "./node-internals.ts"

const DEFAULT_HEADERS_TIMEOUT = 60_000
const DEFAULT_REQUEST_TIMEOUT = 300_000

interface Parser {
  readonly incoming?: { readonly complete: boolean } | null
}

/** Node's list of an HTTP server's parsers. One is active from a request's first byte to its last. */
interface ConnectionsList {
  active(): Parser[]
  expired?: () => Parser[]
}

/**
 * Makes an HTTP server's `headersTimeout` and `requestTimeout` virtual for one socket. Node measures them by a native
 * clock, at each tick of a real interval. Gives the function to call after each read, or nothing for another server.
 */
export function watchHttpTimeouts(
  world: World,
  server: Server,
  socket: NodeSocket,
  since: number,
): (() => void) | undefined {
  const list = hidden(server, "http.server.connections") as ConnectionsList | undefined
  if (list === undefined) return undefined
  let startedAt: number | undefined
  let timer: Timer | undefined
  const disarm = (): void => timer && world.loop.timers.remove(timer)

  // Node's own check gives the answer and closes the socket, once its list names the parser.
  const expire = (parser: Parser): void => {
    const interval = hidden(server, "http.server.connectionsCheckingInterval") as
      | { _onTimeout?: () => void }
      | undefined
    list.expired = () => [parser]
    try {
      interval?._onTimeout?.()
    } finally {
      delete list.expired
    }
  }

  const update = (): void => {
    disarm()
    const parser = Reflect.get(socket, "parser") as Parser | null | undefined
    if (!parser || socket.destroyed || !list.active().includes(parser)) return void (startedAt = undefined)
    // The check is coarse, so it is no reason to decide how late the last event was.
    startedAt ??= world.clock.time
    const inBody = parser.incoming?.complete === false
    const limit = Math.min(server.requestTimeout || Infinity, (!inBody && server.headersTimeout) || Infinity)
    if (limit === Infinity) return
    const period = Reflect.get(server, "connectionsCheckingInterval") as number
    const due = since + (Math.floor((startedAt + limit - since) / period) + 1) * period
    const job = world.job(`the server's ${inBody ? "requestTimeout" : "headersTimeout"}`, () =>
      expire(parser),
    )
    timer = world.loop.addTimerAt(job, due, false)
    timer.referenced = false
    timer.backstop = limit === (inBody ? DEFAULT_REQUEST_TIMEOUT : DEFAULT_HEADERS_TIMEOUT)
  }
  socket.once("close", disarm)
  update()
  return update
}
