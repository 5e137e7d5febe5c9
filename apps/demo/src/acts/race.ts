import { isDeepStrictEqual } from "node:util"
import { CompletableFuture } from "selvedge/compat"
import { explore, RaceError, replay, type Scenario, simulate } from "selvedge/testing"
import { NaiveFuture } from "../naive-future.ts"
import type { Cell, Page } from "../page.ts"
import type { Act } from "../side-by-side.ts"

/** What the scenario needs of a future. */
interface Cancellable {
  thenApply(fn: () => unknown): PromiseLike<unknown>
  cancel(): boolean
}

/** One scenario for any kind of future, so that both meet the same test. */
function scenarioFor(start: (work: (signal: AbortSignal) => Promise<void>) => Cancellable): Scenario {
  return async (sim) => {
    let cancelled = false
    let secondRan = false
    const first = start((signal) => sim.io("fetch", { signal }).catch(() => sim.io("rollback")))
    const second = first.thenApply(() => (secondRan = true))
    sim.anytime(() => (cancelled = first.cancel()), "cancel")

    const [{ status }] = await Promise.allSettled([second])
    await sim.io("reply")
    if (cancelled && secondRan) throw new Error("cancel said true, yet stage 2 ran")
    if (status !== (cancelled ? "rejected" : "fulfilled")) {
      throw new Error(`cancel said ${cancelled}, yet stage 2 was ${status}`)
    }
  }
}

const naive = scenarioFor((work) => new NaiveFuture(work))
const ours = scenarioFor((work) => CompletableFuture.supplyAsync(({ signal }) => work(signal)))

/** The race that a search or a replay ran into, if any. */
async function raceIn(run: Promise<unknown>): Promise<RaceError | undefined> {
  try {
    await run
    return undefined
  } catch (error) {
    if (error instanceof RaceError) return error
    throw error
  }
}

/** The error's own table has source lines too, and is wider than this page. */
function showSchedule(page: Page, { trace }: RaceError): void {
  const rows = trace.map(({ step, task, text, departure, kind }, index): Cell[] => [
    step === trace[index - 1]?.step ? "" : String(step).padStart(4),
    task,
    departure ? [`* ${text}`, "cyan"] : kind === "error" ? [`  ${text}`, "red"] : `  ${text}`,
  ])
  page.table({ Step: 4, Who: 12, "What (* departs from the natural order)": 58 }, rows)
}

async function findAndReplay(page: Page): Promise<boolean> {
  await simulate(naive)
  const found = await raceIn(explore(naive))
  if (found?.kind !== "failure") return page.verdict(false, "explore finds the naive future's race.")
  page.paragraph(
    `A hand-made future passes an ordinary run. explore breaks it on schedule ${found.runs}, and shrinks that to:`,
  )
  showSchedule(page, found)

  page.code([`replay("${found.token}", naive)`])
  const again = await raceIn(replay(found.token, naive))
  return page.verdict(
    isDeepStrictEqual(again?.trace, found.trace),
    "The replay fails in the same way, step for step.",
  )
}

async function holdUnderEverySchedule(page: Page): Promise<boolean> {
  const claim = "Selvedge's future holds under every schedule of this scenario."
  page.paragraph("Now the same scenario, with CompletableFuture:")
  const search = explore(ours)
  const found = await raceIn(search)
  if (found !== undefined) {
    showSchedule(page, found)
    return page.verdict(false, claim)
  }
  const { runs, exhausted } = await search
  page.code([`explore(ours) → { runs: ${runs}, exhausted: ${exhausted} }`])
  return page.verdict(exhausted, claim)
}

export const race: Act = {
  title: "Find a race, replay it, and rule it out",
  async play(page) {
    page.paragraph(
      "Stage 1 fetches. If it is interrupted, it rolls back and returns as if nothing had happened. Stage 2 follows it. A cancel may land at any moment, and the rule is: if cancel says true, stage 2 never runs.",
    )
    const found = await findAndReplay(page)
    return (await holdUnderEverySchedule(page)) && found
  },
}
