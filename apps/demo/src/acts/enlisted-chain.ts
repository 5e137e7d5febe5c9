import { CompletableFuture, PromiseOrigin } from "selvedge/compat"
import { type Act, sideBySide } from "../side-by-side.ts"
import { abandonable } from "../work.ts"

export const enlistedChain: Act = sideBySide({
  title: "A cancel that travels up a chain",
  story:
    "The caller holds only the last stage of a chain, and cancels that. With dependent(PromiseOrigin.ALL), each stage has enlisted the one before it.",
  tree: ["login", ["download", ["resize", ["upload"]]]],
  target: ["upload", "cancel(true)"],

  async selvedge(jobs) {
    const { journal } = jobs
    const download = CompletableFuture.supplyAsync(() => jobs.run("login"))
      .dependent(PromiseOrigin.ALL)
      .thenRunAsync(() => jobs.run("download"))
    const resize = download.thenRunAsync(() => jobs.run("resize"))
    const upload = resize.thenRunAsync(() => jobs.run("upload"))
    await jobs.started("download")

    journal.cancelling()
    upload.cancel(true)
    await Promise.all([download, resize, upload].map((stage) => stage.terminated()))
    journal.note("the caller moves on")
    for (const [name, stage] of Object.entries({ download, resize, upload })) {
      journal.note(`${name}'s state is ${stage.state()}`)
    }
  },

  async plain(jobs) {
    const { journal } = jobs
    const upload = jobs
      .run("login")
      .then(() => jobs.run("download"))
      .then(() => jobs.run("resize"))
      .then(() => jobs.run("upload"))
    const { waiting, abandon } = abandonable(upload)
    await jobs.started("download")

    journal.cancelling()
    abandon()
    await waiting
    journal.note("the caller moves on")
    await upload
  },

  order: [
    "download is interrupted",
    "download cleans up",
    "the caller moves on",
    "download's state is CANCELLED",
    "resize's state is CANCELLED",
    "upload's state is CANCELLED",
  ],
  moral: "The cancel climbs to the running stage, and the later ones never start.",
})
