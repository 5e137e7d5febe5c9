// undici, which is also Node's `fetch`, keeps state for the whole process that a run must neither see nor change.
import { subscribe, unsubscribe } from "node:diagnostics_channel"
import { Duplex } from "node:stream"
import { clearTimeout, setTimeout } from "node:timers"
import { noop } from "@selvedge/core/util"
import { hidden } from "../network/node-internals.ts"
import { currentWorld, type World } from "../simulation/world.ts"
import { GLOBALS, intercept, nodeGlobal, type Undo, wrap } from "./patch.ts"
import { VirtualTimeout } from "./timer-handles.ts"

/** One entry of undici's timer wheel. */
interface FastTimer {
  readonly _idleTimeout: number
  /** Undefined for the connect timeout. */
  readonly _timerArg: unknown
  _onTimeout(argument: unknown): void
  refresh(): void
  clear(): void
}

interface Dispatcher {
  dispatch(request: object, handler: object): unknown
  destroy(): Promise<void>
}

const WHEEL_TICK = 499
/** The default of `headersTimeout` and of `bodyTimeout`. */
const DEFAULT_TIMEOUT = 300_000
const DEFAULT_CONNECT_TIMEOUT = 10_000
const real = { setTimeout, clearTimeout }
/** The prototype of the wheel's entries, for each copy of undici that a scenario has used. */
const wheels = new Set<object>()
/** The prototype of the requests, for each copy. While there are more of these, a wheel is still to be found. */
const copies = new Set<object>()
const virtualTimers = new WeakMap<FastTimer, VirtualTimeout>()
const warmed = new WeakSet<object>()
let timeoutPrototype: object | undefined

/** Whether a timer is the one that turns undici's wheel. The wheel serves real requests too, so it stays real. */
export function turnsWheel(callback: unknown, delay: unknown): boolean {
  return delay === WHEEL_TICK && String(callback).includes("_idleTimeout")
}

/** Gives each of undici's timeouts a virtual timer of its own in place of the wheel, and loads its parser at once. */
export function patchUndici(): Undo[] {
  const undos = [...wheels].flatMap(patchWheel)
  // The class of the entries is not exported. It is learned from the first one that shows.
  const adopt = (timer: FastTimer): void => {
    const prototype = Object.getPrototypeOf(timer) as object
    if (wheels.has(prototype)) return
    timer.clear()
    wheels.add(prototype)
    undos.push(...patchWheel(prototype))
    timer.refresh()
  }
  return [
    ...watchConnects(adopt),
    ...watchParsers(adopt),
    () => undos.forEach((undo) => undo()),
    intercept(realTimeoutPrototype(), "refresh", (world, _args, original, timer: FastTimer) =>
      turnsWheel(Reflect.get(timer, "_onTimeout"), timer._idleTimeout) ? world.outside(original) : original(),
    ),
    ...GLOBALS.flatMap(compileAtOnce),
  ]
}

/** Hears those of a channel's messages that come from a run. */
function listen<Message>(channel: string, hear: (message: Message, world: World) => void): Undo {
  const filter = (message: unknown): void => {
    const world = currentWorld()
    if (world !== undefined) hear(message as Message, world)
  }
  subscribe(channel, filter)
  return () => void unsubscribe(channel, filter)
}

function isFastTimer(value: unknown): value is FastTimer {
  if (typeof value !== "object" || value === null) return false
  return Object.hasOwn(value, "_idleTimeout") && "clear" in value
}

/**
 * Only the wheel's own array holds a connect timeout. So while a new copy of undici starts a connection, and for no
 * longer than that tick, this catches the entry as it is pushed there.
 */
function watchConnects(found: (timer: FastTimer) => void): Undo[] {
  let traps: Undo[] | undefined
  const stop = (): void => {
    traps?.forEach((undo) => undo())
    traps = undefined
  }
  const trap = (global: typeof globalThis): Undo =>
    wrap(global.Array.prototype, "push", {
      apply(target, array, args) {
        if (!isFastTimer(args[0]) || currentWorld() === undefined) return Reflect.apply(target, array, args)
        stop()
        return found(args[0])
      },
    })
  return [
    listen<{ request: object }>("undici:request:create", ({ request }) => {
      copies.add(Object.getPrototypeOf(request) as object)
    }),
    listen("undici:client:beforeConnect", (_message, world) => {
      if (copies.size <= wheels.size || traps !== undefined) return
      traps = GLOBALS.map(trap)
      world.outside(() => queueMicrotask(stop))
    }),
  ]
}

/** With a connector of the user's own there is no connect timeout, and the first entry is one that a parser holds. */
function watchParsers(found: (timer: FastTimer) => void): Undo[] {
  const sockets = new WeakMap<object, object>()
  const look = ({ request, socket = sockets.get(request) }: { request: object; socket?: object }): void => {
    if (socket === undefined) return
    sockets.set(request, socket)
    queueMicrotask(() => {
      const timer = (hidden(socket, "parser") as { timeout?: unknown } | undefined)?.timeout
      if (isFastTimer(timer)) found(timer)
    })
  }
  return [listen("undici:client:sendHeaders", look), listen("undici:request:headers", look)]
}

function realTimeoutPrototype(): object {
  if (timeoutPrototype === undefined) {
    const timer = real.setTimeout(noop, 1)
    real.clearTimeout(timer)
    timeoutPrototype = Object.getPrototypeOf(timer) as object
  }
  return timeoutPrototype
}

function patchWheel(prototype: object): Undo[] {
  const arm = (world: World, _args: unknown, _original: unknown, timer: FastTimer): void => {
    virtualTimers.get(timer)?.close()
    const expire = (): void => timer._onTimeout(timer._timerArg)
    const byDefault = timer._timerArg === undefined ? DEFAULT_CONNECT_TIMEOUT : DEFAULT_TIMEOUT
    const kind = timer._idleTimeout === byDefault ? "backstop" : "internal"
    virtualTimers.set(
      timer,
      new VirtualTimeout(world, "undici's timeout", expire, timer._idleTimeout, kind).unref(),
    )
  }
  return [
    intercept(prototype, "refresh", arm),
    wrap(prototype, "clear", {
      apply(target, timer: FastTimer, args) {
        virtualTimers.get(timer)?.close()
        return Reflect.apply(target, timer, args)
      },
    }),
  ]
}

/** V8 compiles WebAssembly, such as undici's parser, on a thread that nothing reports. That would read as a deadlock. */
function compileAtOnce(global: object): Undo[] {
  type Constructor = new (...args: unknown[]) => object
  const wasm = Reflect.get(global, "WebAssembly") as
    | { Module: Constructor; Instance: Constructor }
    | undefined
  if (wasm === undefined) return []
  return [
    intercept(wasm, "compile", async (_world, args: unknown[]) => new wasm.Module(...args)),
    intercept(wasm, "instantiate", async (_world, [source, imports, ...rest]: unknown[]) => {
      if (source instanceof wasm.Module) return new wasm.Instance(source, imports)
      const module = new wasm.Module(source, ...rest)
      return { module, instance: new wasm.Instance(module, imports) }
    }),
  ]
}

/**
 * undici 6 starts to compile its parser when it is loaded. If that was just now, this waits for the end, by starting
 * a request on a stream in memory. Undefined if there is nothing to wait for.
 */
export function warmUpUndici(): Promise<void> | undefined {
  const dispatcher = Reflect.get(nodeGlobal, Symbol.for("undici.globalDispatcher.1")) as object | undefined
  const Agent = dispatcher?.constructor as (new (options: object) => Dispatcher) | undefined
  if (Agent?.name !== "Agent" || warmed.has(Agent)) return undefined
  let agent: Dispatcher | undefined
  const written = new Promise((resolve) => {
    const stream = Object.assign(new Duplex({ read: noop, write: resolve }), { ref: noop, unref: noop })
    agent = new Agent({
      connect: (_to: unknown, connected: (error: null, stream: Duplex) => void) =>
        queueMicrotask(() => connected(null, stream)),
      headersTimeout: 0,
    })
    const handler = { onConnect: noop, onHeaders: noop, onData: noop, onComplete: noop, onError: resolve }
    agent.dispatch({ origin: "http://localhost", path: "/", method: "GET" }, handler)
  })
  const finish = (): void => {
    warmed.add(Agent)
    agent?.destroy().catch(noop)
  }
  return written.then(finish, finish)
}
