import { CompletableFuture } from "selvedge/compat"
import { type Act, sideBySide } from "../side-by-side.ts"
import { abandonable } from "../work.ts"

export const finishedParent: Act = sideBySide({
  title: "A finished parent with running dependents",
  story:
    "An order has been placed, and the stages that follow it are running. Then the customer withdraws it.",
  tree: ["order", ["invoice", ["email"]], ["packing"]],
  target: ["order", "cancelTree(true)"],

  async selvedge(jobs) {
    const { journal } = jobs
    const order = CompletableFuture.supplyAsync(() => jobs.run("order"))
    const invoice = order.thenRunAsync(() => jobs.run("invoice"))
    const email = invoice.thenRunAsync(() => jobs.run("email"))
    const packing = order.thenRunAsync(() => jobs.run("packing"))
    await jobs.started("packing")

    journal.cancelling()
    journal.note(`cancel says ${order.cancel(true)}, as in Java`)
    order.cancelTree(true)
    await Promise.all([invoice, email, packing].map((stage) => stage.terminated()))
    journal.note("the caller moves on")
    journal.note(`order's state is still ${order.state()}`)
  },

  async plain(jobs) {
    const { journal } = jobs
    const order = jobs.run("order")
    const invoice = order.then(() => jobs.run("invoice"))
    const email = invoice.then(() => jobs.run("email"))
    const packing = order.then(() => jobs.run("packing"))
    const work = Promise.all([email, packing])
    const { waiting, abandon } = abandonable(work)
    await jobs.started("packing")

    journal.cancelling()
    abandon()
    await waiting
    journal.note("the caller moves on")
    await work
  },

  order: [
    "cancel says false, as in Java",
    "invoice is interrupted",
    "packing is interrupted",
    "invoice cleans up",
    "packing cleans up",
    "the caller moves on",
    "order's state is still SUCCESS",
  ],
  moral: "cancelTree reaches through a finished stage, and the email is never sent.",
})
