import { isNativeError } from "node:util/types"
import { DefaultDeserializer, DefaultSerializer } from "node:v8"
import { processHost, suppress } from "@selvedge/core/lowlevel"
import { decodeError, type EncodedError, encodeError } from "@selvedge/node/jobs"
import {
  CancelledError,
  ChannelClosedError,
  ScopeClosedError,
  suppressedErrors,
  TimeoutError,
} from "selvedge"
import { WorkerLostError } from "../errors.ts"

/** The most that an input, a result or an error may take once it is serialized. */
export const MAX_VALUE_BYTES: number = 32 * 1024 * 1024

const CLASSES = { CancelledError, ChannelClosedError, ScopeClosedError, TimeoutError, WorkerLostError }

/** V8 takes these for plain objects, and would send `{}` without a word. */
const OPAQUE =
  /^(Blob|File|URL|URLSearchParams|Headers|Request|Response|FormData|CryptoKey|AbortSignal|(Readable|Writable|Transform)Stream)$/

/**
 * Starts the text of a value that holds errors, such as the outcomes of `allSettled`. V8 drops an error's name and
 * fields, so what is sent then is the value, a list of its errors, and that list as `encodeError` gives it.
 */
const WITH_ERRORS = "!"

function uncloneable(kind: string): Error {
  return new Error(`${/^[AEIO]/.test(kind) ? "An" : "A"} ${kind} could not be cloned.`)
}

/** Node's own refusal differs between versions, and prints what the object holds. */
class Writer extends DefaultSerializer {
  _writeHostObject(object: object): void {
    if (!ArrayBuffer.isView(object)) throw uncloneable(object.constructor.name)
    const write = Reflect.get(DefaultSerializer.prototype, "_writeHostObject") as (view: object) => void
    write.call(this, object)
  }
}

function serialize(value: unknown): Buffer {
  const writer = new Writer()
  writer.writeHeader()
  writer.writeValue(value)
  return writer.releaseBuffer()
}

/** The errors anywhere in a value. Throws for a part that would be sent as `{}`. */
function errorsIn(value: unknown): object[] {
  const errors: object[] = []
  const objects = new Set<unknown>([value])
  for (const each of objects) {
    if (typeof each !== "object" || each === null || ArrayBuffer.isView(each)) continue
    const tag: unknown = Reflect.get(each, Symbol.toStringTag)
    if (typeof tag === "string" && OPAQUE.test(tag)) throw uncloneable(tag)
    if (each instanceof Error || isNativeError(each)) errors.push(each)
    else {
      const parts = each instanceof Map || each instanceof Set ? each : Object.values(each)
      for (const part of parts) if (typeof part === "object") objects.add(part)
    }
  }
  return errors
}

/** Throws for a field of an error that cannot be sent, which is then left out. */
function checkField(value: unknown): void {
  serialize(value)
  errorsIn(value)
}

/** Changes `clone` in place, so that all that refers to it still does. */
function restoreError(clone: object, error: object): void {
  for (const key of Object.getOwnPropertyNames(clone)) Reflect.deleteProperty(clone, key)
  Object.setPrototypeOf(clone, Object.getPrototypeOf(error) as object)
  for (const key of Object.getOwnPropertyNames(error)) {
    Object.defineProperty(clone, key, Object.getOwnPropertyDescriptor(error, key)!)
  }
  for (const later of suppressedErrors(error)) suppress(processHost, clone, later)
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
  let errors: object[]
  try {
    bytes = serialize(value)
    errors = errorsIn(value)
    if (errors.length > 0) bytes = serialize([value, errors, encodeError(errors, checkField)])
  } catch (cause) {
    const why = cause instanceof Error ? cause.message.replace(/\.$/, "") : "it could not be cloned"
    const message = `${what} cannot be sent to another process: ${why}. Send plain data.`
    throw Object.assign(new TypeError(message, { cause }), { code: "SELVEDGE_NOT_CLONEABLE" })
  }
  if (bytes.length <= MAX_VALUE_BYTES)
    return (errors.length > 0 ? WITH_ERRORS : "") + bytes.toString("base64")
  const message = `${what} is too large: it takes ${bytes.length} bytes, and the limit is ${MAX_VALUE_BYTES} (32 MiB). Store it elsewhere, and send its key.`
  throw Object.assign(new RangeError(message), { code: "SELVEDGE_TOO_LARGE" })
}

/** The reverse of `encodeValue`. Throws if the text is damaged. */
export function decodeValue(what: string, text: unknown): unknown {
  try {
    const hasErrors = (text as string).startsWith(WITH_ERRORS)
    const reader = new Reader(
      Buffer.from((text as string).slice(hasErrors ? WITH_ERRORS.length : 0), "base64"),
    )
    reader.readHeader()
    if (!hasErrors) return reader.readValue()
    const [value, clones, encoded] = reader.readValue() as [unknown, object[], EncodedError]
    const errors = decodeError(encoded, CLASSES) as object[]
    clones.forEach((clone, index) => restoreError(clone, errors[index]!))
    return value
  } catch (cause) {
    // Reading takes more stack than writing, so a value that was sent can still overflow it here.
    if (cause instanceof RangeError && cause.message.includes("call stack")) {
      throw new RangeError(`${what} is nested too deeply to be read. Send it as a flat list.`, { cause })
    }
    throw damaged(what, cause)
  }
}

/** Never throws: an error that is too large is replaced by the one that says so. */
export function encodeThrown(what: string, thrown: unknown): string {
  try {
    return encodeValue(what, encodeError(thrown, checkField))
  } catch (error) {
    return encodeValue(what, encodeError(error, checkField))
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
