// Imports one entry point, and prints the packages that it asked for, the timers that it started and what it patched.
import { createHook } from "node:async_hooks"
import { builtinModules, createRequire, registerHooks } from "node:module"

const require = createRequire(import.meta.url)
const PATCHABLE = [
  "timers",
  "timers/promises",
  "net",
  "http",
  "dns",
  "events",
  "async_hooks",
  "child_process",
]

/** Each property of the global object, of what it holds and of their prototypes. Getters are not called. */
function snapshot() {
  /** @type {Map<string, unknown>} */
  const properties = new Map()
  /** @type {(path: string, object: any, depth: number) => void} */
  const visit = (path, object, depth) => {
    if (Object(object) !== object || depth < 0) return
    for (const key of Reflect.ownKeys(object)) {
      const { value, get } = /** @type {any} */ (Object.getOwnPropertyDescriptor(object, key))
      if (typeof value !== "number") properties.set(`${path}.${String(key)}`, get ?? value)
      if (value !== globalThis && (depth > 1 || key === "prototype"))
        visit(`${path}.${String(key)}`, value, depth - 1)
    }
  }
  visit("globalThis", globalThis, 2)
  visit("process", process, 0)
  for (const name of PATCHABLE) visit(name, require(name), 2)
  for (const event of process.eventNames())
    properties.set(`process.on(${String(event)})`, process.listenerCount(event))
  return properties
}

// Node defines some globals on first use, and the peers answer for what they do themselves.
for (const name of Object.getOwnPropertyNames(globalThis)) void Reflect.get(globalThis, name)
const [entry = "", ...peers] = process.argv.slice(2)
for (const peer of peers) await import(peer)
const before = snapshot()

const packages = new Set()
registerHooks({
  resolve(specifier, context, next) {
    const name = /^(@[^/]+\/)?\w[^/:]*(?=\/|$)/.exec(specifier)?.[0]
    const ours = context.parentURL?.startsWith(new URL("dist/", import.meta.url).href)
    if (ours && name && !builtinModules.includes(name)) packages.add(name)
    return next(specifier, context)
  },
})
/** @type {string[]} */
const timers = []
createHook({
  init(_, type) {
    if (type === "Timeout" || type === "Immediate") timers.push(type)
  },
}).enable()
await import(entry)

const patched = [...snapshot()]
  .filter(([path, value]) => !Object.is(before.get(path), value))
  .map(([path]) => path)
console.log(JSON.stringify({ packages: [...packages], timers, patched: patched.toSorted() }))
