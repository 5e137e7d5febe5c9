// @ts-check
// What Piscina runs in each thread. It imports nothing, and is plain JavaScript because a loader such as tsx
// does not reach worker threads on Node 20.

/**
 * A thread serves one pool, and so one module.
 * @type {Record<string, unknown> | undefined}
 */
let loaded

/**
 * @param {import("./thread.ts").Job} job
 * @returns {Promise<import("./thread.ts").Reply>}
 */
export default async function run({ url, name, args }) {
  try {
    const module = (loaded ??= await import(url))
    // Node cannot always list the exports of a CommonJS module, but its default export holds them all.
    const holder = name in module ? module : Object(module.default)
    const fn = Object.hasOwn(holder, name) ? holder[name] : undefined
    if (typeof fn !== "function") {
      throw new TypeError(`submit(name, ...args): ${url} exports no function named ${JSON.stringify(name)}.`)
    }
    return { value: await Reflect.apply(fn, holder, args) }
  } catch (error) {
    if (!(error instanceof Error)) return { error }
    const fields = Object.fromEntries(Object.entries(error).filter(([, value]) => isCloneable(value)))
    const whole = isCloneable(error) && !(error instanceof DOMException)
    const sent = whole ? error : Object.assign(new Error(error.message), { stack: error.stack })
    return { error: sent, fields: { name: error.name, ...fields } }
  }
}

/** @param {unknown} value */
function isCloneable(value) {
  try {
    structuredClone(value)
    return true
  } catch {
    return false
  }
}
