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
const real = { setTimeout, clearTimeout }
/** The prototype of the wheel's entries, for each copy of undici that a scenario has used. */
const wheels = new Set<object>()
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
  const sockets = new WeakMap<object, object>()
  // The class of the entries is not exported. It is learned from the first one that a parser holds.
  const learn = (message: unknown): void => {
    const { request, socket = sockets.get(request) } = message as { request: object; socket?: object }
    if (socket === undefined || currentWorld() === undefined) return
    sockets.set(request, socket)
    queueMicrotask(() => {
      const timer = (hidden(socket, "parser") as { timeout?: Partial<FastTimer> } | undefined)?.timeout
      if (typeof timer?.clear !== "function" || timer._idleTimeout === undefined) return
      const prototype = Object.getPrototypeOf(timer) as object
      if (wheels.has(prototype)) return
      timer.clear()
      wheels.add(prototype)
      undos.push(...patchWheel(prototype))
      timer.refresh!()
    })
  }
  const channels = ["undici:client:sendHeaders", "undici:request:headers"]
  for (const channel of channels) subscribe(channel, learn)
  return [
    () => channels.forEach((channel) => unsubscribe(channel, learn)),
    () => undos.forEach((undo) => undo()),
    intercept(realTimeoutPrototype(), "refresh", (world, _args, original, timer: FastTimer) =>
      turnsWheel(Reflect.get(timer, "_onTimeout"), timer._idleTimeout) ? world.outside(original) : original(),
    ),
    ...GLOBALS.flatMap(compileAtOnce),
  ]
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
    // The first connect timeout comes before the class is known. For all runs to be alike, none is ever armed.
    if (timer._timerArg === undefined) return
    virtualTimers.get(timer)?.close()
    const expire = (): void => timer._onTimeout(timer._timerArg)
    const kind = timer._idleTimeout === DEFAULT_TIMEOUT ? "backstop" : "internal"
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
