import { threadId } from "node:worker_threads"

export const notAFunction = 1
export const add = (a: number, b: number) => a + b
export const echo = async (value: unknown) => value
export const whichThread = () => threadId
export const unsendable = () => () => {}
export const exit = () => process.exit(3)

/** Counts in `cells[0]` until `cells[1]` is set. */
export function spin(cells: Int32Array) {
  while (Atomics.load(cells, 1) === 0) Atomics.add(cells, 0, 1)
  return "released"
}

export function fail(kind: "custom" | "text" | "dom" | "cause") {
  if (kind === "text") throw "text"
  if (kind === "dom") throw new DOMException("too slow", "TimeoutError")
  if (kind === "cause") throw new Error("outer", { cause: () => {} })
  throw Object.assign(new RangeError("too big"), { name: "SizeError", code: "E_SIZE", retry() {} })
}

/** Throws from a callback, once `cells[1]` is set. */
export function crashLater(cells: Int32Array) {
  setInterval(() => {
    if (Atomics.load(cells, 1) !== 0) throw new Error("crashed")
  }, 1)
}

export const crash = (cells: Int32Array) => new Promise(() => crashLater(cells))

export function hoard() {
  for (const kept = []; ;) kept.push({ list: [kept.length] })
}
