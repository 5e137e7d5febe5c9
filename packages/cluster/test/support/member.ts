// A process of a cluster: member.ts <url> <name> <lease> [jobs to call...]. It prints a line for each event.
import { allSettled, type Scope, sleep } from "selvedge"
import { connect } from "selvedge/cluster"
import { main } from "selvedge/node"

const [url, name, lease, ...calls] = process.argv.slice(2)

await main(async (s) => {
  const cluster = s.use(await connect(url!, { name, lease: Number(lease) }))
  if (calls.length > 0) return allSettled(calls.map((job) => () => cluster.run(job)))
  const jobs = {
    pid: () => process.pid,
    linger(_: unknown, scope: Scope) {
      scope.defer(() => (console.log("lingering"), sleep("1 hour")))
      return sleep("1 hour")
    },
    hold(_: unknown, scope: Scope) {
      scope.defer(({ status }) => console.log(status))
      console.log("started")
      return sleep("1 hour")
    },
  }
  await cluster.work(jobs, { drain: 0 })
  return console.log("ready")
})
