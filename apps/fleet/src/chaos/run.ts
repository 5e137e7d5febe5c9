import type { ChildProcess } from "node:child_process"
import { startPostgres, startRedis } from "@selvedge/cluster/private"
import { all, Channel, type Scope, scope, sleep, timeout, TimeoutError } from "selvedge"
import { startChild, stopChild } from "../child.ts"
import { Journal } from "../journal.ts"
import { type Audit, audit, type Event } from "./audit.ts"
import { leftovers } from "./leftovers.ts"
import type { MemberSettings } from "./member.ts"
import { type Fault, faultsFor, planFor, randomFor } from "./plan.ts"

export interface ChaosSettings {
  readonly broker: "postgres" | "redis"
  readonly calls: number
  readonly seed: number
  /** False takes the claim's confirmation out, to show that the audit can fail. */
  readonly confirm: boolean
}

export interface ChaosReport extends Pick<Audit, "calls" | "endings"> {
  readonly faults: readonly Fault[]
  readonly problems: readonly string[]
}

const LEASE = 2000
const WORKERS = 2
const CALLERS = 2
const IN_FLIGHT = 32
/** How long a call, a job or a leftover may take to go away before it counts as stuck. */
const PATIENCE = 60_000
const POLL = 250

/** Whether `work` ended in time. */
function inTime(work: () => Promise<unknown>): Promise<boolean> {
  return timeout(PATIENCE, work).then(
    () => true,
    (error: unknown) => (error instanceof TimeoutError ? false : Promise.reject(error)),
  )
}

function until(condition: () => boolean | Promise<boolean>): Promise<boolean> {
  return inTime(async () => {
    while (!(await condition())) await sleep(POLL)
  })
}

/** The seed fixes the calls and the faults. How they interleave is up to the machine. */
export function runChaos(settings: ChaosSettings): Promise<ChaosReport> {
  return scope((s) => run(s, settings))
}

async function run(s: Scope, { broker, calls, seed, confirm }: ChaosSettings): Promise<ChaosReport> {
  const server = s.use(await (broker === "redis" ? startRedis() : startPostgres()))
  const journal = await Journal.create<Event>(s)
  const random = randomFor(seed, "victims")
  /** It holds an item for each call in flight, so that the next waits for room. */
  const inFlight = new Channel<number>(IN_FLIGHT)
  const problems: string[] = []
  const workers: ChildProcess[] = []
  const callers: ChildProcess[] = []
  const callsOf = new Map<ChildProcess, number>()

  function callEnded(caller: ChildProcess): void {
    if (callsOf.get(caller) === 0) return
    callsOf.set(caller, callsOf.get(caller)! - 1)
    void inFlight.receive()
  }

  async function join(role: MemberSettings["role"]): Promise<void> {
    const settings: MemberSettings = { role, url: server.url, lease: LEASE, journal: journal.path, confirm }
    const child = await startChild(s, new URL("member.ts", import.meta.url), settings)
    const members = role === "worker" ? workers : callers
    callsOf.set(child, 0)
    child.on("message", () => callEnded(child))
    child.on("exit", (code) => child.killed || problems.push(`A ${role} crashed with the code ${code}.`))
    members.push(child)
  }

  async function strike(fault: Fault): Promise<void> {
    if (fault === "broker restart") {
      await server.stop()
      // Some outages are well within the lease, and some outlast it.
      await sleep(random() < 0.3 ? LEASE * 1.5 : 0)
      return server.start()
    }
    const [role, members] =
      fault === "killed worker" ? (["worker", workers] as const) : (["caller", callers] as const)
    const victim = members.splice(Math.floor(random() * members.length), 1)[0]!
    await stopChild(victim, "SIGKILL")
    journal.write({ type: "killed", pid: victim.pid! })
    while (callsOf.get(victim)! > 0) callEnded(victim)
    await join(role)
  }

  const roles = [...Array<"worker">(WORKERS).fill("worker"), ...Array<"caller">(CALLERS).fill("caller")]
  await all(roles.map((role) => () => join(role)))
  const faults = faultsFor(seed, calls)
  let striking: PromiseLike<void> = Promise.resolve()
  for (let n = 0; n < calls; n++) {
    // One fault at a time, so that no process is started while the broker is down.
    if (faults.has(n)) await striking
    if (!(await inTime(() => inFlight.send(n)))) break
    const caller = callers[n % callers.length]!
    callsOf.set(caller, callsOf.get(caller)! + 1)
    caller.send(planFor(seed, String(n)))
    if (faults.has(n)) striking = s.spawn(() => strike(faults.get(n)!))
  }
  await striking

  const isQuiet = (): boolean => [...callsOf.values()].every((count) => count === 0)
  await until(() => isQuiet() && audit(journal.read()).unfinished.length === 0)
  // Only a live worker clears what the dead have left.
  await until(async () => {
    const { tickets, nodes } = await leftovers(server.url)
    return tickets === 0 && nodes === roles.length
  })
  const { unfinished, violations, ...totals } = audit(journal.read())
  problems.push(...violations, ...unfinished.map((what) => `${what} hangs`))
  const stopped = all([...callers, ...workers].map((child) => () => stopChild(child, "SIGTERM")))
  if (!(await until(() => [...callers, ...workers].every(hasExited)))) {
    problems.push("A process did not close.")
    for (const child of [...callers, ...workers]) child.kill("SIGKILL")
  }
  await stopped
  // Redis lets the cluster's last keys expire with the last lease.
  await until(async () => (await leftovers(server.url)).all.length === 0)
  problems.push(...(await leftovers(server.url)).all.map((what) => `The broker still holds ${what}`))
  return { ...totals, faults: [...faults.values()], problems }
}

function hasExited({ exitCode, signalCode }: ChildProcess): boolean {
  return exitCode !== null || signalCode !== null
}
