import { runInThisContext } from "node:vm"
import { currentWorld, type World } from "../simulation/world.ts"

/** Takes a patch off again. */
export type Undo = () => void

/** What a patched function does inside a simulation. `original` makes the call that the user made. */
export type Simulated = (world: World, args: never, original: () => unknown, self: never) => unknown

type AnyFunction = (...args: unknown[]) => unknown

/** Node's own global object, which `fetch` uses. Under Jest, the tests and this library have another. */
export const nodeGlobal = runInThisContext("globalThis") as typeof globalThis

/** The one or two global objects that a scenario's code may see. */
export const GLOBALS: readonly (typeof globalThis)[] = [...new Set([globalThis, nodeGlobal])]

/** The function inside each of our proxies. */
const originals = new WeakMap<AnyFunction, AnyFunction>()

/** Replaces a property. If someone else has replaced it since, the undo leaves theirs in place. */
export function replace(owner: object, key: string, value: unknown): Undo {
  const before = Object.getOwnPropertyDescriptor(owner, key)
  const enumerable = before?.enumerable ?? false
  Object.defineProperty(owner, key, { value, enumerable, writable: true, configurable: true })
  return () => {
    if (Reflect.get(owner, key) !== value) return
    if (before === undefined) Reflect.deleteProperty(owner, key)
    else Object.defineProperty(owner, key, before)
  }
}

/** Puts a proxy around a function. A proxy keeps its name and its properties, such as a spy's or `promisify`'s. */
export function wrap(owner: object, key: string, handler: ProxyHandler<AnyFunction>): Undo {
  // A mock that was made during a simulation puts our old proxy back when it is restored.
  const buried = originals.get(Reflect.get(owner, key) as AnyFunction)
  if (buried !== undefined) Reflect.set(owner, key, buried)
  const original = Reflect.get(owner, key) as AnyFunction
  const proxy = new Proxy(original, handler)
  originals.set(proxy, original)
  return replace(owner, key, proxy)
}

/** Sends the calls that come from inside a simulation to `simulated`, and leaves all others as they were. */
export function intercept(owner: object, key: string, simulated: Simulated): Undo {
  return wrap(owner, key, {
    apply(target, self, args) {
      const world = currentWorld()
      if (world === undefined) return Reflect.apply(target, self, args)
      return simulated(world, args as never, () => Reflect.apply(target, self, args), self as never)
    },
  })
}
