import timers from "node:timers"
import timerPromises from "node:timers/promises"
import { currentWorld, type World } from "../simulation/world.ts"
import { GLOBALS, intercept, type Simulated, type Undo, wrap } from "./patch.ts"
import { VirtualImmediate, VirtualTimeout } from "./timer-handles.ts"
import { turnsWheel } from "./undici.ts"

type Callback = (...args: unknown[]) => void
type Options = { readonly signal?: AbortSignal; readonly ref?: boolean } | undefined

/** Makes every kind of timer virtual for the code in a simulation. Bad arguments go to Node, for its error. */
export function patchTimers(): Undo[] {
  const { scheduler } = timerPromises
  return [
    ...[...GLOBALS, timers].flatMap(patchCallbacks),
    intercept(timerPromises, "setTimeout", (world, [delay, value, options]: [number, unknown, Options]) =>
      promised(options, value, (fire) => timeout(world, delay, options, fire)),
    ),
    intercept(timerPromises, "setImmediate", (world, [value, options]: [unknown, Options]) =>
      promised(options, value, (fire) => new VirtualImmediate(world, fire)),
    ),
    intercept(timerPromises, "setInterval", (world, [delay, value, options]: [number, unknown, Options]) =>
      ticks(world, delay, value, options),
    ),
    intercept(scheduler, "wait", (world, [delay, options]: [number, Options]) =>
      promised(options, undefined, (fire) => timeout(world, delay, options, fire)),
    ),
    intercept(scheduler, "yield", (world) =>
      promised(undefined, undefined, (fire) => new VirtualImmediate(world, fire)),
    ),
    intercept(AbortSignal, "timeout", (world, [delay]: [number], original) =>
      delay >>> 0 === delay ? timeoutSignal(world, delay) : original(),
    ),
  ]
}

function patchCallbacks(owner: object): Undo[] {
  const set =
    (call: string): Simulated =>
    (world, [callback, delay, ...args]: [Callback, unknown, ...unknown[]], original) => {
      if (typeof callback !== "function") return original()
      if (turnsWheel(callback, delay)) return world.outside(original)
      const fire = (): void => callback.apply(handle, args)
      const handle: VirtualTimeout = new VirtualTimeout(
        world,
        call,
        fire,
        delay,
        call === "setInterval" ? "periodic" : "once",
      )
      return handle
    }
  const clear = (key: string, find: (handle: unknown) => Disposable | undefined): Undo =>
    wrap(owner, key, {
      apply(target, self, args) {
        const virtual = find(args[0])
        return virtual === undefined ? Reflect.apply(target, self, args) : virtual[Symbol.dispose]()
      },
    })
  const findTimeout = (handle: unknown): Disposable | undefined => VirtualTimeout.find(currentWorld(), handle)
  return [
    intercept(owner, "setTimeout", set("setTimeout")),
    intercept(owner, "setInterval", set("setInterval")),
    intercept(owner, "setImmediate", (world, [callback, ...args]: [Callback, ...unknown[]], original) => {
      if (typeof callback !== "function") return original()
      const handle: VirtualImmediate = new VirtualImmediate(world, () => callback.apply(handle, args))
      return handle
    }),
    clear("clearTimeout", findTimeout),
    clear("clearInterval", findTimeout),
    clear("clearImmediate", (handle) => (handle instanceof VirtualImmediate ? handle : undefined)),
  ]
}

function timeout(world: World, delay: unknown, options: Options, fire: () => void): VirtualTimeout {
  const handle = new VirtualTimeout(world, "setTimeout", fire, delay, "once")
  return options?.ref === false ? handle.unref() : handle
}

function abortError(signal: AbortSignal): Error {
  const error = new Error("The operation was aborted", { cause: signal.reason })
  return Object.assign(error, { name: "AbortError", code: "ABORT_ERR" })
}

function promised(
  options: Options,
  value: unknown,
  start: (fire: () => void) => Disposable,
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const signal = options?.signal
    if (signal?.aborted) throw abortError(signal)
    const abort = (): void => {
      handle[Symbol.dispose]()
      reject(abortError(signal!))
    }
    signal?.addEventListener("abort", abort, { once: true })
    const handle = start(() => {
      signal?.removeEventListener("abort", abort)
      resolve(value)
    })
  })
}

/** As in Node, ticks that come while the consumer is busy are kept for it. */
async function* ticks(world: World, delay: unknown, value: unknown, options: Options): AsyncGenerator {
  const signal = options?.signal
  if (signal?.aborted) throw abortError(signal)
  let owed = 0
  let wake: (() => void) | undefined
  const tick = (): void => {
    owed++
    wake?.()
  }
  const handle = new VirtualTimeout(world, "setInterval", tick, delay, "periodic")
  if (options?.ref === false) handle.unref()
  const abort = (): void => {
    handle.close()
    wake?.()
  }
  signal?.addEventListener("abort", abort, { once: true })
  try {
    while (!signal?.aborted) {
      if (owed === 0) await new Promise<void>((resolve) => (wake = resolve))
      for (; owed > 0; owed--) yield value
    }
    throw abortError(signal)
  } finally {
    handle.close()
    signal?.removeEventListener("abort", abort)
  }
}

function timeoutSignal(world: World, delay: number): AbortSignal {
  const controller = new AbortController()
  const abort = (): void =>
    controller.abort(new DOMException("The operation was aborted due to timeout", "TimeoutError"))
  new VirtualTimeout(world, "AbortSignal.timeout", abort, delay, "once").unref()
  return controller.signal
}
