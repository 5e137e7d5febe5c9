import { processHost, suppress } from "@selvedge/core/lowlevel"
import type { EncodedError, ErrorNode } from "./encode-error.ts"

/** Classes to restore, by an error's `name`. Their constructors are not run. */
export type ErrorClasses = Readonly<Record<string, { readonly prototype: Error }>>

const BASES = [AggregateError, EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError]

/** Rebuilds what `encodeError` was given. An error is of its nearest built-in class, unless `classes` names it. */
export function decodeError(nodes: EncodedError, classes: ErrorClasses = {}): unknown {
  if (nodes[0]?.kind === "dropped") return new Error("The job threw a value that could not be cloned.")
  const values = nodes.map((node) => emptyValueOf(node, nodes, classes))
  nodes.forEach((node, index) => fill(values[index], node, nodes, values))
  return values[0]
}

function emptyValueOf(node: ErrorNode, nodes: EncodedError, classes: ErrorClasses): unknown {
  switch (node.kind) {
    case "value":
      return node.value
    case "dropped":
      return undefined
    case "array":
      return []
    case "set":
      return new Set()
    case "map":
      return new Map()
    case "object":
      return {}
    case "error": {
      const named = nodes[node.fields.find(([key]) => key === "name")?.[1] ?? -1]
      const name = named?.kind === "value" && typeof named.value === "string" ? named.value : ""
      const known = Object.hasOwn(classes, name)
        ? classes[name]
        : BASES.find((each) => each.name === node.base)
      const error = new Error()
      // Redefining the stack of this place would first format it.
      delete error.stack
      return Object.setPrototypeOf(error, (known ?? Error).prototype)
    }
  }
}

function fill(target: unknown, node: ErrorNode, nodes: EncodedError, values: readonly unknown[]): void {
  if ("items" in node) {
    const items = node.items.map((index) => values[index])
    if (target instanceof Map)
      for (let at = 0; at < items.length; at += 2) target.set(items[at], items[at + 1])
    else if (target instanceof Set) for (const item of items) target.add(item)
    else for (const item of items) (target as unknown[]).push(item)
  }
  if (!("fields" in node)) return
  for (const [key, index, enumerable] of node.fields) {
    const value = values[index]
    const inherited = node.kind === "error" && key === "name" && (target as Error).name === value
    if (inherited || nodes[index]!.kind === "dropped") continue
    // Defined, not assigned, so that a key such as `__proto__` stays data.
    Object.defineProperty(target, key, {
      value,
      writable: true,
      configurable: true,
      enumerable: enumerable && !(node.kind === "error" && key === "name"),
    })
  }
  if (node.kind === "error") for (const index of node.suppressed) suppress(processHost, target, values[index])
}
