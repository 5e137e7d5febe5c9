/** A property: its key, the index of its value's node, and whether it is enumerable. */
export type Field = readonly [key: string, node: number, enumerable: boolean]

/** One value of an error's graph. Nodes refer to each other by index, so depth and cycles cost no stack. */
export type ErrorNode =
  | { readonly kind: "value"; readonly value: unknown }
  | { readonly kind: "dropped" }
  | { readonly kind: "array" | "set" | "map"; readonly items: readonly number[] }
  | { readonly kind: "object"; readonly fields: readonly Field[] }
  | {
      readonly kind: "error"
      /** The name of the nearest class of JavaScript's own, such as `"RangeError"`. */
      readonly base: string
      readonly fields: readonly Field[]
      readonly suppressed: readonly number[]
    }

/** A thrown value as data that survives a structured clone. The first node is the value itself. */
export type EncodedError = readonly ErrorNode[]

/**
 * Encodes any thrown value, and never throws. Each error in it keeps its name, message, stack, own fields, cause
 * and suppressed errors. A part on which `clone` throws, such as a function or a socket, is left out.
 *
 * A worker thread gets this function as its source text. So it refers to nothing outside itself, and holds no
 * inner function, class or object spread, for which a bundler would call helpers of its own.
 */
export function encodeError(
  thrown: unknown,
  clone: (value: unknown) => unknown = structuredClone,
): EncodedError {
  const bases = [AggregateError, EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError]
  const values = [thrown]
  const indexes = new Map<unknown, number>([[thrown, 0]])
  const nodes: ErrorNode[] = []
  for (let at = 0; at < values.length; at++) {
    const value = values[at]
    try {
      const isError = value instanceof Error || Object.prototype.toString.call(value) === "[object Error]"
      const prototype = typeof value === "object" && value !== null && Object.getPrototypeOf(value)
      const hasFields = isError || prototype === Object.prototype || prototype === null
      const keys: string[] = []
      const parts: unknown[] = []
      if (hasFields) {
        const own = isError ? Object.getOwnPropertyNames(value) : Object.keys(value!)
        // A DOMException keeps these on its prototype.
        for (const key of new Set(isError ? ["name", "message", "stack", "code"].concat(own) : own)) {
          try {
            if (!(key in (value as object))) continue
            parts.push(Reflect.get(value as object, key))
            keys.push(key)
          } catch {
            // A getter that throws loses only its own field.
          }
        }
        // The thread may have its own copy of the library, so the symbol is known only by its description.
        for (const symbol of isError ? Object.getOwnPropertySymbols(value) : []) {
          if (!/^(selvedge\.)?suppressed$/.test(String(symbol.description))) continue
          for (const later of Reflect.get(value as object, symbol)) parts.push(later)
        }
      } else if (value instanceof Map) {
        for (const entry of value) parts.push(entry[0], entry[1])
      } else if (Array.isArray(value) || value instanceof Set) {
        for (const item of value) parts.push(item)
      } else {
        if (prototype !== false || typeof value === "function" || typeof value === "symbol") clone(value)
        nodes.push({ kind: "value", value })
        continue
      }
      const items: number[] = []
      for (const part of parts) {
        // A Map takes -0 for 0, so only objects are shared.
        const known = typeof part === "object" ? indexes.get(part) : undefined
        if (known === undefined && typeof part === "object") indexes.set(part, values.length)
        items.push(known ?? values.push(part) - 1)
      }
      const fields: Field[] = []
      for (const [index, key] of keys.entries()) {
        fields.push([key, items[index]!, Object.prototype.propertyIsEnumerable.call(value, key)])
      }
      let base = "Error"
      for (const each of bases) if (value instanceof each) base = each.name
      if (isError) nodes.push({ kind: "error", base, fields, suppressed: items.slice(keys.length) })
      else if (hasFields) nodes.push({ kind: "object", fields })
      else nodes.push({ kind: value instanceof Map ? "map" : value instanceof Set ? "set" : "array", items })
    } catch {
      nodes.push({ kind: "dropped" })
    }
  }
  return nodes
}
