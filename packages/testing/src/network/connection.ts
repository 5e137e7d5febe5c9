import type { Site } from "../report/site.ts"
import { counted } from "../report/text.ts"
import type { TraceEvent } from "../types.ts"
import { describeAddress, describeBytes } from "./describe.ts"
import { type Dialer, Endpoint, type Wire } from "./endpoint.ts"
import { Link, MAX_READ, type Signal } from "./link.ts"
import type { Listener, Listeners } from "./listener.ts"
import type { Address } from "./node-internals.ts"

/** How many bytes may be on their way or unread in one direction before the writer has to wait. */
const WINDOW = 4 * MAX_READ

type Side = "client" | "server"

const OTHER = { client: "server", server: "client" } as const
const PORTIONS = { write: "one write alone", half: "half of a write", byte: "one byte of a write" }

/** What a connection needs of its network. */
export interface Fabric extends Dialer {
  readonly listeners: Listeners
  readonly connections: Set<Connection>
  /** The virtual time by which a packet that is sent now arrives. */
  deadline(): number
}

/** Two endpoints and the two links between them, with the handshake and the faults. */
export class Connection {
  readonly #network: Fabric
  readonly #id: number
  readonly #lane: string
  readonly #from: Address | undefined
  readonly #to: Address | string
  readonly #site: Site | undefined
  /** The server's end exists once the handshake has reached a listener. */
  readonly #ends: { readonly client: Endpoint; server?: Endpoint }
  /** By the side that sends. */
  readonly #links: Record<Side, Link>
  /** The whole handshake takes one latency. */
  readonly #handshakeBy: number
  #listener: Listener | undefined
  /** How many of the two processes have yet to hear of the connection. */
  #unaware = 2
  #broken = false
  #withdrawReset: (() => void) | undefined

  constructor(
    network: Fabric,
    id: number,
    client: Endpoint,
    from: Address | undefined,
    to: Address | string,
  ) {
    const { world } = network
    this.#network = network
    this.#id = id
    this.#from = from
    this.#to = to
    this.#ends = { client }
    this.#site = world.site()
    this.#lane = world.recorder?.addLane(`connection ${id}`) ?? ""
    const link = (stem: string, receiver: Side): Link =>
      new Link(world, `net.${id}.${stem}`, `a packet to the ${receiver} of connection ${id}`, {
        arrived: (content, portion) => this.#arrived(receiver, content, portion && PORTIONS[portion]),
      })
    this.#links = { client: link("up", "server"), server: link("down", "client") }
    this.#handshakeBy = network.deadline()
    network.connections.add(this)
    world.record(this.#lane, "start", `connects to ${describeAddress(to)}`, this.#site)
    // Both are queued now, so that nothing the client sends can come before the server has the connection.
    this.#links.client.send("syn", this.#handshakeBy)
    this.#links.client.send("accept", this.#handshakeBy)
  }

  /** The connection as one of its ends sees it. */
  wireOf(side: Side): Wire {
    const ends = [this.#from, typeof this.#to === "string" ? undefined : this.#to]
    const [local, remote] = side === "client" ? ends : ends.toReversed().map((end) => this.#asServerSees(end))
    return {
      local,
      remote,
      room: () => WINDOW - this.#links[side].bytes - (this.#ends[OTHER[side]]?.unread ?? 0),
      send: (content) => this.#send(side, content),
      consumed: () => this.#ends[OTHER[side]]?.roomMade(),
      closed: () => this.#endIfClosed(),
    }
  }

  /** One line for a report of a run that is stuck. */
  describe(): { readonly text: string; readonly site: Site | undefined } {
    const states = (["client", "server"] as const).flatMap((side) => {
      const end = this.#ends[side]
      if (end?.isClosed) return [`the ${side} has closed`]
      return end?.unread ? [`the ${side} has left ${counted(end.unread, "byte")} unread`] : []
    })
    const state = states.length === 0 ? "is open" : `is open, and ${states.join(" and ")}`
    return { text: `connection ${this.#id} to ${describeAddress(this.#to)} ${state}`, site: this.#site }
  }

  /** No reset can land on it from now on. */
  spare(): void {
    this.#withdrawReset?.()
  }

  /** Loses what is on its way, and carries nothing more. */
  sever(): void {
    this.#broken = true
    this.spare()
    this.#links.client.clear()
    this.#links.server.clear()
  }

  /** A listener on `::` takes IPv4 too, and sees those addresses mapped. */
  #asServerSees(end: Address | undefined): Address | undefined {
    const mapped = end?.family === "IPv4" && (this.#listener!.address as Address).address === "::"
    return mapped ? { address: `::ffff:${end.address}`, family: "IPv6", port: end.port } : end
  }

  #send(side: Side, content: Buffer | "fin" | "rst"): void {
    if (this.#broken) return
    if (typeof content !== "string" && this.#network.world.tracing) {
      this.#record("wait", `${side} sends ${describeBytes(content)}`, this.#network.world.site())
    }
    this.#links[side].send(content, this.#network.deadline())
  }

  #arrived(side: Side, content: Signal | Buffer, portion: string | undefined): void {
    if (content === "syn") return this.#knock()
    const end = this.#ends[side]!
    if (content === "accept") return this.#accept(end)
    if (content === "open" || content === "refusal") return this.#answer(content === "open")
    if (end.isClosed) {
      if (typeof content === "string") return this.#record("note", `${side} has closed already`)
      this.#record("note", `${side} has closed, and answers ${counted(content.length, "byte")} with a reset`)
      this.#links[OTHER[side]].clear()
      return this.#send(side, "rst")
    }
    if (content === "rst") {
      this.spare()
      this.#record("cancel", `${side} gets a reset`)
    } else if (content === "fin") this.#record("wake", `${side} gets the end of the stream`)
    else if (this.#network.world.tracing) {
      const text = `${side} gets ${portion === undefined ? "" : `${portion}: `}${describeBytes(content)}`
      this.#record("wake", text, undefined, portion !== undefined)
    }
    end.received(content)
  }

  #knock(): void {
    const { world, listeners } = this.#network
    const listener = listeners.get(typeof this.#to === "string" ? this.#to : this.#to.port)
    const fault = listener !== undefined && world.faults.inject(`refuse.${this.#id}`)
    if (listener === undefined || fault) {
      this.#record("error", fault ? "FAULT: is refused" : "finds nothing listening", undefined, fault)
      this.#listener = listener
      this.sever()
      this.#links.server.send("refusal", this.#handshakeBy)
      return this.#endIfClosed()
    }
    this.#record("note", undefined)
    this.#listener = listener
    this.#ends.server = new Endpoint(this.#network, listener.context)
    this.#ends.server.wire = this.wireOf("server")
    this.#links.server.send("open", this.#handshakeBy)
  }

  #accept(server: Endpoint): void {
    if (!this.#listener!.isOpen) {
      this.#record("error", "is reset, since the server closed before it could accept")
      return void server.reset(() => {})
    }
    this.#record("wake", "server accepts")
    this.#heardOf()
    this.#listener!.accept(server)
  }

  #answer(open: boolean): void {
    const { client } = this.#ends
    this.#record("wake", open ? "client is connected" : "client is refused")
    if (open) this.#heardOf()
    const missing = typeof this.#to === "string" && this.#listener === undefined
    if (!client.isClosed) client.connected(open ? undefined : missing ? "ENOENT" : "ECONNREFUSED")
  }

  /** Once both ends have the connection, a reset may land at any step, as an action does. */
  #heardOf(): void {
    const { world } = this.#network
    if (--this.#unaware > 0 || this.#broken || !world.faults.available) return
    const job = world.quietJob(`a reset of connection ${this.#id}`, () => this.#injectReset())
    this.#withdrawReset = world.loop.addOutside("fault", job, `reset.${this.#id}`, Infinity)
  }

  #injectReset(): void {
    const lost = this.#links.client.bytes + this.#links.server.bytes
    this.#network.world.faults.spend()
    this.#record("error", `FAULT: is reset${lost === 0 ? "" : `, and loses ${counted(lost, "byte")}`}`)
    this.sever()
    for (const side of ["server", "client"] as const) {
      if (!this.#ends[OTHER[side]]!.isClosed) this.#links[side].send("rst", this.#network.deadline())
    }
  }

  #endIfClosed(): void {
    const { client, server } = this.#ends
    if (!client.isClosed || !(server?.isClosed ?? this.#broken)) return
    this.sever()
    if (this.#network.connections.delete(this)) this.#record("end", "is closed")
  }

  /** An event with no text shows only if it came out of its natural order. */
  #record(kind: TraceEvent["kind"], text: string | undefined, site?: Site, departure = false): void {
    const { world } = this.#network
    const early = world.takeUnmarkedDeparture()
    if (text !== undefined || early) {
      world.record(this.#lane, kind, text ?? "reaches the server", site, departure || early)
    }
  }
}
