import { DefaultDeserializer, serialize } from "node:v8"
import { decodeError, type EncodedError, encodeError } from "@selvedge/node/jobs"
import { CancelledError, ChannelClosedError, ScopeClosedError, TimeoutError } from "selvedge"
import { WorkerLostError } from "../errors.ts"

/** The most that an input, a result or an error may take once it is serialized. */
export const MAX_VALUE_BYTES: number = 32 * 1024 * 1024

const CLASSES = { CancelledError, ChannelClosedError, ScopeClosedError, TimeoutError, WorkerLostError }

/** V8 takes these for plain objects, and would send `{}` without a word. */
const OPAQUE =
  /^(Blob|File|URL|URLSearchParams|Headers|Request|Response|FormData|CryptoKey|AbortSignal|(Readable|Writable|Transform)Stream)$/

function toBytes(value: unknown): Buffer {
  const bytes = serialize(value)
  const objects = new Set<unknown>([value])
  for (const each of objects) {
    if (typeof each !== "object" || each === null || ArrayBuffer.isView(each)) continue
    const tag: unknown = Reflect.get(each, Symbol.toStringTag)
    if (typeof tag === "string" && OPAQUE.test(tag)) throw new Error(`A ${tag} could not be cloned.`)
    const parts = each instanceof Map || each instanceof Set ? each : Object.values(each)
    for (const part of parts) if (typeof part === "object") objects.add(part)
  }
  return bytes
}

/** Node makes each typed array a view of the whole message, so that its `buffer` would hold foreign bytes. */
class Reader extends DefaultDeserializer {
  _readHostObject(): ArrayBufferView {
    const read = Reflect.get(DefaultDeserializer.prototype, "_readHostObject") as () => ArrayBufferView
    const view = read.call(this)
    const own = view.buffer.slice(view.byteOffset, view.byteOffset + view.byteLength)
    if (Buffer.isBuffer(view)) return Buffer.from(own)
    return new (view.constructor as new (buffer: ArrayBufferLike) => ArrayBufferView)(own)
  }
}

/** A value as text that any broker can store. `what` names it in the error for one that cannot be sent. */
export function encodeValue(what: string, value: unknown): string {
  let bytes: Buffer
  try {
    bytes = toBytes(value)
  } catch (cause) {
    const message = `${what} cannot be sent to another process: ${cause instanceof Error ? cause.message : "it could not be cloned."} Send plain data.`
    throw Object.assign(new TypeError(message, { cause }), { code: "SELVEDGE_NOT_CLONEABLE" })
  }
  if (bytes.length <= MAX_VALUE_BYTES) return bytes.toString("base64")
  const message = `${what} is too large: it takes ${bytes.length} bytes, and the limit is ${MAX_VALUE_BYTES} (32 MiB). Store it elsewhere, and send its key.`
  throw Object.assign(new RangeError(message), { code: "SELVEDGE_TOO_LARGE" })
}

/** The reverse of `encodeValue`. Throws if the text is damaged. */
export function decodeValue(what: string, text: unknown): unknown {
  try {
    const reader = new Reader(Buffer.from(text as string, "base64"))
    reader.readHeader()
    return reader.readValue()
  } catch (cause) {
    throw damaged(what, cause)
  }
}

/** Never throws: an error that is too large is replaced by the one that says so. */
export function encodeThrown(what: string, thrown: unknown): string {
  try {
    return encodeValue(what, encodeError(thrown, toBytes))
  } catch (error) {
    return encodeValue(what, encodeError(error, toBytes))
  }
}

/** Never throws: a damaged error is replaced by the one that says so. */
export function decodeThrown(what: string, text: unknown): unknown {
  try {
    return decodeError(decodeValue(what, text) as EncodedError, CLASSES)
  } catch (cause) {
    return damaged(what, cause)
  }
}

export function damaged(what: string, cause?: unknown): Error {
  return new Error(
    `${what} arrived damaged, and cannot be read.`,
    cause === undefined ? undefined : { cause },
  )
}
