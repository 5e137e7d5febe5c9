import { inspect, types } from "node:util"

/** Writes control characters as escapes, so that a name can neither break a line nor drive a terminal. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (character) =>
    character === "\n" ? "\\n" : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  )
}

/** Cuts text to at most `length` characters. */
export function clip(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1)}…`
}

/** Under Jest, an error from Node's own modules is of another realm, and fails `instanceof`. */
export function isError(value: unknown): value is Error {
  return value instanceof Error || types.isNativeError(value)
}

/** Any thrown value, in words. */
export function describeError(error: unknown): string {
  return isError(error) ? `${error.name}: ${error.message}` : inspect(error, { depth: 2 })
}

/** Such as "1 step" or "2,000 steps". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`
}

/** The first `most` lines, and then how many were left out. */
export function atMost(lines: readonly string[], most: number): string[] {
  return lines.length <= most ? [...lines] : [...lines.slice(0, most), `and ${lines.length - most} more`]
}
