import { clip, counted } from "../report/text.ts"
import type { Address } from "./node-internals.ts"

const MAX_PREVIEW = 40
/** A first line that is shorter says too little, as Redis's `*3` does. */
const TELLING_LINE = 12

/** Such as `127.0.0.1:8080`, or a Unix socket's path. */
export function describeAddress(at: Address | string): string {
  if (typeof at === "string") return at
  return `${at.family === "IPv6" ? `[${at.address}]` : at.address}:${at.port}`
}

/** The size of a packet, and its first words if it has any. */
export function describeBytes(bytes: Buffer): string {
  const start = bytes.toString("latin1", 0, 2 * MAX_PREVIEW)
  const [line = ""] = start.split(/\r?\n/)
  const text = (line.length < TELLING_LINE ? start.replace(/\r?\n/g, " ") : line).trim()
  const words = /^[ -~]+$/.test(text) ? text : /[A-Za-z][\w ]{5,}[ -~]*/.exec(start)?.[0]
  const size = counted(bytes.length, "byte")
  return words === undefined ? size : `"${clip(words, MAX_PREVIEW)}" (${size})`
}
