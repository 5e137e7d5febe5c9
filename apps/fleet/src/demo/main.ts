import assert from "node:assert/strict"
import { all, sleep, timeout } from "selvedge"
import { connect, localBroker } from "selvedge/cluster"
import { main } from "selvedge/node"
import { startChild } from "../child.ts"
import { Journal } from "../journal.ts"
import { FAN_OUT, type Jobs, partOn, type Step } from "./jobs.ts"

const PARTS = 1 + FAN_OUT.length + FAN_OUT.length ** 2

await main(async (s) => {
  console.log("Starting a PostgreSQL and two worker processes.\n")
  const { url } = s.use(await localBroker())
  const journal = await Journal.create<Step>(s)
  const worker = new URL("worker.ts", import.meta.url)
  await all(
    ["worker A", "worker B"].map((name) => () => startChild(s, worker, { url, name, journal: journal.path })),
  )
  const cluster = s.use(await connect<Jobs>(url))

  const parent = s.spawn((scope) => partOn(cluster, journal, "caller")("report", scope))
  await timeout("1 minute", async () => {
    while (journal.read().length < PARTS) await sleep(20)
  })
  console.log("\nCancelling the parent.\n")
  await parent.cancel()

  const cleaned = journal.read().flatMap(({ event, path }) => (event === "cleaned up" ? [path] : []))
  assert.equal(cleaned.length, PARTS, "The cancel returned before every cleanup had ended.")
  for (const [index, path] of cleaned.entries()) {
    const late = cleaned.slice(index).find((later) => later.startsWith(`${path}/`))
    assert.equal(late, undefined, `${path} was cleaned up before ${late}.`)
  }
  console.log(`\nThe cancel has returned. All ${PARTS} cleanups had ended, each before its parent's.`)
})
