import type { LookupAddress, LookupOptions as LookupSettings } from "node:dns"
import net, { isIP, type LookupFunction, Server, Socket, type TcpNetConnectOpts } from "node:net"
import { Endpoint } from "../network/endpoint.ts"
import { currentNetwork, type Network } from "../network/network.ts"
import { type NodeSocket, symbolOf } from "../network/node-internals.ts"
import { captureSite } from "../report/site.ts"
import { uncontrolled } from "../simulation/verdict.ts"
import { GLOBALS, type Undo, wrap } from "./patch.ts"
import { isBystander } from "./printing.ts"

type Original = (args?: unknown[]) => unknown
type Chunk = { readonly chunk: string | Uint8Array; readonly encoding: BufferEncoding }

const NO_TLS =
  "The simulated network has no TLS. In the scenario, use http:// or ws://, or turn the client's ssl option off."
const USE_A_FAKE =
  "The simulated network has only TCP and Unix sockets. Use a fake that awaits sim.io(label)."
const OPEN_IT_INSIDE =
  "Nothing reaches a real socket under network: true. Listen and connect inside the scenario."

/** Puts the simulated network under `node:net`, and stops whatever would go round it. */
export function patchSockets(): Undo[] {
  return [...patchHandles(), ...patchLookups(), ...barRealSockets(), ...GLOBALS.map(deferFinalizers)]
}

/** As `intercept`, for the code of a run that has a network. */
function onNetwork(
  owner: object,
  key: string,
  simulated: (network: Network, args: never, original: Original, self: never) => unknown,
): Undo {
  return wrap(owner, key, {
    apply(target, self, args) {
      const network = currentNetwork()
      if (network === undefined) return Reflect.apply(target, self, args)
      return simulated(
        network,
        args as never,
        (given = args) => Reflect.apply(target, self, given),
        self as never,
      )
    },
  })
}

/** Ends the run with a verdict, and gives the error for the code that asked. */
function refuse({ world }: Network, what: string, advice = OPEN_IT_INSIDE): Error {
  world.condemn(uncontrolled(what, advice, captureSite(Infinity)))
  return new Error(`The scenario started ${what}. ${advice}`)
}

function patchHandles(): Undo[] {
  const { prototype } = Socket
  const { Agent } = process.getBuiltinModule("node:http")
  return [
    onNetwork(prototype, "connect", connect),
    onNetwork(
      Server.prototype,
      "_listen2",
      (network, args: [string | null, number, number, number, unknown], original, server: Server) => {
        const [address, port, , , fd] = args
        if (typeof fd === "number" || Reflect.get(server, "_handle")) {
          throw refuse(network, "a server on a real handle", "Listen on a port or a path.")
        }
        Reflect.set(server, "_handle", network.createListener(server, address, port))
        return original()
      },
    ),
    // These two go by the socket's handle, since a socket may be used from outside its run's context.
    wrap(prototype, "_writeGeneric", {
      apply(target, socket: NodeSocket, args) {
        const endpoint = socket._handle
        const [many, data, encoding, done] = args as [
          boolean,
          unknown,
          BufferEncoding,
          (error?: Error) => void,
        ]
        if (!(endpoint instanceof Endpoint)) {
          const network = endpoint === null ? undefined : currentNetwork()
          return network && !isBystander(socket)
            ? done(refuse(network, "real network I/O (socket.write)"))
            : Reflect.apply(target, socket, args)
        }
        if (socket.connecting) return Reflect.apply(target, socket, args)
        Object.assign(socket, { _pendingData: null, _pendingEncoding: "" })._unrefTimer()
        const bytes = many
          ? Buffer.concat((data as Chunk[]).map(bytesOf))
          : bytesOf({ chunk: data, encoding } as Chunk)
        return endpoint.write(bytes, done)
      },
    }),
    wrap(prototype, "resetAndDestroy", {
      apply(target, socket: NodeSocket, args) {
        if (!(socket._handle instanceof Endpoint)) return Reflect.apply(target, socket, args)
        return socket.connecting ? socket.once("connect", () => socket._reset()) : socket._reset()
      },
    }),
    // An agent that outlives the run must not mix its real sockets with the simulated ones.
    onNetwork(Agent.prototype, "getName", (_network, _args, original) => `${original() as string}:simulated`),
  ]
}

function bytesOf({ chunk, encoding }: Chunk): Buffer {
  return typeof chunk === "string" ? Buffer.from(chunk, encoding) : (chunk as Buffer)
}

function connect(network: Network, args: unknown[], original: Original, socket: NodeSocket): unknown {
  if (socket.destroyed) socket._handle = socket._peername = null
  if (socket._handle === null) {
    const adopt = Reflect.get(socket, symbolOf(Socket.prototype, "kReinitializeHandle")!) as (
      to: Endpoint,
    ) => void
    adopt.call(socket, new Endpoint(network))
  } else if (!(socket._handle instanceof Endpoint)) {
    return socket.destroy(refuse(network, "a connection on a real handle"))
  }
  const normalize = Reflect.get(net, "_normalizeArgs") as (args: unknown[]) => unknown[]
  const [options, callback] = Array.isArray(args[0]) ? (args[0] as unknown[]) : normalize(args)
  return original([withOneAddress(options as TcpNetConnectOpts), ...(callback ? [callback] : [])])
}

/** To try several addresses, Node would make a real handle for each. A user's `lookup` is still asked as Node would ask it. */
function withOneAddress(options: TcpNetConnectOpts): TcpNetConnectOpts {
  const { lookup, family, localAddress, autoSelectFamily = net.getDefaultAutoSelectFamily() } = options
  const single = { ...options, autoSelectFamily: false }
  const asksForAll = autoSelectFamily && family !== 4 && family !== 6 && !localAddress
  if (typeof lookup !== "function" || !asksForAll) return single
  const first: LookupFunction = (host, settings, done) =>
    lookup(host, { ...settings, all: true }, (error, found) => {
      const [one] = Array.isArray(found) ? found : []
      done(error, one?.address as string, one?.family)
    })
  return { ...single, lookup: first }
}

type LookupOptions = LookupSettings | number | undefined

/** Any host name resolves to the loopback address. */
function lookUp(host: string, options: LookupOptions): LookupAddress {
  const wanted = typeof options === "object" ? options?.family : options
  if (isIP(host) !== 0) return { address: host, family: isIP(host) }
  return wanted === 6 || wanted === "IPv6"
    ? { address: "::1", family: 6 }
    : { address: "127.0.0.1", family: 4 }
}

const wantsAll = (options: LookupOptions): boolean => typeof options === "object" && options?.all === true

function patchLookups(): Undo[] {
  const dns = process.getBuiltinModule("node:dns")
  return [
    onNetwork(dns, "lookup", (_network, args: [string, ...unknown[]], original) => {
      const [host] = args
      const callback = args.at(-1)
      if (!host || typeof host !== "string" || typeof callback !== "function") return original()
      const options = args.length > 2 ? (args[1] as LookupOptions) : undefined
      const found = lookUp(host, options)
      process.nextTick(callback, null, ...(wantsAll(options) ? [[found]] : [found.address, found.family]))
      return {}
    }),
    onNetwork(dns.promises, "lookup", (_network, [host, options]: [string, LookupOptions], original) => {
      if (!host || typeof host !== "string") return original()
      return Promise.resolve(wantsAll(options) ? [lookUp(host, options)] : lookUp(host, options))
    }),
  ]
}

/** `fetch` drops a connection when its unread response is collected, which would come at a different step each time. */
function deferFinalizers(global: typeof globalThis): Undo {
  return onNetwork(
    global.FinalizationRegistry.prototype,
    "register",
    (network, [target]: [unknown], original) => {
      network.retain(target)
      return original()
    },
  )
}

function barRealSockets(): Undo[] {
  const dgram = process.getBuiltinModule("node:dgram")
  const dns = process.getBuiltinModule("node:dns")
  const { TLSSocket } = process.getBuiltinModule("node:tls")
  const bar = (owner: object, key: string, what: string, advice: string): Undo =>
    onNetwork(owner, key, (network) => {
      throw refuse(network, what, advice)
    })
  const queries = [dns, dns.promises, dns.Resolver.prototype, dns.promises.Resolver.prototype].flatMap(
    (owner) =>
      Object.getOwnPropertyNames(owner)
        .filter((key) => /^(resolve|reverse|lookupService)/.test(key))
        .map((key) => bar(owner, key, "a DNS query", "Only dns.lookup is simulated. Use that, or a fake.")),
  )
  return [
    ...queries,
    ...["bind", "connect", "send"].map((key) => bar(dgram.Socket.prototype, key, "UDP", USE_A_FAKE)),
    // Node's native TLS would abort the process if it were given a simulated handle.
    bar(TLSSocket.prototype, "_wrapHandle", "a TLS connection", NO_TLS),
  ]
}
