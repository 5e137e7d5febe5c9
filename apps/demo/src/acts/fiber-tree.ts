import { setImmediate as turn } from "node:timers/promises"
import { isDeepStrictEqual } from "node:util"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as FiberDiagnostics from "effect/FiberDiagnostics"
import { Channel, sleep, spawn, type Task, toEffect } from "selvedge"
import { CompletableFuture } from "selvedge/compat"
import { type Act, draw, type Tree } from "../side-by-side.ts"

type AnyFiber = Fiber.Fiber<unknown, unknown>

/** A fiber's place in the tree, and what it is doing. */
type Row = readonly [branch: string, doing: string]

const BEFORE: readonly Row[] = [
  ["main", "blocked on service"],
  ["└─ service", "blocked on the channel"],
  ["   ├─ page stage", "blocked on feed"],
  ["   │  ├─ feed", "blocked on photos"],
  ["   │  │  └─ photos", "pending, on a timer"],
  ["   │  └─ user", "blocked on user's Effect"],
  ["   │     └─ user's Effect", "pending, on a timer"],
  ["   └─ mailer", "blocked on the channel"],
]
const AFTER = BEFORE.filter(([branch]) => /main|service|mailer/.test(branch))

async function turns(count: number): Promise<void> {
  for (let step = 0; step < count; step++) await turn()
}

/** Only the names are the demo's. The parents and the waits are read from Effect's snapshot. */
function report(diagnostics: FiberDiagnostics.FiberDiagnostics, names: Map<unknown, string>): Row[] {
  const states = FiberDiagnostics.snapshotUnsafe(diagnostics)
  const nameOf = (thing: unknown): string => names.get(thing) ?? "something unknown"
  const treesUnder = (parent: AnyFiber | undefined): Tree[] =>
    states
      .filter((state) => state.parent === parent)
      .map(({ fiber }) => [nameOf(fiber), ...treesUnder(fiber)])
  return treesUnder(undefined)
    .flatMap((tree) => draw(tree))
    .map(({ job, branch }) => {
      const state = states.find(({ fiber }) => nameOf(fiber) === job)!
      if (state._tag === "Blocked") return [branch, `blocked on ${nameOf(state.blockedOn)}`]
      return [branch, state._tag === "Pending" ? "pending, on a timer" : "running"]
    })
}

export const fiberTree: Act = {
  title: "The same cancel, as Effect's own tools see it",
  async play(page) {
    const diagnostics = FiberDiagnostics.makeUnsafe()
    const mail = new Channel<void>()
    const names = new Map<unknown, string>([[mail, "the channel"]])
    /** Names the fiber that has started last, which is that of the code that calls this first thing. */
    const iAm = (name: string): unknown =>
      names.set(FiberDiagnostics.snapshotUnsafe(diagnostics).at(-1)!.fiber, name)
    const child = (name: string, work: () => unknown): Task<unknown> => spawn(() => (iAm(name), work()))

    let stage!: CompletableFuture<unknown>
    const service = toEffect(() => {
      iAm("service")
      stage = CompletableFuture.supplyAsync(async () => {
        iAm("page stage")
        const feed = child("feed", () => child("photos", () => sleep("1 hour")))
        child("user", () => Effect.suspend(() => (iAm("user's Effect"), Effect.sleep("1 hour"))))
        await feed
      })
      return turn().then(() => (child("mailer", () => mail.receive()), mail.receive()))
    })
    const main = Effect.suspend(() => (iAm("main"), service))
    const running = Effect.runFork(Effect.withSupervisor(main, diagnostics))
    await turns(3)

    const before = report(diagnostics, names)
    stage.cancel(true)
    // The limit lets the act give its verdict even if the cancel stops nothing.
    await Promise.race([stage.terminated(), turns(100)])
    const after = report(diagnostics, names)
    await Effect.runPromise(Fiber.interrupt(running))

    page.paragraph(
      "A service runs a stage with children, beside a mailer. Every task is a fiber, so Effect's FiberDiagnostics can show them all. Then the stage gets cancel(true).",
    )
    page.table({ "Fibers before the cancel": 30, State: 30 }, before)
    page.table({ "Fibers after the cancel": 30, State: 30 }, after)
    return page.verdict(
      isDeepStrictEqual([before, after], [BEFORE, AFTER]),
      "The stage's fiber and every fiber below it have ended. Its parent and its sibling are untouched.",
    )
  },
}
