import { isIPv6, type Server } from "node:net"
import { where } from "../report/site.ts"
import { oneLine } from "../report/text.ts"
import { owningWorld, type SimulatedNetwork, type World } from "../simulation/world.ts"
import { Connection, type Fabric } from "./connection.ts"
import { describeAddress } from "./describe.ts"
import type { Endpoint, Wire } from "./endpoint.ts"
import type { Code } from "./errors.ts"
import { Listener, type Listeners } from "./listener.ts"
import type { Address } from "./node-internals.ts"

/** Above the ports that Linux hands out, so that no pool takes a simulated server for a real one that it knows. */
const FIRST_SERVER_PORT = 61_001
const FIRST_CLIENT_PORT = 20_001
const CLIENT_PORTS = 40_000

/** The listeners and connections of one run. Every address is local, so a port names a listener. */
export class Network implements SimulatedNetwork, Fabric {
  readonly world: World
  readonly listeners: Listeners = new Map()
  readonly connections = new Set<Connection>()
  readonly endpoints = new Set<Endpoint>()
  readonly #maxLatency: number
  readonly #retained: unknown[] = []
  #nextPort = FIRST_SERVER_PORT
  #dialled = 0
  #down = false

  constructor(world: World, maxLatency: number) {
    this.world = world
    this.#maxLatency = maxLatency
  }

  deadline(): number {
    return this.world.deadlineIn(this.#maxLatency)
  }

  /** A handle for a server. A port of -1 makes `address` a Unix socket's path, and 0 takes a free port. */
  createListener(server: Server, address: string | null, port: number): Listener {
    if (port === -1) return new Listener(this.world, this.listeners, server, address!)
    const host = address ?? "::"
    const family = isIPv6(host) ? "IPv6" : "IPv4"
    return new Listener(this.world, this.listeners, server, {
      address: host,
      family,
      port: port || this.#freePort(),
    })
  }

  dial(client: Endpoint, to: Address | string, bound: Partial<Address>): Wire | Code {
    if (this.#down) return "ECONNREFUSED"
    const port = FIRST_CLIENT_PORT + (this.#dialled++ % CLIENT_PORTS)
    const from =
      typeof to === "string"
        ? undefined
        : { address: to.family === "IPv6" ? "::1" : "127.0.0.1", family: to.family, port, ...bound }
    return new Connection(this, this.#dialled, client, from, to).wireOf("client")
  }

  /** Keeps a value from being collected until the network shuts down. */
  retain(value: unknown): void {
    if (!this.#down) this.#retained.push(value)
  }

  withdrawFaults(): void {
    for (const connection of this.connections) connection.spare()
  }

  describe(): string[] {
    const listening = Array.from(this.listeners.values(), ({ address }) => describeAddress(address))
    return [
      ...listening.map((address) => `a server listens on ${oneLine(address)}`),
      ...Array.from(this.connections, (connection) => {
        const { text, site } = connection.describe()
        return `${oneLine(text)}${site && where(site) ? `; it was made${where(site)}` : ""}`
      }),
    ]
  }

  shutDown(): void {
    this.#down = true
    this.#retained.length = 0
    for (const connection of this.connections) connection.sever()
    for (const endpoint of this.endpoints) endpoint.destroySocket()
    for (const { context, server } of this.listeners.values()) context.runInAsyncScope(() => server.close())
  }

  #freePort(): number {
    do this.#nextPort = this.#nextPort > 65_535 ? FIRST_SERVER_PORT : this.#nextPort
    while (this.listeners.has(this.#nextPort++))
    return this.#nextPort - 1
  }
}

/** The network of the running code. What a run left behind keeps its dead network, and so never reaches a real one. */
export function currentNetwork(): Network | undefined {
  const network = owningWorld()?.network
  return network instanceof Network ? network : undefined
}
