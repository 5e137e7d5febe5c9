import { globSync, readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { fileURLToPath } from "node:url"

export const root = fileURLToPath(new URL("..", import.meta.url))

/** A TypeScript block of a Markdown page or a doc comment. */
export interface Example {
  /** The line of its opening fence. */
  readonly line: number
  readonly code: string
  /** The workspace folder from which it resolves packages. */
  readonly folder: string
  /** The source file that it quotes, in which case it is not run. */
  readonly quotes: string | undefined
}

/** Every hand-written page, relative to the root. The API reference repeats the doc comments. */
export function pages(): string[] {
  const docs = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"))
  return ["README.md", ...docs.map((name) => `docs/${name}`)]
}

/** Every source file of the published package, relative to the root. */
export function sourceFiles(): string[] {
  return globSync("packages/*/src/**/*.{ts,js}", { cwd: root }).toSorted()
}

/** The text of the doc comments that hold an `@example`, on the lines where it stands. All else is blank. */
function exampleComments(source: string): string {
  return source.replace(/(^[ \t]*\/\*\*[^]*?\*\/)|.+/gm, (_, comment = "") =>
    comment.replace(comment.includes("@example") ? /^[ \t]*\/?\*+\/? ?(@example\b *)?/gm : /.+/g, ""),
  )
}

/** The TypeScript blocks of a page or of a source file's doc comments, in order. */
export function examplesOf(page: string): Example[] {
  const text = readFileSync(join(root, page), "utf8")
  const home = /^packages\/\w+(?=\/src\/)/.exec(page)?.[0]
  const lines = (home === undefined ? text : exampleComments(text)).split(/\r?\n/)
  const examples: Example[] = []
  for (let at = 0; at < lines.length; at++) {
    const [, indent = "", fence, language] = /^(\s*)(`{3,})\s*(\w*)/.exec(lines[at]!) ?? []
    if (fence === undefined) continue
    const end = lines.findIndex((line, index) => index > at && line.trim() === fence)
    if (end < 0) throw new Error(`${page}:${at + 1}: the code block is never closed`)
    if (language === "ts" || language === "typescript") {
      // The formatter puts a blank line between a comment and a fence.
      const above = lines.slice(0, at).findLast((line) => line.trim() !== "") ?? ""
      const [, directive, path] = /^\s*<!-- (run in|from) (\S+) -->\s*$/.exec(above) ?? []
      const body = lines.slice(at + 1, end).map((line) => line.slice(indent.length))
      examples.push({
        line: at + 1,
        code: `${body.join("\n")}\n`,
        folder: directive === "run in" ? path! : (home ?? "."),
        quotes: directive === "from" ? path : undefined,
      })
    }
    at = end
  }
  return examples
}
