import { type DeclarationReflection, type ProjectReflection, ReflectionKind } from "typedoc"

const NEEDS_EXAMPLE = ReflectionKind.Function | ReflectionKind.Class

function lackOf(declaration: DeclarationReflection): string | undefined {
  const comments = [declaration, ...(declaration.signatures ?? [])].flatMap(({ comment }) => comment ?? [])
  if (!comments.some(({ summary }) => summary.length > 0)) return "a doc comment"
  const callable =
    declaration.type?.type === "reflection" && declaration.type.declaration.signatures !== undefined
  const needsExample =
    declaration.kindOf(NEEDS_EXAMPLE) || (declaration.kindOf(ReflectionKind.Variable) && callable)
  return needsExample && !comments.some((comment) => comment.getTag("@example")) ? "an example" : undefined
}

/** Every export needs a doc comment, and a function or a class an example too. */
export function undocumentedIn(project: ProjectReflection): string[] {
  return (project.children ?? []).flatMap((module) =>
    (module.children ?? []).flatMap((declaration) => {
      const lack = declaration.kindOf(ReflectionKind.Reference) ? undefined : lackOf(declaration)
      return lack === undefined ? [] : `${module.name}: ${declaration.name} lacks ${lack}`
    }),
  )
}
