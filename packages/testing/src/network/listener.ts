import type { Server as HttpServer } from "node:http"
import type { Server } from "node:net"
import { type AsyncContext, captureContext } from "@selvedge/core/lowlevel"
import type { World } from "../simulation/world.ts"
import type { Endpoint } from "./endpoint.ts"
import { errnoOf } from "./errors.ts"
import { watchHttpTimeouts } from "./http-timeouts.ts"
import type { Address } from "./node-internals.ts"

/** The listeners of a network, by port or by a Unix socket's path. */
export type Listeners = Map<number | string, Listener>

/** A listening socket, in the place of a server's libuv handle. */
export class Listener {
  /** An accepted socket's events run in the context of the call to `listen`. */
  readonly context: AsyncContext = captureContext()
  readonly server: Server
  /** A Unix socket's is its path. */
  readonly address: Address | string
  /** Node reports a Unix socket's path only if its handle has no such method. */
  readonly getsockname: ((out: object) => number) | undefined
  /** Node sets this. */
  onconnection: ((status: number, client: Endpoint) => void) | undefined
  readonly #world: World
  readonly #since: number
  readonly #listeners: Listeners
  readonly #key: number | string

  constructor(world: World, listeners: Listeners, server: Server, address: Address | string) {
    this.#world = world
    this.#since = world.clock.time
    this.#listeners = listeners
    this.server = server
    this.address = address
    this.#key = typeof address === "string" ? address : address.port
    this.getsockname = typeof address === "string" ? undefined : (out) => (Object.assign(out, address), 0)
  }

  get isOpen(): boolean {
    return this.#listeners.get(this.#key) === this
  }

  getAsyncId(): number {
    return this.context.asyncId()
  }

  listen(): number {
    if (this.#listeners.has(this.#key)) return errnoOf("EADDRINUSE")
    this.#listeners.set(this.#key, this)
    return 0
  }

  close(): void {
    if (this.isOpen) this.#listeners.delete(this.#key)
  }

  fchmod(): number {
    return 0
  }

  /** A run ends with its scenario, whatever is listening. */
  ref(): void {}

  unref(): void {}

  accept(endpoint: Endpoint): void {
    this.context.runInAsyncScope(() => {
      this.onconnection!(0, endpoint)
      if (endpoint.isClosed) return
      endpoint.afterRead = watchHttpTimeouts(
        this.#world,
        this.server as HttpServer,
        endpoint.socket,
        this.#since,
      )
    })
  }
}
