import { existsSync, readdirSync, readFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { describe, expect, test } from "vitest"
import { root } from "../scripts/examples.ts"
import tsconfig from "../tsconfig.json" with { type: "json" }

const read = (file: string) => readFileSync(join(root, file), "utf8")
const captures = (text: string, pattern: RegExp) => Array.from(text.matchAll(pattern), (match) => match[1]!)
const proseOf = (file: string) => read(file).replace(/^ *(`{3,})[^]*?^ *\1$/gm, "")

/** Reads the source, since a type leaves no trace at run time. */
function exportsOf(file: string) {
  const list = /^export (?:type )?\{([^}]*)\} from "[^"]+"$/gm
  const source = read(file).replace(/\/\*[^]*?\*\/|\/\/.*/g, "")
  expect(source.replace(list, "").trim(), `${file} must only re-export by name`).toBe("")
  return captures(source, list).flatMap((names) => captures(names, /(\w+)\s*(?:,|$)/g))
}

/** An entry is a name in code, either in a third-level heading or in bold. */
function entriesOf(section: string) {
  const headings = captures(section, /^### (.*)/gm).flatMap((heading) => captures(heading, /`(\w+)[^`]*`/g))
  return [...headings, ...captures(section, /\*\*`(?:new )?(\w+)[^`]*`\*\*/g)]
}

/** The members of an object, or the static and instance members of a class, with those that it inherits. */
function membersOf(value: unknown): string[] {
  if (Object(value) !== value || [Object.prototype, Function.prototype, Error].includes(value as never))
    return []
  const inherited = [Object.getPrototypeOf(value), (value as { prototype?: object }).prototype]
  return [...Object.getOwnPropertyNames(value), ...inherited.flatMap(membersOf)]
}

const BUILT_IN = new Set(["constructor", "prototype", "length", "name", "message", "toString"])
const entryPoints = Object.entries(tsconfig.compilerOptions.paths).filter(([name]) =>
  /^selvedge\b/.test(name),
)
const sections = read("docs/api.md").split(/^## /m).slice(1)

test("api.md has a section for each published entry point", () => {
  const published = Object.keys(JSON.parse(read("package.json")).exports)
    .filter((path) => path !== "./package.json")
    .map((path) => `selvedge${path.slice(1)}`)
  expect(entryPoints.map(([name]) => name)).toEqual(published)
  expect(sections.map((section) => section.split("\n")[0])).toEqual(published.map((name) => `\`${name}\``))
})

describe.each(entryPoints)("api.md on %s", (name, [file]) => {
  const section = sections.find((each) => each.startsWith(`\`${name}\``)) ?? ""

  test("has one entry for each export, and no other", () => {
    expect(entriesOf(section).toSorted()).toEqual(exportsOf(file!).toSorted())
  })

  test("names each member of the exported classes and objects", async () => {
    const words = new Set(captures(section, /`([^`]+)`/g).flatMap((code) => captures(code, /(\w+)/g)))
    // The table of stage methods stands for their `Async` forms too.
    const stages = captures(section.split("| Operation")[1]?.split("\n\n")[0] ?? "", /^\| `(\w+)/gm)
    for (const stage of stages) words.add(`${stage}Async`)
    const missing = Object.entries(await import(join(root, file!))).flatMap(([owner, value]) =>
      membersOf(value)
        .filter((member) => !words.has(member) && !BUILT_IN.has(member))
        .map((member) => `${owner}.${member}`),
    )
    expect(missing).toEqual([])
  })
})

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
