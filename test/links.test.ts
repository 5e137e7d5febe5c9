import { existsSync, readdirSync, readFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { expect, test } from "vitest"
import { root } from "../scripts/examples.ts"

const read = (file: string) => readFileSync(join(root, file), "utf8")
const captures = (text: string, pattern: RegExp) => Array.from(text.matchAll(pattern), (match) => match[1]!)
const proseOf = (file: string) => read(file).replace(/^ *(`{3,})[^]*?^ *\1$/gm, "")

function markdownIn(folder: string): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name)
    if (!entry.isDirectory()) return path.endsWith(".md") ? [path] : []
    return /^(\.|node_modules$|dist$|coverage$)/.test(entry.name) ? [] : markdownIn(path)
  })
}

/** As GitHub makes them: punctuation is dropped, and a repeated heading is numbered. */
function anchorsOf(file: string) {
  const slugs = captures(proseOf(file), /^#+ (.*)/gm).map((heading) =>
    heading
      .replace(/\]\([^)]*\)/g, "")
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  )
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((each) => each === slug).length
    return earlier === 0 ? slug : `${slug}-${earlier}`
  })
}

/** The relative targets of inline links, images, link definitions and HTML attributes. */
function linksOf(file: string) {
  const text = proseOf(file).replace(/`[^`]*`/g, "code")
  const links = captures(text, /(?:\]\(|^\[[^\]^]+\]: +|\b(?:href|src)=")([^\s)"]+)/gm)
  return links.filter((link) => !/^([a-z]+:|\/\/)/i.test(link))
}

function resolves(file: string, link: string) {
  const [path, anchor] = decodeURI(link).split("#")
  const target = path ? join(path.startsWith("/") ? "." : dirname(file), path) : file
  if (target.startsWith("..") || !existsSync(join(root, target))) return false
  return anchor === undefined || !target.endsWith(".md") || anchorsOf(target).includes(anchor)
}

test("every relative link and anchor in the Markdown files resolves", () => {
  const links = markdownIn(".").flatMap((file) => linksOf(file).map((link) => ({ file, link })))
  expect(links).toContainEqual({ file: "CONTRIBUTING.md", link: "docs/design.md" })
  expect(links.filter(({ file, link }) => !resolves(file, link))).toEqual([])
})

test("a link to a missing file or heading does not resolve", () => {
  const broken = ["gone.md", "#gone", "guide.md#gone", "guide.md#selvedge", "../../"]
  expect(broken.filter((link) => resolves("docs/api.md", link))).toEqual([])
})
