import { getSystemErrorMap } from "node:util"

/** The system errors that the simulated network gives. */
export type Code =
  | "EADDRINUSE"
  | "ECANCELED"
  | "ECONNREFUSED"
  | "ECONNRESET"
  | "EISCONN"
  | "ENOENT"
  | "ENOTCONN"
  | "EPIPE"

let numbers: Map<string, number> | undefined

/** The negative number by which libuv reports the error on this platform. */
export function errnoOf(code: Code): number {
  numbers ??= new Map(Array.from(getSystemErrorMap(), ([errno, [name]]) => [name, errno]))
  return numbers.get(code)!
}

/** The error that Node makes when a read or a write fails. */
export function systemError(code: Code, syscall: "read" | "write"): Error {
  return Object.assign(new Error(`${syscall} ${code}`), { errno: errnoOf(code), code, syscall })
}
