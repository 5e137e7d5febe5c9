// TypeDoc needs the JavaScript API of TypeScript 6, so this package has that compiler, and reads built declarations.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import {
  Application,
  Converter,
  type ProjectReflection,
  type Reflection,
  ReflectionKind,
  type TypeDocOptions,
} from "typedoc"
import {
  load,
  type MarkdownPageEvent,
  MarkdownTheme,
  MarkdownThemeContext,
  type PluginOptions,
} from "typedoc-plugin-markdown"
import { ENTRIES, specifierOf } from "../../../scripts/build.ts"
import { undocumentedIn } from "./undocumented.ts"

/** The API reference of a build. */
export interface Reference {
  /** The text of each page, by its path from the root. */
  readonly pages: ReadonlyMap<string, string>
  /** One line for each export that lacks a doc comment or an example. */
  readonly undocumented: readonly string[]
}

const NOTICE = "<!-- Generated from the doc comments by `pnpm generate`. Edit those, not this page. -->"

const OPTIONS: TypeDocOptions & PluginOptions = {
  plugin: [load],
  router: "module",
  readme: "none",
  logLevel: "Error",
  skipErrorChecking: true,
  disableSources: true,
  excludeExternals: true,
  excludeProtected: false,
  hidePageHeader: true,
  hideBreadcrumbs: true,
  hidePageTitle: true,
  useCodeBlocks: true,
  expandParameters: true,
  expandObjects: true,
  parametersFormat: "none",
  groupOrder: [
    "Functions",
    "Classes",
    "Variables",
    "Constructors",
    "Properties",
    "Accessors",
    "Methods",
    "*",
  ],
}

/** Leaves out the sections that would only repeat a signature. */
class CompactTheme extends MarkdownTheme {
  override getRenderContext(page: MarkdownPageEvent<Reflection>): MarkdownThemeContext {
    const context = new MarkdownThemeContext(this, page, this.application.options)
    context.partials = { ...context.partials, inheritance: () => "", signatureReturns: () => "" }
    return context
  }
}

/** A member stands once, under the exported type that declares it. */
function removeInherited(project: ProjectReflection): void {
  const exported = project
    .getReflectionsByKind(ReflectionKind.ClassOrInterface)
    .filter((each) => each.isDeclaration())
  const inherited = exported.flatMap((type) => {
    const parents =
      type.extendedTypes?.flatMap((each) => (each.type === "reference" && each.reflection) || []) ?? []
    return (
      type.children?.filter(
        (member) =>
          member.inheritedFrom &&
          member.kind !== ReflectionKind.Constructor &&
          parents.some((parent) => parent.getChildByName([member.name])),
      ) ?? []
    )
  })
  for (const member of inherited) project.removeReflection(member)
}

/** A function's member, such as `toEffect.typed`, stands beside the function and not on a page of its own. */
function flattenNamespaces(project: ProjectReflection): void {
  for (const module of project.children ?? []) {
    for (const namespace of module.getChildrenByKind(ReflectionKind.Namespace)) {
      for (const member of Array.from(namespace.children ?? [])) {
        namespace.removeChild(member)
        member.name = `${namespace.name}.${member.name}`
        member.parent = module
        module.addChild(member)
      }
      project.removeReflection(namespace)
    }
  }
}

const pageOf = (entry: string): string => `api/${entry === "index" ? "selvedge" : entry}.md`

function indexOf(project: ProjectReflection): string {
  const lines = ENTRIES.map((entry) => {
    const module = project.getChildByName([entry])
    const values = module?.isDeclaration()
      ? module.getChildrenByKind(~(ReflectionKind.Interface | ReflectionKind.TypeAlias))
      : []
    return `- [**${specifierOf(entry)}**](${pageOf(entry)}): ${values.map(({ name }) => `\`${name}\``).join(", ")}`
  })
  const intro =
    "One page for each entry point, with every export. Each example is a whole program that the tests run."
  return `${NOTICE}\n\n# API reference\n\n${intro}\n\n${lines.join("\n")}\n`
}

/** Reads the declarations in `folder`, which `buildPackage` made. */
export async function referenceOf(folder: string): Promise<Reference> {
  const entryPoints = ENTRIES.map((entry) => join(folder, "dist", `${entry}.d.ts`))
  const tsconfig = join(folder, "tsconfig.json")
  const compilerOptions = { module: "nodenext", lib: ["esnext"], types: ["node"], strict: true }
  writeFileSync(tsconfig, JSON.stringify({ compilerOptions, files: entryPoints }))
  const app = await Application.bootstrapWithPlugins({ ...OPTIONS, entryPoints, tsconfig, theme: "compact" })
  app.renderer.defineTheme("compact", CompactTheme)
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => flattenNamespaces(project))
  const project = await app.convert()
  if (project === undefined) throw new Error("TypeDoc could not read the declarations.")
  const undocumented = undocumentedIn(project)
  removeInherited(project)
  const pages = new Map([["docs/api.md", indexOf(project)]])
  const output = mkdtempSync(join(tmpdir(), "selvedge-reference-"))
  try {
    await app.outputs.writeOutput({ name: "markdown", path: output }, project)
    if (app.logger.hasErrors()) throw new Error("TypeDoc could not write the pages.")
    for (const entry of ENTRIES) {
      const text = readFileSync(join(output, `${entry}.md`), "utf8").replaceAll("](index.md", "](selvedge.md")
      pages.set(`docs/${pageOf(entry)}`, `${NOTICE}\n\n# \`${specifierOf(entry)}\`\n\n${text}`)
    }
  } finally {
    rmSync(output, { recursive: true })
  }
  return { pages, undocumented }
}
