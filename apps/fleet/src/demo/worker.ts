import { connect } from "selvedge/cluster"
import { main } from "selvedge/node"
import { announce, settingsOfChild } from "../child.ts"
import { Journal } from "../journal.ts"
import { type Jobs, partOn } from "./jobs.ts"

const { url, name, journal } = settingsOfChild() as Record<"url" | "name" | "journal", string>

await main(async (s) => {
  const cluster = s.use(await connect<Jobs>(url))
  // Four slots in all hold the four leaves. Their parents need none while they wait.
  await cluster.work({ part: partOn(cluster, new Journal(journal), name) }, { concurrency: 2 })
  announce(s)
})
