import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { type Comment, parseSync, type Span } from "oxc-parser"

/** The snapshot, relative to the root. */
export const TYPES_SNAPSHOT = "test/published-types.txt"

/** The bundler numbers names that collide, in the order in which it meets them. */
const unnumbered = (text: string): string => text.replace(/(?<=\w)\$\d+\b/g, "")

function codeOf(source: string, { start, end }: Span, comments: readonly Comment[]): string {
  let code = ""
  let at = start
  for (const comment of comments.filter((each) => each.start >= start && each.end <= end)) {
    code += source.slice(at, comment.start)
    at = comment.end
  }
  const lines = (code + source.slice(at, end)).split("\n").map((line) => line.trimEnd())
  return unnumbered(lines.filter(Boolean).join("\n")).replace(/^export /, "")
}

const nameOf = (declaration: string): string =>
  /(?:class|interface|type|function|const|namespace|module|enum) (\S+?)[\s<(:]/.exec(declaration)?.[1] ?? ""

/**
 * The types of a build as text: what each entry point exports, then every declaration by name. It leaves out
 * comments, chunks and the order of files, so it changes only when a type does.
 */
export function publishedTypes(dist: string, entries: readonly string[]): string {
  const exports: string[] = []
  const declarations: string[] = []
  for (const file of readdirSync(dist).filter((name) => name.endsWith(".d.ts"))) {
    const source = readFileSync(join(dist, file), "utf8")
    const { program, module, comments, errors } = parseSync(file, source)
    if (errors.length > 0) throw new Error(`${file}: ${errors[0]!.message}`)
    for (const node of program.body) {
      if (node.type === "ImportDeclaration" || (node.type === "ExportNamedDeclaration" && !node.declaration))
        continue
      declarations.push(codeOf(source, node, comments))
    }
    const entry = file.replace(/\.d\.ts$/, "")
    if (!entries.includes(entry)) continue
    for (const { exportName, start } of module.staticExports.flatMap((each) => each.entries)) {
      const isType = source.startsWith("type ", start)
      exports.push(`${entry} exports ${isType ? "type " : ""}${exportName.name ?? "default"}`)
    }
  }
  // The sort is stable, so overloads keep their order.
  declarations.sort((a, b) => Number(nameOf(a) > nameOf(b)) - Number(nameOf(a) < nameOf(b)))
  const header =
    "// The published types. `pnpm generate` rewrites this file; review its diff as an API change."
  return `${[header, exports.toSorted().join("\n"), ...declarations].join("\n\n")}\n`
}
