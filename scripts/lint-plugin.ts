// The oxlint rule `selvedge/layers`. A type import counts too: a layer declares the interfaces that it calls upward.
import { dirname, resolve } from "node:path"
import tsconfig from "../tsconfig.json" with { type: "json" }
import { LAYERS } from "./layers.ts"

interface Place {
  readonly owner: string
  /** The folder or file in `src`. */
  readonly layer: string
}

interface ImportingNode {
  readonly source?: { readonly value?: unknown } | null
}

interface RuleContext {
  readonly filename: string
  report(problem: { node: object; message: string }): void
}

const ALIASES = new Map(Object.entries(tsconfig.compilerOptions.paths))
const PACKAGES = Object.keys(LAYERS)

function placeOf(path: string): Place | undefined {
  const [, owner, layer] = /.*\/packages\/([^/]+)\/src\/([^/]+)/.exec(path.replaceAll("\\", "/")) ?? []
  return owner === undefined ? undefined : { owner, layer: layer! }
}

function problemWithin(from: Place, to: Place): string | undefined {
  const layers = LAYERS[from.owner] ?? []
  if (layers.length === 0 || from.layer === to.layer) return undefined
  const unlisted = [from, to].find(({ layer }) => !layers.includes(layer))
  if (unlisted)
    return `Give ${unlisted.layer} its place among the layers of ${from.owner}, in scripts/layers.ts.`
  if (layers.indexOf(to.layer) < layers.indexOf(from.layer)) return undefined
  return `${from.layer} must not import ${to.layer}, which is a later layer in scripts/layers.ts.`
}

function problemWith(file: string, specifier: string): string | undefined {
  const from = placeOf(file)
  if (from === undefined) return undefined
  if (specifier.startsWith(".")) {
    const to = placeOf(resolve(dirname(file), specifier))
    if (to?.owner === from.owner) return problemWithin(from, to)
    return `A relative import must stay in packages/${from.owner}/src. Use a name from the paths of tsconfig.json.`
  }
  const to = placeOf(ALIASES.get(specifier)?.[0] ?? "")
  if (to === undefined) return undefined
  if (to.owner === from.owner) return problemWithin(from, to)
  if (PACKAGES.indexOf(to.owner) < PACKAGES.indexOf(from.owner)) return undefined
  return `${from.owner} must not import ${to.owner}, which is a later package in scripts/layers.ts.`
}

function create(context: RuleContext): Record<string, (node: ImportingNode) => void> {
  const check = (node: ImportingNode): void => {
    const specifier = node.source?.value
    const message = typeof specifier === "string" ? problemWith(context.filename, specifier) : undefined
    if (message !== undefined) context.report({ node, message })
  }
  return {
    ImportDeclaration: check,
    ImportExpression: check,
    ExportAllDeclaration: check,
    ExportNamedDeclaration: check,
    TSImportType: check,
  }
}

export default { meta: { name: "selvedge" }, rules: { layers: { create } } }
