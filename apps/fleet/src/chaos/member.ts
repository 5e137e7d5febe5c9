// A process of the chaos run. A caller makes the calls that its parent sends it, and a worker runs them.
import { allSettled, bind, CancelledError, type Scope, sleep, TimeoutError } from "selvedge"
import { type Cluster, connect, WorkerLostError } from "selvedge/cluster"
import { main } from "selvedge/node"
import { announce, settingsOfChild } from "../child.ts"
import { Journal } from "../journal.ts"
import type { Ending, Event } from "./audit.ts"
import type { Plan } from "./plan.ts"
import { takeOutConfirmation } from "./without-confirmation.ts"

export interface MemberSettings {
  readonly role: "caller" | "worker"
  readonly url: string
  readonly lease: number
  readonly journal: string
  readonly confirm: boolean
}

interface Jobs {
  job(input: { readonly id: string; readonly plan: Plan }, scope: Scope): Promise<string>
}

const SLOTS = 8

const settings = settingsOfChild() as MemberSettings
const journal = new Journal<Event>(settings.journal)
const { pid } = process
let runs = 0

function endingOf(error: unknown, { fails, stop }: Plan, nested: boolean): Ending | undefined {
  if (error instanceof WorkerLostError) return "lost"
  if (error instanceof CancelledError && (nested || stop?.by === "signal")) return "cancelled"
  if (error instanceof TimeoutError && stop?.by === "timeout") return "timed out"
  return error instanceof RangeError && fails ? "failed" : undefined
}

async function call(cluster: Cluster<Jobs>, id: string, plan: Plan): Promise<void> {
  const { attempts, stop } = plan
  journal.write({ type: "called", id, pid, attempts })
  const options = {
    attempts,
    signal: stop?.by === "signal" ? AbortSignal.timeout(stop.after) : undefined,
    timeout: stop?.by === "timeout" ? stop.after : undefined,
  }
  try {
    const run = await cluster.run("job", { id, plan }, options)
    if (!run.startsWith(`${id}#`)) throw new Error(`It got the result of ${run}.`)
    journal.write({ type: "ended", id, ending: "succeeded", run })
  } catch (error) {
    const ending = endingOf(error, plan, id !== plan.id)
    if (ending === undefined) journal.write({ type: "surprise", id, error: String(error) })
    const run = ending === "failed" ? (error as Error).message : ""
    journal.write({ type: "ended", id, ending: ending ?? "failed", run })
  }
}

function jobOn(cluster: Cluster<Jobs>): Jobs["job"] {
  return async ({ id, plan }, scope) => {
    const run = `${id}#${pid}-${++runs}`
    journal.write({ type: "started", id, pid, run })
    scope.defer(async () => {
      await sleep(plan.cleanup)
      journal.write({ type: "cleaned", id, run })
    })
    await allSettled(plan.children.map((child, n) => () => call(cluster, `${run}/${n}`, child)))
    await sleep(plan.work ?? Infinity)
    if (plan.fails) throw new RangeError(run)
    return run
  }
}

await main(async (s) => {
  if (!settings.confirm) takeOutConfirmation()
  const cluster = s.use(await connect<Jobs>(settings.url, { lease: settings.lease }))
  if (settings.role === "worker") await cluster.work({ job: jobOn(cluster) }, { concurrency: SLOTS })
  const make = async (plan: Plan): Promise<void> => {
    await call(cluster, plan.id, plan)
    if (process.connected) process.send!("ended")
  }
  process.on(
    "message",
    bind((plan: Plan) => void make(plan)),
  )
  announce(s)
  await sleep(Infinity)
})
