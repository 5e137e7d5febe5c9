import { isDeepStrictEqual } from "node:util"
import { currentScope } from "selvedge"
import { type JobState, Journal } from "./journal.ts"
import type { Cell, Page } from "./page.ts"
import { Jobs } from "./work.ts"

/** One part of the demo. `play` says whether all went as it must. */
export interface Act {
  readonly title: string
  play(page: Page): Promise<boolean>
}

/** A job, and those that it starts or that follow it. */
export type Tree = readonly [job: string, ...children: Tree[]]

/** The same jobs, run and cancelled once with Selvedge and once with plain promises. */
export interface Contest {
  readonly title: string
  readonly story: string
  readonly tree: Tree
  /** The job that is cancelled, and the method that does it. */
  readonly target: readonly [job: string, call: string]
  /** Each side resolves when the last of its jobs has ended. */
  selvedge(jobs: Jobs): Promise<void>
  plain(jobs: Jobs): Promise<void>
  /** Everything that Selvedge's side must do from the cancel on, in order. */
  readonly order: readonly string[]
  readonly moral: string
}

/** Each job with the branches that lead to it, parent first. */
export function draw([job, ...children]: Tree, lead = "", trunk = ""): { job: string; branch: string }[] {
  const below = children.flatMap((child, index) =>
    index === children.length - 1
      ? draw(child, `${trunk}└─ `, `${trunk}   `)
      : draw(child, `${trunk}├─ `, `${trunk}│  `),
  )
  return [{ job, branch: lead + job }, ...below]
}

function showTree(page: Page, { tree, target }: Contest, ours: Journal, plain: Journal): void {
  const rows = draw(tree).map(({ job, branch }) => {
    const before = ours.stateAtCancel(job)
    const after = (state: JobState): Cell => {
      if (before === "finished") return state
      if (state === "finished") return ["ran anyway", "red"]
      return [state === "not started" ? "never started" : state, "green"]
    }
    const name = job === target[0] ? `${branch} ← ${target[1]}` : branch
    return [name, before, after(ours.stateOf(job)), after(plain.stateOf(job))]
  })
  page.table({ Tree: 30, "At the cancel": 13, Selvedge: 13, "Plain promises": 16 }, rows)
}

function showEvents(page: Page, columns: Readonly<Record<string, readonly string[]>>): void {
  const lists = Object.values(columns)
  const rows = Array.from({ length: Math.max(...lists.map((list) => list.length)) }, (_, index) =>
    lists.map((list) => (index < list.length ? `${String(index + 1).padStart(2)}. ${list[index]}` : "")),
  )
  page.table(Object.fromEntries(Object.keys(columns).map((title) => [title, 38])), rows)
}

/** An act that runs both sides, shows what each did, and checks the order of ours. */
export function sideBySide(contest: Contest): Act {
  return {
    title: contest.title,
    async play(page) {
      const [ours, plain] = [new Journal(), new Journal()]
      await contest.selvedge(new Jobs(ours, () => currentScope().signal))
      await contest.plain(new Jobs(plain, () => undefined))

      page.paragraph(contest.story)
      showTree(page, contest, ours, plain)
      showEvents(page, { "Selvedge, after the cancel": ours.events, "Plain promises": plain.events })
      const held = page.verdict(isDeepStrictEqual(ours.events, contest.order), contest.moral)
      if (!held) showEvents(page, { "The order should have been": contest.order })
      return held
    },
  }
}
