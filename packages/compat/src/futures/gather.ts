import type { Cell } from "../state/cell.ts"
import { Link } from "../state/links.ts"
import { cellOf, type Handle, isFuture, restyle, styleOf } from "../state/handle.ts"
import { deriveFromAll, keepInReach } from "../state/lineage.ts"
import { adopt, currentStarter } from "../run/starter.ts"
import { enlistsThis } from "./derive.ts"
import { cellFrom, requireStage, type StageLike } from "./from.ts"

/** Stages as separate arguments, or in one array. */
export type Stages<T> = StageLike<T>[] | [stages: readonly StageLike<T>[]]

/** Sets up one combinator, and returns what to call as each source ends while `cell` is pending. */
export type Rule = (cell: Cell, sources: readonly Cell[]) => (source: Cell, index: number) => void

/** The stages that a combinator was given, in either form, checked. */
export function stagesOf(name: string, args: readonly unknown[]): readonly StageLike<unknown>[] {
  const stages = args.length === 1 && Array.isArray(args[0]) ? (args[0] as unknown[]) : args
  for (const [index, stage] of stages.entries()) requireStage(`${name}(...stages)`, `stages[${index}]`, stage)
  return stages as StageLike<unknown>[]
}

/** Makes `future` a stage of all of `args`. One whose chain enlists by default is enlisted, and passes that on. */
export function gatherInto<F extends Handle>(
  future: F,
  name: string,
  args: readonly unknown[],
  rule: Rule,
  enlistAll = false,
): F {
  const stages = stagesOf(name, args)
  const defaults = stages.map((stage) => (isFuture(stage) ? styleOf(stage).enlists : undefined))
  const sources = stages.map(cellFrom)
  const cell = cellOf(restyle(future, { enlists: defaults.find((origin) => origin !== undefined) }))
  cell.kind = "gather"
  const count = rule(cell, sources)
  if (cell.done) return future

  deriveFromAll(cell, sources)
  const finished: (() => void)[] = []
  for (const [index, source] of sources.entries()) {
    const sourceDone = (): void => {
      if (!cell.done) count(source, index)
      keepInReach(cell)
    }
    if (source.done) finished.push(sourceDone)
    else new Link(source, { sourceDone }, cell, enlistAll || enlistsThis(defaults[index]))
  }
  if (adopt(cell, currentStarter())) for (const sourceDone of finished) sourceDone()
  return future
}
