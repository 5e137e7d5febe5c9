// JavaScript, since a thread on Node 20 cannot load TypeScript.
import { threadId } from "node:worker_threads"

export const notAFunction = 1
export const add = (/** @type {number} */ a, /** @type {number} */ b) => a + b
export const echo = async (/** @type {unknown} */ value) => value
export const whichThread = () => threadId
export const unsendable = () => () => {}
export const exit = () => process.exit(3)

/** Counts in `cells[0]` until `cells[1]` is set. */
export function spin(/** @type {Int32Array} */ cells) {
  while (Atomics.load(cells, 1) === 0) Atomics.add(cells, 0, 1)
  return "released"
}

export function fail(/** @type {"custom" | "text" | "dom" | "cause" | "graph" | "deep"} */ kind) {
  if (kind === "text") throw "text"
  if (kind === "dom") throw new DOMException("too slow", "TimeoutError")
  if (kind === "cause") throw new Error("outer", { cause: () => {} })
  if (kind === "deep") {
    throw Array.from({ length: 5000 }).reduce((cause) => new Error("link", { cause }), "the first")
  }
  if (kind === "graph") {
    const refused = Object.assign(new TypeError("refused"), { code: "ECONNREFUSED", retry() {} })
    const all = new AggregateError([new Error("wrapped", { cause: refused }), "text"], "all failed")
    throw Object.assign(all, { details: { tried: new Map([["a", [refused]]]), whole: all } })
  }
  throw Object.assign(new RangeError("too big"), { name: "SizeError", code: "E_SIZE", retry() {} })
}

export function print(/** @type {boolean} */ fails) {
  for (let line = 0; line < 20; line++) {
    console.log(`out ${line}`)
    console.error(`err ${line}`)
  }
  if (fails) throw new Error("after printing")
}

/** Throws from a callback, once `cells[1]` is set. */
export function crashLater(/** @type {Int32Array} */ cells) {
  setInterval(() => {
    if (Atomics.load(cells, 1) !== 0) throw new Error("crashed")
  }, 1)
}

export const crash = (/** @type {Int32Array} */ cells) => new Promise(() => crashLater(cells))

/** Throws from a callback what `fail` would throw, or null. */
export const crashWith = (/** @type {Parameters<typeof fail>[0] | null} */ kind) =>
  new Promise(() =>
    setImmediate(() => {
      throw kind && fail(kind)
    }),
  )

export const catchOwnCrash = () =>
  new Promise((resolve) => {
    process.once("uncaughtException", resolve)
    void crashWith("text")
  })

export function leaveOutput(/** @type {"cork" | "end"} */ how) {
  process.stdout.cork()
  process.stdout.write("\n")
  if (how === "end") process.stdout.end()
  return how
}

export function hoard() {
  for (const kept = []; ;) kept.push({ list: [kept.length] })
}
