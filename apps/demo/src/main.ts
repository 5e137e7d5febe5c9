import { enlistedChain } from "./acts/enlisted-chain.ts"
import { fiberTree } from "./acts/fiber-tree.ts"
import { finishedParent } from "./acts/finished-parent.ts"
import { race } from "./acts/race.ts"
import { runningParent } from "./acts/running-parent.ts"
import { Page } from "./page.ts"

const acts = [runningParent, finishedParent, enlistedChain, fiberTree, race]
const page = new Page(console.log, process.stdout.isTTY && process.stdout.hasColors())

page.heading("Selvedge: what a cancel does")
page.paragraph(
  "Everything below is run as you watch. The first three acts run the same jobs twice: with Selvedge, and with plain promises, which have no cancel, so their caller can only stop waiting.",
)

const failed: number[] = []
for (const [index, act] of acts.entries()) {
  page.heading(`${index + 1}. ${act.title}`)
  if (!(await act.play(page))) failed.push(index + 1)
}

if (failed.length === 0) page.heading(`All ${acts.length} acts held. Their code is in apps/demo/src/acts`)
else {
  page.heading(`FAILED: act ${failed.join(", act ")}`)
  process.exitCode = 1
}
