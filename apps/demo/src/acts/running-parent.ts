import { all } from "selvedge"
import { CompletableFuture } from "selvedge/compat"
import { type Act, sideBySide } from "../side-by-side.ts"
import { abandonable } from "../work.ts"

export const runningParent: Act = sideBySide({
  title: "A running parent with children",
  story: "A page takes a connection, and its children load data over it. Then the visitor leaves.",
  tree: ["page", ["feed", ["photos"]], ["user"]],
  target: ["page", "cancel(true)"],

  async selvedge(jobs) {
    const { journal } = jobs
    const page = CompletableFuture.supplyAsync(async (s) => {
      await s.acquire(
        () => "connection",
        () => journal.note("THE CONNECTION IS RELEASED"),
      )
      const feed = (): Promise<void> => jobs.run("feed", () => all([() => jobs.run("photos")]))
      await jobs.run("page", () => all([feed, () => jobs.run("user")]))
    })
    await jobs.started("user")

    journal.cancelling()
    page.cancel(true)
    await page.terminated()
    journal.note("the caller moves on")
  },

  async plain(jobs) {
    const { journal } = jobs
    const feed = (): Promise<void> => jobs.run("feed", () => jobs.run("photos"))
    const work = jobs.run("page", () => Promise.all([feed(), jobs.run("user")]))
    const { waiting, abandon } = abandonable(work)
    const page = waiting.finally(() => journal.note("THE CONNECTION IS RELEASED"))
    await jobs.started("user")

    journal.cancelling()
    abandon()
    await page
    journal.note("the caller moves on")
    await work
  },

  order: [
    "page is interrupted",
    "feed is interrupted",
    "photos is interrupted",
    "user is interrupted",
    "photos cleans up",
    "user cleans up",
    "feed cleans up",
    "page cleans up",
    "THE CONNECTION IS RELEASED",
    "the caller moves on",
  ],
  moral:
    "Interrupts go down the tree, cleanups come back up, and the connection is released only when nothing uses it.",
})
